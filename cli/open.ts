// Starts the desktop app; or, where there is no Electron or no display, writes the same bench as a page for a browser.
import { spawn, spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { stringify } from 'yaml';
import { pageWith } from '../core/chart/index.ts';
import { isDocument, isDocumentName, splitSide } from '../core/document/index.ts';
import { shape } from '../core/text/index.ts';
import { readBytes, writeAtomically } from '../host/files.ts';
import { loadInput } from '../host/input.ts';
import { DIST, readPage, temporaryFolder } from '../host/paths.ts';
import { sourceOf } from '../host/source.ts';
import { files, readInput } from './input.ts';
import { EXIT, flush, say } from './output.ts';

const ROOT = join(DIST, '..');
const DOWNLOAD_TIMEOUT_MS = 300_000;

const TWO_UES = { ues: { alice: {}, bob: {} }, groups: { fire: { members: ['alice', 'bob'] } } };

const hasDisplay = (): boolean =>
  process.platform !== 'linux' || Boolean(process.env.DISPLAY ?? process.env.WAYLAND_DISPLAY);

/** The `electron` package fetches its binary when it is first required, so that happens in a process that may fail. */
function findElectron(): string | undefined {
  const script = 'process.stdout.write(`\\n${require("electron")}`)';
  const { status, stdout } = spawnSync(process.execPath, ['-e', script], {
    cwd: ROOT,
    encoding: 'utf8',
    timeout: DOWNLOAD_TIMEOUT_MS,
  });
  const binary = status === 0 ? stdout.split('\n').at(-1) : undefined;
  return binary && existsSync(binary) ? binary : undefined;
}

/** Returns why the app could not be used, if it could not. */
function runApp(file: string | undefined): string | undefined {
  if (!hasDisplay()) return 'there is no display';
  say('Starting the desktop app. The first start downloads Electron.');
  flush();
  const electron = findElectron();
  if (!electron) return "Electron's binary is not installed, and could not be fetched";
  // Chromium's sandbox refuses to start as root.
  const flags = process.getuid?.() === 0 ? ['--no-sandbox'] : [];
  const { ELECTRON_RUN_AS_NODE: _, ...env } = process.env;
  const { status, signal } = spawnSync(electron, [...flags, ROOT, ...(file ? [resolve(file)] : [])], {
    stdio: 'inherit',
    env,
  });
  return status === 0 || signal === 'SIGINT' || signal === 'SIGTERM'
    ? undefined
    : `Electron stopped with ${signal ?? `status ${status}`}`;
}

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

export function open(file: string | undefined, { browser }: { readonly browser?: boolean }): number {
  const source = file === undefined ? undefined : readSource(file);
  if (!browser) {
    const reason = runApp(file);
    if (!reason) return EXIT.well;
    say(`The desktop app cannot run here: ${reason}.`);
  }
  const page = join(temporaryFolder(), 'mcptt-bench.html');
  writeAtomically(page, source ? pageWith(readPage(), source()) : readPage());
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
