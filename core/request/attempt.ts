// The search for a wording of one clause that reads back as its records. At each strictness it tries the words as they
// come, and then every sentence of the bench's in the procedure language. If that is right, the sentences get their
// words back one by one, and keep them if it stays right.
import type { Both } from '../analysis/change/index.ts';
import { STRICTNESS, type Strictness } from '../document/wording/index.ts';
import type { Numbers, Wording } from './clause-sections.ts';

export class Attempt implements Wording {
  readonly numbers: Numbers;
  strictness: Strictness;
  keepsBefore = true;
  private readonly first: Strictness;
  /** The sentences that have been left unread, or misread. */
  private readonly barred = new Set<string>();
  /** While there is such a set, the only sentences that may have words. */
  private allowed: Set<string> | undefined;
  private trying: string | undefined;
  private asked: string[] = [];
  private isGivenUp = false;

  constructor(numbers: Numbers, strictness: Strictness) {
    this.numbers = numbers;
    this.first = this.strictness = strictness;
  }

  readonly failed = (words: string): boolean => {
    this.asked.push(words);
    return this.barred.has(words) || (this.allowed !== undefined && !this.allowed.has(words));
  };

  /** Takes the outcome of the last wording. False if there is nothing more to try. */
  goOn(rightness: Both<boolean>, unread: readonly string[]): boolean {
    const isRight = rightness.before && rightness.after;
    const { asked, allowed, trying, barred } = this;
    this.asked = [];
    if (this.isGivenUp || (isRight && !allowed)) return false;
    if (!allowed) {
      // The later ones may be unread only for the sake of the first.
      const fresh = unread.find((words) => !barred.has(words));
      if (fresh === undefined) this.allowed = new Set();
      else barred.add(fresh);
    } else if (isRight) {
      this.trying = asked.find((words) => !allowed.has(words) && !barred.has(words));
      if (this.trying === undefined) return false;
      allowed.add(this.trying);
    } else if (trying !== undefined) {
      allowed.delete(trying);
      barred.add(trying);
      this.trying = undefined;
    } else this.tighten(rightness.before);
    return true;
  }

  private tighten(isRightBefore: boolean): void {
    const next = STRICTNESS[STRICTNESS.indexOf(this.strictness) + 1];
    [this.strictness, this.isGivenUp, this.allowed] = [next ?? this.first, !next, undefined];
    this.keepsBefore = !next || (this.keepsBefore && isRightBefore);
    this.barred.clear();
  }
}
