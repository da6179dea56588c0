import { useEffect, useState } from 'react';

const SPARE_ROWS = 16;

/** Which rows of one height are in view, in steps, so that scrolling a little asks for nothing new. */
export function useRowWindow(
  scroller: HTMLElement | null,
  height: number,
  rowHeight: number,
): { start: number; count: number } {
  const [top, setTop] = useState(0);
  useEffect(() => {
    const onScroll = (): void => setTop(Math.floor(scroller!.scrollTop / rowHeight / 8) * 8);
    scroller?.addEventListener('scroll', onScroll, { passive: true });
    return () => scroller?.removeEventListener('scroll', onScroll);
  }, [scroller, rowHeight]);
  return {
    start: Math.max(0, top - SPARE_ROWS),
    count: Math.min(500, Math.ceil(height / rowHeight) + 2 * SPARE_ROWS + 8),
  };
}
