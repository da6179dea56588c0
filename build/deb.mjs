// Wraps the packaged app in a .deb, with dpkg-deb alone: electron-builder would download a tool for it, and
// electron-installer-debian would make `npm ci` fail on Windows.
import { execFileSync, spawnSync } from 'node:child_process';
import { chmodSync, cpSync, lstatSync, mkdirSync, mkdtempSync, readdirSync, readFileSync } from 'node:fs';
import { rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

const root = fileURLToPath(new URL('..', import.meta.url));
const HOME = 'opt/mcptt-bench';
const FILES = {
  'DEBIAN/postinst': 'build/deb/postinst',
  'DEBIAN/postrm': 'build/deb/postrm',
  [`${HOME}/resources/apparmor-profile`]: 'build/deb/apparmor-profile',
  'usr/share/applications/mcptt-bench.desktop': 'build/deb/mcptt-bench.desktop',
  'usr/share/icons/hicolor/scalable/apps/mcptt-bench.svg': 'build/icon.svg',
  'usr/share/doc/mcptt-bench/copyright': 'LICENSE',
};
// Ubuntu 24.04 and Debian 13 renamed some libraries.
const DEPENDS = [
  'libgtk-3-0t64 | libgtk-3-0',
  'libasound2t64 | libasound2',
  'libatspi2.0-0t64 | libatspi2.0-0',
  'libnss3',
  'libgbm1',
  'libdrm2',
  'libudev1',
  'xdg-utils',
];

function control(architecture, bytes) {
  const { name, version, author, description } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
  return {
    Package: name,
    // Debian sorts "~" before the release, as npm does "-".
    Version: version.replace('-', '~'),
    Architecture: architecture,
    Maintainer: author,
    'Installed-Size': Math.ceil(bytes / 1024),
    Depends: DEPENDS.join(', '),
    Section: 'devel',
    Priority: 'optional',
    Description: description,
  };
}

/** Returns a line that says what was made. */
export function buildDeb(packaged, output) {
  const dpkg = spawnSync('dpkg', ['--print-architecture'], { encoding: 'utf8' });
  if (dpkg.error) return 'No .deb was made, since dpkg is not installed.';
  const stage = mkdtempSync(join(tmpdir(), 'mcptt-bench-deb-'));
  const at = (path) => {
    mkdirSync(dirname(join(stage, path)), { recursive: true });
    return join(stage, path);
  };
  try {
    cpSync(packaged, at(HOME), { recursive: true });
    for (const [path, source] of Object.entries(FILES)) cpSync(join(root, source), at(path));
    // The name `mcptt-bench` is the command line's.
    symlinkSync(`/${HOME}/mcptt-bench`, at('usr/bin/mcptt-bench-app'));

    let bytes = 0;
    for (const path of ['.', ...readdirSync(stage, { recursive: true })]) {
      const stats = lstatSync(join(stage, path));
      if (stats.isSymbolicLink()) continue;
      bytes += stats.size;
      // Whatever the builder's umask, and the modes in a checkout.
      chmodSync(join(stage, path), stats.mode & 0o100 || path.startsWith('DEBIAN/') ? 0o755 : 0o644);
    }
    // Chromium turns to this helper wherever it may not use user namespaces.
    chmodSync(at(`${HOME}/chrome-sandbox`), 0o4755);

    const fields = control(dpkg.stdout.trim(), bytes);
    const lines = Object.entries(fields).map(([key, value]) => `${key}: ${value}\n`);
    writeFileSync(at('DEBIAN/control'), lines.join(''));
    const file = join(output, `${fields.Package}_${fields.Version}_${fields.Architecture}.deb`);
    mkdirSync(output, { recursive: true });
    execFileSync('dpkg-deb', ['--root-owner-group', '-Zxz', '--build', stage, file]);
    return `Made ${file}`;
  } finally {
    rmSync(stage, { recursive: true, force: true });
  }
}
