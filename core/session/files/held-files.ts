// A run holds every file that it was loaded from, so that nothing done to the disk afterwards can change or break it.
import { asChangeFile, isDocument, isDocumentName, splitSide } from '../../document/index.ts';
import type { Files } from '../../spec/index.ts';
import { decodeFile } from '../../text/index.ts';
import { readIfThere, type Disk } from './disk.ts';

/** By file. They are held as bytes, since a file need not be text. */
export type FileContents = ReadonlyMap<string, Uint8Array>;

/** Reads each file once, and not at all if it is among the `earlier` ones. */
export class HeldFiles implements Files {
  private readonly disk: Disk;
  private readonly earlier: FileContents | undefined;
  private readonly held = new Map<string, Uint8Array>();
  private base: string | undefined;
  private beneath: ReadonlySet<string> = new Set();

  constructor(disk: Disk, earlier?: FileContents) {
    this.disk = disk;
    this.earlier = earlier;
  }

  /** The files that have been asked for. */
  get contents(): FileContents {
    return this.held;
  }

  /** A document that stands for a revision then applies on `base`. Those read so far are the base's own. */
  applyDocumentsOn(base: string): void {
    [this.base, this.beneath] = [base, new Set(this.held.keys())];
  }

  resolve(path: string, from: string): string {
    return this.disk.resolve(path, from);
  }

  read(path: string): string {
    const [named, side] = splitSide(path);
    const file = isDocumentName(named) ? named : path;
    const bytes = this.held.get(file) ?? this.earlier?.get(file) ?? this.disk.read(file);
    this.held.set(file, bytes);
    if (!isDocument(file, bytes)) return decodeFile(bytes, file);
    const base = this.base === undefined || this.beneath.has(file) ? '' : `base: ${JSON.stringify(this.base)}\n`;
    return base + asChangeFile(bytes, file, side);
  }
}

/** The same files as they are on the disk now. One that has gone stays as it was. */
export const readAgain = (disk: Disk, contents: FileContents): FileContents =>
  new Map([...contents].map(([file, bytes]) => [file, readIfThere(disk, file) ?? bytes]));
