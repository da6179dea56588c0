// Remembers which emergencies were ended, to tell when one comes back unasked.
// A request takes time to arrive, and an earlier emergency may end meanwhile. So each request is owed to every other
// side of the call, and entitles it to enter the emergency once, whatever has happened there since.
import { mix, type Site, type World } from '../sim/index.ts';
import { spellStates } from './call-properties.ts';
import { charge, type Charge } from './findings.ts';
import { sameCall } from './settling.ts';
import type { StepNotes } from './step-notes.ts';

interface Owed {
  readonly site: Site;
  readonly asker: string;
  /** The number of the transmission that made the request. */
  readonly since: number;
  /** It has arrived, at a side that was in an emergency already. */
  readonly heard: boolean;
}

export class EmergencyHistory {
  /** Sites that have left an emergency since a user last asked for one, and those of them that ended it. */
  private lowered: readonly Site[];
  private ended: readonly Site[];
  private owed: readonly Owed[];

  constructor(original?: EmergencyHistory) {
    this.lowered = original?.lowered ?? [];
    this.ended = original?.ended ?? [];
    this.owed = original?.owed ?? [];
  }

  digest(label: (site: Site) => number): number {
    let digest = 0;
    for (const site of this.lowered) digest ^= mix(label(site), this.ended.includes(site) ? 2 : 1);
    for (const { site, heard } of this.owed) digest = (digest + mix(label(site), heard ? 4 : 3)) | 0;
    return digest;
  }

  /** Transmission number `id` has arrived. */
  hear(world: World, at: Site, from: string, id: number): void {
    if (this.owed.length === 0 || !at.family.typed || world.stateOf(at, at.family.typed).type !== 'emergency') return;
    this.noteArrival(at, from, id);
  }

  private noteArrival(at: Site, from: string, id: number): void {
    const arrives = ({ site, asker, since, heard }: Owed): boolean =>
      !heard && site === at && asker === from && id >= since;
    if (this.owed.some(arrives)) this.owed = this.owed.map((owed) => (arrives(owed) ? { ...owed, heard: true } : owed));
  }

  /** Follows a step's changes of call type, and tells of each emergency that has returned in it. */
  follow(world: World, step: StepNotes, report: (charge: Charge) => void): void {
    const { received } = step;
    for (const { site, from, to, by } of step.moves) {
      const before = from.type;
      const after = to.type;
      if (!after) this.forget((other) => other === site, true);
      else if (before === 'emergency') this.lower(world, site, step);
      else if (after !== 'emergency') continue;
      else if (step.byUser || (!before && !received)) this.ask(world, site);
      else if (received && !this.redeem(site) && before && this.hasEnded(world, site)) {
        const { name: ue } = site.node;
        const detail = (): string =>
          `${ue} is back in ${spellStates(world, site)} after the emergency was ended, although no user has asked for it again.`;
        report(charge({ property: 'unrequested-upgrade', subject: to.name, ue, detail }, by ? [by] : [], [site]));
      }
    }
  }

  private hasEnded(world: World, site: Site): boolean {
    return this.lowered.includes(site) && this.ended.some((other) => sameCall(world, site, other));
  }

  private forget(test: (site: Site) => boolean, owedToo: boolean): void {
    if (this.lowered.length > 0) {
      this.lowered = this.lowered.filter((site) => !test(site));
      this.ended = this.ended.filter((site) => !test(site));
    }
    if (owedToo && this.owed.length > 0) this.owed = this.owed.filter(({ site }) => !test(site));
  }

  private ask(world: World, asking: Site): void {
    this.forget((other) => sameCall(world, asking, other), false);
    const others = world
      .sidesOf(asking)
      .filter((site) => site !== asking && site.family.typed && world.stateOf(site, site.family.typed).type);
    const request = { asker: asking.node.name, since: world.transmissions, heard: false };
    this.owed = [...this.owed, ...others.map((site) => ({ site, ...request }))];
  }

  private lower(world: World, site: Site, { received, byUser }: StepNotes): void {
    if (!this.lowered.includes(site)) this.lowered = [...this.lowered, site];
    if (!received && !this.ended.includes(site)) this.ended = [...this.ended, site];
    // A timer belongs to the earlier emergency. A user's cancel ends every request that has been heard.
    if (!received && !byUser) return;
    this.owed = this.owed.filter((owed) => owed.site !== site || !owed.heard);
    // An end that has crossed this side's own request does not answer it, and the request may yet come back.
    const crossed = this.owed.find(
      (owed) =>
        owed.asker === site.node.name && owed.site.node.name === received?.from && sameCall(world, site, owed.site),
    );
    if (crossed) this.owed = [...this.owed, { ...crossed, site, heard: false }];
  }

  private redeem(site: Site): boolean {
    const index = this.owed.findIndex((owed) => owed.site === site);
    if (index >= 0) this.owed = this.owed.toSpliced(index, 1);
    return index >= 0;
  }
}
