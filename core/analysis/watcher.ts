// Watches a run for the properties: let it `hear` the trace, wrap the dispatcher, and call `afterStep` after every step.
// Its lists never change in place, so that a search can fork it for next to nothing.
import {
  mix,
  type Bench,
  type Dispatcher,
  type MessageEvent,
  type Site,
  type TraceEvent,
  type World,
} from '../sim/index.ts';
import { stepLines, type Procedure } from '../spec/index.ts';
import { memoize } from '../wire/index.ts';
import { callViolations, ignoredAnswer, spellStates } from './call-properties.ts';
import type { Culprit, Finding, Violation } from './findings.ts';
import { cannotCancel, disagreement, peerOf, sidesOf, type Verdict } from './settled-properties.ts';
import { StepNotes, type Ran } from './step-notes.ts';

/** A call has settled once nothing has happened to it for this long. */
export const QUIET_MS = 2000;

/** Periodic messages mend a group by themselves, so only what outlasts several of them counts. */
const healingTime = ({ family, group }: Site): number =>
  family === 'private' ? 0 : family === 'group' ? 3 * group!.refreshInterval : 15_000;

interface Check {
  readonly site: Site;
  readonly due: number;
  /** When the UEs were first seen to disagree. */
  readonly since?: number;
}

interface Standing {
  readonly site: Site;
  readonly key: string;
}

export type Report = (cause: string, describe: () => Finding) => void;

const WATCHED = new Set(['private', 'group', 'broadcast', 'alert']);

function sameCall(world: World, a: Site, b: Site): boolean {
  if (a === b) return true;
  if (a.family !== b.family) return false;
  return a.group ? a.group === b.group : peerOf(world, a) === b.node && peerOf(world, b) === a.node;
}

export class Watcher {
  private checks: readonly Check[] = [];
  /** Violations that have been reported and still hold. */
  private standing: readonly Standing[] = [];
  /** Sites that have left an emergency since a user last asked for one, and those of them that ended it. */
  private lowered: readonly Site[] = [];
  private ended: readonly Site[] = [];
  private lost: readonly MessageEvent[] = [];
  private lastMove: (Ran | undefined)[] = [];

  /** Empty between steps, so forks can share it. */
  private readonly step: StepNotes;

  constructor(original?: Watcher) {
    this.step = original?.step ?? new StepNotes();
    if (!original) return;
    this.checks = original.checks;
    this.standing = original.standing;
    this.lowered = original.lowered;
    this.ended = original.ended;
    this.lost = original.lost;
    this.lastMove = original.lastMove.slice();
  }

  /** Stands for the history that can change what is found later. */
  digest(label: (site: Site) => number): number {
    let digest = this.lost.length > 0 ? 1 : 0;
    for (const site of this.lowered) digest ^= mix(label(site), this.ended.includes(site) ? 2 : 1);
    return digest;
  }

  /** A disagreement is waiting to see whether periodic messages mend it. */
  get suspectUntil(): number {
    return this.checks.reduce(
      (latest, { site, since }) => Math.max(latest, since === undefined ? 0 : since + healingTime(site)),
      0,
    );
  }

  /** Wraps a dispatcher, so that the watcher hears of events that a second procedure claims too. */
  static dispatcher(inner: Dispatcher, watcher: () => Watcher): Dispatcher {
    return {
      enter: (from, to) => inner.enter(from, to),
      select: (state, trigger, runtime) => {
        const chosen = inner.select(state, trigger, runtime);
        const candidates = chosen && state.procedures.get(trigger)!;
        if (candidates && candidates.length > 1) {
          const rival = candidates.find((other) => other !== chosen && (!other.guard || other.guard(runtime)));
          if (rival && differ(chosen, rival)) watcher().step.rivals.push([chosen, rival]);
        }
        return chosen;
      },
    };
  }

  hear(event: TraceEvent, site?: Site): void {
    const { step } = this;
    if (event.kind === 'drop') this.lost = [...this.lost.filter((old) => !sameRoute(old, event)), event];
    if (!site || !WATCHED.has(site.family)) return;
    if (event.kind === 'procedure') {
      if (event.machine !== 'O') step.note(site, event);
    } else if (event.kind === 'state') {
      if (event.machine === site.typed?.name) step.moves.push([site, event.from, event.to]);
      // Forgetting a call that is over is no news.
      const { states } = site.node.spec;
      const isNews =
        event.machine === site.control?.name
          ? site.family === 'alert' || states.get(event.from).call !== states.get(event.to).call
          : event.machine === site.typed?.name;
      if (isNews) this.noteMove(site, event.clause);
    } else if (event.kind === 'stored') {
      // A receiver of an alert stays in E1; only its list changes.
      if (event.name === 'usersInEmergency') this.noteMove(site, event.clause);
    } else if (event.kind === 'receive') {
      step.byMessage = true;
      if (this.lost.length > 0) this.lost = this.lost.filter((old) => !sameRoute(old, event));
    } else if (event.kind === 'discard') {
      step.discard = [site, event];
    } else if (event.kind === 'indication') {
      step.byUser = true;
    }
  }

  private noteMove(site: Site, by: string | undefined): void {
    this.lastMove[site.index] = this.step.ran.findLast(([, { clause }]) => clause === by)?.[1];
  }

