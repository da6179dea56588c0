// Bold, italics and their like, where an author has set them by hand. They mean nothing to the reader, but a request keeps them.
import { isOnSide } from './lines.ts';
import type { Paragraph, Side, Stress } from './paper.ts';

export const EMPHASES = { bold: 'b', italics: 'i', underline: 'u', struck: 's', raised: '^', lowered: '_' } as const;

/** Letters of `EMPHASES`, in their order there. */
export type Emphasis = string;

export const withEmphasis = (emphasis: Emphasis, kind: keyof typeof EMPHASES): Emphasis =>
  Object.values(EMPHASES)
    .filter((letter) => letter === EMPHASES[kind] || emphasis.includes(letter))
    .join('');

/** Of stretches of text that follow one another. */
export function stressesOf(stretches: readonly { readonly text: string; readonly emphasis: Emphasis }[]): Stress[] {
  const stresses: Stress[] = [];
  let to = 0;
  for (const { text, emphasis } of stretches) {
    const from = to;
    to += text.length;
    if (!emphasis) continue;
    const last = stresses.at(-1);
    if (last?.[1] === from && last[2] === emphasis) stresses[stresses.length - 1] = [last[0], to, emphasis];
    else stresses.push([from, to, emphasis]);
  }
  return stresses;
}

/** A text, with the emphasis of each of its UTF-16 units. */
export interface Emphasised {
  readonly text: string;
  readonly emphases: readonly Emphasis[];
}

export const plain = (text: string): Emphasised => ({ text, emphases: Array<Emphasis>(text.length).fill('') });

/** The spans of a paragraph, each with its emphases. */
export function emphasisedSpans({ spans, stresses = [] }: Paragraph): Emphasised[] {
  const length = spans.reduce((sum, { text }) => sum + text.length, 0);
  const all = Array<Emphasis>(length).fill('');
  for (const [from, to, emphasis] of stresses) all.fill(emphasis, from, to);
  let end = 0;
  return spans.map(({ text }) => ({ text, emphases: all.slice(end, (end += text.length)) }));
}

export const joinEmphasised = (parts: readonly Emphasised[]): Emphasised => ({
  text: parts.map(({ text }) => text).join(''),
  emphases: parts.flatMap(({ emphases }) => emphases),
});

/** Undefined if these paragraphs have no emphasis. */
export function emphasisedOn(paragraphs: readonly Paragraph[], side: Side): Emphasised | undefined {
  if (!paragraphs.some(({ stresses }) => stresses)) return undefined;
  return joinEmphasised(
    paragraphs.flatMap((one) => emphasisedSpans(one).filter((_, index) => isOnSide(one.spans[index]!, side))),
  );
}
