// Puts a page where the user's browser can read it.
import { mkdirSync, mkdtempSync, readdirSync, rmSync, statSync } from 'node:fs';
import { homedir } from 'node:os';
import { delimiter, join } from 'node:path';
import { writeAtomically } from './files.ts';
import { temporaryFolder } from './paths.ts';

const KEPT_MS = 7 * 24 * 3600 * 1000;

function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder);
  } catch {
    return [];
  }
}

function hasSnapBrowser(): boolean {
  if (process.platform !== 'linux') return false;
  const onPath = (process.env.PATH ?? '').split(delimiter).filter((folder) => folder.endsWith('/snap/bin'));
  return ['/snap/bin', ...onPath]
    .flatMap(namesIn)
    .some((name) => /^(firefox|chromium|brave|opera|vivaldi|epiphany)/.test(name));
}

/** Nothing else empties this folder. One in which the user has put anything stays. */
function removeOldPages(parent: string): void {
  for (const name of namesIn(parent).filter((one) => /^page-\w{6}$/.test(one))) {
    const [page, ...others] = namesIn(join(parent, name));
    if (!page?.endsWith('.html') || others.length > 0) continue;
    if (Date.now() - statSync(join(parent, name, page)).mtimeMs > KEPT_MS)
      rmSync(join(parent, name), { recursive: true });
  }
}

/** A snap has a temporary folder of its own, and of the home folder it sees only what is not hidden. */
function folderForSnap(): string | undefined {
  try {
    const parent = join(homedir(), 'mcptt-bench-pages');
    mkdirSync(parent, { recursive: true, mode: 0o700 });
    removeOldPages(parent);
    return mkdtempSync(join(parent, 'page-'));
  } catch {
    // Another browser may still read it from the temporary folder.
    return undefined;
  }
}

/** Returns the page's path. */
export function writePage(name: string, html: string | Uint8Array): string {
  const file = join((hasSnapBrowser() && folderForSnap()) || temporaryFolder(), name);
  writeAtomically(file, html);
  return file;
}
