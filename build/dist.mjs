// Wraps Forge's package for this platform in installers. Arguments go to electron-builder, e.g. `--linux AppImage`.
import { spawnSync } from 'node:child_process';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { buildDeb } from './deb.mjs';

const { platform, arch } = process;
const packaged = join('out', `mcptt-bench-${platform}-${arch}`, platform === 'darwin' ? 'mcptt-bench.app' : '');
const builder = createRequire(import.meta.url).resolve('electron-builder/cli.js');
const options = ['--config', 'build/electron-builder.yml', '--prepackaged', packaged, '--publish', 'never'];
const { status } = spawnSync(process.execPath, [builder, ...options, ...process.argv.slice(2)], { stdio: 'inherit' });
if (status !== 0) process.exit(status ?? 1);
if (platform === 'linux') console.log(buildDeb(packaged, join('out', 'installers')));
