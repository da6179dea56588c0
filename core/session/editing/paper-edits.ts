// A paper lives in the scenario's own text, as the `document` of a change file that is written in place.
// So Save, Undo, exports and crash recovery have its clauses, and never need the Word file.
import { isMap, Scalar } from 'yaml';
import { isDocumentName, splitSide, type Side } from '../../document/index.ts';
import { Mistake } from '../../text/index.ts';
import { nameOf } from '../files/disk.ts';
import type { PaperCommand } from '../protocol/commands.ts';
import type { KeptPaper } from '../protocol/host-commands.ts';
import type { PaperSummary } from '../protocol/paper-views.ts';
import { revisionPath } from './procedure-edits.ts';
import { pairOf, ScenarioDocument, textOf, type Path } from './scenario-document.ts';

const isPaperPath = (node: unknown): boolean => isDocumentName(splitSide(textOf(node) ?? '')[0]);

/** Every place that names a revision, from the top of each chain of bases downwards. */
function revisionsIn(document: ScenarioDocument): Path[] {
  const ues = document.get(['ues']);
  const own = isMap(ues) ? ues.items.map(({ key }) => ['ues', textOf(key) ?? '', 'revision']) : [];
  const chain = (path: Path): Path[] => (document.get(path) ? [path, ...chain([...path, 'base'])] : []);
  return [['defaults', 'revision'], ['revision'], ...own].flatMap(chain);
}

/** The name of the document that the revision at this place is, or keeps. */
function paperAt(document: ScenarioDocument, path: Path): string | undefined {
  const named = [document.get(path), document.get([...path, 'document'])].find(isPaperPath);
  return named ? nameOf(splitSide(textOf(named)!)[0]) : textOf(document.get([...path, 'document', 'name']));
}

const placeOf = (document: ScenarioDocument, name: string): Path | undefined =>
  revisionsIn(document).find((path) => paperAt(document, path) === name);

/** False if the paper comes by way of a change file on the disk. */
export const namesPaper = (text: string, name: string): boolean =>
  placeOf(new ScenarioDocument(text), name) !== undefined;

/** The change file that keeps the paper; one is made around a bare path. */
function holderOf(document: ScenarioDocument, name: string): Path {
  const path = placeOf(document, name);
  if (!path) throw new Mistake(`${name} is no longer part of this scenario`);
  if (!isMap(document.get(path))) document.set(path, document.node({ document: textOf(document.get(path)) }, false));
  return path;
}

function keep(document: ScenarioDocument, holder: Path, { name, paragraphs }: KeptPaper): void {
  document.set([...holder, 'document'], document.node({ name }, false));
  document.set([...holder, 'document', 'paragraphs'], Object.assign(new Scalar(paragraphs), { type: 'BLOCK_LITERAL' }));
}

/** The lists of changes that apply after the paper; without a paper, the scenario's own list. */
function changesOver(document: ScenarioDocument, name: string | undefined): Path[] {
  const place = name === undefined ? revisionPath(document, undefined) : placeOf(document, name);
  const chain = (path: Path): Path[] => [path, ...(path.at(-1) === 'base' ? chain(path.slice(0, -1)) : [])];
  return place ? chain(place).map((path) => [...path, 'changes']) : [];
}

/** Without the repairs and edits on top of the paper, and with `phrases` without what was taught. The very text if it has none. */
export function withoutEdits(text: string, name: string | undefined, phrases = false): string {
  if (!/changes/i.test(text)) return text;
  const document = new ScenarioDocument(text);
  const goes = (entry: unknown): boolean => phrases || phraseOf(entry) === undefined;
  const lists = changesOver(document, name).filter((path) => document.entries(path).some(goes));
  for (const path of lists) {
    const change = path.slice(0, -1);
    // Any other title than the paper's own tells of what is no longer there.
    const title = textOf(document.get([...change, 'title']));
    if (title !== name && title !== `${name}, before`) document.delete([...change, 'title']);
    const left = document.prune(path, goes).get(change);
    if (isMap(left) && left.items.length === 1 && pairOf(left, 'base'))
      document.set(change, document.get([...change, 'base']));
  }
  return lists.length > 0 ? document.toString() : text;
}

/** A scenario in which nothing happens, with the same UEs and revisions. */
export function revisionsAlone(text: string): string {
  const document = new ScenarioDocument(text);
  for (const key of ['script', 'faults', 'expect', 'properties', 'notes']) document.delete([key]);
  return document.toString();
}

