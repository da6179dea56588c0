import { mkdirSync, mkdtempSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { Mistake } from '../core/text/index.ts';

/** The build puts every Node file in dist/node, whatever folder its source is in. */
export const DIST = join(__dirname, '..');
export const ROOT = join(DIST, '..');
export const WORKER = join(DIST, 'node', 'worker.cjs');

/** For the packages that only a clone has, which are not bundled. */
export const requireInstalled = createRequire(join(ROOT, 'package.json'));

export const readPage = (): string => readFileSync(join(DIST, 'page', 'index.html'), 'utf8');

export function temporaryFolder(): string {
  try {
    return mkdtempSync(join(tmpdir(), 'mcptt-bench-'));
  } catch (error) {
    throw new Mistake(`cannot write in the temporary folder ${tmpdir()} (${(error as NodeJS.ErrnoException).code})`);
  }
}

/** Made if need be; by default, a temporary one. */
export function outputFolder(out: string | undefined): string {
  try {
    if (out !== undefined) mkdirSync(out, { recursive: true });
  } catch (error) {
    throw new Mistake(`cannot make the folder ${out}: ${(error as NodeJS.ErrnoException).code}`);
  }
  return out === undefined ? temporaryFolder() : resolve(out);
}
