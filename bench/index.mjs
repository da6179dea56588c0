// `npm run bench [-- run explore read window]`. docs/performance.md has the method and the figures.
import { execFileSync } from 'node:child_process';
import { benchExplore } from './explore.mjs';
import { NODE } from './measure.mjs';
import { benchRead } from './read.mjs';
import { benchRun } from './run.mjs';
import { benchWindow } from './window.mjs';

const PARTS = { run: benchRun, explore: benchExplore, read: benchRead, window: benchWindow };
const wanted = process.argv.slice(2);

console.log(`The command runs under Node ${execFileSync(NODE, ['--version']).toString().trim()}.`);
for (const [name, part] of Object.entries(PARTS)) if (wanted.length === 0 || wanted.includes(name)) await part();
