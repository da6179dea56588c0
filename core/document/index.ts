// An author's document, read into records; and the loading of revisions, any of which may be such a document.
export { isDocumentName, linesOf, readPaper } from './file/index.ts';
export type { Cover, Line, Paper, Paragraph, Side, Span } from './file/index.ts';
export { asChangeFile, isDocument, paragraphsOf, rememberParagraphs, splitSide, statedBase } from './kept.ts';
export * from './load-revision.ts';
export { readDocument } from './read-document.ts';
export * from './reading.ts';
