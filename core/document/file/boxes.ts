import { BOTH, type Draft, NEITHER, type Sides } from './draft.ts';

/** Text boxes that wait for their anchor's paragraph to end, so that they never cut a sentence in two. */
export class Boxes {
  private drafts: Draft[] = [];
  private sides: Sides = NEITHER;

  /** `sides` are those of the anchor. */
  hold(box: readonly Draft[], sides: Sides): void {
    for (const draft of box) this.drafts.push(draft);
    // Its last paragraph must not run on into the text around it.
    if (box.length) box.at(-1)!.mark = sides;
    this.sides |= sides;
  }

  /** Adds them after a paragraph mark, unless that mark is missing on a side that they are on. */
  release(into: Draft[], mark: Sides = BOTH): void {
    if (!this.drafts.length || this.sides & ~mark) return;
    const cell = into.at(-1)?.cell;
    for (const draft of this.drafts) {
      draft.cell ??= cell;
      into.push(draft);
    }
    [this.drafts, this.sides] = [[], NEITHER];
  }
}
