// The specification's words for the names that records and traces use. All of them come from the revision's records,
// so what a change file or a document adds has words too.
import { getReasonPhrase } from 'sip.js/lib/core/messages/utils.js';
import type { Ies } from '../wire/index.ts';
import { INFO_ELEMENTS } from '../wire/sip/names.ts';
import type { Indication, Vocabulary } from './spec.ts';

export const capitalised = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);
const lowered = (text: string): string => text.replace(/^[A-Z](?![A-Z\d])/, (first) => first.toLowerCase());
const withArticle = (noun: string): string => `${/^[aeiou]/i.test(noun) ? 'an' : 'a'} ${noun}`;

/** "a, b and c". */
export const listWords = (words: readonly string[]): string =>
  words.length > 1 ? `${words.slice(0, -1).join(', ')} and ${words.at(-1)}` : (words[0] ?? '');

/** `originatingUserId` gives "originating user ID". */
export function keyWords(key: string): string {
  return key
    .replace(/([a-z\d])([A-Z])/g, (_, last: string, first: string) => `${last} ${first.toLowerCase()}`)
    .replace(/[._]/g, ' ')
    .replace(/\b(id|sdp|ssrc|mcptt|uri|rtp|sip|pppp)\b/g, (word) => word.toUpperCase());
}

/** `SIP 200` gives "SIP 200 (OK)". */
export function messageWords(name: string): string {
  if (name === 'SIP 4xx-6xx') return 'SIP 4xx, 5xx or 6xx';
  const phrase = /^SIP \d{3}$/.test(name) ? getReasonPhrase(Number(name.slice(4))) : '';
  return phrase ? `${name} (${phrase})` : name;
}

const SIP_WORDS = new Map<string, string>([
  ...INFO_ELEMENTS.map(([key, element]) => [key, `<${element}>`] as const),
  ['resourcePriority', 'Resource-Priority'],
  ['resourcePriorities', 'Resource-Priority values'],
  ['requestUri', 'Request-URI'],
  ['callId', 'Call-ID'],
  ['cseq', 'CSeq'],
  ['implicitFloor', 'implicit floor request'],
  ['preEstablished', 'pre-established session'],
]);

/** `callType` gives "Call type", and `alertInd` "<alert-ind>". */
export const ieWords = ({ ies }: Vocabulary, key: string): string =>
  ies.find(key)?.name ?? SIP_WORDS.get(key) ?? keyWords(key);

/** A stored value or a counter: "call type", "CFP1". */
export const storedWords = (name: string): string => keyWords(name);

/** "P4: part of ongoing call" and "O: has no permission"; if `short`, a state that has a number goes by that alone. */
export function stateWords({ states }: Vocabulary, name: string, short = false): string {
  const title = states.find(name)?.title ?? '';
  const [machine, own] = name.split(':');
  if (own === undefined) return short || !title || title === name ? name : `${name}: ${title}`;
  const spelt = own === 'start-stop' ? own : keyWords(own).replace(/-/g, ' ');
  return `${machine}: ${short || !title || title === name ? spelt : title}`;
}

/** A contribution leaves the number of a new clause open: `10.9.3.x.1` gives "10.9.3 (new)". */
export function clauseWords(clause: string): string {
  const open = /(?:^|\.)(?:[a-z]|[XYZ]|[xyzXYZ]{2}|[xyzXYZ]\d|\?+)(?=$|[. ])/.exec(clause);
  if (!open) return clause;
  return open.index === 0 ? 'new clause' : `${clause.slice(0, open.index)} (new)`;
}

/** A label that starts with one of these is an order, and makes a sentence. Any other may be a noun. */
const VERBS = new Set(
  `accept acknowledge activate add answer ask cancel change clear confirm deactivate decline divert downgrade end forward
   hold ignore invite join leave mute park pause push put query refuse reject rejoin release remove request resume
   retrieve send start stop suspend take terminate transfer unmute upgrade withdraw`.split(/\s+/),
);

