// Takes the steps of a search. A step changes one UE, and depends on little but its event and that UE's side of the call,
// which recur in thousands of states. So its procedures run once, and from then on their outcome is repeated.
import { directDispatcher, receivingSite, type Bench, type BenchOptions, type Delivery } from '../../sim/index.ts';
import type { Look, MessageEvent, Scenario, Site, Sink, World } from '../../sim/index.ts';
import { procedureId } from '../../spec/index.ts';
import { noticingRivals } from '../rivals.ts';
import { NoteTaker, type StepNotes } from '../step-notes.ts';
import { entryOf, type Move } from './choices.ts';
import { Effects } from './effects.ts';
import { repeat, type Outcome } from './outcome.ts';
import { Recall } from './recall.ts';
import { Recording } from './recording.ts';
import { Catalogue } from './sides.ts';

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

/** Some 300 MB. Media never repeat themselves for long. */
const MOST_OUTCOMES = 100_000;

const stepOn = (bench: Bench): void => bench.step();

const performing =
  (move: Move) =>
  (bench: Bench): void =>
    bench.perform(entryOf(move, bench.world.now));

const delivering =
  ({ chain, packet, to }: Delivery) =>
  (bench: Bench): void => {
    bench.world.agenda.add({ kind: 'delivery', t: bench.world.now, order: -1, chain, packet, to });
    bench.step();
  };

export class Stepper {
  /** For every bench that it is to step. */
  readonly options: BenchOptions;
  private readonly listener: Listener;
  private readonly remembers: boolean;
  /** The bus may lose a message that is repeated. */
  private readonly isLossy: boolean;
  private readonly catalogue = new Catalogue();
  private readonly effects = new Effects();
  private count = 0;
  private notes: NoteTaker | undefined = undefined;

  constructor({ server, faults, link, script }: Scenario, listener: Listener, remembers: boolean) {
    this.listener = listener;
    // SIP's transactions belong to no one call.
    this.remembers = remembers && !server;
    this.isLossy =
      faults.length > 0 || link.loss > 0 || script.some((entry) => entry.kind === 'link' && entry.link.loss);
    this.options = { dispatcher: noticingRivals(directDispatcher, (pair) => this.notes?.rivals.push(pair)) };
  }

  private readonly hearLoss: Sink = (event) => {
    if (event.kind === 'drop') this.listener.lose(event);
  };

