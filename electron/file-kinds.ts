// The files that the app opens: in its dialog, and on its command line.
import { resolve } from 'node:path';
import type { FileFilter } from 'electron';
import { isDocumentName } from '../core/document/file/index.ts';

const SCENARIOS = ['yaml', 'yml', 'json', 'svg', 'png', 'html'];
const DOCUMENTS = ['docx', 'docm', 'doc', 'zip', 'txt'];

export const FILTERS: FileFilter[] = [
  { name: 'Word documents and scenarios', extensions: [...DOCUMENTS, ...SCENARIOS] },
  { name: 'Word documents, their zips and plain text', extensions: DOCUMENTS },
  { name: 'Scenarios, change files and exported charts', extensions: SCENARIOS },
  { name: 'All files', extensions: ['*'] },
];

const isOurs = (name: string): boolean =>
  isDocumentName(name) || SCENARIOS.some((ending) => name.toLowerCase().endsWith(`.${ending}`));

/** The file among a command line's flags and, outside a package, the app's own folder. */
export function fileIn(argv: readonly string[], folder: string): string | undefined {
  const file = argv.slice(1).findLast((arg) => !arg.startsWith('-') && isOurs(arg));
  return file && resolve(folder, file);
}
