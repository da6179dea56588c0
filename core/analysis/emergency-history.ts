// Remembers which emergencies were ended, to tell when one comes back unasked.
import { mix, type Site, type World } from '../sim/index.ts';
import { spellStates } from './call-properties.ts';
import type { Violation } from './findings.ts';
import { sameCall } from './settling.ts';
import type { StepNotes } from './step-notes.ts';

export class EmergencyHistory {
  /** Sites that have left an emergency since a user last asked for one, and those of them that ended it. */
  private lowered: readonly Site[];
  private ended: readonly Site[];

  constructor(original?: EmergencyHistory) {
    this.lowered = original?.lowered ?? [];
    this.ended = original?.ended ?? [];
  }

  digest(label: (site: Site) => number): number {
    let digest = 0;
    for (const site of this.lowered) digest ^= mix(label(site), this.ended.includes(site) ? 2 : 1);
    return digest;
  }

  /** Follows one move of a call type machine. */
  follow(
    world: World,
    [site, from, to]: StepNotes['moves'][number],
    { byMessage, byUser }: StepNotes,
  ): Violation | undefined {
    const { states } = site.node.spec;
    const [before, after] = [states.get(from).type, states.get(to).type];
    const inCall = (other: Site): boolean => sameCall(world, site, other);
    if (before === 'emergency' && after) {
      if (!this.lowered.includes(site)) this.lowered = [...this.lowered, site];
      if (!byMessage && !this.ended.includes(site)) this.ended = [...this.ended, site];
    } else if (after === 'emergency' && byMessage && before && this.lowered.includes(site) && this.ended.some(inCall)) {
      const { name: ue } = site.node;
      const detail = (): string =>
        `${ue} is back in ${spellStates(world, site)} after the emergency was ended, although no user has asked for it again.`;
      return { property: 'unrequested-upgrade', subject: to, ue, detail };
    } else if (this.lowered.length > 0 && ((after === 'emergency' && byUser) || !after)) {
      const keeps = (other: Site): boolean => (after ? !inCall(other) : other !== site);
      [this.lowered, this.ended] = [this.lowered.filter(keeps), this.ended.filter(keeps)];
    }
    return undefined;
  }
}
