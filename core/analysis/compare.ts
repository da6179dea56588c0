// Where two runs of one scenario differ in behaviour. Clause numbers and the order of steps within an instant do not count.
import { runScenario, spellValue, type Scenario, type Site, type TraceEvent } from '../sim/index.ts';
import { formatDuration, formatTime } from '../text/index.ts';

export interface Side {
  /** What happens there, in words. */
  readonly value: string;
  readonly clause?: string | undefined;
}

export interface Difference {
  readonly t: number;
  readonly ue: string;
  readonly what: 'message' | 'state' | 'timer' | 'stored';
  /** The message, machine, timer or stored value. */
  readonly subject: string;
  readonly a: Side;
  readonly b: Side;
  readonly detail: string;
}

interface Fact extends Side, Pick<Difference, 'ue' | 'what' | 'subject'> {
  /** Facts with the same key, at the same time, are compared with each other. */
  readonly key: string;
  readonly machine: string | undefined;
  readonly fields?: Readonly<Record<string, string>>;
}

interface Instant {
  readonly facts: Fact[];
  readonly procedures: { ue: string; machine: string; clause: string }[];
}

function factOf(
  event: TraceEvent,
  scenario: Scenario,
): Pick<Fact, 'what' | 'subject' | 'value' | 'fields'> | undefined {
  switch (event.kind) {
    case 'send': {
      const ies = Object.entries({ ...event.ies, priority: event.priority });
      const fields = Object.fromEntries(ies.map(([key, value]) => [key, spellValue(scenario, value)]));
      return { what: 'message', subject: event.message, value: `sent to ${event.to}`, fields };
    }
    case 'discard':
      return { what: 'message', subject: `${event.message} from ${event.from}`, value: 'discarded' };
    case 'state':
      return { what: 'state', subject: event.machine, value: `enters ${event.to}` };
    case 'timer': {
      const value = { start: `starts (${formatDuration(event.duration)})`, stop: 'stops', expire: 'expires' }[
        event.action
      ];
      return { what: 'timer', subject: event.for ? `${event.timer} for ${event.for}` : event.timer, value };
    }
    case 'stored':
      return { what: 'stored', subject: event.name, value: spellValue(scenario, event.value) };
    default:
      return undefined;
  }
}

function observe(scenario: Scenario, other: Scenario): Map<number, Instant> {
  const instants = new Map<number, Instant>();
  const sink = (event: TraceEvent, site?: Site): void => {
    if (!site || event.kind === 'setting') return;
    if (!instants.has(event.t)) instants.set(event.t, { facts: [], procedures: [] });
    const { facts, procedures } = instants.get(event.t)!;
    if (event.kind === 'procedure') procedures.push(event);
    const fact = factOf(event, scenario);
    const twin = other.nodes[site.node.index]!.spec;
    // A value that only one revision keeps shows through what it causes.
    if (
      !fact ||
      (fact.what === 'stored' && (!twin.slots.find(fact.subject) || fact.subject === site.family.slots.peer?.name))
    )
      return;
    const call = twin.families.find(site.family.name)?.per === 'ue' ? '' : site.key;
    const key = JSON.stringify([event.ue, site.family.name, call, fact.what, fact.subject]);
    // Only the outcome of an instant counts for a stored value, and a restart is a start.
    const replaces = fact.what === 'stored' || (event.kind === 'timer' && event.action === 'start');
    const earlier = replaces ? facts.findLastIndex((old) => old.key === key && old.value !== 'expires') : -1;
    if (earlier >= 0) facts.splice(earlier, 1);
    const machine = procedures.findLast(({ clause }) => clause === event.clause)?.machine;
    facts.push({ ...fact, key, machine, ue: event.ue, clause: event.clause });
  };
  runScenario(scenario, { sink });
  return instants;
}

const NO_INSTANT: Instant = { facts: [], procedures: [] };
const NOTHING = { message: 'not sent', state: 'stays', timer: 'untouched' };
const signature = ({ key, value, fields }: Fact): string => JSON.stringify([key, value, fields]);

