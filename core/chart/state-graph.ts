// A machine's graph, from its procedures and from nothing else.
import type { Machine, Procedure, Spec, State, Step, Tone } from '../spec/index.ts';

export interface GraphLabel {
  readonly text: string;
  /** The procedures that it stands for. */
  readonly procedures: readonly string[];
}

export interface GraphState {
  readonly name: string;
  readonly title: string;
  readonly tone: Tone | undefined;
  /** Transitions that stay in the state, one label for each trigger. */
  readonly loops: readonly GraphLabel[];
}

export interface GraphEdge extends GraphLabel {
  readonly from: string;
  readonly to: string;
  /** The label names the first of these, or the one just taken. */
  readonly triggers: readonly string[];
  /** Every procedure with its title. */
  readonly full: string;
}

export interface StateGraph {
  readonly machine: string;
  readonly title: string;
  readonly states: readonly GraphState[];
  readonly edges: readonly GraphEdge[];
}

/** Messages in capitals, the user's indications in small letters. */
export function shortTrigger(trigger: string): string {
  const [kind, ...words] = trigger.split(' ');
  const name = words.join(' ');
  if (kind === 'user' || kind === 'signal') return name.replace(/^created\..*/, 'created').replace(/^\w+\./, '');
  if (kind === 'entered') return `in ${name.replace(/^\w+:/, '')}`;
  return name
    .replace(/^(PRIVATE CALL( EMERGENCY)?|GROUP CALL|GROUP EMERGENCY|FLOOR( QUEUE)?|SIP) /, '')
    .replace(/^SETUP REQUEST/, 'SETUP')
    .replace('IMMINENT ', '');
}

/** Whether every way through these steps enters another state of the same machine. */
function alwaysLeaves(steps: readonly Step[], state: State): boolean {
  const others = state.machine.states
    .filter((other) => other !== state)
    .map(({ name }) => `enter ${name}`.toLowerCase());
  if (steps.some(({ text }) => others.includes(text.toLowerCase()))) return true;
  const branches = steps.filter(({ body }) => body);
  return (
    branches.some(({ text }) => text.toLowerCase() === 'else') &&
    branches.every(({ body }) => alwaysLeaves(body!, state))
  );
}

export function stateGraph(spec: Spec, machine: Machine): StateGraph {
  const triggered = spec.procedures.filter(({ triggers }) => triggers.length > 0);
  const moves = new Map<string, Procedure[]>();
  for (const procedure of triggered) {
    for (const { from, to } of procedure.effects.moves) {
      const key = `${from.name} ${to.name}`;
      if (to.machine === machine && from !== to) moves.set(key, [...(moves.get(key) ?? []), procedure]);
    }
  }
  const edges = [...moves].map(([key, procedures]): GraphEdge => {
    const [from = '', to = ''] = key.split(' ');
    const triggers = [...new Set(procedures.flatMap((procedure) => procedure.triggers.map(shortTrigger)))];
    const full = procedures.map(({ id, record }) => `${id} ${record.title}`).join('\n');
    const text = triggers.length > 1 ? `${triggers[0]} +${triggers.length - 1}` : triggers[0]!;
    return { from, to, text, triggers, full, procedures: procedures.map(({ id }) => id) };
  });

  const states = machine.states.map((state): GraphState => {
    const loops = [...state.procedures].flatMap(([trigger, procedures]) => {
      const staying = procedures.filter((procedure) => !alwaysLeaves(procedure.record.steps, state));
      return staying.length > 0 ? { text: shortTrigger(trigger), procedures: staying.map(({ id }) => id) } : [];
    });
    return { name: state.name, title: state.title, tone: state.type, loops };
  });
  return { machine: machine.name, title: machine.title, states, edges };
}
