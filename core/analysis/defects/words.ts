// Small turns of phrase that the sentences of a defect share.
const MOST_LISTED = 6;

export function listOf(items: readonly string[]): string {
  const all = [...new Set(items)];
  const shown =
    all.length > MOST_LISTED ? [...all.slice(0, MOST_LISTED - 1), `${all.length - MOST_LISTED + 1} more`] : all;
  return shown.length < 2 ? shown.join('') : `${shown.slice(0, -1).join(', ')} and ${shown.at(-1)}`;
}

/** Fit for an identifier, or the name of a file. */
export const slug = (...words: readonly string[]): string =>
  words
    .join(' ')
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]+/gu, '-')
    .replace(/^-|-$/g, '');

export const ordinal = (nth: number): string => ['first', 'second', 'third', 'fourth'][nth - 1] ?? `${nth}th`;
