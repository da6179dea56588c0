import { create } from 'zustand';
import { useBench } from '../store.ts';

interface Choice {
  /** The one machine, and the one UE, that the user has asked for. Present shows the same. */
  readonly machine: string | undefined;
  readonly ue: string | undefined;
  /** The machines that the pane is showing. */
  readonly inView: readonly string[];
}

export const useChoice = create<Choice>(() => ({ machine: undefined, ue: undefined, inView: [] }));

/** A choice lapses while its UE is not in the chart. */
export function useChosenUe(): string | undefined {
  const ue = useChoice((choice) => choice.ue);
  return useBench(({ moment }) => moment.lanes.find((name) => name === ue));
}
