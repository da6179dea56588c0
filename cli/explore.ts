import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { searchableFamilies, type Exploration } from '../core/analysis/index.ts';
import {
  describeExploration,
  EXPLORE_LIMITS,
  gather,
  listDefects,
  listFindings,
} from '../core/session/jobs/studies.ts';
import type { Scenario } from '../core/sim/index.ts';
import { Mistake } from '../core/text/index.ts';
import { outputFolder } from '../host/paths.ts';
import { HEADINGS, printDefects, printFindings, type Report } from './explore-output.ts';
import { readInput } from './input.ts';
import { scenarioFrom } from './origin.ts';
import { EXIT, plural, printJson, say, showProgress } from './output.ts';
import { sourceOf } from '../host/source.ts';
import { hasRoomFor, startJobHere } from './this-thread.ts';
import { startJob } from './threads.ts';

export interface ExploreFlags {
  readonly json?: boolean;
  readonly revision?: readonly string[];
  readonly base?: string;
  readonly seed?: number;
  readonly indications: number;
  readonly drops: number;
  readonly families?: readonly string[];
  readonly out?: string;
  readonly timeLimit?: number;
  readonly memoryLimit?: number;
  readonly cores?: number;
}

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

/** What the author may take to have been searched, and was not. */
function hintsOn(scenario: Scenario, asked: ExploreFlags['families'], searched: readonly string[]): string[] {
  const isOptional = (name: string): boolean => scenario.spec.families.find(name)?.searched === false;
  const further = asked ? [] : searchableFamilies(scenario).filter(isOptional);
  const idle = searched
    .flatMap((names) => names.split('+'))
    .filter((name) => scenario.groups.length === 0 && scenario.spec.families.find(name)?.per === 'group');
  return [
    ...further.map((name) => `To search ${name} too, give --families ${name}.`),
    ...(idle.length > 0 ? [`The scenario has no group, so there was nothing to try for ${idle.join(', ')}.`] : []),
  ];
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

  const defects = listDefects(explorations, sources);
  const findings = listFindings(explorations);
  const links = sources.map((_, side) =>
    scenarioFrom({ input, revision: revision[side], base: flags.base }, join(folder, 'test.yaml'), seed),
  );
  const report: Report = { defects, findings, known: explorations.at(-1)!.known, sources, links, folder, json };
  // The defects go where the reader looks: at the end on a terminal, and at the start in a file or a pager.
  const [first, second] = json || process.stdout.isTTY ? [printFindings, printDefects] : [printDefects, printFindings];
  first(report);
  if (!json && defects.some(({ known }) => !known)) say('');
  second(report);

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
    for (const hint of hintsOn(input.scenarios[0], flags.families, last.families)) say(hint);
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
