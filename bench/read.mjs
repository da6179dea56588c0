import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { longDocument } from './long-document.mjs';
import { folder, measure, round, scenarioFile, table } from './measure.mjs';

export function benchRead() {
  const long = join(folder, 'long.docx');
  writeFileSync(long, longDocument(1000));
  const request = fileURLToPath(new URL('../scenarios/example-cr.docx', import.meta.url));
  const idle = scenarioFile('idle', { until: '1s', ues: { alice: {} } });
  const cases = {
    '1,000 pages, loaded for a run': [['run', '--quiet', idle, '--revision', long], 3],
    '1,000 pages, with every step reported': [['read', '--json', long], 3],
    'a change request, with every step reported': [['read', '--json', request], 9],
  };
  const rows = Object.entries(cases).map(([name, [args, runs]]) => {
    const { wall, megabytes } = measure(args, runs);
    return [name, { 'wall ms': round(wall), MB: round(megabytes) }];
  });
  table('Reading a document, with the start of the command', Object.fromEntries(rows));
}