  /** Runs the procedures. */
  run(bench: Bench, act: (bench: Bench) => void = stepOn, recording?: Recording): StepNotes {
    const { world } = bench;
    const notes = (this.notes = new NoteTaker());
    world.sink = (event, site) => {
      if (event.kind === 'procedure') this.listener.reach(event.part ? procedureId(event) : event.clause);
      else if (event.kind === 'send') recording?.noteSend(event, site!);
      else if (!recording) this.hearLoss(event);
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
    const site = due.kind === 'timer' ? due.site : this.siteOf(world, due);
    if (!site) return this.run(bench);
    const event =
      due.kind === 'delivery'
        ? this.catalogue.datagramOf(due.packet)
        : due.key
          ? `${due.timer.name} ${due.key}`
          : due.timer;
    world.now = due.t;
    const recall = this.recall<Outcome>(world, site, event);
    const outcome = recall.find(world) ?? this.learn(bench, site, recall, stepOn);
    if (!outcome) return this.run(bench);
    world.agenda.removeFirst();
    world.chain = due.chain;
    return this.repeat(outcome, world, site);
  }

  indicate(bench: Bench, at: number, move: Move): StepNotes {
    const { world } = bench;
    world.now = at;
    world.chain = 0;
    // The floor is that of whichever call the user is in.
    const site = move.indication.family.role === 'floor' ? bench.users.route(move.node, move) : move.site;
    if (!this.remembers || typeof site === 'string') return this.run(bench, performing(move));
    const recall = this.recall<Outcome>(world, site, move);
    const outcome = recall.find(world) ?? this.learn(bench, site, recall, performing(move));
    return outcome ? this.repeat(outcome, world, site) : this.run(bench, performing(move));
  }

  /** Whether the UE would discard this if it came at that time, with no finding. Nothing changes. */
  isIdle(bench: Bench, delivery: Delivery, at: number): boolean {
    const { world } = bench;
    const site = this.remembers && this.siteOf(world, delivery);
    if (!site) return false;
    const { now } = world;
    world.now = at;
    const recall = this.recall<Outcome>(world, site, this.catalogue.datagramOf(delivery.packet));
    const outcome = recall.find(world) ?? this.learn(bench, site, recall, delivering(delivery));
    world.now = now;
    return outcome?.effect.isIdle ?? false;
  }

  /** Those of the moves, all at this site, that its UE would act on. */
  acceptedOf(bench: Bench, site: Site, moves: readonly Move[]): readonly Move[] {
    const recall = this.remembers ? this.recall<readonly Move[]>(bench.world, site, moves) : undefined;
    return recall?.find(bench.world) ?? this.tryMoves(bench, site, moves, recall);
  }

  private tryMoves(bench: Bench, site: Site, moves: readonly Move[], recall?: Recall<readonly Move[]>): Move[] {
    const act = ({ users }: Bench): Move[] => moves.filter((move) => users.accepts(site, move));
    const [accepted, looks] = looking(bench.world, () => act(bench));
    recall?.keep(accepted, looks, bench.world);
    this.listener.examine?.({ site, before: bench, looks, changesHome: false, act });
    return accepted;
  }

  private siteOf(world: World, { packet, to }: Delivery): Site | null {
    const { sites } = this.catalogue.datagramOf(packet);
    const known = sites[to.index];
    return known === undefined ? (sites[to.index] = receivingSite(world, packet, to) ?? null) : known;
  }

  private recall<Result>(world: World, site: Site, event: unknown): Recall<Result> {
    const events = (this.catalogue.sideAt(world, site).events ??= new Map());
    const home = this.catalogue.sideAt(world, world.sites.home(site.node));
    const first = events.get(event);
    let recall = first;
    while (recall && recall.home !== home) recall = recall.other;
    if (!recall) events.set(event, (recall = new Recall(home, first)));
    return recall as Recall<Result>;
  }

  private repeat(outcome: Outcome, world: World, site: Site): StepNotes {
    if (this.isLossy) world.sink = this.hearLoss;
    repeat(outcome, world, site);
    world.sink = undefined;
    return outcome.effect.notes;
  }

  /** Runs the step on a fork. Undefined if it reaches beyond its own call and its UE's home. */
  private learn(before: Bench, site: Site, recall: Recall<Outcome>, act: (bench: Bench) => void): Outcome | undefined {
    const bench = before.fork(this.options);
    const recording = new Recording(bench.world, site, this.catalogue);
    bench.world.onLot = (lot) => recording.lots.push(lot);
    const [notes, looks] = looking(bench.world, () => this.run(bench, act, recording));
    const isOwn = looks.every((look) => look.site === site && look.at !== 'every-call');
    const outcome = isOwn ? recording.finish(notes, this.effects) : undefined;
    this.listener.examine?.({ site, before, looks, changesHome: !outcome || outcome.home !== undefined, act });
    if (outcome) recall.keep(outcome, looks, before.world);
    if (outcome && ++this.count % MOST_OUTCOMES === 0) for (const kept of [this.catalogue, this.effects]) kept.clear();
    return outcome;
  }
}

const isSame = (a: Look, b: Look): boolean =>
  a.at === b.at &&
  a.site === b.site &&
  (a.at === 'draw' ? a.purpose === (b as typeof a).purpose : a.at !== 'anywhere' || a.state === (b as typeof a).state);

function looking<Result>(world: World, work: () => Result): [Result, Look[]] {
  const looks: Look[] = [];
  world.onLook = (look) => {
    if (!looks.some((other) => isSame(look, other))) looks.push(look);
  };
  const result = work();
  world.onLook = undefined;
  return [result, looks];
}