/** The facts of `own` that `other` does not have as well. */
function unmatched(own: readonly Fact[], other: readonly Fact[]): Fact[] {
  const counts = new Map<string, number>();
  for (const fact of other) counts.set(signature(fact), (counts.get(signature(fact)) ?? 0) + 1);
  return own.filter((fact) => {
    const left = counts.get(signature(fact)) ?? 0;
    counts.set(signature(fact), left - 1);
    return left <= 0;
  });
}

/** In the order in which they happened, so that a cause comes before its effects. */
function differingPairs(a: readonly Fact[], b: readonly Fact[]): (Fact | undefined)[][] {
  const onlyB = unmatched(b, a);
  const pairs = unmatched(a, b).map((fact): (Fact | undefined)[] => {
    const index = onlyB.findIndex(({ key }) => key === fact.key);
    return [fact, index < 0 ? undefined : onlyB.splice(index, 1)[0]];
  });
  if (onlyB.length === 0) return pairs;
  // A fact that only `b` has goes just after the last one that both have.
  const positions = new Map(a.map((fact, index) => [fact, index]));
  const inA = new Map(a.map(({ key }, index) => [key, index] as const).reverse());
  let last = -1;
  for (const fact of b) positions.set(fact, (last = Math.max(last, inA.get(fact.key) ?? -1)) + 0.5);
  const positionOf = ([first, second]: (Fact | undefined)[]): number => positions.get(first ?? second!)!;
  return [...pairs, ...onlyB.map((fact) => [undefined, fact])].sort((x, y) => positionOf(x) - positionOf(y));
}

function spellFields(own: Fact, other: Fact | undefined): string {
  if (!own.fields || !other?.fields) return own.value;
  const keys = [...new Set([...Object.keys(own.fields), ...Object.keys(other.fields)])];
  const changed = keys.filter((key) => own.fields![key] !== other.fields![key]);
  return changed.length > 0
    ? `sent with ${changed.map((key) => `${key} ${brief(own.fields![key] ?? 'absent')}`).join(', ')}`
    : own.value;
}

/** An SDP body is known by its `o=` line. */
export const brief = (value: string): string => {
  const origin = /^v=0\r\no=\S+ \S+ (\d+) IN IP4 (\S+)/.exec(value);
  return origin ? `SDP version ${origin[1]} of ${origin[2]}` : value;
};

/** In order of time. The first is where the two revisions part. */
export function compare(a: Scenario, b: Scenario): Difference[] {
  const runs = [observe(a, b), observe(b, a)] as const;
  const stored = [new Map<string, string>(), new Map<string, string>()] as const;
  const differences: Difference[] = [];
  for (const t of [...new Set([...runs[0].keys(), ...runs[1].keys()])].sort((x, y) => x - y)) {
    const instants = runs.map((run) => run.get(t) ?? NO_INSTANT) as [Instant, Instant];
    instants.forEach(({ facts }, side) =>
      facts.forEach(({ what, key, value }) => what === 'stored' && stored[side]!.set(key, value)),
    );
    for (const pair of differingPairs(instants[0].facts, instants[1].facts)) {
      const { ue, what, subject, key, machine, value } = (pair[0] ?? pair[1])!;
      const [first, second] = pair.map((fact, side): Side => {
        if (fact) return { value: brief(spellFields(fact, pair[1 - side])), clause: fact.clause };
        const ran = instants[side]!.procedures.filter((procedure) => procedure.ue === ue);
        const { clause } = ran.find((procedure) => procedure.machine === machine) ?? ran[0] ?? {};
        if (what === 'stored') return { value: brief(stored[side]!.get(key) ?? 'none'), clause };
        // A clause that takes the message may yet say that it is discarded.
        if (value === 'discarded') return { value: clause ? 'taken by a procedure' : 'not discarded', clause };
        return { value: NOTHING[what], clause };
      }) as [Side, Side];
      if (what === 'stored' && (stored[0].get(key) ?? 'none') === (stored[1].get(key) ?? 'none')) continue;
      const tell = (side: Side, { spec }: Scenario): string =>
        `${side.value} in ${spec.name}${side.clause ? ` (${side.clause})` : ''}`;
      const named = what === 'stored' ? `stored ${subject}` : subject;
      const detail = `At ${formatTime(t)} s, ${ue}'s ${named}: ${tell(first, a)}, but ${tell(second, b)}.`;
      differences.push({ t, ue, what, subject, a: first, b: second, detail });
    }
  }
  return differences;
}
