// All that one step did to its UE and to the bus, in a form that can be done again without running a procedure.
import { drawsMade, transmit, withDraws } from '../../sim/index.ts';
import type { Call, Draws, Lot, Node, RunningTimer, Site, World } from '../../sim/index.ts';
import type { StepNotes } from '../step-notes.ts';
import { callOf, knownSide, packetOf, type Datagram, type Side } from './sides.ts';

/** A timer to start, at this place among its call's. A lot's position counts from the draws made before the step. */
export interface Start {
  readonly running: RunningTimer;
  readonly place: number;
  readonly lot: Lot | undefined;
}

export interface Send {
  readonly running: undefined;
  readonly datagram: Datagram;
  readonly to: Node | undefined;
}

/** What a step does besides changing its side. Thousands of steps share one. */
export interface Effect {
  readonly notes: StepNotes;
  /** For each timer that runs afterwards, its place before, or -1 if it is new. Undefined if all are as they were. */
  readonly kept: readonly number[] | undefined;
  /** The places of those that no longer run. */
  readonly stopped: readonly number[];
  /** In their order, since it decides between equal deadlines. */
  readonly acts: readonly (Start | Send)[];
  /** Those that it adds. */
  readonly draws: Draws;
  /** Nothing has run, and nothing is wrong with that: the event might as well not have come. */
  readonly isIdle: boolean;
}

export interface Outcome {
  readonly effect: Effect;
  readonly side: Side;
  /** Only if the step has changed it. */
  readonly home: Side | undefined;
}

function start({ running, lot }: Start, world: World, site: Site, { draws }: Call): RunningTimer {
  const { timer, key, startedBy } = running;
  let { duration } = running;
  if (lot) {
    const drawn = world.drawAt(site, timer.name, drawsMade(draws, timer.name) + lot.position);
    duration = lot.lottery.duration(lot.values, site.group, drawn);
  }
  return world.scheduleTimer(site, timer, duration, key, startedBy);
}

/** The places of new timers are filled when those are started. */
function timersAt(places: readonly number[], { timers }: Call): RunningTimer[] {
  return places.map((place) => timers[Math.max(0, place)]!);
}

export function repeat({ effect, side, home }: Outcome, world: World, site: Site): void {
  const { kept, stopped, acts } = effect;
  const call = world.read(site);
  const timers = kept ? timersAt(kept, call) : call.timers;
  for (let i = 0; i < stopped.length; i++) world.unschedule(call.timers[stopped[i]!]!);
  for (let i = 0; i < acts.length; i++) {
    const act = acts[i]!;
    if (act.running) timers[act.place] = start(act, world, site, call);
    else transmit(world, packetOf(act.datagram, ++world.transmissions, world.now), act.to, { site, clause: undefined });
  }
  let { draws } = call;
  for (let added = effect.draws; added; added = added.others) draws = withDraws(draws, added.purpose, added.count);
  const isChanged = side !== knownSide(call) || kept || effect.draws;
  if (isChanged && !side.isBlank) world.put(site, callOf(side, timers, draws));
  if (!home) return;
  const homeSite = world.sites.home(site.node);
  world.put(homeSite, callOf(home, [], world.read(homeSite).draws));
}