/** The shortest reading of a pattern: its first alternatives, without what is optional. */
function firstReading(pattern: string): string {
  let text = pattern;
  for (let before = ''; before !== text;) {
    before = text;
    text = text.replace(/\[[^[\]]*\]/g, '').replace(/\(([^()|]*)[^()]*\)/g, '$1');
  }
  return text.replace('CALL', 'the call').replace('START', 'start').replace('END', 'end').replace(/\s+/g, ' ').trim();
}

const conjugated = (verb: string): string =>
  /(s|sh|ch|x|o)$/.test(verb) ? `${verb}es` : /[^aeiou]y$/.test(verb) ? `${verb.slice(0, -1)}ies` : `${verb}s`;

/** What the user does, as an order: "upgrade the call to emergency". */
function orderOf({ label, role, family, also, args }: Indication, type: string | undefined): string {
  const [verb = '', ...rest] = lowered(label).split(' ');
  if (role === 'start' && !VERBS.has(verb)) {
    const noun = lowered(label);
    if (family.role === 'alert' && noun === 'alert') return 'send an emergency alert';
    const plain = type === undefined || type === 'basic' || noun.includes(type);
    return `start ${withArticle(plain ? noun : `${type} ${noun}`)}`;
  }
  if (role === 'upgrade' && label === 'Upgrade') return `upgrade the call to ${type ?? 'emergency'}`;
  const [first = '', ...more] = VERBS.has(verb) ? [verb, ...rest] : firstReading(also?.[0] ?? '').split(' ');
  const typed = type !== undefined && args.type ? ` (${type})` : '';
  if (!first) return `ask for “${label}”${typed}`;
  const object = more.join(' ') || (family.role === 'floor' ? 'floor' : family.role === 'alert' ? 'alert' : 'call');
  const bare = /^(the|an?|to|for|on|off|up|from|in|its|own|\w+ing$)\b/.test(object);
  return `${first} ${bare ? '' : 'the '}${object}${typed}`;
}

const FLAG_WORDS = new Map([
  ['implicitFloor', 'an implicit floor request'],
  ['restrict', 'the reason hidden'],
  ['alert', 'an alert'],
]);

/** The name of an indication's argument, as for a form: "implicit floor request". */
export const argumentWords = (key: string): string =>
  key === 'mode' ? 'commencement mode' : (FLAG_WORDS.get(key)?.replace(/^(an|the) /, '') ?? keyWords(key));

/** One of the words that an argument may be: "imminent peril". */
export const choiceWords = (word: string): string => word.replace('imminent-peril', 'imminent peril');

export interface Voice {
  /** Who does it; "User" if absent. With `null` it is an order, as on a button. */
  readonly subject?: string | null;
  /** The type is not known, as on an edge of a graph, so none is named where there is a choice. */
  readonly anyType?: boolean;
}

/** "User upgrades the call to emergency". `args` are those of the trace, with the callee's name as `to`. */
export function indicationWords(spec: Vocabulary, name: string, args: Ies = {}, voice: Voice = {}): string {
  const { subject = 'User', anyType = false } = voice;
  const indication = spec.indications.find(name);
  if (!indication)
    return `${subject === null ? 'Ask' : `${subject} asks`} for “${keyWords(name.replace(/^.*\./, ''))}”`;
  const { defaults, role, family } = indication;
  const type = args.type ?? (anyType ? undefined : defaults.type);
  const order = orderOf(indication, typeof type === 'string' ? choiceWords(type) : undefined);
  const open = anyType && role === 'upgrade' && indication.args.type ? order.replace(/ to emergency$/, '') : order;
  const extras = Object.entries(args).flatMap(([key, value]) => {
    if (key === 'type' || key === 'to' || value === undefined || value === defaults[key] || value === false) return [];
    if (key === 'alert' && role === 'cancel' && family.role === 'client') return 'the alert cancelled too';
    if (value === true) return FLAG_WORDS.get(key) ?? keyWords(key);
    const words = typeof value === 'string' ? choiceWords(value) : JSON.stringify(value);
    return key === 'mode' || key === 'session' ? `${words} ${argumentWords(key)}` : `${argumentWords(key)} ${words}`;
  });
  const to = typeof args.to === 'string' ? ` to ${args.to}` : '';
  const whole = `${open}${to}${extras.length > 0 ? `, with ${listWords(extras)}` : ''}`;
  return subject === null ? capitalised(whole) : `${subject} ${whole.replace(/^\S+/, conjugated)}`;
}

