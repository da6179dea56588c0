import { useBench, useVocabulary } from '../store.ts';
import type { Choice } from './controls.tsx';

export const revisionLabel = (name: string): string => (name === 'published' ? 'published (reconstructed)' : name);

/** The built-in revisions, after the scenario's own, whose value is the empty name. */
export function useRevisionChoices(own = true): Choice[] {
  const revision = useBench(({ document }) => document.revision);
  const builtIn = (useVocabulary()?.revisions ?? []).map(({ name }): Choice => [name, revisionLabel(name)]);
  return own ? [['', `this scenario's: ${revision}`], ...builtIn] : builtIn;
}
