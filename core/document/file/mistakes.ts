import { LIMITS, Mistake } from '../../text/index.ts';

export const megabytes = (bytes: number): string => `${bytes / 2 ** 20} MB`;

export function damaged(detail: string): never {
  throw new Mistake(`the file is damaged or incomplete: ${detail}`);
}

export function encrypted(): never {
  throw new Mistake('the document is encrypted; open it in Word, and save a copy without the password');
}

export function notWord(what: string): never {
  throw new Mistake(`this is ${what}, not a Word document`);
}

export function checkParagraphs(count: number): void {
  if (count <= LIMITS.paragraphs) return;
  throw new Mistake(`the document has more than the limit of ${LIMITS.paragraphs.toLocaleString('en')} paragraphs`);
}
