// What the text achieves for its users as it stands, which no repair may take away. Nothing is listed by hand: the
// scenario's own users try what they can, one thing after another, with and without a lost message.
import type { Bench, Fault, MessageEvent, Scenario } from '../../sim/index.ts';
import type { Finding } from '../findings.ts';
import { changes, demandsOf, ueOf, type Demand, type Stage, type Use } from './demands.ts';
import { movesOf, type Doing } from './moves.ts';
import { play, standOf, type Effort, type Stand } from './play.ts';
import { withUsualSettings } from './usual.ts';
import { unlessRefused } from './workbench.ts';

export interface ServiceOptions {
  /** Whose indications are tried. */
  readonly families: readonly string[];
  readonly isHarm: (finding: Finding, scenario: Scenario) => boolean;
  readonly effort: Effort;
  readonly budget: number;
}

const MOST_STAGES = 5;
const MOST_USES = 160;
/** For each UE. A step that takes more has come to no rest. */
const MOST_MESSAGES = 15;
const LONGEST_WAIT_MS = 15 * 60_000;
/** Long enough for a group to be found in disagreement. */
const TAIL_MS = 35_000;

export const hasFloor = ({ groups, script }: Scenario): boolean =>
  groups.some(({ floorControl }) => floorControl) ||
  script.some((entry) => entry.kind === 'do' && entry.args.floorControl === true);

class Survey {
  readonly uses: Use[] = [];
  /** The uses to go on from. */
  private readonly queue: Use[] = [];
  private readonly base: Scenario;
  private readonly options: ServiceOptions;
  private readonly moves: readonly Doing[];
  private readonly settle: number;
  private readonly known = new Set<string>();
  private readonly limit: number;
  /** For one stage. */
  private readonly mostSteps: number;

  constructor(scenario: Scenario, options: ServiceOptions) {
    const link = { ...scenario.link, loss: 0 };
    this.base = { ...scenario, link, script: [], faults: [], expectations: [] };
    this.options = options;
    this.moves = movesOf(scenario, options.families);
    this.settle = (hasFloor(scenario) ? 1200 : 3000) + 10 * (link.delay + link.jitter);
    this.limit = options.effort.spent + options.budget;
    this.mostSteps = 250 * scenario.nodes.length;
  }

  private get isSpent(): boolean {
    return this.uses.length >= MOST_USES || this.options.effort.spent > this.limit;
  }

  /** Breadth first, so that the plainest uses are there whatever the budget. */
  run(): void {
    const start = play({ scenario: this.base, marks: [0] }, this.options.effort)!;
    this.queue.push({ scenario: this.base, marks: [], stages: [], before: start });
    for (const use of this.queue) {
      const { bench } = use.before;
      const at = use.marks.at(-1) ?? 0;
      // Who starts the first call makes no difference.
      const able = this.moves.filter((move) => at > 0 || move.node === this.moves[0]!.node);
      const acts = able
        .filter((move) => !bench.users.refusal(move.node, move))
        .map((move) => ({ ...move, at: at + 1 }));
      for (const act of [...acts, undefined]) {
        if (this.isSpent) return;
        const end = act ? at + this.settle : unlessRefused(() => this.nextChange(bench));
        if (end !== undefined) this.extend(use, act, end);
      }
    }
  }

  private isNew(...parts: readonly unknown[]): boolean {
    const key = JSON.stringify(parts);
    return !this.known.has(key) && Boolean(this.known.add(key));
  }

  /** When a timer has next changed something that a user would notice. */
  private nextChange(from: Bench): number | undefined {
    const bench = from.fork();
    const [stand, limit] = [standOf(bench.world), bench.world.now + LONGEST_WAIT_MS];
    while (bench.nextTime() <= limit && bench.steps < from.steps + this.mostSteps) {
      bench.step();
      const isLull = bench.nextTime() > bench.world.now + this.settle / 10;
      if (isLull && changes(stand, standOf(bench.world)).some((key) => !key.includes('|timer ')))
        return Math.ceil(bench.world.now + this.settle);
    }
    this.options.effort.spent += bench.steps - from.steps;
    return undefined;
  }

