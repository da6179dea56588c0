// Compares the files that a run was loaded from with the disk. It only reports; the run keeps what it holds.
import { nameOf, readIfThere } from '../files/disk.ts';
import type { FileContents } from '../files/held-files.ts';
import type { StaleFile } from '../protocol/views.ts';
import type { Platform } from './platform.ts';

/** Undefined stands for a file that is not there. */
type Content = Uint8Array | undefined;

const same = (a: Content, b: Content): boolean =>
  a === b || (a?.length === b?.length && a!.every((byte, index) => byte === b![index]));

export class FileWatch {
  stale: readonly StaleFile[] = [];
  private readonly platform: Platform;
  private readonly onChange: () => void;
  private own: string | undefined;
  private expected = new Map<string, Content>();
  private onDisk = new Map<string, Content>();
  /** What was on the disk when the user chose to keep their version. */
  private dismissed = new Map<string, Content>();

  constructor(platform: Platform, onChange: () => void) {
    this.platform = platform;
    this.onChange = onChange;
  }

  /** The scenario has just been read from this file, or written to it. */
  followScenario(file: string | undefined, bytes: Content, held: FileContents): void {
    this.own = file;
    this.dismissed.clear();
    this.watch(held, bytes);
  }

  /** An edit may have named other change files, or taken other versions of them. */
  followChanges(held: FileContents): void {
    const { own, expected } = this;
    const count = held.size + (own === undefined ? 0 : 1);
    if (count === expected.size && [...held].every(([file, bytes]) => expected.get(file) === bytes)) return;
    this.watch(held, own === undefined ? undefined : expected.get(own));
  }

  /** Says no more of these files until they change again. */
  dismiss(): void {
    for (const { file } of this.stale) this.dismissed.set(file, this.onDisk.get(file));
    this.look();
  }

  look(): void {
    const { expected, dismissed } = this;
    this.onDisk = new Map([...expected.keys()].map((file) => [file, readIfThere(this.platform.disk, file)]));
    for (const [file, bytes] of dismissed) if (!same(bytes, this.onDisk.get(file))) dismissed.delete(file);
    this.stale = [...this.onDisk]
      .filter(([file, bytes]) => !same(bytes, expected.get(file)) && !dismissed.has(file))
      .map(([file, bytes]) => ({ file, name: nameOf(file), own: file === this.own, gone: !bytes }));
    this.onChange();
  }

  private watch(held: FileContents, ownBytes: Content): void {
    this.expected = new Map([...(this.own === undefined ? [] : [[this.own, ownBytes] as const]), ...held]);
    this.platform.watch([...this.expected.keys()], () => this.look());
    this.look();
  }
}
