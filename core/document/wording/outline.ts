// A tree of steps as the paragraphs of a specification: with labels, styles, and the "; and" before the last.
import type { Emphasised } from '../file/emphasis.ts';
import type { Block } from '../outline/clauses.ts';
import { ordinalOf, splitLabel, type Numbering } from '../outline/labels.ts';

/** A paragraph of one side of a change request. */
export interface Para {
  readonly style: string;
  readonly text: string;
  readonly cell?: Block['cell'];
  /** The author's paragraph that it is, or comes from. */
  readonly source?: Block | undefined;
  /** That paragraph as it was typed, if it has any emphasis. */
  readonly typed?: Emphasised | undefined;
  /** The sentence that it is part of, by its `keyOf`, if the bench has chosen any of its words. */
  readonly says?: string | undefined;
}

/** An opening or a step, without its label and what joins it to the next. */
export interface Entry {
  readonly text: string;
  /** Its conditions, if they are a list; and the words that go on after them. */
  readonly list?: { readonly joint: 'and' | 'or'; readonly items: readonly Entry[] } | undefined;
  readonly sequel?: string | undefined;
  readonly items: readonly Entry[];
  readonly own?: Own | undefined;
}

/** The words of a whole sentence. */
export const keyOf = ({ text, list }: Entry): string => [text, ...(list?.items.map(keyOf) ?? [])].join('|');

/** How an author had it. */
export interface Own {
  readonly block: Block;
  /** The paragraphs that belong to its sentence, such as a list of conditions. */
  readonly more: readonly Block[];
  /** From the end of its words to the end of its paragraph. */
  readonly ending: string;
  /** What the bench would have ended it with, where it stood. The author's ending stays as long as this does. */
  readonly due: string;
  /** Less than 0 if it was only a part of its paragraph, or is now. */
  readonly depth: number;
  /** The bench has added words to it. */
  readonly isAltered?: boolean;
  readonly numbering: Numbering | undefined;
  /** The word that joins it to the next step, which stands at the end of all that is below it. */
  readonly joint?: 'and' | 'or' | undefined;
  /** It stands at this place among so many. */
  readonly place: readonly [index: number, of: number];
}

const NUMBERINGS: readonly Numbering[] = ['number', 'letter', 'roman', 'capital', 'capitalRoman'];

function labelOf(ordinal: number, numbering: Numbering): string {
  if (numbering === 'number' || numbering === 'dash') return numbering === 'dash' ? '-' : String(ordinal);
  const units = ['', 'i', 'ii', 'iii', 'iv', 'v', 'vi', 'vii', 'viii', 'ix'];
  const small = /roman/i.test(numbering)
    ? 'x'.repeat(Math.floor(ordinal / 10)) + units[ordinal % 10]!
    : ordinal > 26
      ? `z${ordinal - 26}`
      : String.fromCharCode(96 + ordinal);
  return numbering.startsWith('capital') ? small.toUpperCase() : small;
}

/** What ends the step at this place, where `closing` ends the whole list. */
export function endingOf(index: number, texts: readonly string[], closing: string, joint = 'and'): string {
  if (index === texts.length - 1) return closing;
  return index === texts.length - 2 && !/^(otherwise|else)\b/i.test(texts[index + 1]!) ? `; ${joint}` : ';';
}

export interface Manner {
  /** What follows a label: TS 24.379 has a bracket, and TS 24.380 a full stop. */
  readonly mark: string;
  /** Other clauses cite its steps, so these keep their numbers, and a new one is 2A. */
  readonly keepsNumbers?: boolean;
}

const ownLabel = ({ own }: Entry): string | undefined => own && splitLabel(own.block.text)?.label;

/** An author who has put in a step 2A means the others to keep their numbers, which they can while none is missing. */
function letteredOn(items: readonly Entry[], peers: readonly Entry[]): string[] | undefined {
  if (!peers.some((peer) => /^\d+[A-Za-z]$/.test(ownLabel(peer) ?? ''))) return undefined;
  const isSmall = peers.some((peer) => /^\d+[a-z]$/.test(ownLabel(peer) ?? ''));
  const labels: string[] = [];
  let [last, later] = [0, 0];
  for (const item of items) {
    const number = peers.includes(item) ? Number(ownLabel(item)) : NaN;
    if (number ? number !== last + 1 : last === 0) return undefined;
    if (number) [last, later] = [number, 0];
    labels.push(`${last}${number ? '' : labelOf(++later, isSmall ? 'letter' : 'capital')}`);
  }
  return labels;
}

