// The states seen so far, each with the budgets that were left on reaching it. Typed arrays keep millions small.
// Each entry bears the number of the share of the work that made it, so that a share can be kept from seeing those
// that may be running beside it.
import type { Budget } from './choices.ts';

const WORDS = 3;
const SHARE = 10;
const FULLEST = 0.7;

export class Visited {
  size = 0;
  private used = 0;
  private slots = new Int32Array(WORDS << 14);
  private mask = (1 << 14) - 1;
  private share = 0;
  private latestSeen = 0;
  /** What the share at hand has added, if it is to be told to others. */
  private added: number[] | undefined = undefined;

  /** From now on it sees its own entries, and those of the shares up to `latestSeen`. Share 0 is the work before any. */
  begin(share: number, latestSeen: number, added?: number[]): void {
    this.share = share;
    this.latestSeen = latestSeen;
    this.added = added;
  }

  /** False if the state was reached before with at least as much of each budget left, and by a run no odder. */
  visit(high: number, low: number, { indications, drops }: Budget, isOdd: boolean): boolean {
    const { slots, mask } = this;
    let slot = high & mask;
    let isKnown = false;
    for (let mark; (mark = slots[slot * WORDS + 2]!) !== 0; slot = (slot + 1) & mask) {
      if (slots[slot * WORDS] !== high || slots[slot * WORDS + 1] !== low) continue;
      isKnown = true;
      const isSeen = mark >> SHARE <= this.latestSeen || mark >> SHARE === this.share;
      if (isSeen && ((mark >> 6) & 15) >= indications && ((mark >> 2) & 15) >= drops && (isOdd || !(mark & 2)))
        return false;
    }
    const mark = (this.share << SHARE) | (indications << 6) | (drops << 2) | (isOdd ? 3 : 1);
    this.added?.push(high, low, mark);
    this.put(slot, high, low, mark, isKnown);
    return true;
  }

  /** Takes in entries as another table has added them. */
  addAll(entries: Int32Array): void {
    for (let from = 0; from < entries.length; from += WORDS) {
      if (entries[from + 2] === 0) continue;
      const { slots, mask } = this;
      const [high, low] = [entries[from]!, entries[from + 1]!];
      let slot = high & mask;
      let isKnown = false;
      for (; slots[slot * WORDS + 2] !== 0; slot = (slot + 1) & mask)
        isKnown ||= slots[slot * WORDS] === high && slots[slot * WORDS + 1] === low;
      this.put(slot, high, low, entries[from + 2]!, isKnown);
    }
  }

  private put(slot: number, high: number, low: number, mark: number, isKnown: boolean): void {
    const { slots } = this;
    slots[slot * WORDS] = high;
    slots[slot * WORDS + 1] = low;
    slots[slot * WORDS + 2] = mark;
    if (!isKnown) this.size++;
    if (++this.used <= FULLEST * this.mask) return;
    const growth = this.mask < 1 << 20 ? 4 : 2;
    this.slots = new Int32Array(slots.length * growth);
    this.mask = (this.mask + 1) * growth - 1;
    this.size = this.used = 0;
    this.addAll(slots);
  }
}
