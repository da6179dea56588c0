// From a trace to rows, from rows to a figure, and from a figure to each format. ELK stays out, since it is large.
export * from './comparison.ts';
export * from './draw-item.ts';
export * from './draw-sweep.ts';
export * from './export.ts';
export * from './figure.ts';
export { embeddedScenario, fromBase64, pageWith, toBase64 } from './formats/embedded.ts';
export { svgAttributes } from './formats/svg.ts';
export * from './item.ts';
export * from './ladder.ts';
export * from './rows.ts';
export { STYLES, type Picture, type Shape, type Style } from './shapes.ts';
export * from './state-graph.ts';
export * from './wording.ts';
