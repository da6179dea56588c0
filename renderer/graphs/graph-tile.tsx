// One graph in its place in a pane, under its title and the words of the edge last taken.
import { Maximize2 } from 'lucide-react';
import { useMemo, type ReactElement } from 'react';
import { stretchGraph } from '../../core/chart/stretch-graph.ts';
import { showDialog } from '../store.ts';
import { IconButton } from '../ui/controls.tsx';
import { WIDE, type Place } from './arrange.ts';
import { MachineGraph } from './machine-graph.tsx';
import { countOf, latestOn, type Marker, type Sheet } from './sheets.ts';

/** In pixels, as in the style sheet. */
const BORDERS = 2;

export function LastTaken({ markers }: { markers: readonly Marker[] }): ReactElement | null {
  const latest = latestOn(markers);
  if (!latest) return null;
  const { taken, by } = latest;
  return (
    <span className={`last-taken ${taken.fresh ? 'fresh' : ''}`}>
      <b className="clip">{by.length > 2 ? countOf(by) : by.map(({ name }) => name).join(', ')}</b>: {taken.trigger}
    </span>
  );
}

export function GraphTile({ sheet, place, type }: { sheet: Sheet; place: Place; type: number }): ReactElement {
  const { graph, variants, markers, twinned } = sheet;
  const { x, y, width, height, head, seating } = place;
  const placed = useMemo(
    () =>
      stretchGraph(graph, seating, { width: width * type - BORDERS, height: (height - head) * type - BORDERS }, type),
    [graph, seating, width, height, head, type],
  );
  const lit = latestOn(markers)?.taken;
  const { machine, title } = graph;
  const revisions = twinned ? [...new Set(variants.map((variant) => variant.graph.revision))].join(', ') : '';
  const { ue, call } = markers[0]!;
  return (
    <figure
      className={`tile ${width >= WIDE ? 'wide' : ''} ${lit?.fresh ? 'fresh' : ''}`}
      style={{ fontSize: type, left: x * type, top: y * type, width: width * type, height: height * type }}
      aria-label={`Machine ${machine}${revisions && `, ${revisions}`}`}
    >
      <figcaption style={{ height: head * type }}>
        <span className="clip" title={`${title} ${revisions}`}>
          <b>{machine}</b> <span className="muted">{revisions || title}</span>
        </span>
        <LastTaken markers={markers} />
        <IconButton
          label={`Enlarge ${machine}, with all its triggers`}
          icon={Maximize2}
          onClick={() => showDialog({ kind: 'graph', ue, call, machine })}
        />
      </figcaption>
      <div style={{ width: placed.width, height: placed.height }}>
        <MachineGraph graph={placed} variants={variants} markers={markers} lit={lit} />
      </div>
    </figure>
  );
}
