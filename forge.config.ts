// Forge packages the app and sets its fuses; electron-builder only wraps the result (build/dist.mjs).
import { chmodSync } from 'node:fs';
import { FusesPlugin } from '@electron-forge/plugin-fuses';
import type { ForgeConfig } from '@electron-forge/shared-types';
import { FuseV1Options, FuseVersion } from '@electron/fuses';

const SHIPPED = /^($|\/(package\.json|LICENSE|dist)$|\/dist\/)/;

const config: ForgeConfig = {
  packagerConfig: {
    asar: true,
    appBundleId: 'org.mcptt-bench.app',
    icon: 'build/icon',
    // Everything is bundled into dist/.
    ignore: (path: string): boolean => !SHIPPED.test(path),
    prune: false,
    electronZipDir: process.env.ELECTRON_ZIP_DIR,
  },
  rebuildConfig: { onlyModules: [] },
  plugins: [
    new FusesPlugin({
      version: FuseVersion.V1,
      [FuseV1Options.RunAsNode]: false,
      [FuseV1Options.EnableCookieEncryption]: true,
      [FuseV1Options.EnableNodeOptionsEnvironmentVariable]: false,
      [FuseV1Options.EnableNodeCliInspectArguments]: false,
      [FuseV1Options.EnableEmbeddedAsarIntegrityValidation]: true,
      [FuseV1Options.OnlyLoadAppFromAsar]: true,
    }),
  ],
  hooks: {
    // Forge leaves its folder readable by its owner alone, and an archive would keep that.
    postPackage: (_, { outputPaths }): Promise<void> => {
      for (const path of outputPaths) chmodSync(path, 0o755);
      return Promise.resolve();
    },
  },
};

export default config;
