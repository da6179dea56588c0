// The UEs on a graph: at rest on their states, or on their way along an edge.
import { useState, type ReactElement } from 'react';
import { CARD, emsOf, headOf, nameSize } from '../../core/chart/graph-geometry.ts';
import type { PlacedGraph, PlacedState, Point } from '../../core/chart/graph-geometry.ts';
import { polyline } from '../../core/chart/shapes.ts';
import { countOf, type Marker } from './sheets.ts';

/** In ems, what a marker takes besides its text. */
const PILL = 1.15;

/** Those in one state, by name if the names fit, if need be without their peers. */
export function Markers({
  state,
  type,
  markers,
}: {
  state: PlacedState;
  type: number;
  markers: readonly Marker[];
}): ReactElement {
  const beside = state.title ? emsOf(headOf(state), true) * nameSize(state) + 0.25 : 0;
  const room = state.width / type - 2 * CARD.padding - beside;
  const fits = (names: readonly string[]): boolean =>
    new Set(names).size === names.length && names.reduce((sum, name) => sum + emsOf(name) + PILL, 0) <= room;
  const part = (['name', 'ue'] as const).find((key) => fits(markers.map((marker) => marker[key])));
  const named = part !== undefined || markers.length < 2;
  const groups = named ? markers.map((marker) => [marker]) : [markers];
  return (
    <span className="markers">
      {groups.map((group) => (
        <span
          key={group[0]!.key}
          className={`marker clip ${group.some(({ taken }) => taken?.fresh) ? 'fresh' : ''}`}
          title={group.map(({ name }) => name).join(', ')}
        >
          {named ? group[0]![part ?? 'ue'] : countOf(group)}
        </span>
      ))}
    </span>
  );
}

export interface Trip {
  readonly id: number;
  readonly from: string;
  readonly to: string;
  readonly markers: readonly Marker[];
}

let tripCount = 0;

/** One trip for all who go the same way. */
function tripsOf(markers: readonly Marker[], origin: (marker: Marker) => string | undefined): Trip[] {
  const trips = new Map<string, Trip & { markers: Marker[] }>();
  for (const marker of matchMedia('(prefers-reduced-motion: reduce)').matches ? [] : markers) {
    const [from = marker.state, to] = [origin(marker), marker.state];
    if (from === to) continue;
    if (!trips.has(`${from} ${to}`)) trips.set(`${from} ${to}`, { id: ++tripCount, from, to, markers: [] });
    trips.get(`${from} ${to}`)!.markers.push(marker);
  }
  return [...trips.values()];
}

/** The trips under way, and the function that ends one. A graph that a move brings into view shows that move. */
export function useTrips(markers: readonly Marker[]): [trips: readonly Trip[], arrive: (trip: Trip) => void] {
  const justLeft = ({ taken }: Marker): string | undefined => (taken?.fresh ? taken.from : undefined);
  const [{ seen, trips }, set] = useState(() => ({ seen: markers, trips: tripsOf(markers, justLeft) }));
  if (seen !== markers) {
    const before = new Map(seen.map((marker) => [marker.key, marker]));
    const states = new Map(markers.map(({ key, state }) => [key, state]));
    const origin = ({ key, state, taken }: Marker): string | undefined => {
      const old = before.get(key);
      if (!old || old.state === state) return undefined;
      // After a jump in time, only an edge that was really taken is travelled: the last, or one that is being undone.
      if ((taken?.step ?? 0) > (old.taken?.step ?? 0)) return taken!.from;
      return old.taken?.from === state ? old.state : undefined;
    };
    const going = trips.filter((trip) => trip.markers.every(({ key }) => states.get(key) === trip.to));
    set({ seen: markers, trips: [...going, ...tripsOf(markers, origin)] });
  }
  return [trips, (trip) => set((now) => ({ ...now, trips: now.trips.filter((other) => other !== trip) }))];
}

export function Traveller({
  trip: { from, to, markers },
  graph: { states, edges, type },
  onArrival,
}: {
  trip: Trip;
  graph: PlacedGraph;
  onArrival: () => void;
}): ReactElement {
  const seat = (name: string): Point[] =>
    states.flatMap(({ name: own, title, x, y, width }): Point[] =>
      own === name ? [[x + width - 2.2 * type, y + (CARD.inset + (title ? 0.5 : 1.5) * CARD.row) * type]] : [],
    );
  const route = (a: string, b: string): readonly Point[] | undefined =>
    edges.find((edge) => edge.from === a && edge.to === b)?.points;
  // Stepping back retraces the edge that brought it.
  const forwards = markers[0]!.taken?.from === from;
  const points = (forwards ? route(from, to) : route(to, from)?.toReversed()) ?? [];
  return (
    <span
      className="marker travelling"
      style={{ offsetPath: `path('${polyline(...seat(from), ...points, ...seat(to))}')` }}
      onAnimationEnd={onArrival}
      aria-hidden
    >
      {markers.length > 1 ? countOf(markers) : markers[0]!.name}
    </span>
  );
}
