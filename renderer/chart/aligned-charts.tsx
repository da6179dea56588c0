// Before and after side by side, with what they have in common folded.
import { useLayoutEffect, useMemo, useState, type ReactElement } from 'react';
import { foldCommon, lineOf, type Common } from '../../core/chart/common.ts';
import type { Comparison, Pair } from '../../core/chart/comparison.ts';
import { halves, pairBand } from '../../core/chart/draw-comparison.ts';
import { describeItem, type Line } from '../../core/chart/item.ts';
import { useSize } from '../ui/use-size.ts';
import { LaneNames, lifelines, Shapes } from './svg-elements.tsx';
import { linesToFill, Ruler, useFollow, useLineWindow } from './use-window.ts';

const NARROWEST_LANE = 68;

/** The bars say whether they are open, and an open one has its pairs below it. */
function opening(parts: readonly (Pair | Common)[], open: ReadonlySet<Pair>): (Pair | Common)[] {
  return parts.flatMap((part) => {
    if (!('bar' in part)) return part;
    const isOpen = open.has(part.pairs[0]!);
    const bar = { ...part.bar, items: part.bar.items.map((item) => ({ ...item, open: isOpen })) };
    return [{ ...part, bar }, ...(isOpen ? part.pairs : [])];
  });
}

export function AlignedCharts({
  comparison,
  time,
}: {
  comparison: Comparison;
  time: number | undefined;
}): ReactElement {
  const { frame, names } = comparison;
  const [ref, width, height, scroller] = useSize<HTMLDivElement>();
  const [open, setOpen] = useState<ReadonlySet<Pair>>(new Set());
  const parts = useMemo(() => opening(foldCommon(comparison), open), [comparison, open]);
  const both = useMemo(() => halves(comparison, width - 4, NARROWEST_LANE), [comparison, width]);
  const [before, after, offset] = both;
  const { start, track } = useLineWindow(scroller);
  const count = linesToFill(height, 1);
  const shown = useMemo(
    () => parts.slice(start, start + count).map((part) => ({ part, band: pairBand(part, both) })),
    [parts, start, count, both],
  );
  const ruler = useMemo(
    () =>
      new Ruler(
        start,
        shown.map(({ band }) => band.height),
        1,
      ),
    [start, shown],
  );
  useLayoutEffect(() => track(ruler));
  const at = parts.findIndex((part) => !('bar' in part) && part.differs && lineOf(part).t >= (time ?? Infinity));
  useFollow(scroller, ruler, [Math.max(0, at - 1), Math.min(parts.length, at + 3)], `${time} ${height}`, true);

  const toggle = (pair: Pair): void =>
    setOpen(new Set(open.has(pair) ? [...open].filter((one) => one !== pair) : [...open, pair]));
  const told = (line: Line | undefined): string =>
    line?.items.map((item) => describeItem(item, frame.lanes)).join('; ') ?? 'nothing';
  return (
    <div ref={ref} className="chart aligned" tabIndex={0} role="group" aria-label="Aligned charts">
      <div className="aligned-head">
        {[before, after].map((geometry, side) => (
          <div key={side} style={{ width: side === 0 ? offset : geometry.width }}>
            <h3>
              {side === 0 ? 'Before' : 'After'}: {names[side]}
            </h3>
            <LaneNames lanes={frame.lanes} geometry={geometry} />
          </div>
        ))}
      </div>
      <div className="chart-body" style={{ height: ruler.topOf(parts.length) + 24, width: offset + after.width }}>
        {shown.map(({ part, band }, index) => {
          const style = { top: ruler.topOf(start + index) };
          const lines = [
            lifelines(before, band.height),
            { kind: 'group', x: offset, y: 0, shapes: [lifelines(after, band.height)] } as const,
          ];
          const label = 'bar' in part ? told(part.bar) : `Before: ${told(part.a)}. After: ${told(part.b)}.`;
          const drawing = (
            <svg width={offset + after.width} height={band.height} role="img" aria-label={label}>
              <Shapes shapes={[...lines, ...band.shapes]} />
            </svg>
          );
          return 'bar' in part ? (
            <button
              key={start + index}
              className="pair common"
              style={style}
              aria-expanded={open.has(part.pairs[0]!)}
              onClick={() => toggle(part.pairs[0]!)}
            >
              {drawing}
            </button>
          ) : (
            <div key={start + index} className={`pair ${part.differs ? 'differs' : ''}`} style={style}>
              {drawing}
            </div>
          );
        })}
      </div>
    </div>
  );
}
