import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { longDocument } from './long-document.mjs';
import { folder, measure, round, table } from './measure.mjs';

export function benchRead() {
  const rows = Object.entries({ 'a specification of 1,000 pages': 1000, 'a change request of 5 pages': 5 }).map(
    ([document, pages]) => {
      const file = join(folder, `${pages}.docx`);
      writeFileSync(file, longDocument(pages));
      const { wall, megabytes, stdout } = measure(['read', '--json', file], pages > 100 ? 3 : 7);
      const { steps } = JSON.parse(stdout.trim().split('\n').at(-1));
      return { document, steps, 'wall ms': round(wall), MB: round(megabytes) };
    },
  );
  table('Reading a document, with the start of the command', rows);
}
