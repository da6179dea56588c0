// Installs the dependencies if they are not those of the lock file, and builds if a source is newer than the last build.
import { spawnSync } from 'node:child_process';
import { existsSync, lstatSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const root = fileURLToPath(new URL('..', import.meta.url));
const SOURCES = ['core', 'cli', 'host', 'library', 'electron', 'renderer', 'browser', 'scenarios', 'build'];
// The build tools ask for a newer Node than npm may be running on, and get one from the `node` package.
const QUIETLY = '--include=dev --loglevel=error --no-audit --no-fund';

function npm(command) {
  // The same npm on the same Node, although a script finds a newer one on its path.
  const { npm_node_execpath: node, npm_execpath: cli } = process.env;
  const { status } = spawnSync(node, [cli, ...command.split(' ')], { cwd: root, stdio: 'inherit' });
  if (status !== 0) process.exit(status ?? 1);
}

/** Undefined if the file is missing or damaged. */
function packagesIn(lockFile) {
  try {
    return JSON.parse(readFileSync(join(root, lockFile), 'utf8')).packages;
  } catch {
    return undefined;
  }
}

/** npm keeps its own list of what it has installed, so this holds whoever ran it, and whatever the files' times are. */
function isAsLocked() {
  const [locked, installed] = ['package-lock.json', 'node_modules/.package-lock.json'].map(packagesIn);
  if (!locked || !installed) return false;
  const isWanted = (path) => path in installed || (path !== '' && !locked[path].optional);
  return Object.keys({ ...locked, ...installed })
    .filter(isWanted)
    .every((path) => ['version', 'integrity'].every((key) => locked[path]?.[key] === installed[path]?.[key]));
}

const changedAt = (path) => statSync(join(root, path), { throwIfNoEntry: false })?.mtimeMs ?? 0;
const sources = () =>
  SOURCES.flatMap((folder) => readdirSync(join(root, folder), { recursive: true }).map((file) => join(folder, file)));

if (!existsSync(join(root, 'node_modules/vite'))) {
  console.log('Installing the dependencies, which takes about a minute.');
  npm(`ci ${QUIETLY}`);
} else if (!isAsLocked()) {
  if (lstatSync(join(root, 'node_modules')).isSymbolicLink()) {
    console.warn('node_modules differs from the lock file. It is a link to another folder, so it is left alone.');
  } else {
    console.log('The lock file has changed, so the dependencies are installed again.');
    // `ci` would first delete the Node that runs this script, which Windows does not allow.
    npm(`install --no-save ${QUIETLY}`);
  }
}
if (sources().some((file) => changedAt(file) > changedAt('dist/.built'))) npm('run build');
