// The procedures as XState 5 machines. A trigger is an event, a clause's guard is a guard, and its steps are one action.
import { setup, type AnyStateMachine, type MachineConfig } from 'xstate';
import type { Machine, Procedure, State } from './spec.ts';

export interface MachineEvent {
  readonly type: string;
  /** Whether the guard of the procedure with this ID holds. The stored values that decide it belong to the UE. */
  readonly holds?: (id: string) => boolean;
}

export const enterEvent = (state: State): string => `enter ${state.name}`;

/** Where the procedure ends up from this state, if its branches leave no doubt. */
function certainTarget({ record, effects }: Procedure, from: State): State | undefined {
  const [move, ...others] = effects.moves.filter((candidate) => candidate.from === from);
  const always = record.steps.some(({ text }) => text.toLowerCase() === `enter ${move?.to.name}`.toLowerCase());
  const skips =
    JSON.stringify(record.steps).includes('"text":"skip"') || record.steps.some(({ text }) => /^follow/i.test(text));
  return always && !skips && others.length === 0 ? move?.to : undefined;
}

/** Plain JSON, as Stately's editor imports it. Where steps choose the next state, an `enter` event follows. */
export function machineConfig(machine: Machine): MachineConfig<object, MachineEvent> {
  const stateConfig = (state: State): object => ({
    description: state.title,
    on: Object.fromEntries(
      [...state.procedures].map(([trigger, procedures]) => [
        trigger,
        procedures.map((procedure) => ({
          description: `${procedure.id} ${procedure.record.title}`,
          guard: { type: 'applies', params: { id: procedure.id, condition: procedure.record.if?.text ?? 'always' } },
          actions: { type: 'steps', params: { id: procedure.id } },
          target: certainTarget(procedure, state)?.name,
        })),
      ]),
    ),
  });
  return {
    id: machine.name,
    description: machine.title,
    initial: machine.states[0]!.name,
    on: Object.fromEntries(machine.states.map((state) => [enterEvent(state), { target: `.${state.name}` }])),
    states: Object.fromEntries(machine.states.map((state) => [state.name, stateConfig(state)])),
  } as MachineConfig<object, MachineEvent>;
}

const built = new WeakMap<Machine, AnyStateMachine>();

export function xstateMachine(machine: Machine): AnyStateMachine {
  if (!built.has(machine)) {
    const factory = setup({
      types: { events: {} as MachineEvent },
      guards: { applies: ({ event }, { id }: { id: string }) => event.holds?.(id) ?? false },
      // The caller carries the steps out, since they act on the UE and the bus.
      actions: { steps: () => undefined },
    });
    built.set(machine, factory.createMachine(machineConfig(machine) as never) as unknown as AnyStateMachine);
  }
  return built.get(machine)!;
}
