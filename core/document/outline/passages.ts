// A clause's body as passages: each a paragraph, with the tree of labelled items below it.
import { isAside, type Block } from './clauses.ts';
import { numberingsOf, ordinalOf, splitLabel, type Numbering } from './labels.ts';

export interface Item {
  readonly block: Block;
  /** Its own label last: `['1', 'a', 'ii']`. Empty for a paragraph without one. */
  readonly path: readonly string[];
  readonly numbering?: Numbering;
  /** Without its label. */
  readonly text: string;
  readonly items: Item[];
  /** Where its items are a list within its sentence, the paragraph in which that sentence goes on. */
  sequel?: Item;
}

interface Level {
  readonly numbering: Numbering;
  readonly parent: Item;
  last: Item;
  /** The depth that Word's style gives it. */
  readonly styled: number | undefined;
}

const opens = ({ text }: Item): boolean => /(:|\b(?:and|then),?)\s*$/.test(text) && !/[;.]\s*and,?\s*$/.test(text);
const hasModal = ({ text, items }: Item): boolean => /\b(shall|may|should)\b/i.test(text) || items.some(hasModal);

/** Its items are conditions or alternatives, and the sentence has not yet said who does what. */
export const isList = (item: Item): boolean =>
  item.items.length > 0 &&
  !item.items.some(hasModal) &&
  !/\b(shall|may|should)\b/i.test(item.text) &&
  !/\b(client|participant|arbitrator|server|UE|function|logic)\s*:\s*$/i.test(item.text);

/** A condition that its own list completes, within another list. */
const isWhole = ({ text }: Item): boolean => /^(one|any|all|both) of the following\b[^,]*:\s*$/.test(text);

function numberingOf(label: string, levels: readonly Level[], next: string | undefined): Numbering {
  const [first, second] = numberingsOf(label) as [Numbering, Numbering?];
  if (!second) return first;
  const follows = (numbering: Numbering): boolean => {
    const level = levels.findLast((open) => open.numbering === numbering);
    return level !== undefined && ordinalOf(level.last.path.at(-1)!, numbering) === ordinalOf(label, numbering) - 1;
  };
  if (follows(first) && levels.at(-1)!.numbering === first) return first;
  const last = levels.at(-1)?.last;
  const startsNumerals =
    ordinalOf(label, first) === 1 && (next?.toLowerCase() === 'ii' || (last !== undefined && opens(last)));
  return follows(second) && !startsNumerals ? second : first;
}

export const RULED_LINE = /^[\s*=_~#-]*$/;
const isInterjection = (text: string): boolean =>
  RULED_LINE.test(text) || (/^\s*[A-Z].*\.\s*$/s.test(text) && !/\b(shall|may|should)\b/.test(text));

/** A sentence that stands among the steps of one list, or between an opening and its steps, is part of neither. */
function withoutInterjections(blocks: readonly Block[]): Block[] {
  const kept: Block[] = [];
  let held: Block[] = [];
  for (const block of blocks) {
    const { label } = splitLabel(block.text) ?? {};
    if (!label && isInterjection(block.text)) {
      held.push(block);
      continue;
    }
    const above = kept.at(-1)?.text ?? '';
    const goesOn = label && (/:\s*$/.test(above) || (splitLabel(above) && !/^[-1aA]$/.test(label)));
    for (const one of goesOn ? [block] : [...held, block]) kept.push(one);
    held = [];
  }
  return [...kept, ...held];
}

export function passagesOf(body: readonly Block[]): Item[] {
  const passages: Item[] = [];
  let levels: Level[] = [];
  let head: Item | undefined;
  const blocks = withoutInterjections(body.filter((block) => !block.cell && !isAside(block)));
  const labels = blocks.map(({ text }) => splitLabel(text));
  blocks.forEach((block, index) => {
    const labelled = labels[index];
    if (!labelled) {
      const item: Item = { block, path: [], text: block.text.trim(), items: [] };
      const listing = levels.findLastIndex(({ parent }) => isList(parent) && !isWhole(parent));
      if (listing >= 0 && /^[a-z]/.test(item.text)) {
        const { parent } = levels[listing]!;
        parent.sequel = head = { ...item, path: parent.path };
        levels = levels.slice(0, listing);
      } else if (levels.length > 0 && /^(shall|may|if|otherwise|else)\b/.test(item.text)) {
        // A step whose label is lost.
        const level = levels.at(-1)!;
        level.parent.items.push((level.last = { ...item, path: [...level.parent.path, '-'], numbering: 'dash' }));
      } else {
        passages.push((head = item));
        levels = [];
      }
      return;
    }
    const { label, rest } = labelled;
    const numbering = numberingOf(label, levels, labels[index + 1]?.label);
    const styled = /^B\d/.test(block.style ?? '') ? Number(block.style![1]) : undefined;
    const last = levels.at(-1)?.last;
    let depth = levels.findLastIndex(
      (level) =>
        level.numbering === numbering && (numbering !== 'dash' || !styled || !level.styled || level.styled <= styled),
    );
    // A list that starts again below a colon is a deeper one, even in the same numbering.
    const restarts =
      numbering === 'dash' ? (styled ?? Infinity) > (levels.at(-1)?.styled ?? 0) : ordinalOf(label, numbering) === 1;
    if (depth < 0 || (last && (last.sequel ?? last.text.trimEnd().endsWith(':')) && restarts)) depth = levels.length;
    if (!head) passages.push((head = { block: { text: '', paragraphs: [] }, path: [], text: '', items: [] }));
    const parent = levels[depth]?.parent ?? (last ? (last.sequel ?? last) : head);
    const item: Item = { block, path: [...parent.path, label], numbering, text: rest.trim(), items: [] };
    parent.items.push(item);
    levels = [...levels.slice(0, depth), { numbering, parent, last: item, styled }];
  });
  return passages;
}

/** An item and all that is below it, in the document's order. */
export const everyItem = (item: Item): Item[] => [
  item,
  ...item.items.flatMap(everyItem),
  ...(item.sequel ? everyItem(item.sequel) : []),
];

export const labelOf = ({ path }: Item): string => path.join(' ');
