// One line of the live chart: its drawing, and over that a place to click for each of its rows.
import { memo, type ReactElement } from 'react';
import type { DrawnLine } from '../../core/chart/draw-line.ts';
import { isInView, type Geometry, type Spot } from '../../core/chart/geometry.ts';
import { describeItem, type Line } from '../../core/chart/item.ts';
import type { RowItem } from '../../core/session/protocol/views.ts';
import { send } from '../store.ts';
import { lifelines, Shapes } from './svg-elements.tsx';

export interface Laid {
  readonly line: Line<RowItem>;
  readonly drawn: DrawnLine;
}

interface Props {
  readonly laid: Laid;
  readonly top: number;
  readonly titles: readonly string[];
  readonly geometry: Geometry;
  readonly scale: number;
  /** The selected row, if it is in this line or folded into it. */
  readonly selected: number | undefined;
  /** The cursor's step, or the nearest one that gives this line the same look. */
  readonly step: number;
}

export const idOf = ({ kind, row }: RowItem): string => `${kind === 'fold' ? 'fold' : 'row'}-${row}`;

function choose(item: RowItem): void {
  send(item.kind === 'fold' ? { type: 'fold', row: item.row, open: !item.open } : { type: 'select', row: item.row });
}

/** Of words that several UEs share, each has a stretch to be clicked. */
function Place({ spot, selected }: { spot: Spot; selected: boolean }): ReactElement {
  const { x, y, width, height, share: [index, count] = [0, 1] } = spot;
  return (
    <>
      <rect x={x + (width * index) / count} y={y} width={width / count} height={height} />
      {(count === 1 || selected) && <rect className="outline" x={x} y={y} width={width} height={height} rx={3} />}
    </>
  );
}

export const ChartLine = memo(function ChartLine(props: Props): ReactElement {
  const { laid, top, titles, geometry, scale, selected, step } = props;
  const { items } = laid.line;
  const { height, time, pieces } = laid.drawn;
  const future = new Set(items.flatMap((item) => (item.step > step ? item.row : [])));
  const isSeen = ({ row, x, width }: Spot): boolean => row === selected || isInView(geometry, x, x + width);
  const spots = pieces.flatMap((piece) => piece.spots.filter(isSeen));
  const provokes = items.some((item) => item.provokes);
  return (
    <svg
      role="group"
      className={`chart-line ${selected === undefined ? '' : 'current'} ${provokes ? 'provokes' : ''}`}
      style={{ top }}
      width={geometry.width * scale}
      height={height * scale}
      viewBox={`0 0 ${geometry.width} ${height}`}
      onClick={() => choose(items[0]!)}
    >
      <g aria-hidden>
        <Shapes shapes={[lifelines(geometry, height), ...time]} />
        {pieces.map(
          (piece, index) =>
            piece.spots.some(isSeen) && (
              <g key={index} className={piece.spots.every(({ row }) => future.has(row)) ? 'future' : undefined}>
                <Shapes shapes={piece.shapes} />
              </g>
            ),
        )}
      </g>
      {items.map((item) => {
        const isBar = item.kind === 'fold';
        if (!spots.some(({ row }) => row === item.row)) return null;
        const words = describeItem(item, titles);
        return (
          <g
            key={item.row}
            id={idOf(item)}
            role="option"
            aria-selected={isBar ? selected !== undefined : item.row === selected}
            className="chart-row"
            onClick={(event) => (event.stopPropagation(), choose(item))}
          >
            <title>{isBar ? `${words}; click to ${item.open ? 'fold' : 'open'} it` : words}</title>
            {spots.map(
              (spot, index) =>
                spot.row === item.row && <Place key={index} spot={spot} selected={item.row === selected} />,
            )}
          </g>
        );
      })}
    </svg>
  );
});
