// Compares the files that a run was loaded from with the disk. It only reports; the run keeps what it holds.
// A document that has been saved is reported apart, since that is taken without asking.
import { isDocument } from '../../document/index.ts';
import { nameOf, readIfThere } from '../files/disk.ts';
import type { FileContents } from '../files/held-files.ts';
import type { StaleFile } from '../protocol/views.ts';
import type { OpenedFile, Platform } from './platform.ts';

/** Undefined stands for a file that is not there. */
type Content = Uint8Array | undefined;

const same = (a: Content, b: Content): boolean =>
  a === b || (a?.length === b?.length && a!.every((byte, index) => byte === b![index]));

/** Word may still hold a file when its save is noticed, and letting go of it changes nothing that a watch would see. */
const MOST_RETRIES = 25;

export class FileWatch {
  stale: readonly StaleFile[] = [];
  private readonly platform: Platform;
  private readonly onChange: () => void;
  private readonly onSave: (paper: OpenedFile) => void;
  /** Documents whose clauses the scenario keeps in its text. */
  private readonly linked = new Set<string>();
  /** Each document as it was last taken or tried. */
  private readonly seen = new Map<string, Uint8Array>();
  private retries = 0;
  private own: string | undefined;
  private expected = new Map<string, Content>();
  private onDisk = new Map<string, Content>();
  /** What was on the disk when the user chose to keep their version. */
  private dismissed = new Map<string, Content>();

  constructor(platform: Platform, onChange: () => void, onSave: (paper: OpenedFile) => void) {
    this.platform = platform;
    this.onChange = onChange;
    this.onSave = onSave;
  }

  /** The scenario's own file, as it was last read or written. */
  get ownBytes(): Content {
    return this.own === undefined ? undefined : this.expected.get(this.own);
  }

  /** The documents that are watched. */
  get papers(): string[] {
    const held = [...this.expected].filter(([file, bytes]) => file !== this.own && isDocument(file, bytes!));
    return [...new Set([...this.linked, ...held.map(([file]) => file)])];
  }

  /** The document of this name now comes from this file, or from none. */
  link(name: string, file: string | undefined, bytes: Uint8Array): void {
    for (const other of this.linked) if (nameOf(other) === name) this.linked.delete(other);
    if (file !== undefined) this.linked.add(file);
    if (file !== undefined) this.seen.set(file, bytes);
    this.listen();
  }

  unlink(): void {
    this.linked.clear();
    this.seen.clear();
    this.listen();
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
    this.watch(held, this.ownBytes);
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
    const { papers } = this;
    this.lookAtPapers(papers);
    this.stale = [...this.onDisk]
      .filter(([file, bytes]) => !same(bytes, expected.get(file)) && !dismissed.has(file))
      .filter(([file, bytes]) => !bytes || !papers.includes(file))
      .map(([file, bytes]) => ({ file, name: nameOf(file), own: file === this.own, gone: !bytes }));
    this.onChange();
  }

  private lookAtPapers(papers: readonly string[]): void {
    const contents = papers.map(
      (file) => [file, this.onDisk.get(file) ?? readIfThere(this.platform.disk, file)] as const,
    );
    for (const [file, bytes] of contents) {
      if (!bytes || same(bytes, this.seen.get(file) ?? this.expected.get(file))) continue;
      this.seen.set(file, bytes);
      this.onSave({ name: nameOf(file), file, bytes });
    }
    if (contents.every(([, bytes]) => bytes)) this.retries = 0;
    // A new watch begins with a look.
    else if (++this.retries <= MOST_RETRIES) this.listen();
  }

  private listen(): void {
    this.platform.watch([...new Set([...this.expected.keys(), ...this.linked])], () => this.look());
  }

  private watch(held: FileContents, ownBytes: Content): void {
    this.expected = new Map([...(this.own === undefined ? [] : [[this.own, ownBytes] as const]), ...held]);
    this.listen();
    this.look();
  }
}
