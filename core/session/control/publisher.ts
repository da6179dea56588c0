// Tells the window what has changed, and no more.
import type { Reading } from '../../document/index.ts';
import type { Scenario } from '../../sim/index.ts';
import { REVISIONS } from '../../spec/index.ts';
import type { Cursor } from './cursor.ts';
import type { History } from '../editing/history.ts';
import { settingOf } from '../editing/paper-edits.ts';
import type { Shelf } from '../editing/shelf.ts';
import type { WorkingCopy } from '../editing/working-copy.ts';
import type { DocumentView, Update } from '../protocol/views.ts';
import type { PaperSummary } from '../protocol/paper-views.ts';
import { isUsersEdit } from '../views/paper-blocks.ts';
import { paperOf, summaryOf } from '../views/paper-view.ts';
import { scenarioView } from '../views/scenario-view.ts';

/** Which UEs run which revision. */
const signatureOf = ({ nodes }: Scenario): string =>
  JSON.stringify(
    [...new Set(nodes.map(({ spec }) => spec))].map((spec) => [
      nodes.flatMap((node) => (node.spec === spec ? node.name : [])),
      spec.name,
    ]),
  );

export class Publisher {
  private readonly cursor: Cursor;
  private readonly emit: (update: Update) => void;
  private readonly sentUes = new Map<string, string>();
  private sentStep = -1;
  private runVersion = 0;
  private specVersion = 0;
  private signature = '';
  private shown: { readonly reading: Reading; readonly edits: string; readonly summary: PaperSummary } | undefined;

  constructor(cursor: Cursor, emit: (update: Update) => void) {
    this.cursor = cursor;
    this.emit = emit;
  }

  noteRun(scenario: Scenario, fresh: boolean): void {
    const signature = signatureOf(scenario);
    const custom = scenario.nodes.some(({ spec }) => !REVISIONS.find(spec.name));
    if (fresh || custom || signature !== this.signature) this.specVersion++;
    this.signature = signature;
    this.runVersion++;
  }

  /** For a window that has just started, and knows nothing. */
  forgetSent(): void {
    this.sentUes.clear();
  }

  tick(): void {
    if (this.cursor.timeline.step === this.sentStep) this.emit({ clock: this.cursor.clock() });
    else this.moment();
  }

  moment(): void {
    this.emit(this.momentUpdate());
  }

  document(copy: WorkingCopy, history: History, shelf: Shelf, staleCaptions: number, behind?: WorkingCopy): void {
    const { name, file, text, dirty } = copy.work;
    const view = scenarioView(this.cursor.timeline.scenario);
    const document: DocumentView = {
      ...view,
      changes: shelf.changes.flatMap(({ name, title }) => (title === view.change ? [] : { name, title })),
      name,
      file,
      text,
      dirty,
      behind: behind && { name: behind.name, dirty: behind.work.dirty },
      staleCaptions,
      problems: copy.draft?.problems ?? [],
      canUndo: history.canUndo || copy.draft !== undefined,
      canRedo: history.canRedo,
      runVersion: this.runVersion,
      specVersion: this.specVersion,
      paper: this.paper(copy.running.text),
    };
    this.emit({ ...this.momentUpdate(), document });
  }

  /** A long text is sent again only if it is read differently, or an edit has taken the place of a part of it. */
  private paper(text: string): PaperSummary | undefined {
    const paper = paperOf(this.cursor.timeline.scenario);
    if (!paper) return undefined;
    const { reading, spec } = paper;
    const edits = spec.procedures.flatMap(({ id, record }) => (isUsersEdit(record, spec) ? id : [])).join();
    if (this.shown?.reading !== reading || this.shown.edits !== edits) {
      const summary = { ...summaryOf(reading), ...settingOf(text, reading.name), version: this.runVersion };
      this.shown = { reading, edits, summary };
    }
    return this.shown.summary;
  }

  private momentUpdate(): Update {
    const { cursor, sentUes } = this;
    const clock = cursor.clock();
    this.sentStep = cursor.timeline.step;
    const ues = cursor.ues().filter((ue) => {
      const json = JSON.stringify(ue);
      return sentUes.get(ue.name) !== json && sentUes.set(ue.name, json);
    });
    return { clock, moment: cursor.moment(), ues };
  }
}
