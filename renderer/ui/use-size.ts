import { useLayoutEffect, useState } from 'react';

/** The inner size of the element that gets the returned ref. */
export function useSize<Target extends HTMLElement>(): [
  ref: (element: Target | null) => void,
  width: number,
  height: number,
  element: Target | null,
] {
  const [element, setElement] = useState<Target | null>(null);
  const [size, setSize] = useState({ width: 0, height: 0 });
  useLayoutEffect(() => {
    if (!element) return undefined;
    const observer = new ResizeObserver(() => setSize({ width: element.clientWidth, height: element.clientHeight }));
    observer.observe(element);
    return () => observer.disconnect();
  }, [element]);
  return [setElement, size.width, size.height, element];
}
