// A machine's graph, from its procedures and from nothing else.
import type { Machine, Procedure, Spec, State, Step, Tone } from '../spec/index.ts';
import { revisionLabel } from './figure.ts';
import { clauseWords, stateLabel, stateWords, triggerWords } from './wording.ts';

/** In a comparison: only the later revision has it, or only the earlier. */
export type GraphChange = 'added' | 'removed';

export interface GraphTrigger {
  readonly text: string;
  readonly procedures: readonly { readonly id: string; readonly clause: string; readonly title: string }[];
  readonly change?: GraphChange | undefined;
}

export interface GraphState {
  readonly name: string;
  /** "P4", or "O: has no permission". */
  readonly label: string;
  /** Empty if the label says it all. */
  readonly title: string;
  readonly tone: Tone | undefined;
  /** What is handled without leaving the state. */
  readonly loops: readonly GraphTrigger[];
  readonly change?: GraphChange | undefined;
}

export interface GraphEdge {
  readonly from: string;
  readonly to: string;
  readonly triggers: readonly GraphTrigger[];
  /** The procedures of all its triggers. */
  readonly procedures: readonly string[];
  readonly change?: GraphChange | undefined;
}

export interface StateGraph {
  readonly machine: string;
  readonly title: string;
  readonly revision: string;
  /** The first is the start state. */
  readonly states: readonly GraphState[];
  readonly edges: readonly GraphEdge[];
}

/** Whether a branch is taken in this state, if that can be told from its words alone. */
function isTaken({ text }: Step, state: State): boolean | undefined {
  if (text.toLowerCase() === 'else') return true;
  const named = /^(?:else )?if in\(([^()]*)\)$/i
    .exec(text)?.[1]
    ?.toLowerCase()
    .split(/\s*,\s*/);
  const own = state.machine.states.map(({ name }) => name.toLowerCase());
  return named?.every((name) => own.includes(name)) ? named.includes(state.name.toLowerCase()) : undefined;
}

const skips = ({ text, body = [] }: Step): boolean => text.toLowerCase() === 'skip' || body.some(skips);

/** Whether every way through these steps enters another state of the same machine. */
function alwaysLeaves(steps: readonly Step[], state: State): boolean {
  const others = state.machine.states
    .filter((other) => other !== state)
    .map(({ name }) => `enter ${name}`.toLowerCase());
  // In a chain of `if` and `else`: all the branches so far that may be taken leave.
  let leaving = true;
  for (const step of steps) {
    if (others.includes(step.text.toLowerCase())) return true;
    if (!/^else\b/i.test(step.text)) leaving = true;
    const taken = step.body ? isTaken(step, state) : false;
    const leaves = taken === false || alwaysLeaves(step.body!, state);
    if (!leaves && skips(step)) return false;
    leaving &&= leaves;
    if (taken && leaving) return true;
  }
  return false;
}

/** One entry for each wording, in the order of first use. */
function byTrigger(spec: Spec, handled: readonly (readonly [trigger: string, Procedure])[]): GraphTrigger[] {
  const groups = new Map<string, Set<Procedure>>();
  for (const [trigger, procedure] of handled) {
    const text = triggerWords(spec, trigger);
    groups.set(text, (groups.get(text) ?? new Set<Procedure>()).add(procedure));
  }
  return [...groups].map(([text, procedures]) => ({
    text,
    procedures: [...procedures].map(({ id, record }) => ({
      id,
      clause: clauseWords(record.clause),
      title: record.title,
    })),
  }));
}

export function stateGraph(spec: Spec, machine: Machine): StateGraph {
  const moves = new Map<string, { from: string; to: string; procedures: Set<Procedure> }>();
  for (const procedure of spec.procedures.filter(({ triggers }) => triggers.length > 0)) {
    for (const { from, to } of procedure.effects.moves) {
      if (to.machine !== machine || from === to) continue;
      const key = `${from.name} ${to.name}`;
      if (!moves.has(key)) moves.set(key, { from: from.name, to: to.name, procedures: new Set() });
      moves.get(key)!.procedures.add(procedure);
    }
  }
  const edges = [...moves.values()].map(({ from, to, procedures }): GraphEdge => {
    const all = [...procedures];
    const handled = all.flatMap((procedure) => procedure.triggers.map((trigger) => [trigger, procedure] as const));
    return { from, to, triggers: byTrigger(spec, handled), procedures: all.map(({ id }) => id) };
  });

  const states = machine.states.map((state): GraphState => {
    const staying = [...state.procedures].flatMap(([trigger, procedures]) =>
      procedures.flatMap((procedure) =>
        alwaysLeaves(procedure.record.steps, state) ? [] : [[trigger, procedure] as const],
      ),
    );
    const label = stateLabel(spec, state.name);
    // Words that are longer than a name go below it, where they can wrap.
    const title = stateWords(spec, state.name, true) === stateWords(spec, state.name) ? '' : state.title;
    return { name: state.name, label, title, tone: state.type, loops: byTrigger(spec, staying) };
  });
  return { machine: machine.name, title: machine.title, revision: revisionLabel({ spec }), states, edges };
}
