// The lint rules that hold the architecture, tried on a small project that breaks each of them.
import { copyFileSync, mkdirSync, readdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join, posix } from 'node:path';
import { expect, test } from 'vitest';
import { root } from '../helpers.ts';
import { workspace } from '../tools.ts';

/** The rules that each of these files breaks. */
function lint(files) {
  const { path, exec } = workspace({ 'package.json': '{ "type": "module" }' });
  copyFileSync(join(root, 'oxlint.config.ts'), path('oxlint.config.ts'));
  symlinkSync(join(root, 'node_modules'), path('node_modules'), 'junction');
  for (const [file, text] of Object.entries(files)) {
    mkdirSync(dirname(path(file)), { recursive: true });
    writeFileSync(path(file), text);
  }
  const oxlint = join(root, 'node_modules/oxlint/bin/oxlint');
  const { diagnostics } = JSON.parse(exec(process.execPath, oxlint, '-f', 'json', ...Object.keys(files)).stdout);
  return (file) => diagnostics.filter(({ filename }) => filename === file).map(({ code }) => code);
}

const RESTRICTED = ['eslint(no-restricted-imports)'];
const pathFrom = (file, target) => (target.endsWith('.ts') ? posix.relative(posix.dirname(file), target) : target);
const importing = (file, target, kind = '') =>
  `import ${kind} { A } from '${pathFrom(file, target)}';\nexport ${kind} { A };\n`;

test('imports run one way', () => {
  const cases = [
    ['core/spec', 'core/wire/a.ts', []],
    ['core/wire', 'core/spec/a.ts', RESTRICTED],
    ['core/spec', 'core/document/a.ts', RESTRICTED, 'type'],
    ['core/document/file/doc', 'core/sim/a.ts', RESTRICTED],
    ['core/sim/sip', 'core/document/a.ts', []],
    ['core/chart', 'core/session/index.ts', RESTRICTED],
    ['core/session/views', 'core/session/playback/a.ts', []],
    ['core/session/playback', 'core/session/views/a.ts', RESTRICTED],
    ['core/session/jobs', 'core/session/hosting/a.ts', RESTRICTED, 'type'],
    ['core/session/views', 'core/session/index.ts', RESTRICTED],
    ['core/session/hosting', 'host/a.ts', RESTRICTED],
    ['core/text', 'node:fs', RESTRICTED],
    ['core/text', 'fs', ['unicorn(prefer-node-protocol)']],
    ['host', 'cli/a.ts', RESTRICTED],
    ['cli', 'host/a.ts', []],
    ['cli', 'electron', RESTRICTED],
    ['library', 'electron/a.ts', RESTRICTED],
    ['electron', 'electron', []],
    ['electron', 'renderer/a.ts', RESTRICTED],
    ['browser', 'renderer/a.ts', []],
    ['browser', 'node:fs', RESTRICTED],
    ['renderer/chart', 'core/chart/formats/a.ts', []],
    ['renderer/chart', 'core/sim/a.ts', [], 'type'],
    ['renderer/chart', 'core/sim/a.ts', RESTRICTED],
    ['renderer', 'core/session/control/a.ts', RESTRICTED],
    ['renderer', 'host/a.ts', RESTRICTED, 'type'],
  ].map(([folder, ...rest], index) => [`${folder}/case-${index}.ts`, ...rest]);
  const broken = lint(Object.fromEntries(cases.map(([file, target, , kind]) => [file, importing(file, target, kind)])));
  expect(cases.map(([file, target]) => [file, target, broken(file)])).toEqual(cases.map((one) => one.slice(0, 3)));
});

test('every folder of the core has its place among the layers', () => {
  const folders = ['core', 'core/session'].flatMap((parent) =>
    readdirSync(join(root, parent), { withFileTypes: true }).flatMap((entry) =>
      entry.isDirectory() && entry.name !== 'session' ? `${parent}/${entry.name}/a.ts` : [],
    ),
  );
  const broken = lint(Object.fromEntries(folders.map((file) => [file, importing(file, 'node:fs')])));
  expect(folders.filter((file) => broken(file).length === 0)).toEqual([]);
});

test('a circle is refused, even one of types alone', () => {
  const broken = lint({
    'core/chart/a.ts': "import type { B } from './b.ts';\nexport type A = B[];\n",
    'core/chart/b.ts': "import type { A } from './a.ts';\nexport type B = { a: A };\n",
  });
  expect(broken('core/chart/a.ts')).toEqual(['import(no-cycle)']);
});

test('the core has no clock and no chance of its own', () => {
  const broken = lint({ 'core/sim/a.ts': 'export const a = [Math.random(), Date.now(), performance];\n' });
  expect(broken('core/sim/a.ts')).toHaveLength(3);
});
