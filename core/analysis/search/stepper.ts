// Takes the steps of a search. A step changes one UE, and depends on little but its event and that UE's side of the call,
// which recur in thousands of states. So its procedures run once, and from then on their outcome is repeated.
import { directDispatcher, receivingSite, type Bench, type BenchOptions, type Delivery } from '../../sim/index.ts';
import type { Look, MessageEvent, Scenario, Site, Sink, World } from '../../sim/index.ts';
import { procedureId } from '../../spec/index.ts';
import { noticingRivals } from '../rivals.ts';
import { StepNotes } from '../step-notes.ts';
import type { Move } from './choices.ts';
import { Recording, repeat, type Outcome } from './outcome.ts';
import { Recall } from './recall.ts';
import { Catalogue, type Datagram, type Side } from './sides.ts';

/** What is done at a site, for the first time. Nothing else may have happened to `before`. */
export interface Novelty {
  readonly site: Site;
  readonly before: Bench;
  readonly looks: readonly Look[];
  readonly changesHome: boolean;
  readonly act: (bench: Bench) => unknown;
}

export interface Listener {
  lose(event: MessageEvent): void;
  reach(procedure: string): void;
  examine?: ((novelty: Novelty) => void) | undefined;
}

/** By side, then by the side of the UE's home, then by event. */
type Memory<Result> = Map<Side, Map<Side, Map<unknown, Recall<Result>>>>;

function recallOf<Result>(memory: Memory<Result>, side: Side, home: Side, event: unknown): Recall<Result> {
  let homes = memory.get(side);
  if (!homes) memory.set(side, (homes = new Map()));
  let events = homes.get(home);
  if (!events) homes.set(home, (events = new Map()));
  let recall = events.get(event);
  if (!recall) events.set(event, (recall = new Recall()));
  return recall;
}

/** Some 300 MB. Media never repeat themselves for long. */
const MOST_OUTCOMES = 100_000;

const stepOn = (bench: Bench): void => bench.step();

export class Stepper {
  /** For every bench that it is to step. */
  readonly options: BenchOptions;
  private readonly listener: Listener;
  private readonly remembers: boolean;
  /** The bus may lose a message that is repeated. */
  private readonly isLossy: boolean;
  private readonly catalogue = new Catalogue();
  private readonly outcomes: Memory<Outcome> = new Map();
  private readonly accepted: Memory<readonly Move[]> = new Map();
  private count = 0;
  private notes: StepNotes | undefined;

  constructor({ server, faults, link, script }: Scenario, listener: Listener, remembers: boolean) {
    this.listener = listener;
    // SIP's transactions belong to no one call.
    this.remembers = remembers && !server;
    this.isLossy = faults.length > 0 || link.loss > 0 || script.some((entry) => entry.kind === 'link' && entry.link.loss);
    this.options = { dispatcher: noticingRivals(directDispatcher, (pair) => this.notes?.rivals.push(pair)) };
  }

  private readonly hearLoss: Sink = (event) => {
    if (event.kind === 'drop') this.listener.lose(event);
  };

  /** Runs the procedures. */
  run(bench: Bench, act: (bench: Bench) => void = stepOn, recording?: Recording): StepNotes {
    const { world } = bench;
    const notes = (this.notes = new StepNotes());
    world.sink = (event, site) => {
      if (event.kind === 'procedure') this.listener.reach(event.part ? procedureId(event) : event.clause);
      else if (event.kind === 'send') recording?.noteSend(event, site!);
      else this.hearLoss(event);
      notes.hear(world, event, site);
    };
    act(bench);
    this.notes = world.sink = undefined;
    return notes.close(bench);
  }

