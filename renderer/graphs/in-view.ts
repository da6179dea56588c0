// Which graphs a pane shows: those that changed state last, as many as can be read.
import { useMemo, useState } from 'react';
import type { Size } from '../../core/chart/graph-geometry.ts';
import { arrange, pack, type Arrangement } from './arrange.ts';
import { seatingsOf } from './seatings.ts';
import type { Sheet } from './sheets.ts';

const MOST_IN_VIEW = 4;

/** A machine that has only handled something within a state ranks above one that has done nothing. */
const recency = ({ markers }: Sheet): number =>
  markers.reduce((most, { taken }) => Math.max(most, taken ? taken.moved || 0.5 : 0), 0);

/** A newcomer takes the place of one that leaves, so that the others stay where the eye left them. */
function keepingPlaces(chosen: readonly string[], before: readonly string[]): string[] {
  const newcomers = chosen.filter((key) => !before.includes(key));
  const kept = before.flatMap((key) => (chosen.includes(key) ? key : (newcomers.shift() ?? [])));
  return [...kept, ...newcomers];
}

export function useInView(sheets: readonly Sheet[], pane: Size, least: number): Arrangement & { keys: string[] } {
  const [before, setBefore] = useState<readonly string[]>([]);
  const shown = (sheet: Sheet): number => Number(before.includes(sheet.key));
  const ranked = sheets.toSorted((a, b) => recency(b) - recency(a) || shown(b) - shown(a));
  // Markers move at every step, and the ranking seldom.
  const question = JSON.stringify([ranked.map((sheet) => [sheet.key, recency(sheet) > 0]), pane, least]);
  const view = useMemo(() => {
    const seatings = new Map(sheets.map(({ key, graph }) => [key, seatingsOf(graph)]));
    const of = (keys: readonly string[]): ReturnType<typeof seatingsOf>[] => keys.map((key) => seatings.get(key)!);
    let keys: string[] = [];
    for (const [index, sheet] of ranked.entries()) {
      const { key } = sheet;
      // An idle machine does not take room that a busy one was denied.
      if (index > keys.length && recency(sheet) === 0) break;
      const more = [...seatings.keys()].filter((other) => other === key || keys.includes(other));
      const orders = [keepingPlaces(more, before), more];
      keys = (keys.length === 0 ? more : orders.find((order) => pack(of(order), pane, least))) ?? keys;
      if (keys.length === MOST_IN_VIEW) break;
    }
    return { keys, ...arrange(of(keys), pane, least) };
    // oxlint-disable-next-line react-hooks/exhaustive-deps
  }, [question]);
  if (view.keys.join() !== before.join()) setBefore(view.keys);
  return view;
}
