// Properties that may be broken for a while, as long as that does not last.
import { hashText, type Site } from '../sim/index.ts';
import type { Culprit, Violation } from './findings.ts';

export interface Lapse {
  readonly violation: Violation;
  readonly sites: readonly Site[];
  /** How long it may last. */
  readonly patience: number;
  /** It is unavoidable if every copy of a message is lost; with `media`, only if that is RTP. */
  readonly needsDelivery?: boolean | 'media';
  /** By default, what ran when it began. */
  readonly culprits?: readonly Culprit[];
}

interface Entry extends Lapse {
  readonly key: string;
  /** Infinity once it has been reported. */
  readonly due: number;
  readonly culprits: readonly Culprit[];
}

const without = (entries: readonly Entry[], property: string): Entry[] =>
  entries.filter(({ violation }) => violation.property !== property);

export class Lasting {
  private entries: readonly Entry[];

  constructor(original?: Lasting) {
    this.entries = original?.entries ?? [];
  }

  /** Some lapse is waiting to see whether it lasts. */
  get isWaiting(): boolean {
    return this.entries.length > 0 && this.entries.some(({ due }) => due !== Infinity);
  }

  get digest(): number {
    let digest = 0;
    for (const { key, due } of this.entries) if (due !== Infinity) digest ^= hashText(key);
    return digest;
  }

  /** These are all the lapses that hold now. */
  update(now: number, lapses: readonly Lapse[], culprits: readonly Culprit[]): void {
    if (lapses.length + this.entries.length === 0) return;
    this.entries = lapses.map((lapse) => {
      const { violation, sites, patience, needsDelivery } = lapse;
      const key = sites.reduce((text, { hash }) => `${text},${hash}`, `${violation.property},${violation.subject}`);
      const old = this.entries.find((entry) => entry.key === key);
      const blamed = old?.culprits ?? lapse.culprits ?? culprits;
      return { violation, sites, patience, needsDelivery, key, due: old?.due ?? now + patience, culprits: blamed };
    });
  }

  forget(property: string): void {
    if (this.entries.length > 0) this.entries = without(this.entries, property);
  }

  /** Gives, once, each lapse whose time runs out before the next step. */
  judge(next: number): Entry[] {
    const isOver = ({ due, patience }: Entry): boolean => due !== Infinity && (patience === 0 || due < next);
    const over = this.entries.filter(isOver);
    if (over.length > 0)
      this.entries = this.entries.map((entry) => (isOver(entry) ? { ...entry, due: Infinity } : entry));
    return over;
  }
}