  /** The next delivery or expiry. The script must be done. */
  step(bench: Bench): StepNotes {
    const { world } = bench;
    const due = world.next();
    if (!due || !this.remembers) return this.run(bench);
    const datagram = due.kind === 'delivery' ? this.catalogue.datagramOf(due.packet) : undefined;
    const site = due.kind === 'timer' ? due.site : siteOf(world, datagram!, due);
    if (!site) return this.run(bench);
    const event = due.kind === 'delivery' ? datagram : due.key ? `${due.timer.name} ${due.key}` : due.timer;
    world.now = due.t;
    const side = this.catalogue.sideAt(world, site);
    const recall = recallOf(this.outcomes, side, this.homeOf(world, site), event);
    const outcome = recall.find(world);
    if (!outcome) return this.learn(bench, site, recall, stepOn);
    world.agenda.removeFirst();
    world.chain = due.chain;
    return this.repeat(outcome, world, site, side);
  }

  indicate(bench: Bench, at: number, move: Move): StepNotes {
    const { world } = bench;
    const { node, indication, args, peer, group } = move;
    const act = (one: Bench): void => one.perform({ kind: 'do', at, index: -1, node, indication, args, peer, group });
    world.now = at;
    world.chain = 0;
    // The floor is that of whichever call the user is in.
    const site = indication.family.role === 'floor' ? bench.users.route(node, move) : move.site;
    if (!this.remembers || typeof site === 'string') return this.run(bench, act);
    const side = this.catalogue.sideAt(world, site);
    const recall = recallOf(this.outcomes, side, this.homeOf(world, site), move);
    const outcome = recall.find(world);
    return outcome ? this.repeat(outcome, world, site, side) : this.learn(bench, site, recall, act);
  }

  /** Those of the moves, all at this site, that its UE would act on. */
  acceptedOf(bench: Bench, site: Site, moves: readonly Move[]): readonly Move[] {
    const { world } = bench;
    const recall = this.remembers
      ? recallOf(this.accepted, this.catalogue.sideAt(world, site), this.homeOf(world, site), moves)
      : undefined;
    const known = recall?.find(world);
    if (known) return known;
    const act = ({ users }: Bench): Move[] => moves.filter((move) => users.accepts(site, move));
    const [accepted, looks] = looking(world, () => act(bench));
    recall?.keep(accepted, looks, world);
    this.listener.examine?.({ site, before: bench, looks, changesHome: false, act });
    return accepted;
  }

  private homeOf(world: World, { node }: Site): Side {
    return this.catalogue.sideAt(world, world.sites.home(node));
  }

  private repeat(outcome: Outcome, world: World, site: Site, side: Side): StepNotes {
    if (this.isLossy) world.sink = this.hearLoss;
    repeat(outcome, world, site, side);
    world.sink = undefined;
    return outcome.notes;
  }

  private learn(bench: Bench, site: Site, recall: Recall<Outcome>, act: (bench: Bench) => void): StepNotes {
    const { world } = bench;
    const before = bench.fork(this.options);
    const recording = new Recording(world, site, this.catalogue);
    const [notes, looks] = looking(world, () => this.run(bench, act, recording));
    const isOwn = looks.every((look) => look.site === site && look.at !== 'every-call');
    const outcome = isOwn ? recording.finish(notes) : undefined;
    this.listener.examine?.({ site, before, looks, changesHome: !outcome || outcome.home !== undefined, act });
    if (outcome) recall.keep(outcome, looks, before.world);
    if (outcome && ++this.count % MOST_OUTCOMES === 0) {
      this.outcomes.clear();
      this.accepted.clear();
      this.catalogue.clear();
    }
    return notes;
  }
}

function siteOf(world: World, { sites }: Datagram, { packet, to }: Delivery): Site | null {
  const known = sites[to.index];
  return known === undefined ? (sites[to.index] = receivingSite(world, packet, to) ?? null) : known;
}

const isSame = (a: Look, b: Look): boolean =>
  a.at === b.at &&
  a.site === b.site &&
  (a.at === 'draw' ? a.purpose === (b as typeof a).purpose : a.at !== 'anywhere' || a.state === (b as typeof a).state);

function looking<Result>(world: World, work: () => Result): [Result, Look[]] {
  const looks: Look[] = [];
  world.onLook = (look) => void (looks.some((other) => isSame(look, other)) || looks.push(look));
  const result = work();
  world.onLook = undefined;
  return [result, looks];
}
