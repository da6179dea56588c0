// From a trace to rows, from rows to the lines of a figure, and from a figure to each format. ELK stays out, since it is large.
export * from './comparison.ts';
export { drawComparison } from './draw-comparison.ts';
export * from './draw-sweep.ts';
export * from './export.ts';
export * from './figure.ts';
export { embeddedScenario, fromBase64, pageWith, toBase64 } from './formats/embedded.ts';
export { svgAttributes } from './formats/svg.ts';
export * from './framer.ts';
export * from './item.ts';
export * from './ladder.ts';
export * from './outline.ts';
export * from './presets.ts';
export type { Fold } from './routine.ts';
export * from './rows.ts';
export { PALETTES, STYLES, type Picture, type Shape, type Style } from './shapes.ts';
export * from './state-graph.ts';
export * from './wording.ts';
