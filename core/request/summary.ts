// The summary of change: what is done to each clause, in a sentence or two.
import type { Para } from '../document/wording/index.ts';
import { subjectOf } from './own-tables.ts';
import { gistOf, pairPieces, pairRows } from './redline.ts';
import { isTable, numberOf, type Piece, type Row, type Section } from './section.ts';

/** More edits of one clause than this are counted, and not quoted. */
const MOST_QUOTED = 3;

const titleOf = ([first]: readonly Piece[]): string =>
  (first as Para | undefined)?.text.replace(/^\S[^\t]*\t/, '') ?? '';
const isStep = (piece: Piece): boolean => !isTable(piece) && /^B\d/.test(piece.style);
const labelOf = (piece: Piece): string => (piece as Para).text.split('\t')[0]!.trim();
const rowsOf = (piece: Piece | undefined): readonly Row[] => (piece && isTable(piece) ? piece.rows.slice(1) : []);

/** `2) a)` for each step. */
function pathsOf(pieces: readonly Piece[]): Map<Piece, string> {
  const path: string[] = [];
  return new Map(
    pieces.filter(isStep).map((piece) => {
      path.splice(Number((piece as Para).style[1]) - 1, Infinity, labelOf(piece));
      return [piece, path.join(' ').trim().replace(/\.$/, '')];
    }),
  );
}

function editsOf(section: Section): string[] {
  const pairs = pairPieces(section).slice(1);
  const paths = new Map([...pathsOf(section.before), ...pathsOf(section.after)]);
  const only = (side: 'before' | 'after'): string[] =>
    pairs.flatMap((one) => (one[side] && !(one.before && one.after) ? gistOf(one[side]) : []));
  const [deleted, inserted] = [only('before'), only('after')];
  const edits = pairs.flatMap(({ before, after }): string | string[] => {
    const piece = after ?? before!;
    if (isTable(piece)) {
      return pairRows({ before: rowsOf(before), after: rowsOf(after) }).flatMap((rows) =>
        rows.before?.cells.join() === rows.after?.cells.join()
          ? []
          : `the row of ${subjectOf(rows.after ?? rows.before!)} is ${!rows.before ? 'added' : rows.after ? 'changed' : 'deleted'}`,
      );
    }
    const gist = gistOf(piece);
    if (before && gistOf(before) === gist && after) return [];
    if (!isStep(piece))
      return /^(When|Upon|On|If|In)\b/.test(gist)
        ? before && after
          ? 'the conditions under which the procedure applies are changed'
          : `a procedure is ${after ? 'added' : 'deleted'}`
        : before && after
          ? 'the text is changed'
          : [];
    const step = `step ${paths.get(piece)!}`;
    if (before && after) return `${step} now reads “${gist}”`;
    if (after)
      return deleted.includes(gist)
        ? `the step “${gist}” is moved, and becomes ${step}`
        : `a new ${step} is added: “${gist}”`;
    return inserted.includes(gist) ? [] : `the former ${step}, “${gist}”, is deleted`;
  });
  return [...new Set(edits)];
}

export function summaryOf(section: Section): string {
  const { numbers, before, after } = section;
  const named = (pieces: readonly Piece[], number = numberOf(section)): string => `${number} (${titleOf(pieces)})`;
  if (before.length === 0 || titleOf(before) === 'Void') return `A new subclause ${named(after)} is added.`;
  if (after.length === 0) return `Subclause ${named(before)} is deleted.`;
  if (titleOf(after) === 'Void') return `Subclause ${named(before)} is voided.`;
  const edits = editsOf(section);
  const moved =
    numbers.before === numbers.after ? '' : `Subclause ${named(before, numbers.before)} becomes ${numbers.after!}. `;
  const retitled = titleOf(before) === titleOf(after) ? [] : ['the title is changed'];
  const said = edits.length > MOST_QUOTED ? ['the text is changed in several places, as marked'] : edits;
  const all = [...retitled, ...said];
  return `${moved}${all.length > 0 ? `In ${named(after)}, ${all.join('; ')}.` : moved ? '' : `In ${named(after)}, the steps are rearranged.`}`.trim();
}
