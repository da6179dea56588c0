// The summary of change: what is done to each clause, in a sentence or two.
import { splitLabel } from '../document/outline/labels.ts';
import type { Para } from '../document/wording/index.ts';
import { subjectOf } from './own-tables.ts';
import { gistOf, pairPieces, pairRows, spansOf } from './redline.ts';
import { isTable, numberOf, type Piece, type Row, type Section } from './section.ts';

/** More edits of one clause than this are counted, and not quoted. */
const MOST_QUOTED = 4;

const titleOf = ([first]: readonly Piece[]): string =>
  (first as Para | undefined)?.text.replace(/^\S[^\t]*\t/, '') ?? '';
const isStep = (piece: Piece): boolean =>
  !isTable(piece) && (/^B\d/.test(piece.style) || splitLabel(piece.text) !== undefined);
const labelOf = (piece: Piece): string => (piece as Para).text.trim().split(/\s/)[0]!;
const rowsOf = (piece: Piece | undefined): readonly Row[] => (piece && isTable(piece) ? piece.rows.slice(1) : []);

/** `2) a)` for each step. */
function pathsOf(pieces: readonly Piece[]): Map<Piece, string> {
  const path: string[] = [];
  return new Map(
    pieces.filter(isStep).map((piece) => {
      path.splice((Number((piece as Para).style[1]) || 1) - 1, Infinity, labelOf(piece));
      return [piece, path.join(' ').trim().replaceAll('.', '')];
    }),
  );
}

function rowEdits(before: Piece | undefined, after: Piece | undefined): string[] {
  return pairRows({ before: rowsOf(before), after: rowsOf(after) }).flatMap((rows) => {
    const fate = !rows.before ? 'added' : rows.after ? 'changed' : 'deleted';
    const isSame = rows.before?.cells.join() === rows.after?.cells.join();
    return isSame ? [] : `the row of ${subjectOf(rows.after ?? rows.before!)} is ${fate}`;
  });
}

/** Of an opening, or of prose. */
function textEdits(before: string | undefined, after: string | undefined): string[] {
  const isOpening = /^(When|While|Upon|On|If|In|Otherwise)\b/.test(after ?? before!);
  if (before === undefined || after === undefined)
    return isOpening ? [`a procedure is ${after ? 'added' : 'deleted'}`] : [];
  if (!isOpening) return ['the text is changed'];
  const spans = spansOf(before, after).filter(({ change }) => change);
  if (spans.some(({ change }) => change === 'deleted'))
    return ['the conditions under which the procedure applies are changed'];
  return [
    `the opening gains the words ${spans.map(({ text }) => `“${text.replace(/^[\s,]+|[\s,]+$/g, '')}”`).join(' and ')}`,
  ];
}

function editsOf(section: Section): string[] {
  const pairs = pairPieces(section).slice(1);
  const paths = new Map([...pathsOf(section.before), ...pathsOf(section.after)]);
  const only = (side: 'before' | 'after'): Piece[] =>
    pairs.flatMap((one) => (one.before && one.after ? [] : (one[side] ?? [])));
  const [deleted, inserted] = [only('before'), only('after')];
  const wasThere = (piece: Piece): boolean | undefined => section.former?.some((one) => gistOf(one) === gistOf(piece));
  const edits = pairs.flatMap(({ before, after }): string | string[] => {
    const piece = after ?? before!;
    if (isTable(piece)) return rowEdits(before, after);
    const gist = gistOf(piece);
    if (before && after && gistOf(before) === gist) return [];
    if (before && after && wasThere(after))
      return `${isStep(after) ? `step ${paths.get(after)!}` : 'the opening'} stays as it is in the current version`;
    if (!isStep(piece)) return textEdits(before && gistOf(before), after && gist);
    const path = paths.get(piece)!;
    if (before && after) return `step ${path} now reads “${gist}”`;
    const [own, others] = after ? [inserted, deleted] : [deleted, inserted];
    // What stands below a step comes and goes with it.
    if (own.some((one) => paths.has(one) && path.startsWith(`${paths.get(one)!} `))) return [];
    const isMoved = others.some((one) => gistOf(one) === gist);
    if (after && !isMoved && wasThere(after)) return `step ${path}, “${gist}”, is kept after all`;
    if (!after && !isMoved && wasThere(piece) === false) return `the step “${gist}” is not added after all`;
    if (after)
      return isMoved
        ? `the step “${gist}” is moved, and becomes step ${path}`
        : `a new step ${path} is added: “${gist}”`;
    return isMoved ? [] : `the former step ${path}, “${gist}”, is deleted`;
  });
  return [...new Set(edits)];
}

export function summaryOf(section: Section): string {
  const { numbers, before, after } = section;
  const named = (pieces: readonly Piece[], number = numberOf(section)): string => `${number} (${titleOf(pieces)})`;
  if (section.former?.length === 0 && after.length === 0) return `Subclause ${named(before)} is not added after all.`;
  if ((before.length < 2 || titleOf(before) === 'Void') && section.former?.[1])
    return `Subclause ${named(after)} is kept after all.`;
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
