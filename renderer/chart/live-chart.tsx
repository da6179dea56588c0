// The sequence chart. Only the lines in view are fetched and drawn, so its length costs nothing.
import { useEffect, useLayoutEffect, useMemo, useState, type ReactElement } from 'react';
import { useShallow } from 'zustand/shallow';
import { drawLine } from '../../core/chart/draw-line.ts';
import { geometryOf, laneX, SMALL, type Geometry, type Spot } from '../../core/chart/geometry.ts';
import { lanesOf, type Line } from '../../core/chart/item.ts';
import type { RowItem } from '../../core/session/protocol/views.ts';
import { StartHint } from '../notices.tsx';
import { get, request, useBench } from '../store.ts';
import { Empty } from '../ui/controls.tsx';
import { useSize } from '../ui/use-size.ts';
import { ArrowTools } from './arrow-tools.tsx';
import { ChartLine, idOf, type Laid } from './chart-line.tsx';
import { LaneNames } from './svg-elements.tsx';
import { linesToFill, Ruler, useFollow, useLeftEdge, useLineWindow } from './use-window.ts';

const NARROWEST_LANE = 68;
const TOOLS_WIDTH = 160;
const MOST_REMEMBERED = 400;

/** For an audience, the smallest type is nine tenths of the surrounding text's, and more where the lanes have room. */
function largeScale(scroller: HTMLElement | null, width: number, lanes: number): number {
  const least = scroller ? (0.91 * parseFloat(getComputedStyle(scroller).fontSize)) / SMALL : 1;
  return Math.max(least, 1.1, Math.min(width / (60 + 250 * Math.max(2, lanes)), 1.25 * least));
}

/** Lines arrive afresh with every answer; as text they compare equal, and are not drawn again. */
function drawer(geometry: Geometry): (line: Line<RowItem>) => Laid {
  const known = new Map<string, Laid>();
  return (line) => {
    const key = JSON.stringify(line);
    const laid = known.get(key) ?? { line, drawn: drawLine(line, geometry) };
    known.delete(key);
    known.set(key, laid);
    if (known.size > MOST_REMEMBERED) known.delete(known.keys().next().value!);
    return laid;
  };
}

/** For an audience: nothing of the steps to come, nor how long someone will go on talking. */
function soFar(items: readonly RowItem[], step: number): RowItem[] {
  const { time } = get().clock;
  return items
    .filter((item, at) => at === 0 || item.step <= step)
    .map((item) => (item.kind === 'arrow' && (item.until ?? 0) > time ? { ...item, label: 'RTP', detail: '' } : item));
}

/** The tools of an arrow go on the side where they cover least. */
function isFreerRight({ y, height }: Spot, spots: readonly Spot[], { width }: Geometry): boolean {
  const level = spots.filter((spot) => spot.y < y + height && y < spot.y + spot.height);
  const left = Math.min(...level.map(({ x }) => x));
  return left < TOOLS_WIDTH && width - Math.max(...level.map((spot) => spot.x + spot.width)) > left;
}

