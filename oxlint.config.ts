import { posix } from 'node:path';
import { defineConfig, type OxlintOverride } from 'oxlint';

// A folder of the core imports only from those before it.
const MODEL = ['text', 'wire', 'spec', 'document', 'sim', 'analysis', 'chart', 'request'];
const SESSION = ['files', 'protocol', 'playback', 'views', 'editing', 'control', 'jobs', 'hosting'];
const CORE = [...MODEL.map((name) => `core/${name}`), ...SESSION.map((name) => `core/session/${name}`)];

const NODE = 'node:*';
const WINDOW = ['react', 'react-dom', 'react-dom/*'];
const PLATFORMS = [NODE, 'electron', ...WINDOW];

/** What each of the other folders may import, besides the core. */
const OUTSIDE: Readonly<Record<string, readonly string[]>> = {
  host: [NODE],
  cli: ['host', NODE],
  library: ['host', NODE],
  electron: ['host', NODE, 'electron'],
  renderer: WINDOW,
  browser: ['renderer', ...WINDOW],
};

/** The renderer may name any type of the core, but run only what draws and spells. */
const PROTOCOL_LOGIC = {
  group: ['**/core/**/*.ts', '!**/core/text/*.ts', '!**/core/chart/**/*.ts', '!**/core/analysis/timing.ts'],
  allowTypeImports: true,
  message: 'The window holds no protocol logic.',
};

function layer(folder: string, allowed: readonly string[]): OxlintOverride {
  const forbidden = (name: string): boolean => name !== folder && !allowed.includes(name);
  // The session's index offers all of its folders at once.
  const index = folder.startsWith('core/') ? ['core/session/index.ts'] : [];
  const targets = [...CORE, ...Object.keys(OUTSIDE), ...index].filter(forbidden);
  const paths = targets.map((target) => posix.relative(folder, target));
  const message = 'Imports run one way; see docs/architecture.md.';
  const patterns = [
    { regex: `^(\\.\\./)*(${paths.join('|').replaceAll('.', '\\.')})(/|$)`, message },
    { regex: `^(${PLATFORMS.filter(forbidden).join('|').replaceAll('*', '.*')})$`, message },
    ...(folder === 'renderer' ? [PROTOCOL_LOGIC] : []),
  ];
  return { files: [`${folder}/**`], rules: { 'no-restricted-imports': ['error', { patterns }] } };
}

const HOST_GLOBALS = 'window document process Buffer performance setTimeout setInterval fetch localStorage'.split(' ');

export default defineConfig({
  plugins: ['typescript', 'unicorn', 'oxc', 'react', 'import'],
  categories: { correctness: 'error' },
  ignorePatterns: ['dist', 'out'],
  rules: {
    'import/no-cycle': ['error', { ignoreTypes: false }],
    // It does not know Vite's `?worker`, and tsc checks the same.
    'import/default': 'off',
    // So that `fs` cannot pass where `node:fs` may not.
    'unicorn/prefer-node-protocol': 'error',
    'typescript/explicit-function-return-type': ['error', { allowExpressions: true }],
    'typescript/no-explicit-any': 'error',
    eqeqeq: 'error',
    'no-eval': 'error',
    'no-new-func': 'error',
  },
  overrides: [
    ...CORE.map((folder, index) => layer(folder, CORE.slice(0, index))),
    ...Object.entries(OUTSIDE).map(([folder, allowed]) => layer(folder, [...CORE, ...allowed])),
    {
      files: ['core/**'],
      rules: {
        'no-restricted-globals': ['error', ...HOST_GLOBALS],
        'no-restricted-properties': [
          'error',
          { object: 'Math', property: 'random' },
          { object: 'Date', property: 'now' },
        ],
      },
    },
    { files: ['core/session/protocol/fields.ts'], rules: { 'typescript/explicit-function-return-type': 'off' } },
    {
      files: ['test/**', '**/*.mjs', '**/*.cjs'],
      rules: {
        'typescript/explicit-function-return-type': 'off',
        'typescript/unbound-method': 'off',
        'typescript/no-base-to-string': 'off',
        'typescript/restrict-template-expressions': 'off',
        'typescript/await-thenable': 'off',
      },
    },
  ],
});
