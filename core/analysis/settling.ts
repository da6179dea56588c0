// When a call has settled, so that the properties that concern all its UEs can be judged.
import type { Bench, Site, World } from '../sim/index.ts';
import type { Charge } from './findings.ts';
import { cannotCancel, disagreement, stuck, type Verdict } from './settled-properties.ts';
import { renew, type Standing } from './standing.ts';

/** A call has settled once nothing has happened to it for this long. */
export const QUIET_MS = 2000;

/** Periodic messages mend a group by themselves, so only what outlasts several of them counts. */
const healingTime = ({ family: { heals = 0 }, group }: Site): number =>
  heals === 'refresh' ? 3 * (group?.refreshInterval ?? 0) : heals;

interface Check {
  readonly site: Site;
  readonly due: number;
  /** When the UEs were first seen to disagree. */
  readonly since: number | undefined;
}

export function sameCall(world: World, a: Site, b: Site): boolean {
  if (a === b) return true;
  if (a.family.name !== b.family.name) return false;
  return a.group ? a.group === b.group : world.peerOf(a) === b.node && world.peerOf(b) === a.node;
}

export class Settling {
  private checks: readonly Check[];
  private standing: Standing;

  constructor(original?: Settling) {
    this.checks = original?.checks ?? [];
    this.standing = original?.standing ?? [];
  }

  /** A disagreement is waiting to see whether periodic messages mend it. */
  get suspectUntil(): number {
    return this.checks.reduce(
      (latest, { site, since }) => Math.max(latest, since === undefined ? 0 : since + healingTime(site)),
      0,
    );
  }

  /** Something has just happened to this call. If that was routine, a call that has been judged need not be again. */
  postpone(world: World, site: Site, isRoutine: boolean): void {
    const due = world.now + QUIET_MS;
    const { checks } = this;
    let at = 0;
    while (at < checks.length && !sameCall(world, checks[at]!.site, site)) at++;
    const old = at < checks.length ? checks[at] : undefined;
    // A profile that the script has changed may change the verdict with no step at all.
    if (old ? old.due === due : isRoutine && world.read(world.sites.home(site.node)).profile === site.node.profile)
      return;
    const renewed = checks.slice();
    renewed[at] = { site: old?.site ?? site, due, since: old?.since };
    this.checks = renewed;
  }

  /** Some call settles before the next step. */
  isDue(bench: Bench): boolean {
    const { checks } = this;
    const next = checks.length > 0 ? bench.nextTime() : 0;
    for (let i = 0; i < checks.length; i++) if (checks[i]!.due < next) return true;
    return false;
  }

  judge(bench: Bench, report: (charge: Charge) => void, blame: (verdict: Verdict) => Charge): void {
    const { world } = bench;
    const next = bench.nextTime();
    const flying = world.pending().some((entry) => entry.kind === 'delivery' && entry.packet.protocol === 'monp');
    if (flying) return;
    this.checks = this.checks.flatMap((check) => {
      if (check.due >= next) return check;
      const sides = world.sidesOf(check.site);
      const disagreed = disagreement(world, sides);
      const since = check.since ?? world.now;
      const patience = since + healingTime(check.site);
      const waiting = disagreed && patience >= next;
      const verdicts = [waiting ? undefined : disagreed, cannotCancel(bench, sides), ...stuck(bench, sides)].filter(
        (verdict) => verdict !== undefined,
      );
      const anchor = sides.reduce((a, b) => (a.node.index <= b.node.index ? a : b), sides[0] ?? check.site);
      this.standing = renew(this.standing, anchor, verdicts.map(blame), report);
      return waiting ? { site: check.site, due: patience, since } : [];
    });
  }
}
