// Forge packages the app and sets its fuses; build/dist.mjs only wraps the result.
import { execFileSync } from 'node:child_process';
import { chmodSync } from 'node:fs';
import { join } from 'node:path';
import { FusesPlugin } from '@electron-forge/plugin-fuses';
import type { ForgeConfig } from '@electron-forge/shared-types';
import { FuseV1Options, FuseVersion } from '@electron/fuses';
import { DOCUMENTS, SCENARIOS } from './electron/file-kinds.ts';

const SHIPPED = /^($|\/(package\.json|LICENSE|dist)$|\/dist\/)/;

/** "Alternate" puts the app under Open With, and leaves a double click to Word. */
const documentType = (name: string, role: 'Editor' | 'Viewer', endings: readonly string[]): object => ({
  CFBundleTypeName: name,
  CFBundleTypeRole: role,
  CFBundleTypeExtensions: endings,
  LSHandlerRank: 'Alternate',
});

/** Packaging breaks Electron's own signature, and macOS calls an app with a broken one damaged. So this comes last. */
function signAdHoc(app: string): void {
  if (process.platform !== 'darwin') throw new Error('A package for macOS must be made on macOS, which signs it.');
  execFileSync('codesign', ['--force', '--deep', '--sign', '-', app], { stdio: 'inherit' });
  execFileSync('codesign', ['--verify', '--deep', '--strict', app], { stdio: 'inherit' });
}

const config: ForgeConfig = {
  packagerConfig: {
    asar: true,
    appBundleId: 'org.mcptt-bench.app',
    icon: 'build/icon',
    extendInfo: {
      CFBundleDocumentTypes: [
        documentType('Scenario', 'Editor', SCENARIOS),
        documentType('Word document', 'Viewer', DOCUMENTS),
      ],
    },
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
      // The app has no cookies, and the key for them would have macOS ask for the keychain's password.
      [FuseV1Options.EnableCookieEncryption]: false,
      [FuseV1Options.EnableNodeOptionsEnvironmentVariable]: false,
      [FuseV1Options.EnableNodeCliInspectArguments]: false,
      [FuseV1Options.EnableEmbeddedAsarIntegrityValidation]: true,
      [FuseV1Options.OnlyLoadAppFromAsar]: true,
    }),
  ],
  hooks: {
    postPackage: (_, { platform, outputPaths }): Promise<void> => {
      for (const path of outputPaths) {
        // Forge leaves its folder readable by its owner alone, and an archive would keep that.
        chmodSync(path, 0o755);
        if (platform === 'darwin') signAdHoc(join(path, 'mcptt-bench.app'));
      }
      return Promise.resolve();
    },
  },
};

export default config;
