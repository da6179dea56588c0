// The disk, for the command line and the desktop app alike.
import {
  accessSync,
  closeSync,
  constants,
  existsSync,
  fsyncSync,
  openSync,
  readFileSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { basename, dirname, isAbsolute, join, relative, sep } from 'node:path';
import type { Disk } from '../core/session/files/disk.ts';
import { isDocumentName } from '../core/document/file/index.ts';
import { at, LIMITS, Mistake, refuseLargeFile } from '../core/text/index.ts';
import { pause } from './pause.ts';

const CAUSES: Readonly<Record<string, string>> = {
  ENOENT: 'there is no such file or folder',
  ENOTDIR: 'there is no such folder',
  EISDIR: 'it is a folder',
  EACCES: 'permission is denied',
  EPERM: 'permission is denied',
  EBUSY: 'another program has it open',
  ENOSPC: 'the disk is full',
  EROFS: 'the disk is read-only',
  ENAMETOOLONG: 'the name is too long',
};

function explained<Result>(work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    throw code ? new Mistake(CAUSES[code] ?? message) : error;
  }
}

function readRegular(file: string): Uint8Array {
  return explained(() => {
    const stats = statSync(file);
    // A device would never end. A pipe is fine where the user names it, as with /dev/stdin.
    if (!stats.isFile() && !/^\/dev\/(stdin|fd\/\d+)$/.test(file))
      throw new Mistake(stats.isDirectory() ? CAUSES.EISDIR : 'it is not a regular file');
    if (isDocumentName(file) && stats.size > LIMITS.documentBytes)
      throw new Mistake(`it is larger than the limit of ${LIMITS.documentBytes / 2 ** 20} MB`);
    if (!isDocumentName(file) && stats.size > LIMITS.fileBytes) refuseLargeFile(file);
    return readFileSync(file === '/dev/stdin' ? 0 : file);
  });
}

/** Throws `BadInput` that names the file and says why it cannot be read. */
export const readBytes = (file: string): Uint8Array => at({ file }, () => readRegular(file));

export const disk: Disk = {
  resolve: (path, from) => (isAbsolute(path) ? path : join(dirname(from), path.replaceAll('\\', '/'))),
  // With forward slashes, a scenario can go to a colleague on another system.
  pathTo: (file, from) => relative(dirname(from), file).replaceAll(sep, '/'),
  read: readRegular,
};

/** Writes beside the file and then renames, so that a failure leaves the old one whole. What can be made again need not wait for the disk. */
export function writeAtomically(file: string, content: Uint8Array | string, { durable = true } = {}): void {
  try {
    explained(() => {
      const existing = existsSync(file) ? statSync(file) : undefined;
      // A rename would put a plain file in the place of a device or a pipe.
      if (existing && !existing.isFile()) return writeFileSync(file, content);
      if (existing) accessSync(file, constants.W_OK);
      replace(existing ? realpathSync(file) : file, content, existing?.mode, durable);
    });
  } catch (error) {
    throw error instanceof Mistake ? new Mistake(`cannot write ${file}: ${error.message}`) : error;
  }
}

function replace(file: string, content: Uint8Array | string, mode: number | undefined, durable: boolean): void {
  const temporary = join(dirname(file), `.${basename(file).slice(0, 60)}.${process.pid}.tmp`);
  const descriptor = openSync(temporary, 'w', mode);
  try {
    try {
      writeFileSync(descriptor, content);
      if (durable) fsyncSync(descriptor);
    } finally {
      closeSync(descriptor);
    }
    renameWhenFree(temporary, file);
  } catch (error) {
    try {
      rmSync(temporary, { force: true });
    } catch {
      // The first failure is the one to tell.
    }
    throw error;
  }
}

/** A virus scanner or a syncing program lets go within moments. Word holds a file until it is closed there. */
const RETRY_AFTER_MS = [10, 20, 50, 100, 200, 400, 700];

/** Windows reports a held file as a lack of permission, although the folder has just been written to. */
const isHeld = ({ code }: NodeJS.ErrnoException): boolean =>
  code === 'EBUSY' || (process.platform === 'win32' && (code === 'EPERM' || code === 'EACCES'));

function renameWhenFree(from: string, to: string): void {
  for (const wait of [0, ...RETRY_AFTER_MS]) {
    pause(wait);
    try {
      return renameSync(from, to);
    } catch (error) {
      if (!isHeld(error as NodeJS.ErrnoException)) throw error;
    }
  }
  throw new Mistake('another program, such as Word, has it open; close it there and try again, or use another name');
}
