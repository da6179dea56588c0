#!/usr/bin/env node
import { createRequire } from 'node:module';

const { isBuilt, start } = createRequire(import.meta.url)('./loader.cjs');
if (!isBuilt()) {
  console.error('mcptt-bench is not built yet: run "npm ci" in its folder.');
  process.exit(2);
}
start();
