// Which lines of a long chart are in view. Only the loaded ones have a known height; the rest are taken to be average.
import { useEffect, useLayoutEffect, useRef, useState } from 'react';
import { VIEW_STRIDE } from '../../core/chart/geometry.ts';

const SPARE_LINES = 8;
const STRIDE = 8;
const [LOWEST_LINE, AVERAGE_LINE] = [28, 50];

/** Turns a line's position, which may have a fraction, into pixels from the chart's top, and back. */
export class Ruler {
  readonly start: number;
  private readonly average: number;
  private readonly tops: number[];

  /** `heights` are those of the lines from `start` on. */
  constructor(start: number, heights: readonly number[], scale: number) {
    this.start = start;
    this.average = AVERAGE_LINE * scale;
    this.tops = [start * this.average];
    for (const height of heights) this.tops.push(this.tops.at(-1)! + height * scale);
  }

  get end(): number {
    return this.start + this.tops.length - 1;
  }

  topOf(position: number): number {
    const { start, end, tops, average } = this;
    if (position <= start) return position * average;
    if (position >= end) return tops.at(-1)! + (position - end) * average;
    const at = Math.floor(position - start);
    return tops[at]! + (position % 1) * (tops[at + 1]! - tops[at]!);
  }

  positionAt(y: number): number {
    const { start, end, tops, average } = this;
    if (y <= tops[0]!) return y / average;
    if (y >= tops.at(-1)!) return end + (y - tops.at(-1)!) / average;
    const at = tops.findLastIndex((top) => top <= y);
    return start + at + (y - tops[at]!) / (tops[at + 1]! - tops[at]!);
  }
}

/** How many lines to load, so that they fill this height. */
export const linesToFill = (height: number, scale: number): number =>
  Math.min(500, Math.ceil(height / (LOWEST_LINE * scale)) + 2 * SPARE_LINES + STRIDE);

/**
 * The first line to load. It moves in strides, so that scrolling a little asks for nothing new. `track` is to be told
 * of each ruler, and keeps the line at the top of the view in its place when the heights above it change.
 */
export function useLineWindow(scroller: HTMLElement | null): { start: number; track: (ruler: Ruler) => void } {
  const [start, setStart] = useState(0);
  const current = useRef({ ruler: new Ruler(0, [], 1), top: 0 });
  useEffect(() => {
    const onScroll = (): void => {
      current.current.top = scroller!.scrollTop;
      const position = current.current.ruler.positionAt(scroller!.scrollTop);
      setStart(Math.max(0, Math.floor(position / STRIDE) * STRIDE - SPARE_LINES));
    };
    scroller?.addEventListener('scroll', onScroll, { passive: true });
    return () => scroller?.removeEventListener('scroll', onScroll);
  }, [scroller]);
  const track = (ruler: Ruler): void => {
    if (!scroller || ruler === current.current.ruler) return;
    // A chart that has become shorter has already been scrolled up by the browser.
    const isClamped = scroller.scrollTop >= scroller.scrollHeight - scroller.clientHeight - 1;
    const top = isClamped ? Math.max(current.current.top, scroller.scrollTop) : scroller.scrollTop;
    const wanted = ruler.topOf(current.current.ruler.positionAt(top));
    if (Math.abs(wanted - scroller.scrollTop) >= 1) scroller.scrollTo({ top: wanted });
    current.current = { ruler, top: scroller.scrollTop };
  };
  return { start, track };
}

/** Brings the lines from `first` up to `end` into view whenever `occasion` changes; the first wins if both cannot be. */
export function useFollow(
  scroller: HTMLElement | null,
  ruler: Ruler,
  [first, end]: readonly [number, number],
  occasion: string,
  isFresh: boolean,
): void {
  const met = useRef('');
  useLayoutEffect(() => {
    if (!scroller || met.current === occasion) return;
    const head = scroller.firstElementChild?.clientHeight ?? 0;
    const lowest = ruler.topOf(end) + head + 24 - scroller.clientHeight;
    scroller.scrollTo({ top: Math.min(Math.max(scroller.scrollTop, lowest), Math.max(0, ruler.topOf(first) - 24)) });
    // Until those lines are loaded, their place is a guess.
    if (isFresh && ruler.start <= first && end <= ruler.end) met.current = occasion;
  }, [scroller, ruler, first, end, occasion, isFresh]);
}

/** How far the chart is scrolled sideways, in strides. */
export function useLeftEdge(scroller: HTMLElement | null): number {
  const [left, setLeft] = useState(0);
  useEffect(() => {
    const onScroll = (): void => setLeft(Math.round(scroller!.scrollLeft / VIEW_STRIDE) * VIEW_STRIDE);
    scroller?.addEventListener('scroll', onScroll, { passive: true });
    return () => scroller?.removeEventListener('scroll', onScroll);
  }, [scroller]);
  return left;
}
