// Starts the desktop app; or, where there is no Electron or no display, writes the same bench as a page for a browser.
import { spawn } from 'node:child_process';
import { basename, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { stringify } from 'yaml';
import { pageWith } from '../core/chart/index.ts';
import { isDocument, isDocumentName, splitSide } from '../core/document/index.ts';
import { Mistake, shape } from '../core/text/index.ts';
import { readBytes } from '../host/files.ts';
import { loadInput } from '../host/input.ts';
import { writePage } from '../host/pages.ts';
import { readPage } from '../host/paths.ts';
import { sourceOf } from '../host/source.ts';
import { runApp } from './desktop-app.ts';
import type { Failure } from './failure.ts';
import { files, readInput } from './input.ts';
import { EXIT, say } from './output.ts';

const TWO_UES = { ues: { alice: {}, bob: {} }, groups: { fire: { members: ['alice', 'bob'] } } };

const hasDisplay = (): boolean =>
  process.platform !== 'linux' || Boolean(process.env.DISPLAY || process.env.WAYLAND_DISPLAY);

/** Refuses a bad file at once. A document can take seconds, and the app reads it itself, so that waits for a page. */
function readSource(file: string): () => string {
  const [named] = splitSide(file);
  if (isDocumentName(named) && isDocument(named, readBytes(named))) return () => sourceWith(file);
  const input = readInput(file, []);
  return () => sourceOf(input, undefined, undefined);
}

function sourceWith(document: string): string {
  const text = stringify({ format: shape.FORMAT, title: basename(document), ...TWO_UES });
  return sourceOf(loadInput({ file: document, text, files }, [document]), document, undefined);
}

export async function open(file: string | undefined, { browser }: { readonly browser?: boolean }): Promise<number> {
  const source = file === undefined ? undefined : readSource(file);
  if (!browser) {
    const [named, side] = file === undefined ? [] : splitSide(file);
    if (side === 'before') throw new Mistake('the desktop app takes a document without "#before"; or add --browser');
    const failure: Failure | undefined = hasDisplay()
      ? await runApp(named && resolve(named))
      : { cause: 'there is no display' };
    if (!failure) return EXIT.well;
    say(`The desktop app cannot run here: ${failure.cause}.`);
    for (const line of failure.advice ?? []) say(line);
  }
  const page = writePage('mcptt-bench.html', source ? pageWith(readPage(), source()) : readPage());
  say('The same bench runs in a browser, offline. Open this file in one:');
  say(`  ${pathToFileURL(page).href}`);
  const opener = process.platform === 'darwin' ? 'open' : process.platform === 'win32' ? 'explorer' : 'xdg-open';
  // If there is no opener, the address above is all the user needs.
  if (hasDisplay())
    spawn(opener, [page], { stdio: 'ignore', detached: true })
      .on('error', () => undefined)
      .unref();
  return EXIT.well;
}
