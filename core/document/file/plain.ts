import { decodeFile, LIMITS } from '../../text/index.ts';
import type { Content } from './draft.ts';
import { refuseOtherText } from './kinds.ts';
import { checkParagraphs } from './mistakes.ts';

/** A paragraph for each line, empty ones too, so that its index tells its line. */
export function readPlain(bytes: Uint8Array, file: string): Content {
  const text = decodeFile(bytes, file);
  refuseOtherText(text);
  const lines = text.replace(/\n$/, '').split('\n', LIMITS.paragraphs + 1);
  checkParagraphs(lines.length);
  return {
    paragraphs: lines.map((line) => ({ spans: line ? [{ text: line }] : [] })),
    tracked: false,
    warnings: [
      'plain text keeps no tracked changes: before and after are the same, and deleted words may stand in both',
    ],
  };
}
