export const LEVELS = 9;

export interface Level {
  readonly start: number;
  /** As `w:numFmt` names it. */
  readonly format: string;
  /** `%1` to `%9` stand for the counts of those levels. */
  readonly text: string;
  /** Only this many levels from the top restart it; by default, all above it. */
  readonly restartedBy?: number;
  /** Shows every count in digits. */
  readonly legal?: boolean;
}

export interface List {
  /** Lists made from one definition count on from one another. */
  readonly definition: string;
  readonly levels: readonly (Level | undefined)[];
  /** Where a level starts again, the first time that this list uses it. */
  readonly restarts: readonly (number | undefined)[];
}

export interface Numbered {
  readonly list: List;
  readonly level: number;
}

const ROMAN = Object.entries({
  m: 1000,
  cm: 900,
  d: 500,
  cd: 400,
  c: 100,
  xc: 90,
  l: 50,
  xl: 40,
  x: 10,
  ix: 9,
  v: 5,
  iv: 4,
  i: 1,
});

function roman(count: number): string {
  let text = '';
  for (const [letters, worth] of ROMAN) for (; count >= worth; count -= worth) text += letters;
  return text;
}

/** After z come aa and bb; Word starts again after thirty rounds. */
const letters = (count: number): string =>
  String.fromCharCode(97 + ((count - 1) % 26)).repeat(Math.floor(((count - 1) % 780) / 26) + 1);

const ordinal = (count: number): string =>
  `${count}${(Math.floor(count / 10) % 10 !== 1 && ['', 'st', 'nd', 'rd'][count % 10]) || 'th'}`;

const FORMATS = new Map<string, (count: number) => string>([
  ['decimal', String],
  ['decimalZero', (count) => String(count).padStart(2, '0')],
  ['lowerLetter', letters],
  ['upperLetter', (count) => letters(count).toUpperCase()],
  ['lowerRoman', roman],
  ['upperRoman', (count) => roman(count).toUpperCase()],
  ['ordinal', ordinal],
]);

/** Counts the numbered paragraphs of one side, in order. */
export class Counter {
  /** Formats that were written in digits for want of better. */
  readonly unknownFormats = new Set<string>();
  private readonly counts = new Map<string, (number | undefined)[]>();
  private readonly used = new Map<List, number>();

  next({ list, level }: Numbered): string {
    const own = list.levels[level];
    if (!own) return '';
    const counts = this.counts.get(list.definition) ?? [];
    this.counts.set(list.definition, counts);
    const startOf = (index: number): number => list.restarts[index] ?? list.levels[index]?.start ?? 1;

    const used = this.used.get(list) ?? 0;
    this.used.set(list, used | (1 << level));
    if (!(used & (1 << level)) && list.restarts[level] !== undefined) counts[level] = undefined;
    // A level that was skipped counts as having had its first item.
    for (let above = 0; above < level; above++) counts[above] ??= startOf(above);
    counts[level] = (counts[level] ?? startOf(level) - 1) + 1;
    for (let below = level + 1; below < LEVELS; below++) {
      if (level < (list.levels[below]?.restartedBy ?? below)) counts[below] = undefined;
    }

    // The text is repeated in every paragraph, so without Word's own limit a small file could fill the memory.
    return own.text.slice(0, 255).replace(/%([1-9])/g, (_, digit: string) => {
      const index = Number(digit) - 1;
      const format = list.levels[index]?.format ?? 'decimal';
      return this.written(counts[index] ?? startOf(index), own.legal && format !== 'decimalZero' ? 'decimal' : format);
    });
  }

  private written(count: number, format: string): string {
    if (format === 'none' || format === 'bullet') return '';
    const write = FORMATS.get(format);
    if (!write) this.unknownFormats.add(format);
    return write && (count > 0 || format === 'decimalZero') && count < 2 ** 15 ? write(count) : String(count);
  }
}
