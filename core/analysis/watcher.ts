// Watches a run for the properties: let it `hear` the trace, tell it of rivals, and call `afterStep` after every step.
// Its lists, and those of its parts, never change in place, so that a search can fork it for next to nothing.
import type { Bench, MessageEvent, Site, TraceEvent } from '../sim/index.ts';
import { callViolations, ignoredAnswer, nothingToRepeat } from './call-properties.ts';
import { EmergencyHistory } from './emergency-history.ts';
import type { Culprit, Finding, Violation } from './findings.ts';
import { LapseWatch } from './lapse-watch.ts';
import { Presentation } from './presentation.ts';
import type { Rivals } from './rivals.ts';
import { Settling } from './settling.ts';
import { Standing } from './standing.ts';
import { roleOf, StepNotes, type Ran } from './step-notes.ts';

export type Report = (cause: string, describe: () => Finding, sites: readonly Site[]) => void;

const sameRoute = (a: MessageEvent, b: MessageEvent): boolean =>
  a.message === b.message && a.from === b.from && a.to === b.to;

export class Watcher {
  readonly settling: Settling;
  readonly lapses: LapseWatch;
  readonly presentation: Presentation;
  private readonly standing: Standing;
  private readonly emergencies: EmergencyHistory;
  /** Messages of which no later copy has arrived. */
  private lost: readonly MessageEvent[];
  /** By site, the procedure that brought the call to where it is. */
  private readonly lastMove: (Ran | undefined)[];
  /** Empty between steps, so forks can share it. */
  private readonly step: StepNotes;

  constructor(original?: Watcher) {
    this.settling = new Settling(original?.settling);
    this.lapses = new LapseWatch(original?.lapses);
    this.presentation = new Presentation(original?.presentation);
    this.standing = new Standing(original?.standing);
    this.emergencies = new EmergencyHistory(original?.emergencies);
    this.lost = original?.lost ?? [];
    this.lastMove = original?.lastMove.slice() ?? [];
    this.step = original?.step ?? new StepNotes();
  }

  /** Stands for the history that can change what is found later. */
  digest(label: (site: Site) => number): number {
    const flags = (this.lost.length > 0 ? 1 : 0) + (this.presentation.breached ? 2 : 0);
    return flags ^ this.emergencies.digest(label) ^ this.lapses.lasting.digest;
  }

  noteRivals(rivals: Rivals): void {
    this.step.rivals.push(rivals);
  }

  hear(event: TraceEvent, site?: Site): void {
    const { step } = this;
    if (event.kind === 'drop') this.lost = [...this.lost.filter((old) => !sameRoute(old, event)), event];
    if (event.kind === 'procedure') step.all.push(event);
    else if (event.kind === 'state') step.movers.push(event.clause);
    if (site) this.lapses.hear(event, site, step);
    if (!site?.family.searched) return;
    this.presentation.hear(event, site);
    const { typed, control, role, slots } = site.family;
    if (event.kind === 'procedure') {
      if (roleOf(site, event) !== 'floor') step.note(site, event);
    } else if (event.kind === 'state') {
      if (event.machine === typed?.name) step.moves.push([site, event.from, event.to]);
      // Forgetting a call that is over is no news.
      const { states } = site.node.spec;
      const isNews =
        event.machine === control?.name
          ? role === 'alert' || states.get(event.from).call !== states.get(event.to).call
          : event.machine === typed?.name;
      if (isNews) this.noteMove(site, event.clause);
    } else if (event.kind === 'stored') {
      // A receiver of an alert stays in E1; only its list changes.
      if (event.name === slots['users-in-emergency']?.name) this.noteMove(site, event.clause);
    } else if (event.kind === 'receive') {
      step.received = [site, event];
      if (this.lost.length > 0) this.lost = this.lost.filter((old) => !sameRoute(old, event));
    } else if (event.kind === 'send' || event.kind === 'ignored') {
      // A message that cannot be encoded is told of by the trace itself.
      step.hasSent = true;
    } else if (event.kind === 'timer') {
      if (event.action === 'start') step.started.push(event.timer);
    } else if (event.kind === 'discard') {
      step.discard = [site, event];
    } else if (event.kind === 'indication') {
      step.byUser = true;
      if (!event.do.startsWith('floor.')) step.indicated = [site, event];
    }
  }

  private noteMove(site: Site, by: string | undefined): void {
    this.lastMove[site.index] = this.step.ran.findLast(([, { clause }]) => clause === by)?.[1];
  }

  /** `holding`: the caller keeps a message back, so nothing has settled. */
  afterStep(bench: Bench, report: Report, holding = false): void {
    const { step } = this;
    const { world } = bench;
    const found = (
      violation: Violation,
      culprits: readonly Culprit[],
      sites: readonly Site[],
      shared = false,
    ): void => {
      const { property, subject, ue, also } = violation;
      const unavoidable = shared && this.lost.length > 0;
      // What brought each of two UEs to where it is; or, within one UE, the procedure that the event set off first.
      const blamed = culprits.slice(0, shared ? 2 : 1).map(({ title }) => title);
      const cause = [property, subject, unavoidable, ...blamed.sort()].join('|');
      const describe = (): Finding => {
        const clauses = [...new Set([...culprits.map(({ clause }) => clause), ...(also ? [also] : [])])];
        const family = sites[0]?.family.name ?? '';
        return { property, subject, family, t: world.now, ue, detail: violation.detail(), clauses, cause, unavoidable };
      };
      report(cause, describe, sites);
    };

    for (const site of step.sites) {
      for (const violation of this.standing.fresh(site, callViolations(bench, site)))
        found(violation, step.culprits(site), [site]);
      const idle = step.hasSent ? undefined : nothingToRepeat(site, step.started);
      if (idle) found(idle, step.culprits(site), [site]);
      this.settling.postpone(world, site);
    }
    if (step.moves.length > 0 || step.received)
      this.emergencies.follow(world, step, (returned, site) => found(returned, step.culprits(site).slice(-1), [site]));
    for (const [chosen, rival] of step.rivals) {
      const [site, event] = step.ran.find(([, { clause }]) => clause === chosen.record.clause) ?? [];
      if (!site || !event) continue;
      const { name: ue } = site.node;
      const detail = (): string =>
        `At ${ue}, both ${chosen.id} and ${rival.id} claim "${event.trigger}", with different steps.`;
      found({ property: 'ambiguous', subject: '', ue, detail }, [chosen.record, rival.record], [site]);
    }
    const answer = step.discard && ignoredAnswer(world, ...step.discard);
    if (answer)
      found(
        answer[0],
        answer[1].map(({ record }) => record),
        [step.discard![0]],
      );

    this.lapses.afterStep(world, step);
    if (this.lapses.lasting.isWaiting)
      this.lapses.lasting.judge(
        () => (holding ? 0 : bench.nextTime()),
        ({ violation, culprits, sites, needsDelivery }) =>
          found(
            violation,
            culprits,
            sites,
            needsDelivery === 'media' ? this.lost.some(({ protocol }) => protocol === 'rtp') : needsDelivery,
          ),
      );
    if (!holding) {
      this.settling.judge(bench, ({ violation, sites }) =>
        found(
          violation,
          sites.flatMap(({ index }) => this.lastMove[index] ?? []),
          sites,
          // No loss excuses a wait without a timer.
          violation.property === 'agreement' || violation.property === 'cannot-cancel',
        ),
      );
    }
    step.clear();
  }
}
