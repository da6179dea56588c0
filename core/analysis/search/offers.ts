// The choices that a search has at each state of a run.
import type { Bench, Delivery, RunningTimer, Site, World } from '../../sim/index.ts';
import type { Watcher } from '../watcher.ts';
import { isFaulted, movesOf, type Budget, type Choice, type Held, type Move, type Path } from './choices.ts';
import type { Cast } from './independence.ts';
import type { Stepper } from './stepper.ts';

/** Its budget is what is left. */
export interface Run extends Budget {
  readonly bench: Bench;
  readonly watcher: Watcher;
  readonly path: Path | undefined;
  held: readonly Held[];
}

/** Timers that are further off than this, such as a group call's 18 hours, are not waited for. */
export const HORIZON_MS = 15 * 60_000;
const LONG_TIMER_MS = 1000;
const NONE: readonly never[] = [];

function isFlying(world: World): boolean {
  const pending = world.pending();
  for (let i = 0; i < pending.length; i++) if (pending[i]!.kind === 'delivery') return true;
  return false;
}

export class Offers {
  readonly moves: readonly Move[];
  private readonly movesBySite: readonly (readonly Move[])[];
  private readonly families: readonly string[];
  private readonly stepper: Stepper;
  private readonly cast: Pick<Cast, 'nodes' | 'group'> | undefined;
  /** The held messages that the run at hand has released to no effect. */
  private spent: readonly Delivery[] = NONE;

  /** With a cast, only its call has choices. */
  constructor(world: World, families: readonly string[], stepper: Stepper, cast: Offers['cast']) {
    this.families = families;
    this.stepper = stepper;
    this.cast = cast;
    this.moves = movesOf(world.scenario, world.sites, families).filter(({ site }) => this.isInFocus(site));
    const sites = new Set(this.moves.map(({ site }) => site));
    this.movesBySite = [...sites].map((site) => this.moves.filter((move) => move.site === site));
  }

  /** A choice has been made, and another run goes on. */
  begin(): void {
    this.spent = NONE;
  }

  private isInFocus({ node, family, peer = node, group }: Site): boolean {
    const { cast } = this;
    return (
      !cast ||
      (cast.nodes.includes(node) && cast.nodes.includes(peer) && (family.role === 'user' || group === cast.group))
    );
  }

  /** The indications and faults. `gap` is the time until the next event. */
  costly({ bench, indications, drops, held }: Run, gap: number): Choice[] {
    const { world } = bench;
    const next = world.next();
    const choices: Choice[] = [];
    // A script entry goes first at its instant, so a user can act only between two instants.
    if (indications > 0 && gap > 0 && held.length < 2) {
      const late =
        next?.kind === 'timer' && next.duration >= LONG_TIMER_MS && gap > 2 && gap <= HORIZON_MS && held.length === 0;
      for (const moves of this.movesBySite) {
        for (const move of this.stepper.acceptedOf(bench, moves[0]!.site, moves)) {
          choices.push({ kind: 'indicate', at: world.now + Math.min(gap, 1), move });
          if (late) choices.push({ kind: 'indicate', at: next.t - 1, move });
        }
      }
    }
    const fresh = next?.kind === 'delivery' && !isFaulted(next);
    if (drops > 0 && fresh && this.isSearched(next)) {
      // A second copy of what is discarded is discarded too.
      const isIdle = this.stepper.isIdle(bench, next, next.t);
      choices.push({ kind: 'drop', delivery: next });
      if (!isIdle) choices.push({ kind: 'duplicate', delivery: next });
      choices.push({ kind: 'hold', delivery: next });
    }
    return choices;
  }

  /** Media is never tampered with: the next packet follows at once. */
  private isSearched({ packet: { protocol, family, from, group }, to }: Delivery): boolean {
    const { cast } = this;
    if (cast && !(group === cast.group && cast.nodes.includes(from) && cast.nodes.includes(to))) return false;
    if (protocol === 'monp') return this.families.includes(family?.name ?? '');
    const role = protocol === 'floor' ? 'floor' : protocol === 'sip' && 'client';
    return this.families.some((name) => from.spec.families.find(name)?.role === role);
  }

  /** A delayed message arrives in a lull, once the traffic that overtook it has landed. */
  releases({ bench, held }: Run, gap: number): readonly Choice[] {
    if (gap === 0 || held.length === 0 || isFlying(bench.world)) return NONE;
    const at = bench.world.now + Math.min(gap, 1);
    const choices: Choice[] = [];
    for (const { delivery, overtaken } of held) {
      if (!overtaken || at <= delivery.t) continue;
      // Once it has been discarded in one lull, that run covers its being discarded in any later one.
      if (this.stepper.isIdle(bench, delivery, at)) {
        if (this.spent.includes(delivery)) continue;
        this.spent = [...this.spent, delivery];
      }
      choices.push({ kind: 'release', at, delivery });
    }
    return choices;
  }

  /**
   * Periodic messages bring a run back to a known state before a long timer expires, so it needs a push to get there.
   * One that has met another run's state leaves that to the other, and only sees its own disagreement out.
   */
  wait({ bench, watcher }: Run, isLoop: boolean): Choice | undefined {
    const { suspectUntil } = watcher.settling;
    if (!isLoop && !suspectUntil) return undefined;
    const timers = bench.world.pending().filter((entry) => entry.kind === 'timer');
    const periodic = (running: RunningTimer): boolean =>
      bench.proceduresFor(running).some(({ effects }) => effects.starts.has(running.timer.name));
    const long = timers.filter((timer) => isLoop && !periodic(timer) && timer.t - bench.world.now <= HORIZON_MS);
    if ((long[0]?.t ?? suspectUntil) <= bench.nextTime() || !timers.some(periodic)) return undefined;
    return { kind: 'wait', timers: long, until: suspectUntil };
  }
}