/** The paper takes the place of any other. The base, and what was taught or edited, stay. */
export function withPaper(text: string, paper: KeptPaper): string {
  const document = new ScenarioDocument(text);
  const old = document.get(['defaults', 'revision']) ?? document.get(['revision']);
  const revision = isMap(old)
    ? old
    : document.node(textOf(old) && !isPaperPath(old) ? { base: textOf(old) } : {}, false);
  // Last in the text, where its many lines are in nobody's way.
  document.delete(['defaults', 'revision']).delete(['revision']);
  document.set(['revision'], Object.assign(revision, { flow: false }));
  keep(document, ['revision'], paper);
  return document.delete(['revision', 'title']).toString();
}

/** Another document, such as the whole specification, becomes the base of the one named. */
export function withPaperBeneath(text: string, name: string, paper: KeptPaper): string {
  if (paper.name === name) throw new Mistake('a document cannot be its own base');
  const document = new ScenarioDocument(text);
  const base = [...holderOf(document, name), 'base'];
  keep(document.set(base, document.node({}, false)), base, paper);
  return document.toString();
}

/** A later save of a paper that the text keeps. */
export function withPaperSaved(text: string, paper: KeptPaper): string {
  const document = new ScenarioDocument(text);
  const holder = holderOf(document, paper.name);
  const side = textOf(document.get([...holder, 'document', 'side']));
  if (textOf(document.get([...holder, 'document', 'paragraphs'])) === paper.paragraphs) return text;
  keep(document, holder, paper);
  if (side) document.set([...holder, 'document', 'side'], side);
  return document.toString();
}

function setSide(document: ScenarioDocument, name: string, side: Side): void {
  const holder = holderOf(document, name);
  const path = textOf(document.get([...holder, 'document']));
  if (path) document.set([...holder, 'document'], splitSide(path)[0] + (side === 'before' ? '#before' : ''));
  else document.set([...holder, 'document', 'side'], side);
  // The title is what a chart calls the revision.
  const title = textOf(document.get([...holder, 'title'])) ?? name;
  if (title.startsWith(name)) document.set([...holder, 'title'], side === 'before' ? `${name}, before` : name);
}

export function withSide(text: string, name: string, side: Side): string {
  const document = new ScenarioDocument(text);
  setSide(document, name, side);
  return document.toString();
}

const phraseOf = (entry: unknown): string | undefined => textOf(pairOf(entry, 'phrase')?.value);

export function withPaperEdit(text: string, name: string, command: PaperCommand): string {
  if (command.type === 'dropEdits') return withoutEdits(text, name);
  const document = new ScenarioDocument(text);
  const holder = holderOf(document, name);
  const changes = [...holder, 'changes'];
  if ('phrase' in command) document.prune(changes, (entry) => phraseOf(entry) === command.phrase.trim());
  switch (command.type) {
    case 'paperSide':
      setSide(document, name, command.side);
      break;
    case 'paperBase':
      document.set([...holder, 'base'], command.name);
      break;
    case 'teach': {
      const means = command.means.split(';').flatMap((step) => step.trim() || []);
      const entry = { phrase: command.phrase.trim(), means, if: command.if?.trim() || undefined };
      document.append(changes, document.node(entry, false));
      break;
    }
    case 'closePaper':
      document.prune(changes, (entry) => phraseOf(entry) !== undefined);
      if (document.entries(changes).length > 0) document.delete([...holder, 'document']).delete([...holder, 'title']);
      else document.set(holder, document.get([...holder, 'base']) ?? 'published');
  }
  return document.toString();
}

/** What the text says about the paper, beside its words. */
export function settingOf(text: string, name: string): Pick<PaperSummary, 'base' | 'taught'> {
  const document = new ScenarioDocument(text);
  const holder = placeOf(document, name);
  if (!holder) return { base: 'its change file’s base', taught: [] };
  const base = [...holder, 'base'];
  const title = isMap(document.get(base)) ? (textOf(document.get([...base, 'title'])) ?? 'a change file') : undefined;
  return {
    base: paperAt(document, base) ?? title ?? nameOf(textOf(document.get(base)) ?? 'published'),
    taught: document.entries([...holder, 'changes']).flatMap((entry, index) => {
      const phrase = phraseOf(entry);
      const steps = document.entries([...holder, 'changes', index, 'means']);
      return phrase === undefined ? [] : { phrase, means: steps.map((step) => textOf(step) ?? '…').join('; ') };
    }),
  };
}
