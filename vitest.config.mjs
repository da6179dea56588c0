import { defineConfig } from 'vitest/config';
import { yamlPlugin } from './build/yaml-plugin.mjs';

export default defineConfig({
  plugins: [yamlPlugin()],
  test: { include: ['test/**/*.test.ts'], testTimeout: 120_000, hookTimeout: 120_000, isolate: false },
});
