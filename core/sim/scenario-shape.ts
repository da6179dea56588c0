// What a scenario file may say.
import { GROUP_FIELDS, revisionRef, type Indication } from '../spec/index.ts';
import { Names, shape, type JsonSchema, type Read, type Shape } from '../text/index.ts';
import { SEVERITIES } from './properties.ts';

const { boolean, convert, described, duration, entry, items, list, named, number, oneOf, text } = shape;

const share = number(0, 1, 'number');
const message = described('A message name, or "any"', text);

const settings = entry({
  revision: revisionRef,
  timers: described('Durations, by timer name', named(duration)),
  counters: described('Upper limits, by counter name', named(number(1, 1e6))),
  profile: described('Profile keys', named(text)),
});

const link = entry({
  delay: described('One way', duration),
  jitter: described('Up to this much more, drawn for each copy', duration),
  loss: described('The probability that a receiver misses a message', share),
});

const fault = entry({
  drop: message,
  delay: message,
  duplicate: message,
  corrupt: message,
  hold: described('Keep it in flight, unless another rule drops or delays it', text),
  deliver: described('It arrives, whatever the link or another rule would do to lose it', text),
  until: described('When "hold" lets go of its messages', duration),
  by: described('Added to the link delay', duration),
  from: text,
  to: text,
  after: described('Sent at or after this time', duration),
  before: described('Sent before this time', duration),
  nth: described('Which of the matching transmissions, from 1', list(number(1, 1e9))),
  probability: share,
});

const SCRIPT_FIELDS = {
  at: duration,
  ue: text,
  to: described('The callee', text),
  peer: described('Picks one of several private calls', text),
  group: text,
  set: described('Changes profile keys', named(text)),
  link: described('Changes the link', link),
  answer: described("The server's answer to the next request", number(400, 699)),
  inject: described('Octets, in hexadecimal, that the UE receives', text),
  from: described('Who seems to have sent the injected octets', text),
  protocol: oneOf('protocol', ['monp', 'floor', 'rtp', 'sip']),
  note: described('A caption for this step', text),
};

/** An entry also has a key for each argument that it gives. */
export type ScriptFileEntry = shape.Entry<typeof SCRIPT_FIELDS, 'at'> & { do?: Indication };

/** What a script may say depends on the revisions at hand. Of two indications with one name, the first counts. */
export function scriptShape(indications: readonly Indication[]): Shape<shape.Item<ScriptFileEntry>[]> {
  const names = Names.of('indication', indications.toReversed());
  const kinds = indications.flatMap(({ args }) => Object.entries(args));
  const argument = (key: string): Shape<unknown> => {
    const all = kinds.flatMap(([name, kind]) => (name === key ? [kind] : []));
    const examples = [...new Set(all.filter((kind) => kind !== 'flag').flat())];
    return examples.length === 0 ? boolean : { ...text, schema: { ...text.schema, examples } };
  };
  const { at, ue, ...rest } = SCRIPT_FIELDS;
  const action = convert(text, (name) => names.get(name), { enum: [...new Set(indications.map(({ name }) => name))] });
  const args = Object.fromEntries([...new Set(kinds.map(([key]) => key))].map((key) => [key, argument(key)]));
  return items(entry({ at, ue, do: action, ...args, ...rest }, ['at']));
}

const expectation = entry({
  at: duration,
  ue: text,
  peer: text,
  group: text,
  state: list(text),
  running: list(text),
  stopped: list(text),
  stored: named(text),
  sent: described('A message name; lost copies count', text),
  with: named(text),
  count: number(0, 1e9),
  holds: described('A property, of which no finding has been made by then', text),
  timer: described('Narrows "holds: stray-timer" to one timer', text),
});

const property = entry(
  {
    name: text,
    holds: described('A condition, with every(…), some(…), number(…), alike(…) and at(UE, …) over the UEs', text),
    within: described('How long it may be false at a time', duration),
    severity: oneOf('severity', ['harmful', 'latent', 'editorial']),
  },
  ['name', 'holds'],
);

const mark = entry(
  {
    defect: described('Its identifier, as a search prints it', text),
    severity: described('It counts as new if it turns out worse', oneOf('severity', SEVERITIES)),
    clauses: described('It counts as new if another clause is to blame', list(text)),
    note: text,
  },
  ['defect'],
);
const knownDefect: Shape<Read<typeof mark>> = {
  schema: { anyOf: [text.schema, mark.schema] },
  read: (node, reader) => (shape.isMapping(node) ? mark.read(node, reader) : { defect: text.read(node, reader) }),
};

/** The script waits until the revisions are loaded. */
const unread: Shape<unknown> = { schema: {}, read: (node) => node };

export const scenarioFile = entry(
  {
    format: shape.format,
    title: text,
    story: described('One line for the gallery', text),
    revision: revisionRef,
    seed: described('Every random draw comes from it', number(-Number.MAX_SAFE_INTEGER, Number.MAX_SAFE_INTEGER)),
    until: described('By default 5 s past the last script or expect entry', duration),
    link,
    defaults: described("Settings of every UE; a UE's own entry wins", settings),
    ues: named(settings, {}),
    groups: named(entry({ members: items(text), ...GROUP_FIELDS }), {}),
    faults: items(fault),
    script: unread,
    expect: items(expectation),
    properties: described('Your own, which every run and search watches', items(property)),
    known: described('Defects that a search is not to report as new', list(knownDefect)),
    opensAt: described('The time at which the window shows the run first', duration),
    notes: described('Captions for presenting', items(entry({ at: duration, ue: text, text }, ['at', 'text']))),
  },
  ['ues'],
);

export function scenarioSchema(indications: readonly Indication[]): JsonSchema {
  const { schema } = scenarioFile;
  return { ...schema, properties: { ...(schema.properties as object), script: scriptShape(indications).schema } };
}

export type ScenarioFile = Read<typeof scenarioFile>;
export type SettingsEntry = Read<typeof settings>;
export type FaultEntry = Read<typeof fault>;
export type PropertyEntry = Read<typeof property>;
/** One about a property needs no UE. */
export type AnyExpectationEntry = Read<typeof expectation>;
export type ExpectationEntry = AnyExpectationEntry & { readonly ue: string };
