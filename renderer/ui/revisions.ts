import type { DocumentView } from '../../core/session/protocol/views.ts';
import { useBench, useVocabulary } from '../store.ts';
import type { Choice } from './controls.tsx';

export const revisionLabel = (name: string): string => (name === 'published' ? 'published (reconstructed)' : name);

/** Of the change that this UE runs, or the scenario: empty until it has one, and undefined without a change. */
export const changeName = ({ nodes, change }: DocumentView, ue: string | undefined): string | undefined =>
  (nodes.find(({ name }) => name === ue) ?? { change }).change;

export const useChangeName = (ue?: string): string | undefined => useBench(({ document }) => changeName(document, ue));

/** The scenario's own, whose value is the empty name; the sides of its document; the user's changes; the built-in ones. */
export function useRevisionChoices(own = true, sides = false): Choice[] {
  const revision = useBench(({ document }) => document.revision);
  const builtIn = (useVocabulary()?.revisions ?? []).map(({ name }): Choice => [name, revisionLabel(name)]);
  const paper = useBench(({ document }) => (sides && document.paper?.tracked ? document.paper.name : undefined));
  const ofPaper = (paper ? ['before', 'after'] : []).map((side): Choice => [`#${side}`, `${paper}, ${side}`]);
  const others = [
    ...useBench(({ document }) => document.changes).map(({ name, title }): Choice => [name, title]),
    ...builtIn,
  ];
  return own ? [['', `this scenario's: ${revision}`], ...ofPaper, ...others] : others;
}
