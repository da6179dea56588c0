// The script and the faults of a scenario file.
import { hasPeer, type Indication } from '../spec/index.ts';
import { Mistake, Names, quote, shape } from '../text/index.ts';
import { MAX_DATAGRAM, NOT_PASTED, readPasted, toHex, type Ies, type Value } from '../wire/index.ts';
import { readProfile, type KnownNames } from './load-fleet.ts';
import type { FaultEntry, ScriptFileEntry } from './scenario-shape.ts';
import { FAULT_KINDS, type Fault, type Group, type Node, type ScriptEntry } from './scenario.ts';

export interface Cast {
  readonly reader: shape.Reader;
  readonly known: KnownNames;
  readonly nodes: Names<Node>;
  readonly groups: Names<Group>;
  /** The octets of each injected message so far, in hexadecimal. */
  readonly injected: string[];
}

/** Says which key of an entry is wrong, so that an entry of several lines is blamed on the right one. */
export class KeyMistake extends Mistake {
  readonly key: string;

  constructor(key: string, cause: string) {
    super(cause);
    this.key = key;
  }
}

export function lookUp<Item>(key: string, names: Pick<Names<Item>, 'get'>, typed: string): Item {
  try {
    return names.get(typed);
  } catch (error) {
    throw error instanceof Mistake ? new KeyMistake(key, error.message) : error;
  }
}

export const optional = <Item>(
  key: string,
  names: Pick<Names<Item>, 'get'>,
  typed: string | undefined,
): Item | undefined => (typed === undefined ? undefined : lookUp(key, names, typed));

const ACTIONS = ['do', 'set', 'inject', 'answer', 'link'] as const;
const KEYS_OF_ACTION: Readonly<Record<string, readonly string[]>> = {
  inject: ['ue', 'from', 'group', 'protocol'],
  set: ['ue'],
  answer: ['ue'],
  link: [],
};

export function scriptEntry(entry: ScriptFileEntry, index: number, cast: Cast): ScriptEntry {
  const { at } = entry;
  const action = entry.do ? 'do' : ACTIONS.find((key) => entry[key] !== undefined);
  // A UE's own revision has the say, where it knows the indication.
  const own = entry.do && cast.nodes.find(entry.ue ?? '')?.spec.indications.find(entry.do.name);
  if (!action) throw new Mistake(`a script entry needs one of: ${ACTIONS.join(', ')}`);
  for (const key in entry) {
    if (
      key === 'at' ||
      key === 'note' ||
      key === action ||
      takes(entry.do, action, key) ||
      (own && takes(own, action, key)) ||
      takenElsewhere(entry.do, key, cast)
    )
      continue;
    throw new KeyMistake(key, `${quote(key)} does not go with ${entry.do?.name ?? quote(action)}`);
  }
  if (entry.link) return { kind: 'link', at, index, link: entry.link };
  if (entry.ue === undefined) throw new Mistake('the key "ue" is missing');
  const node = lookUp('ue', cast.nodes, entry.ue);
  if (entry.set) {
    return { kind: 'set', at, index, node, profile: readProfile(entry.set, node.spec, ['script', index, 'set'], cast) };
  }
  if (entry.answer) {
    if (!node.isServer) throw new KeyMistake('answer', 'only "ue: server" can be told what to answer');
    return { kind: 'answer', at, index, node, status: entry.answer };
  }
  const group = optional('group', cast.groups, entry.group);
  if (!entry.do) {
    const pasted = readPasted(entry.inject ?? '', node.spec.coding);
    if (!pasted) throw new KeyMistake('inject', `inject: ${NOT_PASTED}`);
    if (entry.from === undefined) throw new Mistake('the key "from" is missing');
    const from = lookUp('from', cast.nodes, entry.from);
    const { octets } = pasted;
    if (octets.length > MAX_DATAGRAM) throw new KeyMistake('inject', `a datagram holds at most ${MAX_DATAGRAM} octets`);
    cast.injected.push(toHex(octets));
    const protocol = entry.protocol ?? pasted.protocol;
    return { kind: 'inject', at, index, node, injection: { octets, protocol, from, group } };
  }
  if (node.isServer) throw new KeyMistake('ue', 'the server has no user');
  const indication = own ?? entry.do;
  const peer = peerOf(entry, indication, node, cast);
  const args = argumentsOf(entry, indication, entry.to === undefined ? undefined : peer, cast);
  return { kind: 'do', at, index, node, indication, args, peer, group: groupOf(indication, node, group) };
}

