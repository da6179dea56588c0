// What is not control flow: the functions and built-in names that procedures may use.
import { FLOOR_INDICATOR, memoize, PORTS, readSdp, toHex, utf8, writeSdp } from '../wire/index.ts';
import type { Ies, SdpOptions, Value } from '../wire/index.ts';
import { TONES, type Tone } from './definitions.ts';
import type { Evaluate, Family, Runtime } from './spec.ts';

/** Time 0 of every run, in UTC seconds since 1970. */
export const EPOCH_SECONDS = 1_700_000_000;

// No octet layout is known for the User location IE; the bench sends text.
const locationAt = memoize((steps: string) => toHex(utf8(`${(43.6163 + Number(steps) / 10_000).toFixed(4)},7.0553`)));

export const BUILT_INS: Readonly<Record<string, readonly [help: string, evaluate: Evaluate]>> = {
  self: ['own MCPTT user ID', (runtime) => runtime.self],
  sender: ['who sent the message, or for whom the timer ran', (runtime) => runtime.sender],
  now: ['UTC, in whole seconds', (runtime) => EPOCH_SECONDS + runtime.second],
  ownSsrc: ['own SSRC', (runtime) => runtime.ssrc],
  pressed: ['the push-to-talk button is held', (runtime) => runtime.pressed],
  family: ['the kind of call: private, group, broadcast and so on', (runtime) => runtime.family.name],
  indication: ['the user indication being handled, or none', (runtime) => runtime.indication],
  trigger: ['what is being handled, such as "expiry TFP1"', (runtime) => runtime.trigger],
  otherCalls: ['how many other calls of this family the UE is in', (runtime) => runtime.otherCalls],
  currentLocation: ['the user location, as octets', (runtime) => locationAt(String(runtime.profile.location ?? 0))],
  rtpClock: ['the RTP timestamp, at 16 kHz', (runtime) => Math.round(runtime.time * 16) % 2 ** 32],
};

export interface Operation {
  readonly parameters: readonly string[];
  readonly help: string;
  readonly apply: (runtime: Runtime, a: Value, b: Value, c: Value, d: Value) => Value;
}

const operation = (parameters: string, help: string, apply: Operation['apply']): Operation => ({
  parameters: parameters.split(' '),
  help,
  apply,
});

const asList = (value: Value | undefined): readonly Value[] =>
  Array.isArray(value) ? value : value === null || value === undefined ? [] : [value];
const asQueue = (value: Value): readonly Ies[] => asList(value) as readonly Ies[];
const floorOf = (sdp: Value): readonly string[] | null => (typeof sdp === 'string' ? readSdp(sdp).floor : null);

/** A UE sends the same few bodies again and again. `floor` is compared by identity, so it is one of the constants below. */
const writtenBy = memoize((_origin: string): { options: SdpOptions; text: string }[] => []);
const MOST_REMEMBERED = 16;

/** A broadcast runs beside its group's call, so its media has ports of its own. */
export const speechPort = ({ role }: Family): number => (role === 'broadcast' ? PORTS.broadcastSpeech : PORTS.speech);

function sdp(runtime: Runtime, value: Value, floor: SdpOptions['floor'], multicast?: string): string {
  const port = speechPort(runtime.family);
  const version = Number(value);
  const written = writtenBy(runtime.address);
  const known = written.find(
    ({ options }) =>
      options.version === version &&
      options.floor === floor &&
      options.port === port &&
      options.multicast === multicast,
  );
  if (known) return known.text;
  const options = { origin: runtime.address, multicast, version, port, floor };
  written.unshift({ options, text: writeSdp(options) });
  written.length = Math.min(written.length, MOST_REMEMBERED);
  return written[0]!.text;
}

const PLAIN: string[] = [];
const QUEUEING = ['mc_queueing'];
const ON_NETWORK = [...QUEUEING, 'mc_priority=5'];
const IMPLICIT_REQUEST = [...ON_NETWORK, 'mc_implicit_request'];
const queueing = (supported: unknown): string[] => (supported ? QUEUEING : PLAIN);

function indicatorOf(callType: Value): number {
  if (callType === 'EMERGENCY GROUP CALL' || callType === 'EMERGENCY PRIVATE CALL') return FLOOR_INDICATOR.emergency;
  if (callType === 'IMMINENT PERIL GROUP CALL') return FLOOR_INDICATOR.imminentPeril;
  return callType === 'BROADCAST GROUP CALL' ? FLOOR_INDICATOR.broadcast : FLOOR_INDICATOR.normal;
}

