// Installs the dependencies if they are missing, and builds if a source is newer than the last build.
import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const root = fileURLToPath(new URL('..', import.meta.url));
const SOURCES = ['core', 'cli', 'host', 'electron', 'renderer', 'browser', 'scenarios', 'build'];

function npm(command) {
  // The same npm on the same Node, although a script finds a newer one on its path.
  const { npm_node_execpath: node, npm_execpath: cli } = process.env;
  const { status } = spawnSync(node, [cli, ...command.split(' ')], { cwd: root, stdio: 'inherit' });
  if (status !== 0) process.exit(status ?? 1);
}

const changedAt = (path) => statSync(join(root, path), { throwIfNoEntry: false })?.mtimeMs ?? 0;
const sources = () =>
  SOURCES.flatMap((folder) => readdirSync(join(root, folder), { recursive: true }).map((file) => join(folder, file)));

if (!existsSync(join(root, 'node_modules/vite'))) {
  // The build tools ask for a newer Node than npm may be running on, and get one from the `node` package.
  console.log('Installing the dependencies, which takes about a minute.');
  npm('ci --include=dev --loglevel=error --no-audit --no-fund');
}
if (sources().some((file) => changedAt(file) > changedAt('dist/.built'))) npm('run build');
