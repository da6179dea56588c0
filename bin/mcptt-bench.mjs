#!/usr/bin/env node
import { createRequire } from 'node:module';

// `import` would first scan the whole bundle for its exports.
const require = createRequire(import.meta.url);
const COMMAND = '../dist/node/cli.cjs';
try {
  require.resolve(COMMAND);
} catch {
  console.error('mcptt-bench is not built yet: run "npm ci" in its folder.');
  process.exit(2);
}
require(COMMAND);
