// An edit to a procedure becomes an entry of a change file that is written in the scenario itself.
import { isMap, isSeq } from 'yaml';
import { scenarioFile } from '../../sim/index.ts';
import { loadRevision } from '../../document/index.ts';
import { change, type Files, type RevisionRef } from '../../spec/index.ts';
import { Mistake, parseSource, shape } from '../../text/index.ts';
import { nameOf } from '../files/disk.ts';
import { pairOf, ScenarioDocument, textOf, type Path } from './scenario-document.ts';

const EDITOR = 'procedure';

/** Where the revision that this UE runs is named. */
function revisionPath(document: ScenarioDocument, ue: string | undefined): Path {
  const places: Path[] = [...(ue === undefined ? [] : [['ues', ue, 'revision']]), ['defaults', 'revision']];
  return places.find((path) => isMap(document.get(path)) || textOf(document.get(path))) ?? ['revision'];
}

/** English has colons and quotes where YAML may not, as in: shall enter the "P1: ignoring same call id" state. */
const ENGLISH_STEP =
  /^(\s*- +)((?:\w{1,5}\) +)?(?:shall|may|(?:if|otherwise|else)\b.*\b(?:shall|may)) .*[^:\s])[ \t]*$/gim;
const withEnglishQuoted = (edit: string): string =>
  edit.replace(ENGLISH_STEP, (line, dash: string, step: string) =>
    /: /.test(step) && !/ # /.test(step) ? dash + JSON.stringify(step) : line,
  );

/** The scenario's text with the edit in it. Throws `BadInput` with the lines of the edit itself. */
export function withProcedureEdit(
  text: string,
  file: string,
  files: Files,
  ue: string | undefined,
  typed: string,
): string {
  const edit = withEnglishQuoted(typed);
  const scenario = shape.readShape(parseSource(file, text), scenarioFile);
  const place = { file: EDITOR, line: 1 };
  const base: RevisionRef = scenario.ues.get(ue ?? '')?.revision ??
    scenario.defaults?.revision ??
    scenario.revision ?? { target: 'published', place };
  loadRevision(
    { target: { base, changes: shape.readShape(parseSource(EDITOR, edit), shape.list(change)) }, place },
    files,
  );

  const document = new ScenarioDocument(text);
  const path = revisionPath(document, ue);
  if (!isMap(document.get(path))) {
    const name = textOf(document.get(path)) ?? 'published';
    document.set(path, document.node({ title: `${nameOf(name)}, edited`, base: name }, false));
  }
  const parsed = document.foreign(edit);
  const idOf = (entry: unknown): string => ['clause', 'part'].map((key) => textOf(pairOf(entry, key)?.value)).join();
  const isWhole = (entry: unknown): boolean =>
    Boolean(pairOf(entry, 'steps') && (pairOf(entry, 'on') ?? pairOf(entry, 'machine')));
  for (const entry of isSeq(parsed) ? parsed.items : [parsed]) {
    // A whole procedure takes the place of its last version, unless a later entry may build on that.
    const last = document
      .entries([...path, 'changes'])
      .findLast((old) => idOf(old).split(',')[0] === idOf(entry).split(',')[0]);
    if (isWhole(entry) && isWhole(last) && idOf(last) === idOf(entry))
      document.prune([...path, 'changes'], (old) => old === last);
    document.append([...path, 'changes'], entry);
  }
  return document.toString();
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