const SIGNAL_WORDS = new Map([
  ['floor.originating', 'Call established, as the originator'],
  ['floor.terminating', 'Call established, as a receiver'],
  ['floor.stop', 'Call released'],
  ['group.rejoined', 'Call rejoined'],
  ['sip.lost', 'SIP dialog lost'],
]);

/** A procedure's `on`: "User accepts the call", "SIP 2xx received", "TFP1 expires". */
export function triggerWords(spec: Vocabulary, trigger: string): string {
  const [kind, ...words] = trigger.split(' ');
  const name = words.join(' ');
  if (kind === 'user') return indicationWords(spec, name, {}, { anyType: true });
  if (kind === 'receive') return `${messageWords(name)} received`;
  const timer = kind === 'expiry' ? spec.timers.find(name) : undefined;
  // A hidden timer has only the bench's name for it.
  if (timer?.role === 'hidden') return `${capitalised(timer.title)} is up`;
  if (kind === 'expiry') return `${timerWords(name, spec)} expires`;
  if (kind === 'entered') return `${stateWords(spec, name, true)} entered`;
  if (kind !== 'signal') return trigger;
  if (name.startsWith('created.')) return 'Machine created';
  return SIGNAL_WORDS.get(name) ?? capitalised(keyWords(name).replace(/-/g, ' '));
}

/** The specifications have these timers, but no name for them. */
const UNNAMED_TIMERS = new Set(['GLARE', 'RETRY', 'TRYING', 'PTIME']);

/** SIP's timers have only a letter. One that has its name from the bench goes by its title. */
export function timerWords(name: string, spec?: Vocabulary): string {
  if (name.length === 1) return `Timer ${name}`;
  const title = UNNAMED_TIMERS.has(name) ? spec?.timers.find(name)?.title : undefined;
  return title ? `“${title}”` : name;
}

const QUOTED_TRIGGER = /"((?:user|receive|expiry|signal|entered) [^"]+)"/g;
const CODE = /SIP \d{3}\b(?! \()|\b\d+(?:\.\w+)+|\b[A-Za-z]\w*(?:\.[A-Za-z]\w*|:[a-z][\w-]*)?/g;

/**
 * Any sentence of the bench's, with each name of a record in the specification's words. `keep` holds the names of
 * the UEs and groups, which stay as the user typed them.
 */
export function inWords(spec: Vocabulary, sentence: string, keep: readonly string[] = []): string {
  const text = sentence.replace(QUOTED_TRIGGER, (_, trigger: string) => `“${triggerWords(spec, trigger)}”`);
  const kept = keep.flatMap((name) => {
    const spans: [number, number][] = [];
    for (let at = name ? text.indexOf(name) : -1; at >= 0; at = text.indexOf(name, at + 1))
      spans.push([at, at + name.length]);
    return spans;
  });
  return text.replace(CODE, (word: string, at: number) => {
    if (kept.some(([from, to]) => from <= at && at + word.length <= to)) return word;
    if (word.startsWith('SIP ')) return messageWords(word);
    if (/^\d/.test(word)) return clauseWords(word);
    if (word.includes(':')) return spec.states.find(word) ? stateWords(spec, word) : word;
    if (word.includes('.'))
      return spec.indications.find(word)
        ? `“${indicationWords(spec, word, {}, { subject: null, anyType: true })}”`
        : word;
    // After another word in capitals, it is part of a message's name.
    if (UNNAMED_TIMERS.has(word)) return /[A-Z]{2} $/.test(text.slice(0, at)) ? word : timerWords(word, spec);
    if (!/^[a-z]+[A-Z]/.test(word)) return word;
    if (spec.slots.find(word)) return storedWords(word);
    if (spec.ies.find(word) ?? SIP_WORDS.has(word)) return ieWords(spec, word);
    const profile = spec.profile.find(word);
    return profile ? `“${profile.title}”` : word;
  });
}
