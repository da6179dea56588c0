/** The states seen so far, each with the budgets that were left on reaching it. Typed arrays keep millions small. */
export class Visited {
  size = 0;
  private used = 0;
  private slots = new Int32Array(3 << 16);

  /** False if the state was reached before with at least as much of each budget left. */
  visit({ high, low }: { high: number; low: number }, indications: number, drops: number): boolean {
    const budget = 1 + (indications << 8) + drops;
    let known = false;
    let at = this.start(high);
    for (; this.slots[at + 2] !== 0; at = (at + 3) % this.slots.length) {
      if (this.slots[at] !== high || this.slots[at + 1] !== low) continue;
      const before = this.slots[at + 2]! - 1;
      if (before >> 8 >= indications && (before & 0xff) >= drops) return false;
      known = true;
    }
    this.put(at, high, low, budget);
    if (!known) this.size++;
    if (++this.used * 6 > this.slots.length) this.grow();
    return true;
  }

  private start(high: number): number {
    return 3 * (high & (this.slots.length / 3 - 1));
  }

  private put(at: number, high: number, low: number, budget: number): void {
    this.slots[at] = high;
    this.slots[at + 1] = low;
    this.slots[at + 2] = budget;
  }

  private grow(): void {
    const old = this.slots;
    this.slots = new Int32Array(old.length * 2);
    for (let from = 0; from < old.length; from += 3) {
      if (old[from + 2] === 0) continue;
      let at = this.start(old[from]!);
      while (this.slots[at + 2] !== 0) at = (at + 3) % this.slots.length;
      this.put(at, old[from]!, old[from + 1]!, old[from + 2]!);
    }
  }
}
