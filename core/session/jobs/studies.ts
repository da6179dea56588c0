// Explorations and sweeps as a whole: spread over workers, gathered, and put into words.
import {
  compareDefects,
  summarise,
  type Defect,
  type Discovery,
  type Exploration,
  type SweepPoint,
} from '../../analysis/index.ts';
import { Mistake } from '../../text/index.ts';
import { repeatsIn } from '../editing/derived-scenarios.ts';
import type { JobHandle, StartJob } from './jobs.ts';
import type { FindingView } from '../protocol/views.ts';

export const EXPLORE_LIMITS = { seconds: 60, megabytes: 1000 } as const;

export interface Study<Result> {
  /** Rejects with a `Mistake`; undefined once cancelled. */
  readonly result: Promise<Result | undefined>;
  readonly cancel: () => void;
}

export function gather<Result>(handles: readonly JobHandle<Result>[]): Study<Result[]> {
  const cancel = (): void => handles.forEach((handle) => handle.cancel());
  const outcome = async ({ result }: JobHandle<Result>): Promise<Result | undefined> => {
    const reply = await result;
    if (reply?.error === undefined) return reply?.value;
    cancel();
    throw new Mistake(reply.error);
  };
  const result = Promise.all(handles.map(outcome)).then((all) =>
    all.includes(undefined as never) ? undefined : (all as Result[]),
  );
  return { result, cancel };
}

/** The seeds are dealt round the workers, so the result does not depend on how many there are. */
export function sweep(
  start: StartJob,
  cores: number,
  source: string,
  losses: readonly number[],
  runs: number,
  progress: (share: number) => void,
): Study<SweepPoint[]> {
  const stride = Math.max(1, Math.min(cores, Math.ceil((runs * losses.length) / 50), runs));
  const done = Array.from({ length: stride }, () => 0);
  const { result, cancel } = gather(
    done.map((_, first) =>
      start({ kind: 'samples', source, losses, first, stride, runs }, (count) => {
        done[first] = count;
        progress(done.reduce((sum, one) => sum + one) / (runs * losses.length));
      }),
    ),
  );
  const points = result.then(
    (shares) =>
      shares &&
      losses.map((loss, index) =>
        summarise(
          loss,
          shares.flatMap((share) => share[index]!).sort((a, b) => a.seed - b.seed),
        ),
      ),
  );
  return { result: points, cancel };
}

/** With two explorations, before and after a change: what the change introduces, mends and keeps. */
export function listFindings([first, second]: readonly Exploration[]): FindingView[] {
  if (!first || !second) return [...(first?.findings ?? [])];
  const causes = ({ findings }: Exploration): Set<string> => new Set(findings.map(({ cause }) => cause));
  const [before, after] = [causes(first), causes(second)];
  const marked = (
    { findings }: Exploration,
    change: FindingView['change'],
    test: (cause: string) => boolean,
  ): FindingView[] => findings.flatMap((finding) => (test(finding.cause) ? { ...finding, change } : []));
  return [
    ...marked(second, 'introduces', (cause) => !before.has(cause)),
    ...marked(first, 'mends', (cause) => !after.has(cause)),
    ...marked(second, 'keeps', (cause) => before.has(cause)),
  ];
}

/** Likewise. `sources` are the scenarios that were searched, on which a doubtful run is tried. */
export function listDefects(explorations: readonly Exploration[], sources: readonly string[] = []): Defect[] {
  const [first, second] = explorations.map((one, side) => ({
    ...one,
    repeats: (finding: Discovery) => side >= sources.length || repeatsIn(sources[side]!, finding),
  }));
  return first && second ? compareDefects(first, second) : [...(first?.defects ?? [])];
}

export const count = (amount: number, thing: string): string =>
  `${amount.toLocaleString('en')} ${thing}${amount === 1 ? '' : 's'}`;

export function describeExploration({
  families,
  indications,
  drops,
  states,
  transitions,
  complete,
  stopped,
}: Exploration): string {
  const searched = `Searched ${families.join(', ')} with up to ${count(indications, 'indication')} and ${count(drops, 'drop')}`;
  const verdict = complete
    ? 'The search is complete.'
    : stopped
      ? `The search is incomplete: it stopped at ${stopped}.`
      : '';
  return `${searched}: ${count(states, 'state')}, ${count(transitions, 'transition')}. ${verdict}`.trim();
}
