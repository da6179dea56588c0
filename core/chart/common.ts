// Folds what the two sides of a comparison have in common. The window runs this file too.
import { formatTime } from '../text/duration.ts';
import type { Comparison, Pair } from './comparison.ts';
import type { Item, Line } from './item.ts';

/** A bar across both sides, in place of these pairs. */
export interface Common {
  readonly bar: Line;
  readonly pairs: readonly Pair[];
}

/** How far back the indication or the expiry that leads to a difference is looked for. */
const MOST_CONTEXT = 3;
const FEWEST_FOLDED = 2;

export const lineOf = ({ a, b }: Pair): Line => (a ?? b)!;

const starts = (item: Item): boolean =>
  item.kind === 'user' || (item.kind === 'timers' && item.marks[0]?.action === 'expire');

function barOf(pairs: readonly Pair[], isBeginning: boolean, { layers }: Comparison['frame']): Line {
  const items = pairs.flatMap((pair) => lineOf(pair).items);
  const acts = items.filter(({ kind }) => kind === 'user').map(({ label }) => label);
  const sent = items.filter((item) => item.kind === 'arrow' && item.style === 'message').length;
  const detail = [
    ...acts.slice(0, 3),
    acts.length > 3 && `and ${acts.length - 3} more`,
    sent > 0 && `${sent} ${sent > 1 ? 'messages' : 'message'}`,
    layers.includes('times') && `until ${formatTime(items.at(-1)!.t)} s`,
  ];
  const { t, row, step } = items[0]!;
  const label = isBeginning ? 'The same beginning in both' : 'The same in both';
  return { t, items: [{ kind: 'fold', t, row, step, label, detail: detail.filter(Boolean).join(' · ') }] };
}

/** What differs stays, with what leads up to it; so does every loss, finding and failed check. */
export function foldCommon({ pairs, unfold, frame }: Comparison): (Pair | Common)[] {
  if (unfold || !pairs.some(({ differs }) => differs)) return [...pairs];
  const kept = pairs.map(({ differs, troubled }) => differs || troubled);
  pairs.forEach((pair, index) => {
    if (!pair.differs || pairs[index - 1]?.differs) return;
    const lead = pairs.slice(Math.max(0, index - MOST_CONTEXT), index + 1).reverse();
    const back = lead.findIndex((one) => lineOf(one).items.some(starts));
    kept.fill(true, Math.max(0, index - (back < 0 ? 1 : back)), index);
  });
  const parts: (Pair | Common)[] = [];
  for (let first = 0, end = 0; first < pairs.length; first = end) {
    while (kept[end] === kept[first]) end++;
    const stretch = pairs.slice(first, end);
    if (kept[first] || stretch.length < FEWEST_FOLDED) for (const pair of stretch) parts.push(pair);
    else parts.push({ bar: barOf(stretch, first === 0, frame), pairs: stretch });
  }
  return parts;
}
