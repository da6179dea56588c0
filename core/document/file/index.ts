// A file's paragraphs, before and after its tracked changes, and its cover sheet.
export { linesOf } from './lines.ts';
export type { Cover, Line, Paper, Paragraph, Side, Span, Stress } from './paper.ts';
export { isDocumentName } from './kinds.ts';
export { readPaper } from './read.ts';
