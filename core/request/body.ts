// All that follows the cover sheet, in its order.
import type { Both } from '../analysis/change/index.ts';
import { DEFINITIONS_CAPTION } from '../document/procedures/bench-definitions.ts';
import { compareClauses } from '../spec/index.ts';
import { redline, type Marked } from './redline.ts';
import { caption, headRow, isChanged, numberOf, prose, type Piece, type Row, type Section } from './section.ts';

export interface Body {
  readonly changes: readonly Section[];
  /** The changes, up to the line that ends them. */
  readonly main: readonly Marked[];
  /** What a reader of the request needs, and the specification does not. */
  readonly appendix: readonly Marked[];
}

/** In whose name the bench tracks its changes. */
export const AUTHOR = 'mcptt-bench';
export const FIGURE_CAPTION = 'Figure 1: One run before and after the change';

export const line = (style: string, text: string): Marked => ({ style, spans: [{ text }] });
export const separator = (words: string): Marked => line('CRSeparator', `* * * ${words} * * *`);

/** Annexes come last, and a placeholder after the numbers of its section. */
export const inOrder = (a: Section, b: Section): number =>
  (a.spec ?? '').localeCompare(b.spec ?? '') || compareClauses(numberOf(a), numberOf(b));

/** `firstTable` is the number of tables on the cover sheet. */
export function bodyOf(sections: readonly Section[], definitions: Both<readonly Row[]>, firstTable = 0): Body {
  let tables = firstTable;
  const marked = (sides: Both<readonly Piece[]>): Marked[] => redline(sides, () => tables++);
  const changes = sections.filter(isChanged).sort(inOrder);
  const context = sections.filter((section) => !isChanged(section) && section.after.length > 0).sort(inOrder);
  const main = changes.flatMap((section, index) => [
    separator(index === 0 ? 'First change' : 'Next change'),
    ...marked(section),
  ]);
  const table = (rows: readonly Row[]): Piece[] => [
    prose(
      'The test bench needs these facts to run the text above. They are no part of the change, and can be deleted before submission.',
    ),
    caption(`Table 1: ${DEFINITIONS_CAPTION}`),
    { rows: [headRow('Kind', 'Name', 'Properties'), ...rows] },
  ];
  const defined = marked({ before: table(definitions.before), after: table(definitions.after) });
  const appendix = [
    ...(definitions.before.length + definitions.after.length > 0
      ? [line('CRHeading', DEFINITIONS_CAPTION), ...defined]
      : []),
    ...(context.length > 0
      ? [
          line('CRHeading', 'Text on which this request builds'),
          line(
            'Normal',
            'The changes are made to a text that differs from the current version in the subclauses below. These are shown for information, and are no part of the change.',
          ),
          ...context.flatMap((section) => [line('CRSeparator', '* * * No change * * *'), ...marked(section)]),
        ]
      : []),
  ];
  return { changes, main: [...main, separator('End of changes')], appendix };
}
