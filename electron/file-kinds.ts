// The files that the app opens, by their endings. Packaging reads this too.
import type { FileFilter } from 'electron';

export const SCENARIOS = ['yaml', 'yml', 'json', 'svg', 'png', 'html'];
export const DOCUMENTS = ['docx', 'docm', 'doc', 'zip', 'txt'];

export const FILTERS: FileFilter[] = [
  { name: 'Word documents and scenarios', extensions: [...DOCUMENTS, ...SCENARIOS] },
  { name: 'Word documents, their zips and plain text', extensions: DOCUMENTS },
  { name: 'Scenarios, change files and exported charts', extensions: SCENARIOS },
  { name: 'All files', extensions: ['*'] },
];
