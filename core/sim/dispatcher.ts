// Two ways to pick the procedure for an event. They give the same trace, and a test holds them to it.
import { transition, type AnyMachineSnapshot } from 'xstate';
import { enterEvent, xstateMachine, type Machine, type Procedure, type Runtime, type State } from '../spec/index.ts';

export interface Dispatcher {
  select(state: State, trigger: string, runtime: Runtime): Procedure | undefined;
  /** The state that the machine is in after an `enter` step. */
  enter(from: State, to: State): State;
}

/** A table look-up, for searching, sweeping and rewinding. */
export const directDispatcher: Dispatcher = {
  select(state, trigger, runtime) {
    const candidates = state.procedures.get(trigger);
    for (let i = 0; candidates && i < candidates.length; i++) {
      const procedure = candidates[i]!;
      if (!procedure.guard || procedure.guard(runtime)) return procedure;
    }
    return undefined;
  },
  enter: (_, to) => to,
};

const snapshots = new WeakMap<State, AnyMachineSnapshot>();

function snapshotOf(state: State): AnyMachineSnapshot {
  if (!snapshots.has(state)) {
    snapshots.set(state, xstateMachine(state.machine).resolveState({ value: state.name, context: {} }));
  }
  return snapshots.get(state)!;
}

/** XState's pure `transition` decides; the UE keeps the state, so that a run can be forked. */
export class XStateDispatcher implements Dispatcher {
  private readonly reached = new Map<Machine, unknown>();

  select(state: State, trigger: string, runtime: Runtime): Procedure | undefined {
    const byId = (id: unknown): Procedure | undefined =>
      state.procedures.get(trigger)?.find((known) => known.id === id);
    const holds = (id: string): boolean => {
      const guard = byId(id)?.guard;
      return !guard || Boolean(guard(runtime));
    };
    const [next, [action]] = transition(xstateMachine(state.machine), snapshotOf(state), { type: trigger, holds });
    this.reached.set(state.machine, next.value);
    return byId((action?.params as { id?: string } | undefined)?.id);
  }

  enter(from: State, to: State): State {
    const { machine } = from;
    let value = this.reached.get(machine);
    if (value !== to.name) [{ value }] = transition(xstateMachine(machine), snapshotOf(from), { type: enterEvent(to) });
    this.reached.delete(machine);
    return machine.states.find(({ name }) => name === value)!;
  }
}
