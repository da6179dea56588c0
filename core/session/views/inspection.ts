// XState inspection: a real actor of the machine is given the events that the UE's machine has had.
import { createInspector } from '@statelyai/inspect';
import { createActor, type AnyActorRef, type InspectionEvent } from 'xstate';
import { enterEvent, xstateMachine } from '../../spec/index.ts';
import { Mistake, Names } from '../../text/index.ts';
import type { Timeline } from '../playback/timeline.ts';
import type { InspectionView } from '../protocol/views.ts';

export interface MachineChoice {
  readonly ue: string;
  readonly call: number;
  readonly machine: string;
}

const MOST_TRANSITIONS = 300;

function replay(timeline: Timeline, choice: MachineChoice, inspect: (event: InspectionEvent, t: number) => void): void {
  const node = Names.of('UE', timeline.scenario.nodes).get(choice.ue);
  const site = timeline.cursor.world.sites.of(node).find(({ index }) => index === choice.call);
  if (!site) throw new Mistake('that call is no longer in the run');
  const { machines, states } = node.spec;
  const logic = xstateMachine(machines.get(choice.machine));
  const past = timeline.historyOf(site, choice.machine).filter(({ step }) => step <= timeline.step);
  const value = past.slice(0, -MOST_TRANSITIONS).findLast(({ to }) => to)?.to;
  let now = 0;
  const snapshot = value === undefined ? undefined : logic.resolveState({ value, context: {} });
  const actor = createActor(logic, {
    id: `${node.name} ${choice.machine}`,
    snapshot,
    inspect: (event) => inspect(event, now),
  }).start();
  for (const { t, trigger, own, procedure, to } of past.slice(-MOST_TRANSITIONS)) {
    now = t;
    if (own) actor.send({ type: trigger, procedure, holds: (id: string) => id === procedure });
    if (to && actor.getSnapshot().value !== to) actor.send({ type: enterEvent(states.get(to)) });
  }
}

function detailOf(event: InspectionEvent): string {
  if (event.type === '@xstate.action')
    return `${event.action.type} ${(event.action.params as { id?: string } | undefined)?.id ?? ''}`;
  if (event.type === '@xstate.event') return event.event.type;
  return 'snapshot' in event ? `${event.event.type} → ${(event.snapshot as { value?: string }).value}` : 'created';
}

export function inspectionView(timeline: Timeline, choice: MachineChoice): InspectionView {
  const events: InspectionView['events'][number][] = [];
  replay(timeline, choice, (event, t) => events.push({ t, type: event.type, detail: detailOf(event) }));
  return { events };
}

/** A page that hands the events to Stately's hosted viewer. The browser that opens it goes online; the bench never does. */
export function statelyPage(timeline: Timeline, choice: MachineChoice): string {
  const events: unknown[] = [];
  const inspector = createInspector({ send: (event) => void events.push(event) });
  // The inspector's own observer waits for idle time, so it is told directly.
  replay(timeline, choice, (event) => {
    if (!('getSnapshot' in event.actorRef)) return;
    const actor = event.actorRef as AnyActorRef;
    if (event.type === '@xstate.actor') inspector.actor(actor, { status: 'active' });
    else if (event.type === '@xstate.event') inspector.event(actor, event.event);
    else if (event.type === '@xstate.snapshot') inspector.snapshot(actor, event.snapshot, { event: event.event });
  });
  const data = JSON.stringify(events).replace(
    /[<\u2028\u2029]/g,
    (sign) => `\\u${sign.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
  return `<!doctype html>
<meta charset="utf-8">
<title>mcptt-bench in Stately's inspector (needs the internet)</title>
<body style="margin:0">
<iframe title="Stately's inspector" src="https://stately.ai/inspect" style="border:0;width:100vw;height:100vh"></iframe>
<script>
const events = ${data};
addEventListener('message', ({ data, origin, source }) => {
  if (origin === 'https://stately.ai' && data?.type === '@statelyai.connected') for (const event of events) source.postMessage(event, origin);
});
</script>
`;
}
