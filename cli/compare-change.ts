// `compare` without a scenario: what a change does.
import { existsSync, mkdirSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { both } from '../core/analysis/change/index.ts';
import { isDocument, isDocumentName, splitSide, type Side } from '../core/document/index.ts';
import { selfContained } from '../core/session/editing/change-paths.ts';
import { withOverrides } from '../core/session/editing/derived-scenarios.ts';
import { ScenarioDocument } from '../core/session/editing/scenario-document.ts';
import { nameOf } from '../core/session/files/disk.ts';
import { readScenarioText } from '../core/session/files/scenario-text.ts';
import { studyChange, type ChangeStudy, type StudiedRun } from '../core/session/jobs/change-study.ts';
import { EXPLORE_LIMITS } from '../core/session/jobs/studies.ts';
import { REVISIONS, UNTITLED } from '../core/spec/index.ts';
import { Mistake, parseSource, shape } from '../core/text/index.ts';
import { readBytes, writeAtomically } from '../host/files.ts';
import { REVISION_OPTION } from '../host/input.ts';
import { temporaryFolder } from '../host/paths.ts';
import { printStudy, printStudyJson, type Written } from './compare-output.ts';
import { files, revisionNamed } from './input.ts';
import { EXIT, plural, showProgress } from './output.ts';
import { tuneForSearch } from './v8.ts';

export interface ChangeFlags {
  readonly json?: boolean;
  readonly base?: string;
  readonly out?: string;
  readonly timeLimit?: number;
}

function isChange(file: string): boolean {
  const [named] = splitSide(file);
  if (isDocumentName(named) && named !== file) return true;
  const bytes = readBytes(file);
  // An exported chart may be a Word file too, and carries its scenario.
  if (isDocument(file, bytes)) return !carriesScenario(bytes, file);
  const { tree } = parseSource(file, readScenarioText(bytes, file).text);
  const keys = shape.isMapping(tree) ? Object.keys(tree).map((key) => key.trim().toLowerCase()) : [];
  return !keys.includes('ues') && ['changes', 'base', 'document'].some((key) => keys.includes(key));
}

function carriesScenario(bytes: Uint8Array, file: string): boolean {
  try {
    return readScenarioText(bytes, file).embedded;
  } catch {
    return false;
  }
}

function sourceOf(name: string): string {
  const builtIn = REVISIONS.find(name);
  if (builtIn) return builtIn;
  // Loading it by its path puts each mistake at its own file and line.
  const { title } = revisionNamed(name);
  const path = files.resolve(name, REVISION_OPTION);
  const text = selfContained(files.read(path), path, files);
  return title === UNTITLED ? new ScenarioDocument(text).set(['title'], nameOf(name)).toString() : text;
}

/** The change as a job takes it; undefined if the file is a scenario. */
export function changeIn(file: string): string | undefined {
  if (REVISIONS.find(file) && !existsSync(file)) return sourceOf(file);
  return isChange(file) ? sourceOf(REVISIONS.find(file) ? resolve(file) : file) : undefined;
}

function makeFolder(out: string): string {
  try {
    mkdirSync(out, { recursive: true });
    return resolve(out);
  } catch (error) {
    throw new Mistake(`cannot make the folder ${out}: ${(error as NodeJS.ErrnoException).code}`);
  }
}

/** Each revision is written once, and the scenarios name it, since a kept document is large. */
function writeScenarios(study: ChangeStudy, out: string | undefined): Written {
  if (study.runs.length + study.findings.length === 0) return { runs: [], findings: [], causes: [] };
  const folder = out ?? temporaryFolder();
  const write = (name: string, text: string): string => (writeAtomically(join(folder, name), text), join(folder, name));
  const revisions = both((side) => {
    const [text, name] = [study.revisions[side], `revision-${side}.yaml`];
    return REVISIONS.find(text) ?? (write(name, text), name);
  });
  const writeOn = (side: Side, name: string, { scenario }: Pick<StudiedRun, 'scenario'>): string =>
    write(`${name}.yaml`, withOverrides(scenario[side], { revision: { name: revisions[side] } }));
  const numbered = (index: number): string => String(index + 1).padStart(2, '0');
  return {
    runs: study.runs.map((run, index) => both((side) => writeOn(side, `run-${numbered(index)}-${side}`, run))),
    findings: study.findings.map((one, index) =>
      writeOn(one.side, `defect-${numbered(index)}-${one.change}-${one.defect.slice(0, 80)}`, one),
    ),
    causes: study.causes.map((one, index) =>
      writeOn(one.side, `${numbered(index)}-${one.change}-${one.property}`, one),
    ),
  };
}

export function compareChange(source: string, { json, base, out, timeLimit }: ChangeFlags): number {
  const folder = out === undefined ? undefined : makeFolder(out);
  const against = base !== undefined && REVISIONS.find(source) ? sourceOf(base) : undefined;
  const job = { source, against, ...EXPLORE_LIMITS, ...(timeLimit !== undefined && { seconds: timeLimit }) };
  const gauges = { milliseconds: () => performance.now(), megabytes: () => process.memoryUsage.rss() / 2 ** 20 };
  const started = performance.now();
  tuneForSearch();
  const study = studyChange(job, gauges, ({ progress, runs }) =>
    showProgress(progress, `${plural(runs.length, 'run')} so far`),
  );
  showProgress(undefined);
  const written = writeScenarios(study, folder);
  if (json) printStudyJson(study, written, Number(((performance.now() - started) / 1000).toFixed(2)));
  else printStudy(study, written);
  return study.same ? EXIT.well : EXIT.found;
}
