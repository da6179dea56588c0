// Builds a MONP message field by field, starting from what the two UEs hold at the cursor.
import { spellValue, type World } from '../../sim/index.ts';
import { EPOCH_SECONDS, GROUP_DEFAULTS, type IeRecord } from '../../spec/index.ts';
import { Mistake, Names } from '../../text/index.ts';
import { CannotEncode, CODECS, PORTS, toHex, writeSdp, type Value } from '../../wire/index.ts';
import type { QueryCommand } from '../protocol/commands.ts';
import type { EncodedView } from '../protocol/views.ts';

const ABSENT = 'absent';

export function encodeInjection(
  world: World,
  { ue, from, message, ies: typed = {} }: QueryCommand & { type: 'encode' },
): EncodedView {
  const { scenario, sites } = world;
  const nodes = Names.of('UE', scenario.nodes);
  const [receiver, sender] = [nodes.get(ue), nodes.get(from)];
  // The sender's revision lays it out, so that a new message can be handed to an old UE.
  const { spec } = [sender, receiver, scenario].find((holder) => holder.spec.messages.find(message)) ?? sender;
  const layout = spec.coding.monp.byName.get(message);
  if (!layout) throw new Mistake(`${message} is not a MONP message of these UEs`);
  const family = spec.messages.get(message).family!;
  const [group] = receiver.groups;
  const site = sites.find(receiver, family, sender, group);

  const fallback = ({ key, stored = key, format, size, role, values }: IeRecord): Value => {
    if (key.startsWith('sdp')) return writeSdp({ origin: sender.address, version: 1, port: PORTS.speech, floor: null });
    if (role === 'group') return group?.id ?? '';
    if (format === 'code') return values.find((value) => value?.includes(family.name.toUpperCase())) ?? null;
    if (format === 'text') return stored === family.slots.callee?.name ? receiver.id : sender.id;
    if (key.endsWith('Time') && size >= 4) return EPOCH_SECONDS + Math.floor(world.now / 1000);
    return (GROUP_DEFAULTS as Record<string, Value>)[key] ?? 1;
  };
  const ies: Record<string, Value> = {};
  const fields = [...layout.mandatory, ...layout.optional].map((coded) => {
    const ie = spec.ies.get(coded.key);
    const { key, name, format } = ie;
    const isOptional = layout.optional.includes(coded);
    const codes = format === 'flag' ? ['present'] : ie.values.filter((code) => code !== null);
    const options = codes.length > 0 ? [...(isOptional ? [ABSENT] : []), ...codes] : undefined;
    const held = (site && world.stored(site, ie.stored ?? key)) ?? fallback(ie);
    const usual =
      isOptional || format === 'octets'
        ? (options?.[0] ?? '')
        : options
          ? (options.find((option) => option === held) ?? options[0]!)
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
  try {
    return { fields, hex: toHex(CODECS.monp.encode(message, ies, spec.coding)) };
  } catch (error) {
    if (!(error instanceof CannotEncode)) throw error;
    return { fields, hex: '', error: error.message };
  }
}