  /** `holding`: the caller keeps a message back, so nothing has settled. */
  afterStep(bench: Bench, report: Report, holding = false): void {
    const { step } = this;
    const { world } = bench;
    const found = (violation: Violation, culprits: readonly Culprit[], shared = false): void => {
      const { property, subject, ue, also } = violation;
      const unavoidable = shared && this.lost.length > 0;
      // What brought each of two UEs to where it is; or, within one UE, the procedure that the event set off first.
      const blamed = culprits.slice(0, shared ? 2 : 1).map(({ title }) => title);
      const cause = [property, subject, unavoidable, ...blamed.sort()].join('|');
      report(cause, () => {
        const clauses = [...new Set([...culprits.map(({ clause }) => clause), ...(also ? [also] : [])])];
        return { property, t: world.now, ue, detail: violation.detail(), clauses, cause, unavoidable };
      });
    };

    for (const site of step.sites) {
      const violations = callViolations(bench, site);
      if (violations.length > 0 || this.standing.length > 0) {
        for (const violation of this.fresh(site, violations, false)) found(violation, step.culprits(site));
      }
      this.postpone(world, site);
    }
    for (const [site, from, to] of step.moves) this.followEmergency(world, site, from, to, found);
    for (const [chosen, rival] of step.rivals) {
      const [site, event] = step.ran.find(([, { clause }]) => clause === chosen.record.clause) ?? [];
      if (!site || !event) continue;
      const { name: ue } = site.node;
      const detail = (): string =>
        `At ${ue}, both ${chosen.id} and ${rival.id} claim "${event.trigger}", with different steps.`;
      found({ property: 'ambiguous', subject: '', ue, detail }, [chosen.record, rival.record]);
    }
    const answer = step.discard && ignoredAnswer(world, ...step.discard);
    if (answer)
      found(
        answer[0],
        answer[1].map(({ record }) => record),
      );

    if (!holding && this.checks.length > 0) {
      this.settle(bench, ({ violation, sites }) =>
        found(
          violation,
          sites.flatMap(({ index }) => this.lastMove[index] ?? []),
          true,
        ),
      );
    }
    step.clear();
  }

  /** Those of the violations that did not hold here before; the others of their kind are forgotten. */
  private fresh(site: Site, violations: readonly Violation[], settled: boolean): Violation[] {
    const keyOf = ({ property, subject }: Violation): string => `${settled ? '+' : '-'}${property} ${subject}`;
    const mine = (standing: Standing): boolean => standing.site === site && standing.key.startsWith('+') === settled;
    const before = this.standing.filter(mine);
    this.standing = [
      ...this.standing.filter((standing) => !mine(standing)),
      ...violations.map((v) => ({ site, key: keyOf(v) })),
    ];
    return violations.filter((violation) => !before.some(({ key }) => key === keyOf(violation)));
  }

  private postpone(world: World, site: Site): void {
    const due = world.now + QUIET_MS;
    const old = this.checks.find((check) => sameCall(world, check.site, site));
    if (old?.due === due) return;
    const check = { site: old?.site ?? site, due, since: old?.since };
    this.checks = old ? this.checks.map((other) => (other === old ? check : other)) : [...this.checks, check];
  }

  private settle(bench: Bench, found: (verdict: Verdict) => void): void {
    const { world } = bench;
    const next = bench.nextTime();
    if (this.checks.every(({ due }) => due >= next)) return;
    const flying = world.pending().some((entry) => entry.kind === 'delivery' && entry.packet.protocol === 'monp');
    if (flying) return;
    this.checks = this.checks.flatMap((check) => {
      if (check.due >= next) return check;
      const sides = sidesOf(world, check.site);
      const disagreed = disagreement(world, sides);
      const since = check.since ?? world.now;
      const patience = since + healingTime(check.site);
      const waiting = disagreed && patience >= next;
      const verdicts = [waiting ? undefined : disagreed, cannotCancel(bench, sides)].filter(
        (verdict) => verdict !== undefined,
      );
      if (verdicts.length > 0 || this.standing.length > 0) {
        const anchor = sides.reduce((a, b) => (a.node.index <= b.node.index ? a : b));
        const fresh = this.fresh(
          anchor,
          verdicts.map(({ violation }) => violation),
          true,
        );
        for (const verdict of verdicts) if (fresh.includes(verdict.violation)) found(verdict);
      }
      return waiting ? { site: check.site, due: patience, since } : [];
    });
  }

  private followEmergency(
    world: World,
    site: Site,
    from: string,
    to: string,
    found: (violation: Violation, culprits: readonly Culprit[]) => void,
  ): void {
    const { states } = site.node.spec;
    const [before, after] = [states.get(from).type, states.get(to).type];
    const inCall = (other: Site): boolean => sameCall(world, site, other);
    const { byMessage, byUser } = this.step;
    if (before === 'emergency' && after) {
      if (!this.lowered.includes(site)) this.lowered = [...this.lowered, site];
      if (!byMessage && !this.ended.includes(site)) this.ended = [...this.ended, site];
    } else if (after === 'emergency' && byMessage && before && this.lowered.includes(site) && this.ended.some(inCall)) {
      const { name: ue } = site.node;
      const detail = (): string =>
        `${ue} is back in ${spellStates(world, site)} after the emergency was ended, although no user has asked for it again.`;
      found({ property: 'unrequested-upgrade', subject: to, ue, detail }, this.step.culprits(site).slice(-1));
    } else if (this.lowered.length > 0 && ((after === 'emergency' && byUser) || !after)) {
      const keeps = (other: Site): boolean => (after ? !inCall(other) : other !== site);
      [this.lowered, this.ended] = [this.lowered.filter(keeps), this.ended.filter(keeps)];
    }
  }
}

const sameRoute = (a: MessageEvent, b: MessageEvent): boolean =>
  a.message === b.message && a.from === b.from && a.to === b.to;

const stepsText = memoize(({ record }: Procedure) => JSON.stringify(stepLines(record.steps)));
const differ = (a: Procedure, b: Procedure): boolean => stepsText(a) !== stepsText(b);
