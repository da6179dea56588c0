// A machine's state graph as one UE runs it, and the edge that the UE last took.
import { stateGraph, type StateGraph } from '../../chart/index.ts';
import { triggerWords } from '../../chart/wording.ts';
import type { Scenario, Site } from '../../sim/index.ts';
import type { Machine } from '../../spec/index.ts';
import { Names } from '../../text/index.ts';
import { lastWhere, type Timeline } from '../playback/timeline.ts';
import type { GraphQuery, TakenView } from '../protocol/graph-query.ts';

/** How far back the last change of state is sought, so that a long run costs no more than a short one. */
const MOST_LOOKED_BACK = 100;

export function graphView({ nodes }: Scenario, { ue, machine }: GraphQuery): StateGraph {
  const { spec } = Names.of('UE', nodes).get(ue);
  return stateGraph(spec, spec.machines.get(machine));
}

export function takenView(timeline: Timeline, site: Site, machine: Machine): TakenView | undefined {
  const history = timeline.historyOf(site, machine.name);
  const end = lastWhere(history, ({ step }) => step <= timeline.step) + 1;
  if (end === 0) return undefined;
  const move = history.slice(Math.max(0, end - MOST_LOOKED_BACK), end).findLast(({ to }) => to);
  // Of several procedures in one step, the one that changed the state is the one to show.
  const last = move?.step === history[end - 1]!.step ? move : history[end - 1]!;
  const state = timeline.cursor.world.stateOf(site, machine).name;
  return {
    procedure: last.procedure,
    trigger: triggerWords(site.node.spec, last.trigger),
    from: last.from ?? state,
    to: last.to ?? state,
    fresh: last.step === timeline.step,
    step: last.step,
    time: last.t,
    moved: move?.step ?? 0,
  };
}
