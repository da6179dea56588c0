// Runs the desktop app from a clone, and tells why if it cannot.
import { spawn } from 'node:child_process';
import { dirname, join } from 'node:path';
import { ROOT } from '../host/paths.ts';
import { findElectron } from './electron-binary.ts';
import type { Failure } from './failure.ts';
import { flush, say } from './output.ts';

/** Chromium's words when it may use neither user namespaces nor its setuid helper. */
const SANDBOX_REFUSED = /SUID sandbox helper|No usable sandbox|Failed to move to new namespace|FATAL:.*credentials\.cc/;
const LOG_KEPT = 20_000;

const quoted = (path: string): string => `'${path.replaceAll("'", "'\\''")}'`;

function failureOf(electron: string, ending: string, log: string): Failure {
  if (SANDBOX_REFUSED.test(log)) {
    const helper = quoted(join(dirname(electron), 'chrome-sandbox'));
    return {
      cause: "this system refuses Electron's sandbox, as Ubuntu does from 24.04 on",
      advice: [
        'Install the .deb that "npm run dist" builds, or let the sandbox\'s helper run as root:',
        `  sudo chown root ${helper} && sudo chmod 4755 ${helper}`,
      ],
    };
  }
  const library = /error while loading shared libraries: ([^:\s]+)/.exec(log)?.[1];
  return { cause: library ? `Electron needs ${library}, which is not installed` : `Electron stopped with ${ending}` };
}

function run(electron: string, file: string | undefined): Promise<Failure | undefined> {
  // Chromium's sandbox refuses to start as root.
  const flags = process.getuid?.() === 0 ? ['--no-sandbox'] : [];
  const { ELECTRON_RUN_AS_NODE: _, ...env } = process.env;
  const child = spawn(electron, [...flags, ROOT, ...(file ? [`--open=${file}`] : [])], {
    stdio: ['inherit', 'inherit', 'pipe'],
    env,
  });
  let log = '';
  child.stderr.setEncoding('utf8').on('data', (text: string) => {
    log = (log + text).slice(-LOG_KEPT);
    process.stderr.write(text);
  });
  return new Promise((resolve) => {
    child.on('error', ({ message }) => resolve({ cause: `Electron could not be started (${message})` }));
    child.on('close', (status, signal) => {
      const isWell = status === 0 || signal === 'SIGINT' || signal === 'SIGTERM';
      resolve(isWell ? undefined : failureOf(electron, signal ?? `status ${status}`, log));
    });
    // A browser that the app has started may hold the pipe for hours.
    child.on('exit', () => setTimeout(() => child.stderr.destroy(), 500).unref());
  });
}

/** Ends when the app does. */
export async function runApp(file: string | undefined): Promise<Failure | undefined> {
  const electron = await findElectron();
  if (typeof electron !== 'string') return electron;
  say('Starting the desktop app.');
  flush();
  return run(electron, file);
}