  private extend(use: Use, act: Doing | undefined, end: number, lost: readonly Fault[] = [], lossless?: Stage): void {
    const faults = [...use.scenario.faults, ...lost];
    const { effort, isHarm } = this.options;
    const begin = use.marks.at(-1) ?? 0;
    const scenario = { ...use.scenario, script: [...use.scenario.script, ...(act ? [act] : [])], faults, until: end };
    const marks = [...use.marks, end];
    const sent: MessageEvent[] = [];
    const mostSteps = use.before.bench.steps + this.mostSteps;
    const before = play({ scenario, marks }, effort, {
      mostSteps,
      sink(event) {
        if (event.kind === 'send' && event.t > begin && event.protocol !== 'rtp') sent.push(event);
      },
    });
    const tail = hasFloor(scenario) ? this.settle * 2 : TAIL_MS;
    if (!before) return;
    const later =
      (scenario.groups.length > 0 && play({ scenario, marks: [end + tail] }, effort, { mostSteps })) || before;
    const findings = later.seen.map(({ finding }) => finding).filter(({ t }) => t > begin);
    const isRestless = act !== undefined && before.paces.at(-1)!.messages > MOST_MESSAGES * scenario.nodes.length;
    const harms = isRestless || findings.some((finding) => isHarm(finding, scenario));
    const [was = new Map<string, string>(), stand] = [use.stages.at(-1)?.stand, before.stands.at(-1)!];
    const isClean = later.seen.length === 0 && !harms;
    const { entered, expired } = before.paces.at(-1)!;
    // A step that went wrong may have been quicker for that, by a message or two.
    const slack = findings.length > 0 ? 3 * scenario.link.delay : 0;
    const by = (key: string): number | undefined =>
      act && !lossless ? (entered.get(`${ueOf(key)}|${stand.get(key)}`) ?? end) + slack : undefined;
    const kept = demandsOf(
      scenario,
      act,
      was,
      stand,
      harms ? 'harmful' : findings.length > 0 ? 'latent' : 'clean',
      isClean,
    )
      .filter(({ key }) => !lossless || lossless.stand.get(key) === stand.get(key))
      .map((demand) => ({ ...demand, by: by(demand.key) }));
    const demands = [...kept, ...(lossless ? this.givenUp(before.bench, stand, expired) : [])];
    const control = act?.indication.role === 'start' && !lossless ? act.indication.family.control : undefined;
    const ways = (control?.states ?? []).filter(({ call }) => call !== 'none');
    const through = [...entered.keys()].filter((key) => ways.some(({ name }) => key.endsWith(`|${name}`)));
    const stage: Stage = { act, end, stand, demands, through, isClean };
    const next: Use = { scenario, marks, stages: [...use.stages, stage], before };
    if (!lossless && this.uses.includes(use)) this.uses.splice(this.uses.indexOf(use), 1);
    this.uses.push(next);
    if (harms) return;
    if (
      marks.length < MOST_STAGES &&
      this.isNew(
        'from',
        nameOf(act),
        [...stand].sort(([a], [b]) => (a < b ? -1 : 1)),
      )
    )
      this.queue.push(next);
    if (act && faults.length === 0) this.loseEach(use, stage, sent);
  }

  /** A message whose repeats have come to an end is not to be repeated for ever. */
  private givenUp({ world }: Bench, stand: Stand, expired: ReadonlySet<string>): Demand[] {
    return this.base.nodes.flatMap((node) =>
      world.sitesOf(node).flatMap(({ family, key: call }) =>
        node.spec.timers.all.flatMap(({ name, counter, default: usual = Infinity }) => {
          const key = `${node.name}|${family.name}|${call}|timer ${name}`;
          const limit = counter ? (node.limits.get(counter) ?? node.spec.counters.get(counter).limit) : Infinity;
          const isOver = (node.timers.get(name) ?? usual) * (limit + 2) < this.settle;
          return isOver && expired.has(`${node.name}|${name}`) && !stand.has(key) ? { key, was: 'running' } : [];
        }),
      ),
    );
  }

  /** The same step with a message lost once, twice, and for good, for each clause that has not yet had one lost. */
  private loseEach(use: Use, lossless: Stage, sent: readonly MessageEvent[]): void {
    for (const { message, clause, from: name, t } of sent) {
      if (!this.isNew('lost', message, clause)) continue;
      const from = this.base.nodes.find((node) => node.name === name);
      for (const nth of [[1], [1, 2], undefined]) {
        const fault: Fault = { index: -1, kind: 'drop', message, by: 0, from, nth, after: t, before: lossless.end };
        if (!this.isSpent) this.extend(use, lossless.act, lossless.end, [fault], lossless);
      }
    }
  }
}

const nameOf = (act: Doing | undefined): string => act?.indication.name ?? 'wait';

/** A scenario's own settings, such as a short timer or a refusing peer, may hide much of the service. */
export function usesOf(scenario: Scenario, options: ServiceOptions): Use[] {
  const usual = withUsualSettings(scenario);
  return (usual ? [usual, scenario] : [scenario]).flatMap((one, index) => {
    const survey = new Survey(one, { ...options, budget: options.budget / (index + 1) ** 2 });
    survey.run();
    return survey.uses;
  });
}
