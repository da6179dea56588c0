// One scenario under two revisions, as two charts whose lines are matched.
import { diffArrays } from 'diff';
import { compare, type Difference } from '../analysis/index.ts';
import type { MessageEvent, Scenario } from '../sim/index.ts';
import { formatTime } from '../text/index.ts';
import { SIP_CONTENT_KEYS } from '../wire/index.ts';
import { makeFigure, revisionLabel, type Frame } from './figure.ts';
import { Framer, type FigureOptions } from './framer.ts';
import { lanesOf, type Item, type Line } from './item.ts';
import { isTrouble } from './routine.ts';
import { chartRows, type Row } from './rows.ts';
import { clauseWords, inWords, storedWords } from './wording.ts';

export interface Pair {
  readonly a?: Line | undefined;
  readonly b?: Line | undefined;
  readonly differs: boolean;
  /** It holds a loss, a finding or a failed check. */
  readonly troubled: boolean;
}

export interface Comparison {
  readonly title: string;
  /** The first difference, as a sentence. */
  readonly summary: string;
  readonly names: readonly [string, string];
  readonly frame: Frame;
  readonly unfold: boolean;
  readonly pairs: readonly Pair[];
  readonly differences: readonly Difference[];
}

/** A stored value has no row of its own, so each difference in one gets a remark, in the block of the UE's step. */
function withRemarks(rows: readonly Row[], differences: readonly Difference[], side: 'a' | 'b'): Row[] {
  const lastOf = new Map(
    rows.flatMap((row) => (row.site && row.kind !== 'expect' ? [[`${row.t} ${row.ue}`, row]] : [])),
  );
  const placed = differences.flatMap(({ t, ue, what, subject, [side]: { value, clause } }): Row[] => {
    if (what !== 'stored') return [];
    const procedure =
      clause === undefined ? undefined : ({ t, ue, kind: 'procedure', clause, machine: '', title: '' } as const);
    const { index = rows.length, step = -1 } = lastOf.get(`${t} ${ue}`) ?? {};
    const remark = `stored ${storedWords(subject)} = ${value}`;
    return [
      {
        index: index + 0.5,
        step,
        t,
        kind: 'remark',
        ue,
        site: undefined,
        events: [],
        procedure,
        cause: undefined,
        remark,
      },
    ];
  });
  const all = [...rows, ...placed].sort((x, y) => x.t - y.t || x.index - y.index);
  const places = new Map(all.map(({ index }, place) => [index, place]));
  return all.map((row, index) => ({ ...row, index, cause: places.get(row.cause ?? -1) }));
}

/** Where both send a message, each shows the IEs in which they differ. SIP's own numbering of requests is none. */
function tellIes(runs: readonly (readonly Row[])[]): void {
  const [before, after] = runs.map((rows) => {
    const sends = new Map<string, [Row, MessageEvent]>();
    for (const row of rows) {
      const [event] = row.events;
      if (row.kind !== 'send' || event?.kind !== 'send') continue;
      let key = JSON.stringify([event.t, event.ue, event.to, event.message]);
      while (sends.has(key)) key += '+';
      sends.set(key, [row, event]);
    }
    return sends;
  });
  for (const [key, [a, one]] of before!) {
    const [b, other] = after!.get(key) ?? [];
    if (!b || !other) continue;
    const keys =
      one.protocol === 'sip' ? [...SIP_CONTENT_KEYS, 'implicitFloor'] : Object.keys({ ...one.ies, ...other.ies });
    const ies = keys.filter((ie) => JSON.stringify(one.ies[ie]) !== JSON.stringify(other.ies[ie]));
    a.telling = b.telling = { ies, priority: one.priority !== other.priority };
  }
}

/** Neither the number of a step nor that of a clause is a difference. */
const CLAUSE = /\d+(\.\w+){3,}/g;

/** One for each lifeline and each timer, so that the way in which they were gathered into rows does not count. */
function signsOf(item: Item): string[] {
  const label = item.label.replace(CLAUSE, '');
  if (item.kind === 'arrow') return [JSON.stringify([label, item.style, item.from, item.ends, item.detail, item.tone])];
  if (item.kind === 'fold') return [label + item.detail];
  const parts = item.kind === 'timers' ? item.marks.map((mark) => mark.action + mark.label) : [label];
  const mood = item.kind === 'note' ? item.mood : '';
  const lanes = lanesOf(item);
  return (lanes.length > 0 ? lanes : ['']).flatMap((lane) =>
    parts.map((part) => `${item.kind} ${lane} ${mood} ${part}`),
  );
}

