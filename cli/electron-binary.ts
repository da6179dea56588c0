// Finds Electron's binary, and downloads it the first time.
// The `electron` package would do that itself, but in silence, and past the proxy.
import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type * as Get from '@electron/get';
import { unzipSync } from 'fflate';
import { requireInstalled } from '../host/paths.ts';
import type { Failure } from './failure.ts';
import { dispatcher, explain } from './network.ts';
import { flush, say, showProgress } from './output.ts';

const EXECUTABLES: Partial<Record<NodeJS.Platform, string>> = {
  win32: 'electron.exe',
  darwin: 'Electron.app/Contents/MacOS/Electron',
};
const EXECUTABLE = EXECUTABLES[process.platform] ?? 'electron';

/** An Intel Node on Apple's own processor should still get the native Electron. */
function processor(): string {
  const isTranslated = (): boolean =>
    process.platform === 'darwin' &&
    spawnSync('sysctl', ['-in', 'sysctl.proc_translated'], { encoding: 'utf8' }).stdout?.trim() === '1';
  return process.env.ELECTRON_INSTALL_ARCH || process.env.npm_config_arch || (isTranslated() ? 'arm64' : process.arch);
}

const megabytes = (bytes: number): string => (bytes / 1e6).toFixed(0);

/** A bar on a terminal; elsewhere, a line for each quarter. */
function progressTeller(): (progress: Get.Progress) => Promise<void> {
  let told = '';
  return async ({ transferred, total, percent }) => {
    const amount = `${megabytes(transferred)}${total ? ` of ${megabytes(total)}` : ''} MB`;
    const stage = process.stderr.isTTY ? amount : String(Math.floor(4 * percent));
    if (stage === told) return;
    told = stage;
    if (process.stderr.isTTY) return showProgress(percent, amount);
    say(`  ${Math.floor(100 * percent)} %, ${amount}`);
    flush();
  };
}

/** Fills the cache in which the package's own installer looks, and returns the zip's path there. */
async function download(folder: string): Promise<string | Failure> {
  const json = <Value>(name: string): Value => JSON.parse(readFileSync(join(folder, name), 'utf8')) as Value;
  const { version } = json<{ version: string }>('package.json');
  let address: string | undefined;
  say(`Downloading Electron ${version}, for this first start only.`);
  flush();
  try {
    const get = requireInstalled('@electron/get') as typeof Get;
    const agent = dispatcher((origin) => (address = origin));
    const options = { quiet: true, getProgressCallback: progressTeller(), dispatcher: agent };
    return await get
      .downloadArtifact({
        version,
        artifactName: 'electron',
        arch: processor(),
        cacheRoot: process.env.electron_config_cache,
        checksums: json('checksums.json'),
        downloadOptions: options,
      })
      .finally(() => agent.destroy());
  } catch (error) {
    const { cause, advice = [] } = explain(error as Error, address);
    return {
      cause: `Electron could not be downloaded: ${cause}`,
      advice: [...advice, 'ELECTRON_MIRROR names another source; see docs/installing.md.'],
    };
  } finally {
    showProgress(undefined);
  }
}

/** A company's Windows may refuse the installer's native unzipper. That zip has no links or modes, so any other will do. */
function unpackPlainly(folder: string, zip: string): Failure | undefined {
  try {
    for (const [name, bytes] of Object.entries(unzipSync(readFileSync(zip)))) {
      if (name.endsWith('/')) continue;
      const file = join(folder, 'dist', name);
      mkdirSync(dirname(file), { recursive: true });
      writeFileSync(file, bytes);
    }
    writeFileSync(join(folder, 'path.txt'), EXECUTABLE);
    return undefined;
  } catch (error) {
    return { cause: `Electron could not be unpacked: ${(error as Error).message}` };
  }
}

function unpack(folder: string, zip: string): Failure | undefined {
  // With the platform and the processor named, the installer asks for the very file that is in the cache.
  const [platform, arch] = [process.platform, processor()];
  const { status, stderr } = spawnSync(process.execPath, [join(folder, 'install.js')], {
    encoding: 'utf8',
    env: { ...process.env, ELECTRON_INSTALL_PLATFORM: platform, ELECTRON_INSTALL_ARCH: arch, npm_config_arch: arch },
  });
  if (status === 0) return undefined;
  if (platform === 'win32') return unpackPlainly(folder, zip);
  return { cause: `Electron could not be unpacked: ${/^\w*Error\b.*/m.exec(stderr)?.[0] ?? `status ${status}`}` };
}

function packageFolder(): string | undefined {
  try {
    return dirname(requireInstalled.resolve('electron/package.json'));
  } catch {
    return undefined;
  }
}

export async function findElectron(): Promise<string | Failure> {
  const override = process.env.ELECTRON_OVERRIDE_DIST_PATH;
  if (override) {
    const binary = join(override, EXECUTABLE);
    return existsSync(binary) ? binary : { cause: `ELECTRON_OVERRIDE_DIST_PATH is set, but there is no ${binary}` };
  }
  const folder = packageFolder();
  if (!folder) return { cause: 'this copy was installed without Electron' };
  const binary = join(folder, 'dist', EXECUTABLE);
  // The installer writes path.txt last, so without it the folder may be half unpacked.
  if (existsSync(binary) && existsSync(join(folder, 'path.txt'))) return binary;
  const zip = await download(folder);
  return typeof zip === 'string' ? (unpack(folder, zip) ?? binary) : zip;
}
