#!/usr/bin/env node
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';

const cli = fileURLToPath(new URL('../dist/node/cli.cjs', import.meta.url));
if (!existsSync(cli)) {
  console.error('mcptt-bench is not built yet: run "npm ci" in its folder.');
  process.exit(2);
}
createRequire(import.meta.url)(cli);
