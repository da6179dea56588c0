// Tells a file's kind from its content, since names lie: many a ".doc" is RTF or a .docx.
import { Mistake } from '../../text/index.ts';
import { damaged } from './mistakes.ts';

/** Whether a file of this name is for `readPaper`. Some are only there to be refused with their cause. */
export const isDocumentName = (file: string): boolean => /\.(docx|docm|doc|zip|txt|pdf|rtf|odt)$/i.test(file);

export const isLockName = (file: string): boolean => /(^|[\\/])~\$[^\\/]*$/.test(file);

export function saveAsDocx(what: string): never {
  throw new Mistake(`this is ${what}, which the bench does not read; save it as .docx`);
}

/** Word's owner file: the length of a user's name, the name padded to 54 octets, then both again in UTF-16. */
function isLock(bytes: Uint8Array, file: string): boolean {
  if (bytes.length === 162 && bytes[0]! <= 53 && bytes[54] === bytes[0] && bytes[55] === 0) return true;
  return bytes.length < 512 && isLockName(file);
}

export function kindOf(bytes: Uint8Array, file: string): 'zip' | 'compound' | 'text' {
  if (isLock(bytes, file)) {
    throw new Mistake('this is the lock file that Word keeps beside an open document; open the one without "~$"');
  }
  if (!bytes.length) throw new Mistake('the file is empty');
  const start = String.fromCharCode(...bytes.subarray(0, 1024));
  const begins = (...signatures: string[]): boolean => signatures.some((signature) => start.startsWith(signature));
  if (begins('PK\x03\x04', 'PK\x05\x06', 'PK\x07\x08')) return 'zip';
  if (begins('\xD0\xCF\x11\xE0')) return 'compound';
  if (/^%PDF-\d/m.test(start)) {
    throw new Mistake(
      'this is a PDF, which has lost the styles and tracked changes; open the Word file that it was made from',
    );
  }
  if (begins('{\\rtf')) saveAsDocx('an RTF file');
  if (begins('\xDB\xA5-\0')) saveAsDocx('a document of Word 2');
  if (begins('Rar!\x1A', '7z\xBC\xAF', '\x1F\x8B')) {
    throw new Mistake('this is an archive other than a zip; unpack it, and open the document');
  }
  // Word saves plain text under another ending, so octets that no text has mean that the beginning was lost.
  const isWide = begins('\xFF\xFE', '\xFE\xFF') || (bytes[0] === 0) !== (bytes[1] === 0);
  const isBinary = bytes.length < 8 || bytes.subarray(0, 1024).some((octet) => octet < 9 && (octet > 0 || !isWide));
  if (isBinary && /\.(doc[xm]?|zip)$/i.test(file)) damaged('it begins as neither a Word document nor a zip does');
  return 'text';
}

/** Word also saves as markup, which must not be taken for the text itself. */
export function refuseOtherText(text: string): void {
  const start = text.slice(0, 1024).trimStart();
  if (/^(<!doctype html|<html|MIME-Version:)/i.test(start)) saveAsDocx('a web page');
  if (start.startsWith('<?xml')) saveAsDocx('an XML file');
}
