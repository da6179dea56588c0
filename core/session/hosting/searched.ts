// Whether a search's results are still those of the scenario that is open.
import { isNode } from 'yaml';
import { loadScenario, type KnownDefect } from '../../sim/index.ts';
import { revisionKey, withoutRevision } from '../editing/revision-edits.ts';
import { ScenarioDocument } from '../editing/scenario-document.ts';
import type { Snapshot, Works } from '../protocol/host-commands.ts';
import type { SearchedView } from '../protocol/views.ts';

/** A scenario, as a search would take it. */
export interface Subject extends Pick<Snapshot, 'name' | 'revision' | 'source'> {
  readonly work: Works['shown'];
}

/** A search goes the same way whatever these say. */
const ASIDES = ['format', 'title', 'story', 'notes', 'opensAt', 'until', 'expect', 'known'];

function settingOf(source: string): string {
  const document = new ScenarioDocument(withoutRevision(source));
  for (const key of ASIDES) document.delete([key]);
  const top = document.get([]);
  return JSON.stringify(isNode(top) ? top.toJSON() : top);
}

export class Searched {
  subject: Subject;
  private readonly setting: string;
  private readonly key: string;

  constructor(subject: Subject) {
    this.subject = subject;
    this.setting = settingOf(subject.source);
    this.key = revisionKey(subject.source);
  }

  /** `revised` has the revision that a new search would take, which may have been changed in a defect's run. */
  standing(open: Subject, revised: Subject): SearchedView {
    const { work, revision } = this.subject;
    const isAlike = settingOf(open.source) === this.setting;
    const isItself = open.work.id === work.id || (work.file !== undefined && open.work.file === work.file);
    // It may have been saved under another name.
    if (isItself) this.subject = { ...this.subject, name: open.name, work: { ...work, file: open.work.file } };
    const { name } = this.subject;
    const isOpen = isItself || (isAlike && open.name === name);
    const differences = [
      !isAlike && `${name} has been edited since`,
      revisionKey(revised.source) !== this.key &&
        (revised.revision === revision ? `${revision} has changed since` : `the revision is now ${revised.revision}`),
    ].filter(Boolean);
    const outdated = isOpen ? differences.join(', and ') : `another scenario, ${open.name}, is open now`;
    return { name, revision, isOpen, outdated: outdated || undefined };
  }
}

export function marksOf(source: string): readonly KnownDefect[] {
  // Only the marks are wanted, and a kept document takes long to read.
  const entries = new ScenarioDocument(source).entries(['known']);
  const marks = new ScenarioDocument('ues: { anyone: {} }').append(['known'], ...entries);
  return loadScenario('scenario', marks.toString()).known;
}