/** Which of the three kinds of call a call type or a Floor Indicator stands for. */
export function toneOf(type: Value | undefined): Tone {
  const bits = typeof type === 'number' ? type : indicatorOf(type ?? null);
  return bits & FLOOR_INDICATOR.emergency
    ? 'emergency'
    : bits & FLOOR_INDICATOR.imminentPeril
      ? 'imminent-peril'
      : 'basic';
}

export const OPERATIONS: Readonly<Record<string, Operation>> = {
  offer: operation('version floorControl', 'an SDP offer for a private call', (runtime, version, floor) =>
    sdp(runtime, version, floor ? queueing(runtime.profile.queueing) : null),
  ),
  answer: operation('version offer', 'the SDP answer to an offer', (runtime, version, offer) => {
    const offered = floorOf(offer);
    return sdp(runtime, version, offered && queueing(runtime.profile.queueing && offered.includes('mc_queueing')));
  }),
  groupSdp: operation('version', "the SDP of a call to the group's multicast address", (runtime, version) => {
    const { group } = runtime;
    return sdp(runtime, version, group?.floorControl ? queueing(group.queueing) : null, group?.address);
  }),
  sipSdp: operation('implicitFloor', 'an on-network offer or answer', (runtime, implicit) =>
    sdp(runtime, 1, implicit ? IMPLICIT_REQUEST : ON_NETWORK),
  ),
  mediaPossible: operation('sdp', 'this UE can establish the media of an SDP', (runtime, body) => {
    return !runtime.profile.mediaFails && typeof body === 'string' && readSdp(body).speech;
  }),
  hasFloorControl: operation('sdp', 'an SDP has a floor control entity', (_, body) => floorOf(body) !== null),
  hasQueueing: operation('sdp', 'an SDP has mc_queueing', (_, body) => floorOf(body)?.includes('mc_queueing') ?? false),

  floor: operation('number', 'the number, rounded down', (_, value) => Math.floor(Number(value))),
  min: operation('number number', 'the lower', (_, a, b) => Math.min(Number(a), Number(b))),
  max: operation('number number', 'the higher', (_, a, b) => Math.max(Number(a), Number(b))),
  modulo: operation('number divisor', 'the remainder', (_, value, divisor) => Number(value) % Number(divisor)),

  indicator: operation('callType queueing', 'the Floor Indicator of a call', (_, callType, queues) => {
    return indicatorOf(callType) | (queues ? FLOOR_INDICATOR.queueing : 0);
  }),
  rank: operation(
    'type',
    '2 for emergency, 1 for imminent peril, else 0; of a call type or an indicator',
    (_, type) => {
      return TONES.indexOf(toneOf(type));
    },
  ),
  supportsQueueing: operation('indicator', 'bit F of a Floor Indicator', (_, bits) => {
    return (Number(bits) & FLOOR_INDICATOR.queueing) !== 0;
  }),

  count: operation('list', 'the length of a list', (_, list) => asList(list).length),
  has: operation('list item', 'the item is in the list', (_, list, item) => asList(list).includes(item)),
  plus: operation('list items', 'the list with one item or several more', (_, list, items) => [
    ...new Set([...asList(list), ...asList(items)]),
  ]),
  minus: operation('list items', 'the list without one item or several', (_, list, items) => {
    const unwanted = new Set(asList(items));
    return asList(list).filter((item) => !unwanted.has(item));
  }),

  enqueue: operation(
    'queue user ssrc priority',
    'by priority, then by arrival',
    (_, queue, user, ssrc, priority) =>
      [...asQueue(queue), { ssrc, queuedUserId: user, queuePriority: priority }].sort(
        (a, b) => Number(b?.queuePriority) - Number(a?.queuePriority),
      ) as Value,
  ),
  dequeue: operation('queue user', 'the queue without that user', (_, queue, user) => {
    return asQueue(queue).filter((entry) => entry?.queuedUserId !== user) as Value;
  }),
  position: operation('queue user', 'from 1; 254 if not queued', (_, queue, user) => {
    return asQueue(queue).findIndex((entry) => entry?.queuedUserId === user) + 1 || 254;
  }),
  headUser: operation('queue', 'the first user in a queue', (_, queue) => asQueue(queue)[0]?.queuedUserId ?? null),
  queuedSsrc: operation('queue user', "a queued user's SSRC", (_, queue, user) => {
    return asQueue(queue).find((entry) => entry?.queuedUserId === user)?.ssrc ?? null;
  }),
  queuedPriority: operation('queue user', "a queued user's priority, or 0", (_, queue, user) => {
    return asQueue(queue).find((entry) => entry?.queuedUserId === user)?.queuePriority ?? 0;
  }),
};
