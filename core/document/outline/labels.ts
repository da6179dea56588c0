// The labels of steps: 1) a) i) in TS 24.379, 1. a. i. A. in TS 24.380, and dashes. Only their order tells their depth.

export type Numbering = 'number' | 'letter' | 'roman' | 'capital' | 'capitalRoman' | 'dash';

export interface Labelled {
  /** Without its bracket or full stop. */
  readonly label: string;
  readonly rest: string;
}

// Without its bracket or full stop a label needs a tab, or "a message" would be one.
const LABEL =
  /^\s*(?:\(?(\d{1,2}[A-Za-z]?|[a-z]\d?|[A-Z]|[ivx]{2,5}|[IVX]{2,4})(?:\)|\.(?=\s|$))|(\d{1,2}|[a-z]|[ivx]{2,5})(?=\t)|([-–—•·])(?=\s|$))\s*/;

export function splitLabel(text: string): Labelled | undefined {
  const match = LABEL.exec(text);
  return match ? { label: match[1] ?? match[2] ?? '-', rest: text.slice(match[0].length) } : undefined;
}

const ROMAN = Array.from({ length: 39 }, (_, index) => {
  const units = ['', 'i', 'ii', 'iii', 'iv', 'v', 'vi', 'vii', 'viii', 'ix'];
  return 'x'.repeat(Math.floor((index + 1) / 10)) + units[(index + 1) % 10]!;
});

/** From 1. A step that was put in later, such as 2A or b1, counts as a half after the one before it. */
export function ordinalOf(label: string, numbering: Numbering): number {
  if (numbering === 'dash') return 0;
  if (numbering === 'number') return parseInt(label) + (/\D/.test(label) ? 0.5 : 0);
  if (numbering === 'roman' || numbering === 'capitalRoman') return ROMAN.indexOf(label.toLowerCase()) + 1;
  return label.toLowerCase().charCodeAt(0) - 96 + (label.length > 1 ? 0.5 : 0);
}

/** What a label may be. `i`, `v` and `x` may be letters or numerals. */
export function numberingsOf(label: string): Numbering[] {
  if (label === '-') return ['dash'];
  if (/^\d/.test(label)) return ['number'];
  const [letter, roman]: Numbering[] = /^[a-z]/.test(label) ? ['letter', 'roman'] : ['capital', 'capitalRoman'];
  if (!ROMAN.includes(label.toLowerCase())) return [letter!];
  return label.length === 1 ? [roman!, letter!] : [roman!];
}
