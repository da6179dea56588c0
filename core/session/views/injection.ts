// Builds a MONP message field by field, starting from what the two UEs hold at the cursor.
import { spellValue, type World } from '../../sim/index.ts';
import { EPOCH_SECONDS, MESSAGES, STORED_NAMES } from '../../spec/index.ts';
import { Mistake, Names } from '../../text/index.ts';
import { CannotEncode, CODECS, MONP_MESSAGES, PORTS, toHex, writeSdp, type Value } from '../../wire/index.ts';
import type { QueryCommand } from '../protocol/commands.ts';
import type { EncodedView } from '../protocol/views.ts';

export function encodeInjection(
  world: World,
  { ue, from, message, ies: typed = {} }: QueryCommand & { type: 'encode' },
): EncodedView {
  const { scenario, sites } = world;
  const nodes = Names.of('UE', scenario.nodes);
  const [receiver, sender] = [nodes.get(ue), nodes.get(from)];
  const layout = MONP_MESSAGES.find(({ name }) => name === message);
  if (!layout) throw new Mistake(`${message} is not a MONP message`);
  const { dialect } = receiver.spec;
  const family = MESSAGES.get(message).family!;
  const [group] = receiver.groups;
  const site = family === 'private' ? sites.private(receiver, sender) : sites.get(receiver, family, undefined, group);

  const fallback = (key: string, format: string): Value => {
    if (key.startsWith('sdp')) return writeSdp({ origin: sender.address, version: 1, port: PORTS.speech, floor: null });
    if (key === 'mcpttGroupId') return group?.id ?? '';
    if (key === 'callType')
      return family === 'private' ? 'PRIVATE CALL' : family === 'group' ? 'BASIC GROUP CALL' : 'BROADCAST GROUP CALL';
    if (format === 'text') return key === 'mcpttUserIdOfTheCallee' ? receiver.id : sender.id;
    return key.endsWith('Time') ? EPOCH_SECONDS + Math.floor(world.now / 1000) : key === 'refreshInterval' ? 10_000 : 1;
  };
  const ies: Record<string, Value> = {};
  const fields = [...layout.mandatory, ...layout.optional.filter(({ only }) => !only || only === dialect)].map((ie) => {
    const { key, name, format } = ie;
    const options =
      ie.format === 'code'
        ? ie.names[dialect].filter((code) => code !== null)
        : format === 'flag'
          ? ['absent', 'present']
          : undefined;
    const held = world.stored(site, STORED_NAMES[key] ?? key) ?? fallback(key, format);
    const usual =
      format === 'octets'
        ? ''
        : options
          ? (options.find((option) => option === held) ?? options[0]!)
          : spellValue(scenario, held);
    const value = typed[key] ?? usual;
    const named =
      scenario.nodes.find((node) => node.name === value && key !== 'mcpttGroupId') ??
      scenario.groups.find((known) => known.name === value);
    ies[key] =
      format === 'number'
        ? Number(value)
        : format === 'flag'
          ? value === 'present'
          : (named?.id ?? value.replace(/\r?\n/g, '\r\n'));
    return { key, name, value, options };
  });
  try {
    return { fields, hex: toHex(CODECS.monp.encode(message, ies, dialect)) };
  } catch (error) {
    if (!(error instanceof CannotEncode)) throw error;
    return { fields, hex: '', error: error.message };
  }
}
