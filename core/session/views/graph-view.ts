// A machine's state graph as one UE runs it, and the edge that the UE last took.
import { stateGraph, type StateGraph } from '../../chart/index.ts';
import { indicationWords, stateLabel, triggerWords } from '../../chart/wording.ts';
import type { Scenario, Site } from '../../sim/index.ts';
import type { Machine, Spec } from '../../spec/index.ts';
import { Names } from '../../text/index.ts';
import { lastWhere, type Taken, type Timeline } from '../playback/timeline.ts';
import type { GraphQuery, TakenView } from '../protocol/graph-query.ts';

/** How far back the last change of state is sought, so that a long run costs no more than a short one. */
const MOST_LOOKED_BACK = 100;

export function graphView({ nodes }: Scenario, { ue, machine }: GraphQuery): StateGraph {
  const { spec } = Names.of('UE', nodes).get(ue);
  return stateGraph(spec, spec.machines.get(machine));
}

/** A trigger stands for a kind of event; the run knows which SIP response it was, and which type the user chose. */
function wordsOf(spec: Spec, { trigger, event }: Taken): string {
  if (event?.kind === 'indication' && trigger === `user ${event.do}`)
    return indicationWords(spec, event.do, event.args.type === undefined ? {} : { type: event.args.type });
  if (event?.kind === 'receive' && /^receive SIP \dxx/.test(trigger))
    return triggerWords(spec, `receive ${event.message}`);
  return triggerWords(spec, trigger);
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
    trigger: wordsOf(site.node.spec, last),
    from: last.from ?? state,
    to: last.to ?? state,
    label: stateLabel(site.node.spec, state),
    fresh: last.step === timeline.step,
    step: last.step,
    time: last.t,
    moved: move?.step ?? 0,
  };
}
