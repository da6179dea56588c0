// Gives an author's words in a request the bold and italics that they had.
import { diffArrays } from 'diff';
import { both, type Both } from '../analysis/change/index.ts';
import { plain, stressesOf, type Emphasis, type Emphasised } from '../document/file/emphasis.ts';
import { isOnSide } from '../document/file/lines.ts';
import type { Paragraph, Span } from '../document/index.ts';
import { plainly } from '../document/outline/clauses.ts';

const tokensOf = (text: string): string[] => text.match(/[\p{L}\d]+|[^]/gu) ?? [];

/** For each unit of `text`. A new word has no emphasis, unless those on both sides of it have the same. */
function carriedOver(text: string, original: Emphasised = plain(text)): Emphasis[] {
  const comparator = (a: string, b: string): boolean => a === b || (a.length === b.length && plainly(a) === plainly(b));
  const { emphases } = original;
  let at = 0;
  return diffArrays(tokensOf(original.text), tokensOf(text), { comparator }).flatMap(({ added, removed, value }) => {
    const { length } = value.join('');
    if (added) {
      const [left = emphases[at], right = emphases[at - 1]] = [emphases[at - 1], emphases[at]];
      return Array<Emphasis>(length).fill(left === right ? (left ?? '') : '');
    }
    at += length;
    return removed ? [] : emphases.slice(at - length, at);
  });
}

/** The spans, with the stresses of the texts that they were made from. */
export function stressed(
  spans: readonly Span[],
  originals: Both<Emphasised | undefined>,
): Pick<Paragraph, 'spans' | 'stresses'> {
  if (!originals.before && !originals.after) return { spans };
  const left = both((side) =>
    carriedOver(spans.map((span) => (isOnSide(span, side) ? span.text : '')).join(''), originals[side]),
  );
  const units = spans.flatMap((span) => {
    const own = both((side) => left[side].splice(0, isOnSide(span, side) ? span.text.length : 0));
    const side = span.change === 'inserted' || (!span.change && originals.after) ? 'after' : 'before';
    return own[side].map((emphasis, index) => ({ text: span.text[index]!, emphasis }));
  });
  return { spans, stresses: stressesOf(units) };
}
