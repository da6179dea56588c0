// The bulk of the folder: Word's formats, the grammar and the reading of procedures.
export { withEnglishRead } from './english.ts';
export { readPaper } from './file/index.ts';
export { clausesOfSide, readDocument } from './read-document.ts';
