// The scenario as a file being worked on: its name, the text that runs with the files that it holds, and what was saved.
import { loadScenario, type Scenario } from '../../sim/index.ts';
import { loadRevision, rememberParagraphs } from '../../document/index.ts';
import { changeFile, REVISIONS } from '../../spec/index.ts';
import { Mistake, parseSource, shape, type Problem } from '../../text/index.ts';
import { folderOf, type Disk } from '../files/disk.ts';
import { HeldFiles, readAgain } from '../files/held-files.ts';
import type { HostCommand, Loadable, TextToSave, Work } from '../protocol/host-commands.ts';
import { selfContained, withPaths } from './change-paths.ts';
import { withOverrides } from './derived-scenarios.ts';
import { namesPaper, withoutEdits, withPaper, withPaperBeneath, withPaperSaved } from './paper-edits.ts';
import { withProcedureEdit } from './procedure-edits.ts';

export interface Loaded {
  readonly scenario: Scenario;
  /** It holds the files that the scenario was loaded from, and no others. */
  readonly running: Loadable;
}

export class WorkingCopy {
  name: string;
  file: string | undefined;
  savedText: string | undefined;
  running!: Loadable;
  /** Text that the user is typing and that does not load yet. */
  draft: { readonly text: string; readonly problems: readonly Problem[] } | undefined;
  private readonly disk: Disk;

  constructor(disk: Disk, name: string, file: string | undefined) {
    this.disk = disk;
    this.name = name;
    this.file = file;
  }

  get work(): Work {
    const { name, file, running } = this;
    const text = this.draft?.text ?? running.text;
    return { name, file, text, dirty: text !== this.savedText, running };
  }

  /** Throws `BadInput`, and changes nothing. */
  load(loadable: Loadable): Loaded {
    const { text } = loadable;
    const origin = this.originOf(loadable);
    const files = new HeldFiles(this.disk, loadable.files);
    const scenario = loadScenario(origin ?? this.name, text, { files });
    return { scenario, running: { text, origin, files: files.contents } };
  }

  refuseDraft(): void {
    if (this.draft) throw new Mistake("the scenario's text has a mistake; mend it in the Scenario tab, or undo");
  }

  /** The text that runs, with no need of other files. */
  selfContained(): string {
    const { text, files } = this.running;
    return files.size === 0 ? text : selfContained(text, this.path, this.held());
  }

  withProcedureEdit(base: string, ue: string | undefined, edit: string): string {
    return withProcedureEdit(base, this.path, this.held(), ue, edit);
  }

  /** The text that runs, with change files written in if that is what it takes to name this paper. */
  naming(paper: string): string {
    return namesPaper(this.running.text, paper) ? this.running.text : this.selfContained();
  }

  /** `present` is the paper that is open. One that the text names by its path stays a file when it is saved again. */
  withPaper(paper: HostCommand & { type: 'usePaper' }, present: string | undefined): Loadable {
    const { as, file, bytes, paragraphs, without } = paper;
    const text = without ? withoutEdits(this.running.text, present, without === 'all') : this.running.text;
    const running = { ...this.running, text };
    const naming = (name: string): string => (namesPaper(text, name) ? text : this.selfContained());
    if (as === 'save' && file !== undefined && bytes && running.files.has(file)) {
      rememberParagraphs(bytes, paragraphs);
      return { ...running, files: new Map([...running.files, [file, bytes]]) };
    }
    if (as === 'save') return { ...running, text: withPaperSaved(naming(paper.name), paper) };
    if (as === 'paper') return { ...running, text: withPaper(running.text, paper) };
    if (present === undefined) throw new Mistake('no document is open');
    return { ...running, text: withPaperBeneath(naming(present), present, paper) };
  }

  withFilesReadAgain(): Loadable {
    return { ...this.running, files: readAgain(this.disk, this.running.files) };
  }

  /** A change file is named by its path, so that it can be watched. One that has no path is written in. */
  withRevision({ name, file, bytes }: HostCommand & { type: 'useRevision' }): Loadable {
    const { running, disk } = this;
    if (file === undefined) {
      const files = new HeldFiles(disk, new Map([[name, bytes]]));
      const text = files.read(name);
      loadRevision({ target: shape.readShape(parseSource(name, text), changeFile), place: { file: name } }, files);
      return {
        ...running,
        text: withOverrides(running.text, { revision: { text: selfContained(text, name, files) } }),
      };
    }
    const origin = this.originOf(running);
    const path = origin === undefined ? file : this.pathTo(file, origin);
    const files = new Map([...readAgain(disk, running.files), [file, bytes]]);
    return { origin, files, text: withOverrides(running.text, { revision: { name: path } }) };
  }

  /** Paths are relative to the file. So its first save spells them anew, and in another folder its change files come along inside it. */
  textToSave(target: string | undefined): TextToSave {
    const { text: typed } = this.work;
    const { origin, files } = this.running;
    if (this.draft || files.size === 0 || target === undefined || folderOf(origin) === folderOf(target))
      return { text: typed, typed };
    const fromTarget = (path: string): string => this.pathTo(this.disk.resolve(path, this.path), target);
    return { text: origin === undefined ? withPaths(typed, fromTarget) : this.selfContained(), typed };
  }

  /** A text from before a save in another folder still means the files beside the old one. */
  private originOf({ origin, files }: Loadable): string | undefined {
    return files.size > 0 && folderOf(origin) !== folderOf(this.file) ? origin : this.file;
  }

  private get path(): string {
    return this.originOf(this.running) ?? this.name;
  }

  private held(): HeldFiles {
    return new HeldFiles(this.disk, this.running.files);
  }

  private pathTo(file: string, from: string): string {
    const path = this.disk.pathTo(file, from);
    return REVISIONS.find(path) ? `./${path}` : path;
  }
}
