// One scenario under two revisions, as two charts whose rows line up.
import { diffArrays } from 'diff';
import { compare, type Difference } from '../analysis/index.ts';
import type { Scenario } from '../sim/index.ts';
import { drawHeading, drawSheet, figureGeometry, framed, stack } from './draw-figure.ts';
import { drawItem, type Band } from './draw-item.ts';
import { makeFigure, revisionLabel, type Figure, type FigureOptions } from './figure.ts';
import type { Item } from './item.ts';
import { chartRows, type Row } from './rows.ts';
import { box, type Picture, type Shape } from './shapes.ts';

export interface Pair {
  readonly a?: Item | undefined;
  readonly b?: Item | undefined;
  readonly differs: boolean;
}

export interface Comparison {
  readonly title: string;
  readonly names: readonly [string, string];
  /** The figures without their items, which are in `pairs`. */
  readonly frame: Figure;
  readonly pairs: readonly Pair[];
  readonly differences: readonly Difference[];
}

/** Stored values have no rows of their own, so each difference in one gets a remark on both sides. */
function withRemarks(rows: readonly Row[], differences: readonly Difference[], side: 'a' | 'b'): Row[] {
  const remarks = differences.flatMap(({ t, ue, what, subject, [side]: { value, clause } }): Row[] => {
    const procedure =
      clause === undefined ? undefined : ({ t, ue, kind: 'procedure', clause, machine: '', title: '' } as const);
    const remark = `stored ${subject} = ${value}`;
    return what === 'stored'
      ? [
          {
            index: -1,
            step: -1,
            t,
            kind: 'remark',
            ue,
            site: undefined,
            events: [],
            procedure,
            cause: undefined,
            remark,
          },
        ]
      : [];
  });
  return [...rows, ...remarks].sort((x, y) => x.t - y.t);
}

/** Neither the number of a step nor that of a clause is a difference. */
const NUMBERS = /^\d+\. |\d+(\.\w+){3,}/g;
const signature = (item: Item): string =>
  JSON.stringify({ ...item, row: 0, clause: 0, title: 0, number: 0, label: item.label.replace(NUMBERS, '') });

function align(a: readonly Item[], b: readonly Item[]): Pair[] {
  const instants = new Map<number, [Item[], Item[]]>();
  [a, b].forEach((items, side) => {
    for (const item of items) {
      if (!instants.has(item.t)) instants.set(item.t, [[], []]);
      instants.get(item.t)![side]!.push(item);
    }
  });
  return [...instants].sort(([x], [y]) => x - y).flatMap(([, [left, right]]) => alignInstant(left, right));
}

function alignInstant(left: Item[], right: Item[]): Pair[] {
  const [leftSigns, rightSigns] = [left.map(signature), right.map(signature)];
  // A row that has only moved within its instant is no difference.
  const isNew = (item: Item | undefined, others: string[]): boolean =>
    item !== undefined && !others.includes(signature(item));
  const pairs: Pair[] = [];
  let only: [Item[], Item[]] = [[], []];
  const sideBySide = (): void => {
    for (let i = 0; i < Math.max(only[0].length, only[1].length); i++) {
      const [a, b] = [only[0][i], only[1][i]];
      pairs.push({ a, b, differs: isNew(a, rightSigns) || isNew(b, leftSigns) });
    }
    only = [[], []];
  };
  for (const { added, removed, count } of diffArrays(leftSigns, rightSigns)) {
    if (removed) only[0].push(...left.splice(0, count));
    else if (added) only[1].push(...right.splice(0, count));
    else {
      sideBySide();
      for (let n = 0; n < count; n++) pairs.push({ a: left.shift(), b: right.shift(), differs: false });
    }
  }
  sideBySide();
  return pairs;
}

export function makeComparison(a: Scenario, b: Scenario, options: FigureOptions): Comparison {
  const differences = compare(a, b);
  const left = makeFigure(a, withRemarks(chartRows(a), differences, 'a'), options);
  const right = makeFigure(b, withRemarks(chartRows(b), differences, 'b'), options);
  const frame = { ...left, items: [], steps: [] };
  return {
    title: a.title,
    names: [revisionLabel(a), revisionLabel(b)],
    frame,
    pairs: align(left.items, right.items),
    differences,
  };
}

const GAP = 36;

/** Before on the left and after on the right; a bar between them marks each row that differs. */
export function drawComparison({ title, names, frame, pairs, differences }: Comparison): Picture {
  const items = pairs.flatMap(({ a, b }) => [a, b].filter((item) => item !== undefined));
  const geometry = figureGeometry({ ...frame, items });
  const columns: [Band[], Band[]] = [[], []];
  for (const { a, b, differs } of pairs) {
    const bands = [a, b].map((item) => item && drawItem(item, geometry));
    const height = Math.max(...bands.map((band) => band?.height ?? 0));
    const bar: Shape[] = differs
      ? [{ kind: 'path', d: box(geometry.width + GAP / 2 - 3, 0, 6, height), fill: 'finding' }]
      : [];
    bands.forEach((band, side) =>
      columns[side]!.push({ height, shapes: [...(band?.shapes ?? []), ...(side === 0 ? bar : [])] }),
    );
  }
  const headings = [`Before: ${names[0]}`, `After: ${names[1]}`].map((text) => drawHeading(text, '', geometry.width));
  const top = Math.max(...headings.map(({ height }) => height));
  const [before, after] = columns.map((bands, side) =>
    stack([{ ...headings[side]!, height: top }, drawSheet(frame.lanes, geometry, bands)]),
  ) as [Band, Band];
  const width = 2 * geometry.width + GAP;
  const summary = differences[0] ? `First difference: ${differences[0].detail}` : 'The two revisions behave alike.';
  const both: Band = {
    height: before.height,
    shapes: [...before.shapes, { kind: 'group', x: geometry.width + GAP, y: 0, shapes: after.shapes }],
  };
  return framed(width, stack([drawHeading(title, summary, width), both]));
}
