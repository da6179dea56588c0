import { mkdirSync } from 'node:fs';
import { join, resolve } from 'node:path';
import type { Exploration } from '../core/analysis/index.ts';
import { findingScenario } from '../core/session/editing/derived-scenarios.ts';
import { describeExploration, EXPLORE_LIMITS, gather, listFindings } from '../core/session/jobs/studies.ts';
import type { FindingView } from '../core/session/protocol/views.ts';
import { Mistake } from '../core/text/index.ts';
import { writeAtomically } from '../host/files.ts';
import { temporaryFolder } from '../host/paths.ts';
import { readInput } from './input.ts';
import { EXIT, plural, printJson, say, showProgress } from './output.ts';
import { sourceOf } from '../host/source.ts';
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
}

const HEADINGS = { introduces: 'The change introduces', mends: 'The change mends', keeps: 'The change keeps' };
const UNAVOIDABLE = 'Every copy of a message is lost, which any protocol would suffer from';

function outputFolder(out: string | undefined): string {
  try {
    if (out !== undefined) mkdirSync(out, { recursive: true });
  } catch (error) {
    throw new Mistake(`cannot make the folder ${out}: ${(error as NodeJS.ErrnoException).code}`);
  }
  return out === undefined ? temporaryFolder() : resolve(out);
}

async function search(sources: readonly string[], flags: ExploreFlags): Promise<Exploration[]> {
  const {
    indications,
    drops,
    families,
    timeLimit: seconds = EXPLORE_LIMITS.seconds,
    memoryLimit: megabytes = EXPLORE_LIMITS.megabytes,
  } = flags;
  const soFar: Exploration[] = [];
  const study = gather(
    sources.map((source, side) =>
      startJob({ kind: 'explore', source, indications, drops, families, seconds, megabytes }, (exploration) => {
        soFar[side] = { ...exploration, stopped: 'your request' };
        showProgress(exploration.progress, `${plural(exploration.findings.length, 'finding')} so far`);
      }),
    ),
  );
  process.once('SIGINT', () => (Object.keys(soFar).length === sources.length ? study.cancel() : process.exit(130)));
  return (await study.result.finally(() => showProgress(undefined))) ?? soFar;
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

  const findings = listFindings(explorations);
  const headingOf = ({ change, unavoidable }: FindingView): string =>
    change ? HEADINGS[change] : unavoidable ? UNAVOIDABLE : 'Findings, shortest first';
  findings.forEach((finding, index) => {
    const { property, detail, clauses, length, unavoidable, inferred, change } = finding;
    const scenario = join(folder, `${String(index + 1).padStart(2, '0')}-${property}.yaml`);
    writeAtomically(scenario, findingScenario(sources.at(change === 'mends' ? 0 : -1)!, finding));
    if (json)
      return printJson({ kind: 'finding', property, detail, clauses, scenario, length, unavoidable, inferred, change });
    if (index === 0 || headingOf(findings[index - 1]!) !== headingOf(finding)) say(`${headingOf(finding)}:`);
    say(`${String(index + 1).padStart(3)}. ${property}: ${detail}`);
    const marks = [
      inferred && 'rests on an inferred procedure',
      change && unavoidable && 'every copy of a message is lost',
    ];
    say(`     ${[clauses.join(', '), plural(length, 'choice'), ...marks, scenario].filter(Boolean).join(' · ')}`);
  });

  const last = explorations.at(-1)!;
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
    });
  } else {
    if (findings.length === 0) say('No finding.');
    explorations.forEach((one, side) => say(`${input.scenarios[side]!.spec.name}: ${describeExploration(one)}`));
    say(`It took ${seconds} s. Never reached: ${last.unreached.join(', ') || 'nothing'}.`);
    const count = (verb: string): string => `${verb} ${findings.filter(({ change }) => change === verb).length}`;
    if (explorations.length > 1) say(`Of the findings, the change ${Object.keys(HEADINGS).map(count).join(', ')}.`);
  }
  return last.findings.length > 0 ? EXIT.found : EXIT.well;
}
