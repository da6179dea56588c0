// What provokes a finding, in a sentence: the users' acts and the link's faults, in the order in which they happen.
import { SERVER, type MessageEvent, type Note, type TraceEvent } from '../../sim/index.ts';
import type { Indication } from '../../spec/index.ts';
import type { Heard, Seen, Story } from './story.ts';
import { ordinal } from './words.ts';

type Act = Heard<TraceEvent & { kind: 'indication' }>;

/** A caption that begins so marks its row of the chart. */
export const PROVOCATION = 'Provocation:';

const MOST_ACTS = 5;
const LONG_TIMER_MS = 1000;
/** Two things as close as this may cross on the link. */
const CLOSE_MS = 20;

const VERBS: Readonly<Record<string, string>> = {
  accept: 'accepts the call',
  reject: 'rejects the call',
  release: 'releases the call',
  downgrade: 'cancels the emergency',
  'alert.send': 'sends an alert',
  'alert.cancel': 'cancels the alert',
  'emergency.cancel': 'leaves the emergency state',
  'floor.press': 'presses the talk button',
  'floor.release': 'lets go of the talk button',
  'floor.accept': 'takes the grant',
  'floor.position': 'asks for the queue position',
};

function verbOf({ name, role, family, label }: Indication, { type, mode, to }: Act['event']['args']): string {
  const tone = typeof type === 'string' ? type.replace('-', ' ') : undefined;
  const known = VERBS[name] ?? VERBS[name.slice(name.indexOf('.') + 1)];
  if (name === 'sip.downgrade') return 'cancels the emergency or imminent peril';
  if (known) return known;
  if (role === 'upgrade') return `upgrades the call${tone ? ` to ${tone}` : ''}`;
  if (role !== 'start') return `asks for "${label ?? name}"`;
  const what = [tone, family.title.toLowerCase(), family.role === 'client' && 'call'].filter(Boolean).join(' ');
  const how = `${typeof to === 'string' ? ` to ${to}` : ''}${mode === 'manual' ? ' with manual answer' : ''}`;
  return `starts ${/^[aeiou]/.test(what) ? 'an' : 'a'} ${what}${how}`;
}

/** Beside a group, "the call" would be taken for the group's. */
const ofWhichCall = ({ scenario }: Story, verb: string, { family }: Indication): string =>
  scenario.groups.length > 0 && family.per === 'peer'
    ? verb.replace('the call', `the ${family.title.toLowerCase()}`)
    : verb;

const owned = (ue: string): string => `${ue === SERVER ? 'the ' : ''}${ue}'s`;

function occasionOf(story: Story, { event, site, moment }: Act, since: number): string {
  const turns = story.turnsAt(moment, site);
  if (turns.some(({ answersUnpresented }) => answersUnpresented)) return ' although it was answered automatically';
  const expiries = story
    .events('timer')
    .filter(({ event: { action, duration } }) => action === 'expire' && duration >= LONG_TIMER_MS);
  const whose = ({ event: { ue, timer } }: (typeof expiries)[number]): string =>
    ue === event.ue ? timer : `${owned(ue)} ${timer}`;
  const own = expiries.filter((one) => one.event.ue === event.ue);
  const isNext = (one: Heard): boolean => one.moment > moment && one.event.t - event.t <= CLOSE_MS / 2;
  const next = own.find(isNext) ?? expiries.find(isNext);
  const last = expiries.findLast((one) => one.moment < moment && one.moment > since);
  if (next && (next.event.ue === event.ue || last?.event.timer !== next.event.timer))
    return ` just before ${whose(next)} expires`;
  if (last) return ` ${event.t - last.event.t <= CLOSE_MS ? 'just ' : ''}after ${whose(last)} has expired`;
  const sent = story.messages('send').filter((one) => one.moment < moment && one.event.protocol !== 'rtp');
  const flying = story
    .messages('receive')
    .find((one) => one.moment > moment && sent.some((send) => send.event.id === one.event.id) && !story.faultOf(one));
  if (!flying) return '';
  const { from, message, id } = flying.event;
  if (sent.some((send) => send.event.id === id && send.moment < since)) return ' meanwhile';
  return ` while ${from === event.ue ? 'the' : owned(from)} ${message} is on its way`;
}

/** An upgrade may be asked for with the very message that sets up the call, and is then counted apart from that. */
function nameOf(story: Story, { message, from, id }: MessageEvent): string {
  const all = story.messages('send').filter(({ event }) => event.message === message && event.from === from);
  const openers = all.map((_, index) =>
    all
      .slice(0, index + 1)
      .map(({ moment }) => story.turnsAt(moment)[0])
      .findLast((turn) => turn && !turn.trigger.startsWith('expiry')),
  );
  const upgrades = all.filter((_, index) => {
    const opener = openers[index];
    return opener?.site.node.spec.indications.find(opener.trigger.replace(/^user /, ''))?.role === 'upgrade';
  });
  const isUpgrade = upgrades.some(({ event }) => event.id === id);
  const sends = isUpgrade ? upgrades : all;
  const nth = sends.findIndex(({ event }) => event.id === id) + 1;
  const name = isUpgrade ? `upgrade request (${message})` : message;
  return `${owned(from)} ${sends.length > 1 && nth > 0 ? `${ordinal(nth)} ` : ''}${name}`;
}

