// Follows a step that does run, and gives its outcome.
import { drawsMade, makePacket, withDraws } from '../../sim/index.ts';
import type { Call, Draws, Lot, MessageEvent, RunningTimer, Site, World } from '../../sim/index.ts';
import type { StepNotes } from '../step-notes.ts';
import type { Effects } from './effects.ts';
import type { Outcome, Send, Start } from './outcome.ts';
import type { Catalogue } from './sides.ts';

function addedTo(before: Draws, after: Draws): Draws {
  if (!after || after === before) return undefined;
  const more = after.count - drawsMade(before, after.purpose);
  const others = addedTo(before, after.others);
  return more > 0 ? withDraws(others, after.purpose, more) : others;
}

export class Recording {
  readonly lots: Lot[] = [];
  /** Each with the number of the next entry of the agenda at that moment. */
  private readonly sends: { readonly order: number; readonly send: Send }[] = [];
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

  noteSend({ message, protocol, octets, multicast, to }: MessageEvent, site: Site): void {
    this.isLocal &&= site === this.site;
    // This world is a fork that is thrown away, so its count of transmissions does not matter.
    const packet = makePacket(this.world, message, protocol, octets, site.node, site.group, site.family);
    const receiver = multicast ? undefined : this.world.scenario.nodes.find(({ name }) => name === to);
    const send = { running: undefined, datagram: this.catalogue.datagramLike(packet), to: receiver };
    this.sends.push({ order: this.world.order, send });
  }

  private startOf(running: RunningTimer, place: number): Start {
    const lot = this.lots.find((one) => one.running === running);
    const position = lot ? lot.position - drawsMade(this.before.draws, running.timer.name) : 0;
    return { running, place, lot: lot && { running, lottery: lot.lottery, values: lot.values, position } };
  }

  private actsWith(starts: Start[]): (Start | Send)[] {
    if (starts.length > 1) starts.sort((a, b) => a.running.order - b.running.order);
    const acts: (Start | Send)[] = [];
    let next = 0;
    for (const { order, send } of this.sends) {
      while (next < starts.length && starts[next]!.running.order < order) acts.push(starts[next++]!);
      acts.push(send);
    }
    while (next < starts.length) acts.push(starts[next++]!);
    return acts;
  }

  /** Undefined if the step did more at its UE's home than change states and values. */
  finish(notes: StepNotes, effects: Effects): Outcome | undefined {
    const { world, site, before, homeBefore, catalogue } = this;
    const homeSite = world.sites.home(site.node);
    const home = homeSite === site ? homeBefore : world.read(homeSite);
    const isTimed = home.timers.length + homeBefore.timers.length > 0 || home.draws !== homeBefore.draws;
    if (!this.isLocal || (home !== homeBefore && isTimed)) return undefined;
    const side = catalogue.sideAt(world, site);
    const { timers, draws } = world.read(site);
    const [kept, stopped, starts]: [number[], number[], Start[]] = [[], [], []];
    let isAsItWas = timers.length === before.timers.length;
    for (let place = 0; place < timers.length; place++) {
      kept.push(before.timers.indexOf(timers[place]!));
      if (kept[place]! < 0) starts.push(this.startOf(timers[place]!, place));
      isAsItWas &&= kept[place] === place;
    }
    for (let place = 0; place < before.timers.length; place++) if (!kept.includes(place)) stopped.push(place);
    const effect = effects.like({
      notes,
      kept: isAsItWas ? undefined : kept,
      stopped,
      acts: this.actsWith(starts),
      draws: addedTo(before.draws, draws),
      isIdle: notes.ue === undefined && notes.charges.length === 0,
    });
    return { effect, side, home: home === homeBefore ? undefined : catalogue.sideAt(world, homeSite) };
  }
}