export function LiveChart({ large = false }: { large?: boolean }): ReactElement {
  const titles = useBench(useShallow(({ moment }) => moment.titles));
  const layers = useBench(useShallow(({ moment }) => moment.layers));
  const { rowCount, lineCount, pastLines, linesVersion, position, row, step, filterText, unfold } = useBench(
    (state) => state.moment,
  );
  const runVersion = useBench(({ document }) => document.runVersion);
  const playing = useBench(({ clock }) => clock.playing);
  const digits = useBench(
    ({ document, clock }) => String(Math.floor(Math.max(document.until, clock.reached) / 1000)).length,
  );
  const [ref, width, height, scroller] = useSize<HTMLDivElement>();

  const scale = useMemo(
    () => (large ? largeScale(scroller, width, titles.length) : 1),
    [large, scroller, width, titles],
  );
  const leftEdge = useLeftEdge(scroller);
  const geometry = useMemo((): Geometry => {
    const sizes = { lastTime: 10 ** (digits + 2), width: width / scale - 2, narrowest: NARROWEST_LANE };
    const whole = geometryOf({ lanes: titles, layers, flow: false }, sizes);
    return whole.width > 1.5 * sizes.width ? { ...whole, view: [leftEdge / scale, (leftEdge + width) / scale] } : whole;
  }, [titles, layers, digits, width, scale, leftEdge]);
  const draw = useMemo(() => drawer(geometry), [geometry]);
  // An audience should not read ahead.
  const length = large ? pastLines : lineCount;
  const { start, track } = useLineWindow(scroller);
  const count = linesToFill(height, scale);

  const asked = JSON.stringify([runVersion, linesVersion, layers, filterText, unfold]);
  const [page, setPage] = useState({ start: 0, lines: [] as readonly Line<RowItem>[], titles, asked: '' });
  useEffect(() => {
    void request({ type: 'lines', start, count }).then(({ value = [] }) =>
      setPage({ start, lines: value, titles, asked }),
    );
  }, [start, count, asked, titles]);
  const [shownLines, shownSteps] = large ? [pastLines, step] : [Infinity, Infinity];
  const laid = useMemo(
    () =>
      (page.titles === titles ? page.lines : [])
        .slice(0, Math.max(0, shownLines - page.start))
        .map(({ t, items }) => draw({ t, items: shownSteps === Infinity ? items : soFar(items, shownSteps) })),
    [page, titles, draw, shownLines, shownSteps],
  );
  const ruler = useMemo(
    () =>
      new Ruler(
        page.start,
        laid.map(({ drawn }) => drawn.height),
        scale,
      ),
    [page.start, laid, scale],
  );
  useLayoutEffect(() => track(ruler));

  const first = position ?? 0;
  const end = Math.min(length, playing || large ? pastLines : first + 1);
  const occasion = [row, step, runVersion, playing, width, height, titles.length, layers, filterText, unfold].join();
  useFollow(scroller, ruler, [first, end], occasion, page.asked === asked);

  const current = laid[(position ?? -1) - page.start];
  const chosen = current?.line.items.find((item) => item.kind === 'fold' || item.row === row);
  const spots = current?.drawn.pieces.flatMap((piece) => piece.spots) ?? [];
  const spot = spots.find((one) => one.row === chosen?.row);
  // The lifeline that acts is kept in sight.
  const lane = chosen && (chosen.kind === 'arrow' ? chosen.from : lanesOf(chosen)[0]);
  const middle = lane === undefined ? undefined : laneX(geometry, lane) * scale;
  useEffect(() => {
    if (!scroller || playing || middle === undefined) return;
    if (middle < scroller.scrollLeft || middle > scroller.scrollLeft + scroller.clientWidth)
      scroller.scrollTo({ left: middle - scroller.clientWidth / 2 });
  }, [scroller, middle, playing]);

  return (
    <div ref={ref} className="chart" data-rows={rowCount}>
      <LaneNames lanes={titles} geometry={geometry} scale={scale} />
      {length === 0 &&
        !large &&
        (filterText ? <Empty>No row has “{filterText}”.</Empty> : step === 0 && !playing && <StartHint />)}
      <div
        className={`chart-body ${spot && isFreerRight(spot, spots, geometry) ? 'tools-right' : ''}`}
        style={{ width: geometry.width * scale, height: length > 0 ? ruler.topOf(length) + 36 * scale : 0 }}
      >
        <div role="listbox" aria-label="Sequence chart" tabIndex={0} aria-activedescendant={chosen && idOf(chosen)}>
          {laid.map((one, index) => {
            const steps = one.line.items.map((item) => item.step);
            return (
              <ChartLine
                key={idOf(one.line.items[0]!)}
                laid={one}
                top={ruler.topOf(page.start + index)}
                titles={titles}
                geometry={geometry}
                scale={scale}
                selected={one === current ? row : undefined}
                step={Math.max(Math.min(...steps) - 1, Math.min(step, Math.max(...steps)))}
              />
            );
          })}
        </div>
        {!large && !playing && spot && chosen?.kind === 'arrow' && chosen.style === 'message' && (
          <ArrowTools row={chosen.row} top={ruler.topOf(position!) + spot.y} />
        )}
      </div>
    </div>
  );
}
