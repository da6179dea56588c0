import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { slug, type Defect, type Exploration } from '../core/analysis/index.ts';
import { defectScenario, defectTest, findingScenario } from '../core/session/editing/derived-scenarios.ts';
import {
  describeExploration,
  EXPLORE_LIMITS,
  gather,
  listDefects,
  listFindings,
} from '../core/session/jobs/studies.ts';
import type { FindingView } from '../core/session/protocol/views.ts';
import { Mistake } from '../core/text/index.ts';
import { writeAtomically } from '../host/files.ts';
import { outputFolder } from '../host/paths.ts';
import { defectLine, defectText } from './defect-output.ts';
import { readInput } from './input.ts';
import { EXIT, plural, printJson, say, showProgress } from './output.ts';
import { sourceOf } from '../host/source.ts';
import { hasRoomFor, startJobHere } from './this-thread.ts';
import { startJob } from './threads.ts';

export interface ExploreFlags {
  readonly json?: boolean;
  readonly revision?: readonly string[];
  readonly seed?: number;
  readonly indications: number;
  readonly drops: number;
  readonly families?: readonly string[];
  readonly out?: string;
  readonly timeLimit?: number;
  readonly memoryLimit?: number;
  readonly cores?: number;
}

const HEADINGS = { introduces: 'The change introduces', mends: 'The change mends', keeps: 'The change keeps' };
const UNAVOIDABLE = 'Every copy of a message is lost, which any protocol would suffer from';

const save = (file: string, text: string): void => writeAtomically(file, text, { durable: false });

async function search(sources: readonly string[], flags: ExploreFlags): Promise<Exploration[]> {
  const {
    indications,
    drops,
    families,
    timeLimit: seconds = EXPLORE_LIMITS.seconds,
    memoryLimit: megabytes = EXPLORE_LIMITS.megabytes,
  } = flags;
  const cores = Math.ceil((flags.cores ?? availableParallelism()) / sources.length);
  const soFar: Exploration[] = [];
  const start = sources.length === 1 && hasRoomFor(megabytes) ? startJobHere : startJob;
  const study = gather(
    sources.map((source, side) =>
      start({ kind: 'explore', source, indications, drops, families, seconds, megabytes, cores }, (exploration) => {
        soFar[side] = { ...exploration, stopped: 'your request' };
        showProgress(exploration.progress, `${plural(exploration.defects.length, 'defect')} so far`);
      }),
    ),
  );
  process.once('SIGINT', () => (Object.keys(soFar).length === sources.length ? study.cancel() : process.exit(130)));
  return (await study.result.finally(() => showProgress(undefined))) ?? soFar;
}

function headingOver({ change, known, unpresented, severity }: Defect): string {
  if (change) return `Defects that the change ${change}`;
  if (unpresented) return 'Set apart, since a user answers a call that was never presented';
  return severity === 'unavoidable' && !known
    ? 'Set apart, since every copy of a message is lost'
    : 'Defects, most serious first';
}

function printDefects(defects: readonly Defect[], sources: readonly string[], folder: string, json?: boolean): void {
  const shown = defects.filter(({ known }) => !known);
  defects.forEach((defect, index) => {
    const source = sources.at(defect.change === 'mends' ? 0 : -1)!;
    const stem = join(folder, `defect-${String(index + 1).padStart(2, '0')}-${defect.id.slice(0, 80)}`);
    const [scenario, test] = [`${stem}.yaml`, `${stem}.test.yaml`];
    save(scenario, defectScenario(source, defect));
    save(test, defectTest(source, defect));
    if (json) return printJson(defectLine(defect, scenario, test));
    const place = shown.indexOf(defect);
    if (place < 0) return;
    if (place === 0 || headingOver(shown[place - 1]!) !== headingOver(defect)) say(`${headingOver(defect)}:`);
    const [name, ...sentences] = defectText(defect);
    say(`${`D${index + 1}`.padStart(3)}. ${name}`);
    for (const sentence of sentences) say(`   ${sentence}`);
    say(`     ${plural(defect.findings, 'finding')} · ${scenario}`);
  });
  if (json || defects.length === 0) return;
  const known = defects.filter((defect) => defect.known).map(({ id }) => id);
  if (known.length > 0) say(`Known already: ${[...new Set(known)].join(', ')}.`);
  say('Beside the scenario of each defect, NAME.test.yaml is a test that fails until the text is mended.');
}

