import { useBench, useVocabulary } from '../store.ts';
import type { Choice } from './controls.tsx';

export const revisionLabel = (name: string): string => (name === 'published' ? 'published (reconstructed)' : name);

/** The built-in revisions, after the scenario's own, whose value is the empty name, and the sides of its document. */
export function useRevisionChoices(own = true, sides = false): Choice[] {
  const revision = useBench(({ document }) => document.revision);
  const builtIn = (useVocabulary()?.revisions ?? []).map(({ name }): Choice => [name, revisionLabel(name)]);
  const paper = useBench(({ document }) => (sides && document.paper?.tracked ? document.paper.name : undefined));
  const ofPaper = (paper ? ['before', 'after'] : []).map((side): Choice => [`#${side}`, `${paper}, ${side}`]);
  return own ? [['', `this scenario's: ${revision}`], ...ofPaper, ...builtIn] : builtIn;
}