function labelsOf(items: readonly Entry[], depth: number, { keepsNumbers }: Manner): (string | undefined)[] {
  const peers = items.filter(({ own }) => own?.depth === depth);
  const isAsItWas = items.every(
    ({ own }, index) => own?.depth === depth && own.place.join() === `${index},${items.length}`,
  );
  if (isAsItWas) return items.map(ownLabel);
  const numbering = peers[0]?.own!.numbering ?? NUMBERINGS[(depth - 1) % NUMBERINGS.length]!;
  const lettered = numbering === 'number' && !keepsNumbers && letteredOn(items, peers);
  if (lettered) return lettered;
  if (!keepsNumbers || depth > 1 || numbering !== 'number')
    return items.map((_, index) => labelOf(index + 1, numbering));
  let [last, later] = [0, 0];
  return items.map((item) => {
    const label = peers.includes(item) ? ownLabel(item) : undefined;
    if (label)
      [last, later] = [
        Math.floor(ordinalOf(label, numbering)),
        /\D/.test(label) ? label.toUpperCase().charCodeAt(label.length - 1) - 64 : 0,
      ];
    return label ?? `${last}${labelOf(++later, 'capital')}`;
  });
}

const styleOf = (depth: number): string => (depth === 0 ? 'Normal' : `B${Math.min(depth, 5)}`);
export const asItWas = (block: Block): Para => ({
  style: block.style ?? 'Normal',
  text: block.text,
  cell: block.cell,
  source: block,
});

export const jointOf = (text: string): Own['joint'] => /\b(and|or)[\s,;.]*$/.exec(text)?.[1] as Own['joint'];

/** The author's ending stays where the bench's would be what it was, or has their joint. */
function fits({ due, ending }: Own, wanted: string): boolean {
  const [theirs, ours] = [ending, wanted].map(jointOf);
  return (theirs !== undefined && theirs === ours) || due === wanted;
}

function listParas(items: readonly Entry[], depth: number, closing: string, manner: Manner, joint?: string): Para[] {
  const labels = labelsOf(items, depth, manner);
  const texts = items.map(({ text }) => text);
  const isPeer = ({ own }: Entry): boolean => own?.depth === depth && own.place[0] < own.place[1] - 1;
  const hasChoice = items.some((item) => isPeer(item) && item.own!.joint === 'or');
  // Where steps are alternatives, each joint says which, so the author's all stay, and a new step is set apart by "and".
  const dueOf = (item: Entry, index: number): string => {
    if (!hasChoice || index === items.length - 1) return endingOf(index, texts, closing, joint);
    return !isPeer(item) ? '; and' : item.own!.joint ? `; ${item.own!.joint}` : ';';
  };
  return items.flatMap((item, index) => parasOf(item, manner, depth, labels[index], dueOf(item, index)));
}

export function parasOf(entry: Entry, manner: Manner, depth = 0, label?: string, due = '.'): Para[] {
  const { text, list, sequel, items, own } = entry;
  const typed = own && splitLabel(own.block.text);
  const head = typed ? own.block.text.slice(0, own.block.text.length - typed.rest.length) : '';
  const lead =
    label === undefined
      ? ''
      : typed && typed.label !== '-' && label !== '-'
        ? head.replace(typed.label, label)
        : label === '-'
          ? head || '-\t'
          : `${label}${manner.mark}\t`;
  const leadsOn = items.length > 0 || list !== undefined || (own?.more.length ?? 0) > 0;
  const wanted = leadsOn ? ':' : due;
  const ending = own && fits(own, wanted) ? own.ending : wanted;
  const style = own?.depth === depth && /^B\d/.test(own.block.style ?? '') ? own.block.style! : styleOf(depth);
  const says = own && own.depth >= 0 && !own.isAltered ? undefined : keyOf(entry);
  return [
    { style, text: lead + text + ending, source: own?.block, says },
    ...(own?.more.map(asItWas) ?? []),
    ...(list
      ? listParas(list.items, depth + 1, sequel === undefined ? due : ';', manner, list.joint).map((one) => ({
          ...one,
          says,
        }))
      : []),
    ...(sequel === undefined ? [] : [{ style, text: `${depth > 0 ? '\t' : ''}${sequel}:`, says }]),
    ...listParas(items, depth + 1, due, manner),
  ];
}