export async function explore(file: string, flags: ExploreFlags): Promise<number> {
  const { json, revision = [], seed } = flags;
  if (revision.length > 2)
    throw new Mistake('give --revision once, or twice to see what a change mends, keeps and introduces');
  const input = readInput(file, revision, seed);
  const sources = input.scenarios.map((_, side) => sourceOf(input, revision[side], seed));
  const folder = outputFolder(flags.out);
  const started = performance.now();
  const explorations = await search(sources, flags);
  const seconds = Number(((performance.now() - started) / 1000).toFixed(2));

  const defects = listDefects(explorations);
  const isKnown = (id: string): boolean => defects.every((defect) => defect.id !== id || defect.known);
  const findings = listFindings(explorations);
  const listed = findings.filter(({ defect }) => !isKnown(defect) || !defects.some(({ id }) => id === defect));
  const headingOf = ({ change, unavoidable }: FindingView): string =>
    change ? HEADINGS[change] : unavoidable ? UNAVOIDABLE : 'Findings, shortest first';
  findings.forEach((finding, index) => {
    const { property, detail, clauses, length, unavoidable, inferred, change, defect } = finding;
    const scenario = join(folder, `${String(index + 1).padStart(2, '0')}-${slug(property)}.yaml`);
    save(scenario, findingScenario(sources.at(change === 'mends' ? 0 : -1)!, finding));
    if (json)
      return printJson({
        kind: 'finding',
        property,
        detail,
        clauses,
        scenario,
        length,
        unavoidable,
        inferred,
        change,
        defect,
      });
    const place = listed.indexOf(finding);
    if (place < 0) return;
    if (place === 0 || headingOf(listed[place - 1]!) !== headingOf(finding)) say(`${headingOf(finding)}:`);
    say(`${String(index + 1).padStart(3)}. ${property}: ${detail}`);
    const marks = [
      inferred && 'rests on an inferred procedure',
      change && unavoidable && 'every copy of a message is lost',
    ];
    say(
      `     ${[clauses.join(', '), plural(length, 'choice'), ...marks, defect, scenario].filter(Boolean).join(' · ')}`,
    );
  });

  // On a terminal, what comes last is what is seen.
  if (!json && listed.length > 0) say('');
  printDefects(defects, sources, folder, json);

  const last = explorations.at(-1)!;
  const fresh = last.defects.filter(({ known }) => !known).length;
  const gone = last.known
    .map(({ defect }) => defect)
    .filter((id) => !last.defects.some((one) => one.id === id.toLowerCase()));
  if (json) {
    const total = (key: 'states' | 'transitions'): number => explorations.reduce((sum, one) => sum + one[key], 0);
    const { families, indications, drops, unreached } = last;
    const [complete, stopped] = [
      explorations.every((one) => one.complete),
      explorations.find((one) => one.stopped)?.stopped,
    ];
    printJson({
      kind: 'summary',
      states: total('states'),
      transitions: total('transitions'),
      complete,
      stopped,
      seconds,
      families,
      indications,
      drops,
      unreached,
      defects: last.defects.length,
      new: fresh,
      notFound: gone,
    });
  } else {
    if (findings.length === 0) say('No finding.');
    if (gone.length > 0) say(`Marked as known, but not found: ${gone.join(', ')}.`);
    explorations.forEach((one, side) => say(`${input.scenarios[side]!.spec.name}: ${describeExploration(one)}`));
    say(`It took ${seconds} s. Never reached: ${last.unreached.join(', ') || 'nothing'}.`);
    const counts = (all: readonly { change?: string }[]): string =>
      Object.keys(HEADINGS)
        .map((verb) => `${verb} ${all.filter(({ change }) => change === verb).length}`)
        .join(', ');
    if (explorations.length > 1) {
      say(`Of the findings, the change ${counts(findings)}.`);
      say(`Of the defects, the change ${counts(defects)}.`);
    }
  }
  return fresh > 0 ? EXIT.found : EXIT.well;
}