function takes(indication: Indication | undefined, action: string, key: string): boolean {
  if (!indication) return KEYS_OF_ACTION[action]!.includes(key);
  const { args, callee, family } = indication;
  if (key === 'ue' || Object.hasOwn(args, key)) return true;
  if (key === 'to') return callee;
  if (key === 'peer') return hasPeer(family) || family.role === 'floor';
  return key === 'group' && !hasPeer(family);
}

/** An argument that only another revision at hand has is passed over, so that one file serves both. */
const takenElsewhere = (indication: Indication | undefined, key: string, { known }: Cast): boolean =>
  known.indications.some(({ name, args }) => name === indication?.name && Object.hasOwn(args, key));

function peerOf(
  entry: ScriptFileEntry,
  { name, callee, family }: Indication,
  node: Node,
  { nodes }: Cast,
): Node | undefined {
  const key = callee ? 'to' : 'peer';
  const peer = optional(key, nodes, entry[key]);
  if (key === 'to' && !peer) throw new Mistake(`${name} needs "to"`);
  if (peer === node || peer?.isServer)
    throw new KeyMistake(
      key,
      `${node.name} cannot have a ${family.role ? 'call' : family.title.toLowerCase()} with ${peer.name}`,
    );
  return peer;
}

function argumentsOf(entry: ScriptFileEntry, indication: Indication, callee: Node | undefined, { reader }: Cast): Ies {
  let args = callee ? Object.assign({}, indication.defaults, { to: callee.id }) : indication.defaults;
  for (const key in entry) {
    const kind = indication.args[key];
    if (!kind) continue;
    const typed = entry[key as keyof ScriptFileEntry] as Value;
    const values =
      kind === 'flag' ? { get: (word: string) => shape.boolean.read(word, reader) } : Names.words(key, kind);
    args = { ...args, [key]: lookUp<Value>(key, values, typed as string) };
  }
  return args;
}

function groupOf({ name, family }: Indication, node: Node, named: Group | undefined): Group | undefined {
  // On-network, anyone may try: it is the server that refuses a stranger.
  if (named && family.role !== 'client' && !node.groups.includes(named)) {
    throw new KeyMistake('group', `${node.name} is not a member of ${named.name}`);
  }
  if (named || family.per !== 'group') return named;
  if (node.groups.length === 1) return node.groups[0];
  throw new Mistake(
    `${name} needs "group", since ${node.name} is in ${node.groups.length ? 'several groups' : 'no group'}`,
  );
}

export function fault(entry: FaultEntry, index: number, { nodes, known }: Cast): Fault {
  const [kind, second] = FAULT_KINDS.filter((key) => entry[key] !== undefined);
  if (!kind || second) throw new Mistake(`a fault is exactly one of: ${FAULT_KINDS.join(', ')}`);
  if ((kind === 'delay') !== (entry.by !== undefined)) throw new Mistake('"delay" goes together with "by"');
  if (kind !== 'hold' && entry.until !== undefined)
    throw new KeyMistake('until', '"until" goes with "hold"; write "before"');
  const typed = entry[kind]!;
  return {
    index,
    kind,
    message:
      typed.trim().toLowerCase() === 'any' ? undefined : lookUp(kind, { get: (name) => known.message(name) }, typed),
    by: entry.by ?? 0,
    from: optional('from', nodes, entry.from),
    to: optional('to', nodes, entry.to),
    after: entry.after ?? 0,
    before: entry.before ?? Infinity,
    until: entry.until,
    nth: entry.nth,
    probability: entry.probability,
  };
}
