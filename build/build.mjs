// Builds everything into dist/ with plain Vite, so that no Electron binary is needed. Name parts to build only those.
import { copyFileSync, mkdirSync, writeFileSync } from 'node:fs';
import { builtinModules } from 'node:module';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import react from '@vitejs/plugin-react';
import { build, runnerImport } from 'vite';
import { viteSingleFile } from 'vite-plugin-singlefile';
import { yamlPlugin } from './yaml-plugin.mjs';

// Importing a source file, below, would otherwise switch Vite, and with it React, to development mode.
process.env.NODE_ENV = 'production';

const root = fileURLToPath(new URL('..', import.meta.url));
const at = (...path) => join(root, ...path);

const common = { configFile: false, root, logLevel: 'warn' };

const checks = { bundlerTimings: false };

/** Loading a scenario cannot wait for an `import()`. */
const readerOnDemand = {
  name: 'reader-on-demand',
  enforce: 'pre',
  resolveId: (id) => (id === './reader.cjs' ? { id, external: true } : undefined),
  load: (id) =>
    id.endsWith('core/document/on-demand.ts') ? `export const reader = () => require('./reader.cjs');` : undefined,
};

const forNode = (outDir, input) => ({
  ...common,
  plugins: [yamlPlugin(), readerOnDemand],
  // The Node builds of pdfkit and fontkit read data files from beside themselves; their browser builds can be bundled.
  ssr: { noExternal: true, resolve: { conditions: ['module', 'browser'] } },
  build: {
    ssr: true,
    // Reading and parsing the code is half of the command's start-up. Names stay, for profiles and stacks.
    minify: 'oxc',
    // The oldest Electron that the app is tested in has Node 18 and Chromium 114.
    target: 'node18',
    outDir: at('dist', outDir),
    emptyOutDir: true,
    rolldownOptions: {
      input,
      checks,
      external: ['electron', /^node:/, ...builtinModules],
      // An index only names its folder's parts, so a command loads no more of them than it uses.
      treeshake: { moduleSideEffects: (id) => !(resolve(id).startsWith(at('core')) && id.endsWith('index.ts')) },
      output: {
        format: 'cjs',
        entryFileNames: '[name].cjs',
        chunkFileNames: '[name]-[hash].cjs',
        dynamicImportInCjs: false,
        minify: { mangle: false, compress: false, codegen: { asciiOnly: true } },
      },
    },
  },
});

const { module } = await runnerImport(at('build/layouts.ts'), { ...common, plugins: [yamlPlugin()] });

const forWindow = (folder, outDir, plugins) => ({
  ...common,
  root: at(folder),
  base: './',
  define: { BUILT_LAYOUTS: JSON.stringify(JSON.stringify(module.layouts)) },
  plugins: [yamlPlugin(), react(), ...plugins],
  build: {
    target: 'chrome114',
    outDir: at('dist', outDir),
    emptyOutDir: true,
    chunkSizeWarningLimit: 20_000,
    modulePreload: false,
    reportCompressedSize: false,
    rolldownOptions: { checks },
  },
});

/** The page exports on its own thread, so its worker need not carry a second copy of the fonts and encoders. */
const withoutExports = {
  name: 'without-exports',
  enforce: 'pre',
  load: (id) =>
    /core\/(chart\/(formats\/(png|pdf|docx|fonts)|graph-picture)|request\/index)\.ts$/.test(id)
      ? 'export {};'
      : undefined,
};

const PARTS = {
  node: forNode('node', {
    cli: at('cli/main.ts'),
    library: at('library/index.ts'),
    reader: at('core/document/reader.ts'),
    worker: at('host/worker.ts'),
    electron: at('electron/main.ts'),
  }),
  preload: forNode('preload', { preload: at('electron/preload.ts') }),
  renderer: forWindow('renderer', 'renderer', []),
  page: {
    ...forWindow('browser', 'page', [viteSingleFile()]),
    worker: { plugins: () => [yamlPlugin(), withoutExports], rolldownOptions: { checks } },
  },
};

const wanted = process.argv.slice(2);
await Promise.all(
  Object.keys(PARTS).flatMap((name) => (wanted.length === 0 || wanted.includes(name) ? build(PARTS[name]) : [])),
);
mkdirSync(at('dist'), { recursive: true });
copyFileSync(at('build/icon.png'), at('dist/icon.png'));
if (wanted.length === 0) writeFileSync(at('dist/.built'), '');
