import { mkdtempSync, readFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** The build puts every Node file in dist/node, whatever folder its source is in. */
export const DIST = join(__dirname, '..');
export const WORKER = join(DIST, 'node', 'worker.cjs');

export const readPage = (): string => readFileSync(join(DIST, 'page', 'index.html'), 'utf8');
export const temporaryFolder = (): string => mkdtempSync(join(tmpdir(), 'mcptt-bench-'));
