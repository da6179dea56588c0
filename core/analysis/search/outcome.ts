// All that one step did to its UE and to the bus, in a form that can be done again without running a procedure.
import {
  transmit,
  type Call,
  type MessageEvent,
  type Node,
  type RunningTimer,
  type Site,
  type World,
} from '../../sim/index.ts';
import type { StepNotes } from '../step-notes.ts';
import { callOf, knownSide, packetOf, type Catalogue, type Datagram, type Side } from './sides.ts';

/** A timer to start, at this place among its call's; or a datagram to send. */
type Act =
  | { readonly running: RunningTimer; readonly place: number }
  | { readonly running: undefined; readonly datagram: Datagram; readonly to: Node | undefined };

export interface Outcome {
  readonly notes: StepNotes;
  readonly side: Side;
  /** Only if the step has changed it. */
  readonly home: Side | undefined;
  /** For each timer that runs afterwards, its place before, or -1 if it is new. Undefined if all are as they were. */
  readonly kept: readonly number[] | undefined;
  /** The places of those that no longer run. */
  readonly stopped: readonly number[];
  readonly acts: readonly Act[];
  /** Nothing has run, and nothing is wrong with that: the event might as well not have come. */
  readonly isIdle: boolean;
  readonly draws: Call['draws'] | undefined;
}

const NO_ACTS: readonly Act[] = [];

/** Follows a step that does run. Timers and datagrams keep their order, since it decides between equal deadlines. */
export class Recording {
  private readonly acts: Act[] = [];
  private readonly world: World;
  private readonly site: Site;
  private readonly before: Call;
  private readonly homeBefore: Call;
  private readonly catalogue: Catalogue;
  private isLocal = true;

  constructor(world: World, site: Site, catalogue: Catalogue) {
    this.world = world;
    this.site = site;
    this.before = world.read(site);
    this.homeBefore = world.read(world.sites.home(site.node));
    this.catalogue = catalogue;
  }

  private noteTimers(): void {
    const isNew = (running: RunningTimer): boolean =>
      !this.before.timers.includes(running) && !this.acts.some((act) => act.running === running);
    const started = this.world.read(this.site).timers.filter(isNew);
    for (const running of started.sort((a, b) => a.order - b.order)) this.acts.push({ running, place: -1 });
  }

  noteSend({ id, t, message, protocol, octets, multicast, to }: MessageEvent, site: Site): void {
    this.isLocal &&= site === this.site;
    this.noteTimers();
    const { node: from, group, family } = site;
    const packet = {
      id,
      message,
      protocol,
      octets,
      from,
      group,
      family,
      sentAt: t,
      decoded: undefined,
      decodedBy: undefined,
    };
    const receiver = multicast ? undefined : this.world.scenario.nodes.find(({ name }) => name === to);
    this.acts.push({ running: undefined, datagram: this.catalogue.datagramLike(packet), to: receiver });
  }

  /** Undefined if the step did more at its UE's home than change states and values. */
  finish(notes: StepNotes): Outcome | undefined {
    const { world, site, before, homeBefore, catalogue } = this;
    const homeSite = world.sites.home(site.node);
    const home = homeSite === site ? homeBefore : world.read(homeSite);
    const isTimed = home.timers.length + homeBefore.timers.length > 0 || home.draws !== homeBefore.draws;
    if (!this.isLocal || (home !== homeBefore && isTimed)) return undefined;
    this.noteTimers();
    const side = catalogue.sideAt(world, site);
    const { timers, draws } = world.read(site);
    const kept = timers.map((running) => before.timers.indexOf(running));
    const drawn = Object.entries(draws).filter(([purpose, count]) => before.draws[purpose] !== count);
    const stopped = before.timers.flatMap((running, place) => (timers.includes(running) ? [] : place));
    const acts = this.acts.flatMap((act): Act | [] => {
      if (!act.running) return act;
      const place = timers.indexOf(act.running);
      return place < 0 ? [] : { running: act.running, place };
    });
    return {
      notes: catalogue.like(notes),
      side,
      home: home === homeBefore ? undefined : catalogue.sideAt(world, homeSite),
      kept:
        kept.length === before.timers.length && kept.every((place, i) => place === i)
          ? undefined
          : catalogue.list(kept),
      stopped: catalogue.list(stopped),
      acts: acts.length > 0 ? acts.slice() : NO_ACTS,
      isIdle: notes.ue === undefined && notes.charges.length === 0,
      draws: drawn.length > 0 ? Object.fromEntries(drawn) : undefined,
    };
  }
}

/** The places of new timers are filled when those are started. */
const timersAt = (places: readonly number[], { timers }: Call): RunningTimer[] =>
  places.map((place) => timers[Math.max(0, place)]!);

export function repeat({ side, home, kept, stopped, acts, draws }: Outcome, world: World, site: Site): void {
  const call = world.read(site);
  const timers = kept ? timersAt(kept, call) : call.timers;
  for (let i = 0; i < stopped.length; i++) world.unschedule(call.timers[stopped[i]!]!);
  for (let i = 0; i < acts.length; i++) {
    const act = acts[i]!;
    if (act.running) {
      const { timer, duration, key, startedBy } = act.running;
      timers[act.place] = world.scheduleTimer(site, timer, duration, key, startedBy);
    } else {
      transmit(world, packetOf(act.datagram, ++world.transmissions, world.now), act.to, { site, clause: undefined });
    }
  }
  if (side.call.owner && (side !== knownSide(call) || kept || draws))
    world.put(site, callOf(side, timers, draws ? { ...call.draws, ...draws } : call.draws));
  if (!home) return;
  const homeSite = world.sites.home(site.node);
  world.put(homeSite, callOf(home, [], world.read(homeSite).draws));
}
