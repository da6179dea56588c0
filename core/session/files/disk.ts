import { BadInput, Mistake } from '../../text/index.ts';

/** The host's files, as they are at this moment. A run reads them only through `HeldFiles`. */
export interface Disk {
  /** The file that `path` means when it is written in the file `from`. */
  resolve(path: string, from: string): string;
  /** The reverse: how `file` is written in the file `from`. */
  pathTo(file: string, from: string): string;
  /** Throws a `Mistake` that says why the file cannot be read. */
  read(file: string): Uint8Array;
}

export const NO_DISK: Disk = {
  resolve: (path) => path,
  pathTo: (file) => file,
  read: () => {
    throw new Mistake('there is no such file here');
  },
};

/** Undefined if the file cannot be read. */
export function readIfThere(disk: Disk, file: string): Uint8Array | undefined {
  try {
    return disk.read(file);
  } catch (error) {
    if (error instanceof Mistake || error instanceof BadInput) return undefined;
    throw error;
  }
}

export const nameOf = (file: string): string => file.replace(/^.*[\\/]/, '');
export const stemOf = (name: string): string => name.replace(/\.[^.]*$/, '');
export const folderOf = (file: string | undefined): string | undefined => file?.replace(/[^\\/]*$/, '');
