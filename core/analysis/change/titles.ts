// A plan in plain words.
import { SERVER } from '../../sim/index.ts';
import { formatDuration } from '../../text/index.ts';
import { chosen, faultKindOf, type Fields, type Plan } from './plan.ts';
import type { Texts } from './texts.ts';

const VERBS: Readonly<Record<string, string>> = {
  accept: 'accepts',
  reject: 'rejects',
  release: 'releases',
  upgrade: 'upgrades',
  downgrade: 'downgrades',
  'alert.send': 'sends an alert',
  'alert.cancel': 'cancels the alert',
  'emergency.cancel': 'cancels the emergency state',
  'broadcast.call': 'starts a broadcast',
  'group.call': 'calls the group',
  'sip.call': 'calls the group on-network',
  'floor.press': 'presses to talk',
  'floor.release': 'stops talking',
  'floor.accept': 'takes the grant',
  'floor.position': 'asks for the queue position',
};
const FATES: Readonly<Record<string, string>> = { drop: 'lost', delay: 'delayed', duplicate: 'duplicated' };

const LONG_WAIT_MS = 10_000;

const spaced = (key: string): string =>
  key.replace(/(?<=[a-z])[A-Z](?=[a-z])/g, (letter) => ` ${letter.toLowerCase()}`);

function spellAct({ specs }: Texts, fields: Fields): string {
  const { ue, do: name, to, peer, answer, ...args } = fields as Record<string, string | true>;
  if (typeof name !== 'string') return `the ${SERVER} will answer ${answer}`;
  const { label } = specs.after.indications.find(name) ?? specs.before.indications.get(name);
  const verb = to ? `calls ${to}` : (VERBS[name] ?? VERBS[name.split('.').at(-1)!] ?? `asks for "${label}"`);
  const details = Object.entries(args).map(([key, value]) => (value === true ? spaced(key) : value));
  if (peer) details.push(`with ${peer}`);
  return `${ue} ${verb}${details.length > 0 ? ` (${details.join(', ')})` : ''}`;
}

function spellFault(fields: Fields): string {
  const kind = faultKindOf(fields);
  const { [kind]: message, from, to, nth } = fields as Record<string, string>;
  const what = message === 'any' ? 'everything' : `${nth ? 'one' : 'every'} ${message}`;
  return `${what} from ${from}${to ? ` to ${to}` : ''} is ${FATES[kind]}`;
}

export function titleOf(texts: Texts, plan: Plan, until: number): string {
  const acts = chosen(plan, 'act');
  const isLong = (from: number | undefined, to: number): boolean => to - (from ?? 0) > LONG_WAIT_MS;
  const waited = Math.floor((until - 1000) / 1000) * 1000;
  const parts = [
    acts
      .map(
        ({ at, fields }, index) =>
          spellAct(texts, fields) + (isLong(acts[index - 1]?.at, at) ? ` at ${formatDuration(at)}` : ''),
      )
      .join(', '),
    ...chosen(plan, 'fault').map(({ fields }) => spellFault(fields)),
    ...chosen(plan, 'profile').map(({ ue, key, value }) => `${ue} has ${key} ${value}`),
    ...chosen(plan, 'group').map(({ key, value }) => `the group has ${key} ${value}`),
    ...chosen(plan, 'timer').map(({ key, value }) => `${key} is ${formatDuration(value)}`),
    ...(plan.cast.floor === 'queueing' ? ['floor requests are queued'] : []),
    ...(isLong(acts.at(-1)?.at, until) ? [`time runs on past ${formatDuration(waited)}`] : []),
  ];
  return parts.join('; ');
}