/** The first on each route, with how many there are. */
function firstOfEach(all: readonly Heard<MessageEvent>[]): [Heard<MessageEvent>, number][] {
  const routes = new Map<string, [Heard<MessageEvent>, number]>();
  for (const heard of all) {
    const route = [heard.event.message, heard.event.from, heard.event.ue].join('|');
    const [first, count] = routes.get(route) ?? [heard, 0];
    routes.set(route, [first, count + 1]);
  }
  return [...routes.values()];
}

function faultsOf(story: Story): (Note & { moment: number })[] {
  const to = ({ id, ue }: MessageEvent): string =>
    story.messages('send').some(({ event }) => event.id === id && event.multicast) ? ` on its way to ${ue}` : '';
  const lost = firstOfEach(story.messages('drop')).map(([{ event, moment }, count]) => ({
    moment,
    at: event.t,
    ue: event.ue,
    text: `${count > 1 ? `${count} of ${owned(event.from)} ${event.message} messages are` : `${nameOf(story, event)} is`} lost${to(event).replace('its', count > 1 ? 'their' : 'its')}`,
  }));
  if (story.scenario.faults.every(({ kind }) => kind === 'drop')) return lost;
  const isRuled = ({ message }: MessageEvent): boolean =>
    story.scenario.faults.some((rule) => rule.kind !== 'drop' && (rule.message ?? message) === message);
  const received = story.messages('receive').filter(({ event }) => event.protocol !== 'rtp' && isRuled(event));
  const late = received.flatMap((heard) => {
    const { event, moment } = heard;
    const fault = story.faultOf(heard);
    if (!fault) return [];
    const sent = story.messages('send').find((one) => one.event.id === event.id)?.moment ?? 0;
    const between = story.turns.filter(
      (turn) => turn.moment > sent && turn.moment < moment && turn.site.node.name === event.ue,
    );
    const overtaking = between.findLast(({ events }) => events.some(({ kind }) => kind === 'state')) ?? between.at(-1);
    const [kind, ...what] = overtaking?.trigger.split(' ') ?? [];
    const indication = overtaking?.site.node.spec.indications.find(what[0] ?? '');
    const after = {
      receive: ` until after ${what.join(' ') === event.message ? 'a later one' : `the ${what.join(' ')}`}`,
      expiry: ` until ${what[0]} has expired`,
      user: indication && ` until after ${event.ue} ${ofWhichCall(story, verbOf(indication, {}), indication)}`,
    }[kind ?? ''];
    const fate = fault === 'duplicate' ? `arrives twice at ${event.ue}` : `is delayed${to(event)}${after ?? ''}`;
    return { moment, at: event.t, ue: event.ue, text: `${nameOf(story, event)} ${fate}` };
  });
  return [...lost, ...late];
}

export interface Provocation {
  readonly sentence: string;
  /** Each act and fault, at its time. */
  readonly marks: readonly Note[];
}

export function provocationOf(story: Story, seen: Seen): Provocation {
  const acts = story
    .events('indication')
    .filter(({ event, moment }) => !event.clause && story.turnsAt(moment).length > 0)
    .map((act, index, all) => {
      const { t: at, ue, args } = act.event;
      const indication = story.scenario.nodes.find(({ name }) => name === ue)!.spec.indications.get(act.event.do);
      const occasion = occasionOf(story, act, all[index - 1]?.moment ?? 0);
      const verb = verbOf(indication, args);
      const last = all[index - 1]?.event;
      const isAgain =
        indication.role !== 'start' && last?.ue === ue && last.do === act.event.do && last.args.type === args.type;
      const text = `${ue} ${ofWhichCall(story, verb, indication)}${isAgain ? ' again' : ''}${occasion}`;
      return { moment: act.moment, at, ue, text };
    });
  const all = [...acts, ...faultsOf(story)]
    .filter(({ moment }) => moment <= seen.moment)
    .sort((a, b) => a.moment - b.moment);
  // The plain call that a story opens with is only its setting.
  const isSetting =
    all.length > 1 && all[0] === acts[0] && /starts a (private|group) call( to \S+)?$/.test(all[0]!.text);
  const marks = all.slice(isSetting ? 1 : 0).slice(-MOST_ACTS);
  // An act that a delay is told by need not be told twice.
  const told = marks.filter(({ text }, index) => !marks[index + 1]?.text.endsWith(` until after ${text}`));
  const sentence = told.map(({ text }) => text).join(told.length > 2 ? '; ' : ', and then ');
  return {
    sentence: sentence ? `${sentence}.` : 'No user acts, and no message is lost.',
    marks: marks.map(({ at, ue, text }) => ({ at, ue, text: `${PROVOCATION} ${text}.` })),
  };
}
