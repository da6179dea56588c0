import type { Content } from '../draft.ts';
import { saveAsDocx } from '../kinds.ts';
import type { Progress } from '../paper.ts';

export function readDoc(_bytes: Uint8Array, _progress: Progress): Content {
  saveAsDocx('a document of Word 97');
}
