// The fields of a MONP or floor control message to inject, as the revision lays them out.
import { mix, spellValue, type Group, type Node, type Site, type World } from '../../sim/index.ts';
import { EPOCH_SECONDS, GROUP_DEFAULTS, hasPeer, SENDER_SSRC, toneOf } from '../../spec/index.ts';
import type { IeRecord, Message, Spec } from '../../spec/index.ts';
import { FLOOR_INDICATOR, PORTS, writeSdp, type Ies, type Value } from '../../wire/index.ts';
import type { EncodedView } from '../protocol/views.ts';

export const ABSENT = 'absent';
const [CALL, PRIVATE] = ['#call', 'the private call'];
const INDICATORS = {
  basic: FLOOR_INDICATOR.normal,
  'imminent-peril': FLOOR_INDICATOR.imminentPeril,
  emergency: FLOOR_INDICATOR.emergency,
};

export interface Drafted {
  readonly fields: EncodedView['fields'];
  readonly ies: Ies;
  /** Floor control names no group; it is known by its ports. */
  readonly group?: Group | undefined;
}

/** The receiver's calls that a floor control message could be for, those that are up first. */
function floorCalls(world: World, sender: Node, receiver: Node): { name: string; site?: Site; group?: Group }[] {
  const family = (isPrivate: boolean): Site['family'] | undefined =>
    receiver.spec.families.all.find((one) => one.floor && hasPeer(one) === isPrivate);
  const all = [...receiver.groups, undefined].map((group) => ({
    name: group?.name ?? PRIVATE,
    site: family(!group) && world.sites.find(receiver, family(!group)!, sender, group),
    group,
  }));
  const isUp = ({ site }: (typeof all)[number]): number => Number(site !== undefined && world.isEngaged(site));
  return all.sort((a, b) => isUp(b) - isUp(a));
}

export function laidOut(
  world: World,
  spec: Spec,
  { name: message, protocol, family }: Message,
  sender: Node,
  receiver: Node,
  typed: Readonly<Record<string, string>>,
): Drafted {
  const { scenario, sites } = world;
  const layout = spec.coding[protocol === 'floor' ? 'floor' : 'monp'].byName.get(message)!;
  const calls = family ? [] : floorCalls(world, sender, receiver);
  const call = calls.find(({ name }) => name === typed[CALL]) ?? calls[0];
  const [group] = receiver.groups;
  const site = family ? sites.find(receiver, family, sender, group) : call?.site;
  const ssrcOf = (node: Node): number => mix(world.seed, sites.home(node).hash) >>> 0;

  // A grant, a denial or a place in the queue is for the one who asked; the others speak of their sender.
  const floorValue = ({ key, format, values }: IeRecord): Value => {
    const party = /GRANTED|DENY|INFO/.test(message) ? receiver : sender;
    if (key === 'floorIndicator') return INDICATORS[toneOf(site ? world.valueFor(site, 'call-type') : null)];
    if (format === 'text') return (key === 'userId' && /INFO/.test(message) ? sender : party).id;
    return key === 'ssrc'
      ? ssrcOf(party)
      : format === 'code'
        ? (values.find(Boolean) ?? null)
        : key === 'duration'
          ? 30
          : 1;
  };
  const fallback = ({ key, stored = key, format, size, role, values }: IeRecord): Value => {
    if (key.startsWith('sdp')) return writeSdp({ origin: sender.address, version: 1, port: PORTS.speech, floor: null });
    if (role === 'group') return group?.id ?? '';
    if (format === 'code') return values.find((value) => value?.includes(family!.name.toUpperCase())) ?? null;
    if (format === 'text') return stored === family!.slots.callee?.name ? receiver.id : sender.id;
    if (key.endsWith('Time') && size >= 4) return EPOCH_SECONDS + Math.floor(world.now / 1000);
    return (GROUP_DEFAULTS as Record<string, Value>)[key] ?? 1;
  };
  const ies: Record<string, Value> = {};
  const given = [...layout.mandatory, ...layout.optional].filter(({ format }) => format !== 'queue');
  const fields: EncodedView['fields'] = given.map((coded) => {
    const ie = spec.ies.get(coded.key);
    const { key, name, format } = ie;
    const isOptional = layout.optional.includes(coded);
    const codes = format === 'flag' ? ['present'] : ie.values.filter((code) => code !== null);
    const options = codes.length > 0 ? [...(isOptional ? [ABSENT] : []), ...codes] : undefined;
    const held = family ? ((site && world.stored(site, ie.stored ?? key)) ?? fallback(ie)) : floorValue(ie);
    const usual =
      isOptional || format === 'octets'
        ? (options?.[0] ?? '')
        : options
          ? (options.find((option) => option === held) ?? options[0]!)
          : key === 'floorIndicator'
            ? `0x${Number(held).toString(16)}`
            : spellValue(scenario, held);
    const value = typed[key] ?? usual;
    const named =
      scenario.nodes.find((node) => node.name === value && ie.role !== 'group') ??
      scenario.groups.find((known) => known.name === value);
    ies[key] =
      isOptional && value === (options ? ABSENT : '')
        ? null
        : format === 'number'
          ? Number(value)
          : format === 'flag'
            ? true
            : (named?.id ?? value.replace(/\r?\n/g, '\r\n'));
    return { key, name, value, options };
  });
  if (!call) return { fields, ies };
  const ssrc = typed[SENDER_SSRC] ?? String(ssrcOf(sender));
  const head = [
    { key: CALL, name: 'In', value: call.name, options: calls.map(({ name }) => name) },
    { key: SENDER_SSRC, name: 'SSRC of the sender', value: ssrc },
  ];
  return { fields: [...head, ...fields], ies: { ...ies, [SENDER_SSRC]: Number(ssrc) }, group: call.group };
}
