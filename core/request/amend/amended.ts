// An author's request, mended: its clauses with marks, its cover sheet, and what its author must be told.
import type { Paper } from '../../document/index.ts';
import { listOf } from '../../document/wording/index.ts';
import { Mistake, quote } from '../../text/index.ts';
import type { Body } from '../body.ts';
import { aboutFigure, type CoverSheet } from '../cover.ts';
import type { Drafter } from '../drafter.ts';
import { numberOf, type Section } from '../section.ts';
import type { Amendment } from '../sides.ts';
import { summaryOf } from '../summary.ts';
import { lossesOf, lostLine, withPicturesMissed } from './losses.ts';
import { amendedCover, ownCoverOf, type OwnCover } from './own-cover.ts';
import { isUndoing, markedClauses, type Edit } from './own-request.ts';
import type { OwnText } from './own-text.ts';

export class Amended {
  readonly body: Body;
  /** Those that have a mark, from the text before the author's changes to the mended one. */
  readonly clauses: readonly Section[];
  readonly warnings: readonly string[];
  private readonly name: string;
  private readonly text: OwnText;
  private readonly theirs: { readonly cover: OwnCover; readonly clauses: readonly Section[] };

  /** Throws a `Mistake` if no mark is left. */
  constructor(amendment: Amendment, drafter: Drafter, body: Body) {
    const { reading } = amendment;
    const { name, paper } = reading;
    const edits: readonly Edit[] = body.changes;
    this.name = name;
    this.text = drafter.theirs!.text;
    this.body = withPicturesMissed(body, paper);
    this.theirs = { cover: ownCoverOf(paper), clauses: markedClauses(paper) };
    this.clauses = markedClauses({ ...paper, cover: undefined, paragraphs: body.main }).map((section) => {
      const edit = edits.find((one) => !one.range && numberOf(one) === numberOf(section));
      return {
        ...section,
        spec: edit?.spec ?? this.theirs.cover.spec,
        isReconstructed: edit?.isReconstructed ?? false,
      };
    });
    if (this.clauses.length === 0)
      throw new Mistake(
        this.theirs.clauses.length > 0
          ? `the edits undo every tracked change of ${name}, so nothing is left to request`
          : `no numbered clause of ${name} has a tracked change, so there is nothing to request`,
      );
    const left = this.clauses.map(numberOf);
    const undone = edits.filter(isUndoing).map(numberOf);
    const unmarked = edits.flatMap((edit) =>
      edit.range && edit.table === undefined && edit.after.length > 0 && !left.includes(numberOf(edit))
        ? numberOf(edit)
        : [],
    );
    const warnings = [
      drafter.isUndone(amendment) &&
        `the edits undo all that ${name} changes in what the bench can run; see whether what is still marked in ${listOf(left, 'and')} is worth a request`,
      undone.length > 0 &&
        `the edits take back or alter changes of yours in ${listOf(undone, 'and')}; check that your title, reason, summary and NOTEs still hold`,
      unmarked.length > 0 && `no change is left in ${listOf(unmarked, 'and')}, which you can take out of the request`,
      ...lossesOf(reading, this.text, edits),
    ];
    this.warnings = warnings.filter((one) => typeof one === 'string');
  }

  get hasReason(): boolean {
    return this.theirs.cover.reason !== undefined;
  }

  /** `drafted` is the bench's own, for the whole request. */
  cover(drafted: CoverSheet, title: string | undefined, difference: string | undefined): CoverSheet {
    return amendedCover({ ...this.theirs.cover, ...(title && { title }) }, drafted, {
      was: this.theirs.clauses,
      is: this.clauses,
      summary: this.body.changes.map(summaryOf),
      figure: difference && aboutFigure(difference),
    });
  }

  /** Words that do not run escape the reading back, so they are compared as they stand. */
  check(written: Paper): string[] {
    const lost = lostLine(this.text, written);
    return lost === undefined ? [] : [`before the change, it lacks ${quote(lost)}, which ${this.name} has`];
  }
}
