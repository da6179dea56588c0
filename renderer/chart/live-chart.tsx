// The sequence chart. Only the rows in view are fetched and drawn, so its length costs nothing.
import { memo, useEffect, useMemo, useState, type ReactElement } from 'react';
import { useShallow } from 'zustand/shallow';
import { drawItem, geometryOf, laneX, ROW_HEIGHT, type Geometry } from '../../core/chart/draw-item.ts';
import { describeItem, type Item } from '../../core/chart/item.ts';
import { StartHint } from '../notices.tsx';
import type { RowItem } from '../../core/session/protocol/views.ts';
import { request, send, useBench } from '../store.ts';
import { Empty } from '../ui/controls.tsx';
import { useSize } from '../ui/use-size.ts';
import { ArrowTools } from './arrow-tools.tsx';
import { LaneNames, lifelines, Shapes } from './svg-elements.tsx';
import { useRowWindow } from './use-window.ts';

const NARROWEST_LANE = 54;
const HEAD = 38;

interface RowProps {
  readonly json: string;
  readonly position: number;
  /** -1 while the chart grows, so that rows need not be drawn again. */
  readonly total: number;
  readonly lanes: readonly string[];
  readonly geometry: Geometry;
  readonly scale: number;
  readonly selected: boolean;
  readonly future: boolean;
}

// Items arrive afresh with every answer; as text they compare equal, and the row is not drawn again.
const Row = memo(function Row({
  json,
  position,
  total,
  lanes,
  geometry,
  scale,
  selected,
  future,
}: RowProps): ReactElement {
  const item = JSON.parse(json) as RowItem;
  return (
    <svg
      id={`row-${item.row}`}
      role="option"
      aria-selected={selected}
      aria-posinset={position + 1}
      aria-setsize={total}
      className={`chart-row ${future ? 'future' : ''} ${item.provokes ? 'provokes' : ''}`}
      style={{ top: position * ROW_HEIGHT * scale }}
      width={geometry.width * scale}
      height={ROW_HEIGHT * scale}
      viewBox={`0 0 ${geometry.width} ${ROW_HEIGHT}`}
      onClick={() => send({ type: 'select', row: item.row })}
    >
      <title>{describeItem(item, lanes)}</title>
      <Shapes shapes={[lifelines(geometry, lanes.length, ROW_HEIGHT), ...drawItem(item, geometry).shapes]} />
    </svg>
  );
});

export function LiveChart({ large = false }: { large?: boolean }): ReactElement {
  const lanes = useBench(useShallow(({ moment }) => moment.lanes));
  const layers = useBench(useShallow(({ moment }) => moment.layers));
  const { rowCount, pastRows, position, row, step, filterText } = useBench((state) => state.moment);
  const runVersion = useBench(({ document }) => document.runVersion);
  const playing = useBench(({ clock }) => clock.playing);
  const digits = useBench(
    ({ document, clock }) => String(Math.floor(Math.max(document.until, clock.reached) / 1000)).length,
  );
  const [ref, width, height, scroller] = useSize<HTMLDivElement>();

  const scale = large ? Math.max(1.2, Math.min(width / (150 + 95 * Math.max(4, lanes.length)), height / 300, 2.4)) : 1;
  const geometry = useMemo(
    () =>
      geometryOf(lanes.length, layers, {
        lastTime: 10 ** (digits + 2),
        width: width / scale,
        narrowest: NARROWEST_LANE,
        oneLine: true,
      }),
    [lanes, layers, digits, width, scale],
  );
  const rowHeight = ROW_HEIGHT * scale;
  // An audience should not read ahead.
  const length = large ? pastRows : rowCount;
  const { start, count } = useRowWindow(scroller, height, rowHeight);

  const [page, setPage] = useState({ start: 0, items: [] as readonly Item[], lanes });
  useEffect(() => {
    void request({ type: 'rows', start, count }).then(({ value = [] }) => setPage({ start, items: value, lanes }));
  }, [start, count, runVersion, step, rowCount, lanes, layers, filterText]);
  const items = page.lanes === lanes ? page.items : [];
  const chosen = items.find((item) => item.row === row);

  useEffect(() => {
    if (!scroller) return;
    const [top, bottom] = [
      (position ?? 0) * rowHeight,
      (playing || large ? pastRows : (position ?? 0) + 1) * rowHeight,
    ];
    const lowest = bottom + HEAD * scale + 1.5 * rowHeight - scroller.clientHeight;
    scroller.scrollTo({ top: Math.min(Math.max(scroller.scrollTop, lowest), Math.max(0, top - rowHeight)) });
  }, [scroller, position, pastRows, rowHeight, playing, large, scale, height]);

  const lane = chosen && (chosen.kind === 'arrow' ? chosen.from : chosen.at);
  useEffect(() => {
    if (!scroller || playing || lane === null || lane === undefined) return;
    const x = laneX(geometry, lane) * scale;
    if (x < scroller.scrollLeft || x > scroller.scrollLeft + scroller.clientWidth)
      scroller.scrollTo({ left: x - scroller.clientWidth / 2 });
  }, [scroller, lane, geometry, scale, playing]);

  return (
    <div ref={ref} className="chart">
      <LaneNames lanes={lanes} geometry={geometry} scale={scale} />
      {length === 0 &&
        !large &&
        (filterText ? <Empty>No row has “{filterText}”.</Empty> : step === 0 && !playing && <StartHint />)}
      <div
        className="chart-body"
        style={{ width: geometry.width * scale, height: length > 0 ? (length + 1.5) * rowHeight : 0 }}
      >
        <div
          role="listbox"
          aria-label="Sequence chart"
          tabIndex={0}
          aria-activedescendant={chosen && `row-${chosen.row}`}
        >
          {items.map((item, index) => {
            const at = page.start + index;
            return (
              at < length && (
                <Row
                  key={item.row}
                  json={JSON.stringify(item)}
                  position={at}
                  total={playing ? -1 : length}
                  lanes={lanes}
                  geometry={geometry}
                  scale={scale}
                  selected={item.row === row}
                  future={at >= pastRows}
                />
              )
            );
          })}
        </div>
        {!large && !playing && chosen?.kind === 'arrow' && chosen.style === 'message' && (
          <ArrowTools
            row={chosen.row}
            receivers={chosen.ends.map(({ to }) => lanes[to]!)}
            top={position! * rowHeight}
          />
        )}
      </div>
    </div>
  );
}
