import { useEffect, useState } from 'react';

/** Whether the element that gets the returned ref can be seen. With many UEs, only those are drawn afresh. */
export function useVisible(): [ref: (element: Element | null) => void, visible: boolean] {
  const [element, setElement] = useState<Element | null>(null);
  const [visible, setVisible] = useState(false);
  useEffect(() => {
    if (!element) return undefined;
    const observer = new IntersectionObserver((entries) => setVisible(entries.at(-1)!.isIntersecting));
    observer.observe(element);
    return () => observer.disconnect();
  }, [element]);
  return [setElement, visible];
}
