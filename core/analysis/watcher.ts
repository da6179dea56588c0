// Watches a run for the properties: tell it of each lost message, and hand it the notes of every step.
// Its lists, and those of its parts, never change in place, so that a search can fork it for next to nothing.
import type { Bench, Site, World } from '../sim/index.ts';
import type { Protocol } from '../wire/index.ts';
import { EmergencyHistory } from './emergency-history.ts';
import { charge, type Charge, type Culprit } from './findings.ts';
import { talkerUnheard } from './floor-lapses.ts';
import { LapseWatch } from './lapse-watch.ts';
import { Settling } from './settling.ts';
import { renew, withEntry, type Standing } from './standing.ts';
import type { StepNotes } from './step-notes.ts';

export type Report = (charge: Charge) => void;

interface Loss {
  readonly message: string;
  readonly protocol: Protocol;
  readonly from: string;
  readonly to: string;
}

const NONE: readonly never[] = [];

export class Watcher {
  readonly settling: Settling;
  readonly lapses: LapseWatch;
  /** A user has answered a call that was never presented. */
  isOdd: boolean;
  private readonly emergencies: EmergencyHistory;
  private standing: Standing;
  private floorStanding: Standing;
  /** Messages of which no later copy has arrived. */
  private lost: readonly Loss[];
  /** By site, the procedure that brought the call to where it is. */
  private lastMove: readonly (Culprit | undefined)[];
  /** By site, when media last arrived. */
  private heardAt: readonly (number | undefined)[];

  constructor(original?: Watcher) {
    this.settling = new Settling(original?.settling);
    this.lapses = new LapseWatch(original?.lapses);
    this.isOdd = original?.isOdd ?? false;
    this.emergencies = new EmergencyHistory(original?.emergencies);
    this.standing = original?.standing ?? NONE;
    this.floorStanding = original?.floorStanding ?? NONE;
    this.heardAt = original?.heardAt ?? NONE;
    this.lost = original?.lost ?? NONE;
    this.lastMove = original?.lastMove ?? NONE;
  }

  /** Stands for the history that can change what is found later. */
  digest(label: (site: Site) => number): number {
    return (this.lost.length > 0 ? 1 : 0) ^ this.emergencies.digest(label) ^ this.lapses.lasting.digest;
  }

  lose(loss: Loss): void {
    this.recover(loss.message, loss.from, loss.to);
    this.lost = [...this.lost, loss];
  }

  private recover(message: string, from: string, to: string): void {
    for (let i = 0; i < this.lost.length; i++) {
      const loss = this.lost[i]!;
      if (loss.message === message && loss.from === from && loss.to === to) this.lost = this.lost.toSpliced(i, 1);
    }
  }

  /** `arrival` numbers the transmission that the step received. `holding`: a message is kept back, so nothing has settled. */
  afterStep(bench: Bench, step: StepNotes, arrival: number, report: Report, holding = false): void {
    const { world } = bench;
    const { received, calls, news, charges } = step;
    this.isOdd ||= step.answersUnpresented;
    if (received && this.lost.length > 0) this.recover(received.message, received.from, received.site.node.name);
    for (let i = 0; i < news.length; i++) this.lastMove = withEntry(this.lastMove, news[i]!.site, news[i]!.by);
    for (let i = 0; i < calls.length; i++) {
      this.standing = renew(this.standing, calls[i]!.site, calls[i]!.charges, report);
      this.settling.postpone(world, calls[i]!.site, step.isRoutine);
    }
    if (received?.message === 'RTP') this.heardAt = withEntry(this.heardAt, received.site, world.now);
    if (step.floors.length > 0) this.afterFloorStep(world, step, report);
    if (received) this.emergencies.hear(world, received.site, received.from, arrival);
    if (step.moves.length > 0) this.emergencies.follow(world, step, report);
    for (let i = 0; i < charges.length; i++) report(charges[i]!);
    this.lapses.afterStep(world, step);
    if (this.lapses.lasting.isWaiting) this.judgeLapses(holding ? 0 : bench.nextTime(), report);
    if (!holding && this.settling.isDue(bench)) this.judgeSettled(bench, report);
  }

  private afterFloorStep(world: World, { floors, expired, prime }: StepNotes, report: Report): void {
    for (const { site, charges } of floors) this.floorStanding = renew(this.floorStanding, site, charges, report);
    const unheard = expired && talkerUnheard(expired, world.now - (this.heardAt[expired.site.index] ?? -Infinity));
    if (unheard) report(charge(unheard, [prime!], [expired.site]));
  }

  private judgeLapses(next: number, report: Report): void {
    for (const { violation, culprits, sites, needsDelivery = false } of this.lapses.lasting.judge(next)) {
      const shared = needsDelivery === 'media' ? this.lost.some(({ protocol }) => protocol === 'rtp') : needsDelivery;
      report(charge(violation, culprits, sites, shared, this.lost.length > 0));
    }
  }

  private judgeSettled(bench: Bench, report: Report): void {
    this.settling.judge(bench, report, ({ violation, sites }) => {
      const culprits = sites.flatMap(({ index }) => this.lastMove[index] ?? []);
      // No loss excuses a wait without a timer.
      const shared = violation.property === 'agreement' || violation.property === 'cannot-cancel';
      return charge(violation, culprits, sites, shared, this.lost.length > 0);
    });
  }
}
