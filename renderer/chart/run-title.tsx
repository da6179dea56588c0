import type { ReactElement } from 'react';
import { useBench } from '../store.ts';

/** A long title is cut short, but not of the word which says that it may no longer hold. */
export function RunTitle(): ReactElement {
  const title = useBench(({ document }) => document.title || document.name);
  const [words, mark] = title.split(/( \(altered\))$/);
  return (
    <h1 className="run-title" title={title}>
      <span className="clip">{words}</span>
      {mark}
    </h1>
  );
}
