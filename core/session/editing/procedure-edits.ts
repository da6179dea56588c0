// An edit to a procedure becomes entries of a change file that is written in the scenario itself.
import { isMap, isNode, isSeq, visit, type Node } from 'yaml';
import { scenarioFile } from '../../sim/index.ts';
import { definitionsAt, loadRevision } from '../../document/index.ts';
import { applyChanges, change, type ChangeOf, type Files, type RevisionRef } from '../../spec/index.ts';
import { BadInput, Mistake, parseSource, shape } from '../../text/index.ts';
import { nameOf } from '../files/disk.ts';
import { UNNAMED } from '../views/scenario-view.ts';
import { pairOf, ScenarioDocument, textOf, type Path } from './scenario-document.ts';
import { isSameProcedure, shortForm, type Entry } from '../../spec/short-form.ts';

const EDITOR = 'procedure';

/** Where the revision that this UE runs is named. */
export function revisionPath(document: ScenarioDocument, ue: string | undefined): Path {
  const places: Path[] = [...(ue === undefined ? [] : [['ues', ue, 'revision']]), ['defaults', 'revision']];
  return places.find((path) => isMap(document.get(path)) || textOf(document.get(path))) ?? ['revision'];
}

/** The change file that is written there; one is made around a name or a path. */
export function changeAt(document: ScenarioDocument, ue: string | undefined): Path {
  const path = revisionPath(document, ue);
  const name = textOf(document.get(path)) ?? 'published';
  if (!isMap(document.get(path)))
    document.set(path, document.node({ title: nameOf(name) + UNNAMED, base: name }, false));
  return path;
}

function revisionIn(text: string, file: string, ue: string | undefined): RevisionRef {
  const { ues, defaults, revision } = shape.readShape(parseSource(file, text), scenarioFile);
  return ues.get(ue ?? '')?.revision ?? defaults?.revision ?? revision ?? { target: 'published', place: { file } };
}

/** English has colons and quotes where YAML may not, as in: shall enter the "P1: ignoring same call id" state. */
const ENGLISH_STEP =
  /^(\s*- +)((?:\w{1,5}\) +)?(?:shall|may|(?:if|otherwise|else)\b.*\b(?:shall|may)) .*[^:\s])[ \t]*$/gim;
const withEnglishQuoted = (edit: string): string =>
  edit.replace(ENGLISH_STEP, (line, dash: string, step: string) =>
    /: /.test(step) && !/ # /.test(step) ? dash + JSON.stringify(step) : line,
  );

function commentsIn(node: unknown): string[] {
  const comments: string[] = [];
  if (isNode(node)) visit(node, { Node: (_, one) => void comments.push(one.commentBefore ?? '', one.comment ?? '') });
  return comments.filter(Boolean);
}

/** On one line, unless it has a block of steps or would be too long for that. */
export function entryNode(document: ScenarioDocument, entry: Entry): Node {
  const isFlat = Object.values(entry).every((value) => [value].flat().every((one) => typeof one !== 'object'));
  return document.node(entry, isFlat && JSON.stringify(entry).length < 130);
}

/** What was typed for a whole procedure takes the place of the earlier edits to it, where nothing else builds on those. */
function shortened(
  text: string,
  definitionsOf: (text: string) => ReturnType<typeof definitionsAt>,
  ue: string | undefined,
  whole: ChangeOf<'clause'>,
  typed: unknown,
): string {
  const present = definitionsOf(text);
  const wanted = applyChanges(present, [whole], false).procedures;
  const isOwn = (entry: unknown): boolean =>
    textOf(pairOf(entry, 'clause')?.value) === whole.clause && textOf(pairOf(entry, 'part')?.value) === whole.part;
  const write = (afresh: boolean): string | undefined => {
    const document = new ScenarioDocument(text);
    const changes = [...revisionPath(document, ue), 'changes'];
    const earlier = afresh && isMap(document.get(changes.slice(0, -1))) ? document.entries(changes).filter(isOwn) : [];
    if (afresh && earlier.length === 0) return undefined;
    // A comment above a list's first entry belongs to the list, which goes with its last.
    const list = earlier.length === document.entries(changes).length ? [document.get(changes)] : earlier;
    const comments = list.flatMap(commentsIn);
    const base = afresh ? definitionsOf(document.prune(changes, isOwn).toString()) : present;
    const isAsWanted = (one: (typeof wanted)[number], index: number): boolean => isSameProcedure(one, wanted[index]);
    if (afresh && !applyChanges(base, [whole], false).procedures.every(isAsWanted)) return undefined;
    const nodes = shortForm(base, whole)?.map((entry) => entryNode(document, entry));
    if (nodes) comments.push(...commentsIn(typed));
    const [first, ...rest] = nodes ?? [typed as Node];
    if (!first) return afresh ? document.toString() : text;
    if (comments.length > 0) first.commentBefore = [...new Set(comments)].join('\n');
    return document.append([...changeAt(document, ue), 'changes'], first, ...rest).toString();
  };
  try {
    return write(true) ?? write(false)!;
  } catch (error) {
    if (!(error instanceof BadInput)) throw error;
    return write(false)!;
  }
}

/** The scenario's text with the edit in it. Throws `BadInput` with the lines of the edit itself. */
export function withProcedureEdit(
  text: string,
  file: string,
  files: Files,
  ue: string | undefined,
  typed: string,
): string {
  const edit = withEnglishQuoted(typed);
  const changes = shape.readShape(parseSource(EDITOR, edit), shape.list(change));
  loadRevision({ target: { base: revisionIn(text, file, ue), changes }, place: { file: EDITOR, line: 1 } }, files);

  const parsed = new ScenarioDocument('').foreign(edit);
  return (isSeq(parsed) ? parsed.items : [parsed]).reduce((soFar: string, entry, index) => {
    const one = changes[index]!;
    if (one.kind === 'clause' && one.steps && !one.delete && (one.machine || (one.in && one.on)))
      return shortened(soFar, (source) => definitionsAt(revisionIn(source, file, ue), files), ue, one, entry);
    const document = new ScenarioDocument(soFar);
    return document.append([...changeAt(document, ue), 'changes'], entry).toString();
  }, text);
}

export function withChangeNamed(text: string, ue: string | undefined, title: string): string {
  if (!title.trim()) throw new Mistake('a change needs a name');
  const document = new ScenarioDocument(text);
  return document.set([...changeAt(document, ue), 'title'], title.trim()).toString();
}

export function hasChangeFile(source: string, ue: string | undefined): boolean {
  const document = new ScenarioDocument(source);
  return isMap(document.get(revisionPath(document, ue)));
}

/** The edits in a self-contained scenario, as a change file. */
export function changeFileOf(source: string, ue: string | undefined): string {
  const document = new ScenarioDocument(source);
  const path = revisionPath(document, ue);
  if (!isMap(document.get(path))) throw new Mistake('no procedure has been edited yet');
  return `format: ${shape.FORMAT}\n${document.extract(path).delete(['format']).toString()}`;
}
