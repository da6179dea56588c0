// Every transmission of a run, known by what it follows from. That still names it when the run around it has changed.
import type { Fault, MessageEvent, Scenario } from '../../sim/index.ts';
import { listenTo } from '../playback/trial.ts';

export interface Transmission extends Pick<MessageEvent, 'id' | 't' | 'message' | 'from' | 'to'> {
  /** The time of the script entry that it follows from, by way of messages and timers. */
  readonly since: number;
  /** That entry, the message, its ends, and how many such the entry has led to. */
  readonly key: string;
  readonly receivers: readonly string[];
  /** The rules that act on it, by their places in the file. */
  readonly rules: readonly number[];
}

type Sent = Omit<Transmission, 'key' | 'rules'>;

export interface Narrowing {
  readonly message?: string | undefined;
  readonly from?: { readonly name: string } | undefined;
  readonly to?: { readonly name: string } | undefined;
}

/** Whenever it is sent. */
export const fits = ({ message, from, to }: Narrowing, sent: Sent): boolean =>
  (message ?? sent.message) === sent.message &&
  (from?.name ?? sent.from) === sent.from &&
  (!to || sent.receivers.includes(to.name));

export function transmissionsOf(scenario: Scenario, until: number): Transmission[] {
  const all: Transmission[] = [];
  const roots = new Map<number | string, { since: number; name: string }>();
  const counts = new Map<number | string, number>();
  const count = (what: number | string): number => counts.set(what, (counts.get(what) ?? 0) + 1).get(what)!;
  let root = { since: 0, name: '' };
  let [scripted, now] = [root, 0];
  listenTo(scenario, until, (event, site) => {
    // The bench's own timers leave no line, so what they set off goes to the latest entry.
    if (event.t > now) [root, now] = [scripted, event.t];
    if ((event.kind === 'indication' && !event.clause) || (event.kind === 'receive' && event.injected))
      scripted = root = { since: event.t, name: `${event.t} ${event.ue}` };
    else if (event.kind === 'receive') root = roots.get(event.id) ?? root;
    else if (event.kind === 'timer') {
      const timer = `${site?.index} ${event.timer} ${event.for}`;
      if (event.action === 'start') roots.set(timer, root);
      else if (event.action === 'expire') root = roots.get(timer) ?? root;
    }
    if (event.kind !== 'send') return;
    const { id, t, message, from, to } = event;
    const members = event.multicast ? scenario.groups.find(({ name }) => name === to)!.members : [{ name: to }];
    const receivers = members.flatMap(({ name }) => (name === from ? [] : name));
    const sent = { id, t, message, from, to, receivers, since: root.since };
    const kind = JSON.stringify([root.name, message, from, to]);
    const acts = (rule: Fault): boolean =>
      fits(rule, sent) && rule.after <= t && t < rule.before && (!rule.nth || rule.nth.includes(count(rule.index)));
    roots.set(id, root);
    all.push({ ...sent, key: `${kind} ${count(kind)}`, rules: scenario.faults.filter(acts).map(({ index }) => index) });
  });
  return all;
}