/** Marks what the other side does not have at this instant. What has only moved within it is no difference. */
function marked(own: readonly Line[], other: readonly Line[]): Line[] {
  const spare = new Map<string, number>();
  for (const { items } of other) for (const sign of items.flatMap(signsOf)) spare.set(sign, (spare.get(sign) ?? 0) + 1);
  const isNew = (sign: string): boolean => spare.set(sign, (spare.get(sign) ?? 0) - 1).get(sign)! < 0;
  return own.map(({ t, items }) => ({
    t,
    items: items.map((item) => (signsOf(item).filter(isNew).length > 0 ? { ...item, differs: true } : item)),
  }));
}

/** Lines in which the same UEs act stand side by side. */
function alignInstant(left: Line[], right: Line[]): (Line | undefined)[][] {
  const actors = ({ items }: Line): string =>
    [...new Set(items.flatMap((item) => (item.kind === 'arrow' ? item.from : lanesOf(item))))]
      .sort((x, y) => x - y)
      .join();
  const pairs: (Line | undefined)[][] = [];
  let only: [Line[], Line[]] = [[], []];
  const sideBySide = (): void => {
    for (let i = 0; i < Math.max(only[0].length, only[1].length); i++) pairs.push([only[0][i], only[1][i]]);
    only = [[], []];
  };
  for (const { added, removed, count } of diffArrays(left.map(actors), right.map(actors))) {
    if (removed) only[0].push(...left.splice(0, count));
    else if (added) only[1].push(...right.splice(0, count));
    else {
      sideBySide();
      for (let n = 0; n < count; n++) pairs.push([left.shift(), right.shift()]);
    }
  }
  sideBySide();
  return pairs;
}

function align(sides: readonly { lines: readonly Line[]; rows: readonly Row[] }[]): Pair[] {
  const instants = new Map<number, [Line[], Line[]]>();
  sides.forEach(({ lines }, side) => {
    for (const line of lines) {
      if (!instants.has(line.t)) instants.set(line.t, [[], []]);
      instants.get(line.t)![side]!.push(line);
    }
  });
  return [...instants]
    .sort(([x], [y]) => x - y)
    .flatMap(([, [left, right]]) => alignInstant(marked(left, right), marked(right, left)))
    .map((pair) => ({
      a: pair[0],
      b: pair[1],
      differs: pair.some((line) => line?.items.some(({ differs }) => differs)),
      troubled: pair.some((line, side) => line?.items.some(({ row }) => isTrouble(sides[side]!.rows[row]!))),
    }));
}

/** "At 1.005 s, bob's stored call type: none before (11.2.3.4.5.6), but PRIVATE CALL after (11.2.3.4.5.6)." */
function tell({ t, ue, what, subject, a, b }: Difference, framer: Framer, runs: readonly Scenario[]): string {
  const names = runs.flatMap(({ nodes, groups }) => [...nodes, ...groups].map(({ name }) => name));
  const [before, after] = [a, b].map(({ value, clause }, side) => {
    // Only the other text may know the name of an IE that is absent.
    const words = framer.words(inWords(runs[side]!.spec, value, names), runs[1 - side]!.spec);
    return `${words} ${side === 0 ? 'before' : 'after'}${clause ? ` (${clauseWords(clause)})` : ''}`;
  });
  const thing =
    what === 'stored'
      ? `stored ${storedWords(subject)}`
      : `${framer.words(subject)}${what === 'state' ? ' machine' : ''}`;
  return `At ${formatTime(t)} s, ${framer.titleOf(ue)}'s ${thing}: ${before}, but ${after}.`;
}

export function makeComparison(a: Scenario, b: Scenario, options: FigureOptions): Comparison {
  const framer = new Framer(a, options);
  const differences = compare(a, b).map((one) => ({ ...one, detail: tell(one, framer, [a, b]) }));
  const [first] = differences;
  const runs = [chartRows(a), chartRows(b)];
  tellIes(runs);
  const sides = [a, b].map((scenario, side) => {
    const rows = withRemarks(runs[side]!, differences, side === 0 ? 'a' : 'b');
    // What the two have in common is folded later, for both at once.
    const isAftermath = (row: number): boolean => rows[row]!.t > (first?.t ?? Infinity);
    const figure = makeFigure(
      scenario,
      rows,
      { ...options, steps: false, counterpart: side === 0 ? b : a },
      (fold) => fold.kind === 'periodic' && isAftermath(fold.first),
    );
    return { ...figure, rows };
  });
  const { lanes, layers, flow } = sides[0]!;
  return {
    title: a.title,
    summary: first ? `First difference: ${first.detail}` : 'The two revisions behave alike.',
    names: [revisionLabel(a), revisionLabel(b)],
    frame: { lanes, layers, flow },
    unfold: options.unfold ?? false,
    pairs: align(sides),
    differences,
  };
}
