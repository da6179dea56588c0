// The tables of clause 15, for the messages and IEs that a change adds or alters.
import { both, SIDES, type Both } from '../analysis/change/index.ts';
import type { Side } from '../document/index.ts';
import { definitionsOf, type Definitions, type IeRecord, type MessageRecord } from '../spec/index.ts';
import type { Name } from './names.ts';
import type { OwnTables } from './own-tables.ts';
import { caption, editorsNote, heading, headRow, prose, row, type Piece, type Row, type Section } from './section.ts';

/** The subclause of 15.2 that has each type of IE, and that type's name where several IEs share it. */
const TYPES: Readonly<Record<string, readonly [subclause: number, name?: string]>> = {
  callIdentifier: [3],
  refreshInterval: [4],
  mcpttGroupId: [5],
  sdp: [6],
  sdpOffer: [6, 'SDP'],
  sdpAnswer: [6, 'SDP'],
  commencementMode: [7],
  reason: [8],
  confirmModeIndication: [9],
  originatingMcpttUserId: [10, 'MCPTT user ID'],
  sendingMcpttUserId: [10, 'MCPTT user ID'],
  lastUserToChangeCallType: [10, 'MCPTT user ID'],
  mcpttUserIdOfTheCaller: [10, 'MCPTT user ID'],
  mcpttUserIdOfTheCallee: [10, 'MCPTT user ID'],
  callType: [11],
  userLocation: [12],
  organizationName: [13],
  callStartTime: [14],
  lastCallTypeChangeTime: [15],
  probeResponse: [16],
};

const RECONSTRUCTED_ROWS = editorsNote(
  "The unchanged text and rows of this subclause are a reconstruction from the test bench's records. Replace them with those of the current version before submission.",
);
export const EXCERPT = editorsNote(
  "Only the rows that this change concerns are shown. Their unchanged text is a reconstruction from the test bench's records.",
);

/** 3GPP's secretariat numbers a new subclause; until then it has a letter. */
const placeholder = (index: number): string => ['x', 'y', 'z'][index] ?? `x${String.fromCharCode(94 + index)}`;

const bits = (code: number, size = 1): string => Array.from(code.toString(2).padStart(8 * size, '0')).join(' ');
const hex = (code: number): string => code.toString(16).toUpperCase().padStart(2, '0');
const octets = (size: number): string => `${size} octet${size === 1 ? '' : 's'}`;

/** Annex I: the format of an IE, and its whole length. */
function formatOf({ format, size, iei = 0 }: IeRecord, isOptional: boolean): [format: string, length: string] {
  const fixed = format === 'number' || format === 'code';
  if (format === 'flag') return ['T', '1'];
  if (!isOptional) return fixed ? ['V', String(size)] : ['LV-E', '3-x'];
  const head = iei >= 0x78 ? 3 : 2;
  return [head === 3 ? 'TLV-E' : 'TLV', fixed ? String(size + head) : `${head + 1}-x`];
}

function valueInWords({ format, size }: IeRecord): string {
  if (format === 'flag') return 'It has no value part: its presence is the indication.';
  if (format === 'code')
    return `Its value part has a length of ${octets(size)}, and is coded as the table below shows.`;
  if (format === 'number')
    return `Its value part is an unsigned integer with a length of ${octets(size)}, most significant octet first.`;
  return `Its value part is ${format === 'text' ? 'a text in UTF-8' : 'a string of octets'} of variable length.`;
}

export class CodingSections {
  private readonly sides: Both<Definitions>;
  private readonly messages: readonly string[];
  private readonly ies: readonly string[];
  private readonly numbers = new Map<string, string>();

  /** `names` are those that the request must state. */
  constructor(sides: Both<Definitions>, names: readonly Name[], own: OwnTables) {
    this.sides = sides;
    const present = (wanted: Name['kind'], table: 'messages' | 'ies'): string[] =>
      names.flatMap(({ kind, name }) =>
        kind === wanted && SIDES.some((side) => sides[side][table].has(name)) ? name : [],
      );
    [this.messages, this.ies] = [present('message', 'messages'), present('ie', 'ies')];
    const counts = new Map<string, number>();
    const next = (section: string): string =>
      `${section}.${placeholder(counts.set(section, (counts.get(section) ?? -1) + 1).get(section)!)}`;
    for (const name of this.messages) {
      const { defined, protocol } = this.message(name);
      this.numbers.set(name, defined ?? next(protocol === 'floor' ? '8.2' : '15.1'));
    }
    for (const key of this.ies) {
      const { name, field } = this.ie(key);
      const known = own.numberOf({ kind: 'ie', name }) ?? (Object.hasOwn(TYPES, key) && `15.2.${TYPES[key]![0]}`);
      this.numbers.set(key, known || next(field === undefined ? '15.2' : '8.2.3'));
    }
  }

  /** With each new message's subclause, for the steps to cite. */
  citing(definitions: Definitions): Definitions {
    const messages = [...definitions.messages].map(
      ([name, one]) => [name, { ...one, defined: one.defined ?? this.numbers.get(name) }] as const,
    );
    return { ...definitions, messages: new Map(messages) };
  }

  get all(): Section[] {
    return [
      ...this.messages.map((name) => this.messageSection(name)),
      ...this.typeSection(),
      ...this.ies.map((key) => this.ieSection(key)),
    ];
  }

  private message(name: string): MessageRecord {
    return this.sides.after.messages.get(name) ?? this.sides.before.messages.get(name)!;
  }

  private ie(key: string): IeRecord {
    return this.sides.after.ies.get(key) ?? this.sides.before.ies.get(key)!;
  }

  private section<Item>(
    number: string,
    isFloor: boolean,
    items: Both<Item | undefined>,
    write: (item: Item, side: Side) => Piece[],
  ): Section {
    const pieces = both((side) => {
      const item = items[side];
      if (item === undefined) return side === 'after' && items.before ? [heading(number, 'Void')] : [];
      const [first, ...rest] = write(item, side);
      return [first!, ...(items.before ? [RECONSTRUCTED_ROWS] : []), ...rest];
    });
    const numbers = { before: items.before && number, after: items.after || !items.before ? number : undefined };
    return { ...pieces, numbers, spec: isFloor ? '24.380' : '24.379', isReconstructed: items.before !== undefined };
  }

  private messageSection(name: string): Section {
    const number = this.numbers.get(name)!;
    const isFloor = this.message(name).protocol === 'floor';
    return this.section(
      number,
      isFloor,
      both((side) => this.sides[side].messages.get(name)),
      (message, side) => {
        const shown = isFloor ? name.replace(/\B\w+/g, (rest) => rest.toLowerCase()) : name;
        const identity = `${name[0]!}${name.slice(1).toLowerCase()} message identity`;
        const rows = [...message.mandatory, ...message.optional].map((key) =>
          this.ieRow(this.sides[side].ies.get(key)!, message),
        );
        const head = isFloor
          ? [headRow('Field ID', 'Field', 'Included', 'Length of the value')]
          : [
              headRow('IEI', 'Information Element', 'Type/Reference', 'Presence', 'Format', 'Length'),
              row('identity', '', identity, 'Message type\n15.2.2', 'M', 'V', '1'),
            ];
        return [
          heading(number, `${shown} message`),
          prose(
            `Table ${number}-1 gives the contents of the ${shown} message.${isFloor ? ` Its subtype is ${message.type}.` : ''}`,
          ),
          caption(`Table ${number}-1: ${shown} message content`),
          { rows: [...head, ...rows] },
        ];
      },
    );
  }

  private ieRow(ie: IeRecord, { protocol, optional }: MessageRecord): Row {
    const { key, name, iei, field, format, size } = ie;
    const isOptional = optional.includes(key);
    if (protocol === 'floor')
      return row(
        key,
        String(field),
        name,
        isOptional ? 'Optional' : 'Always',
        format === 'number' || format === 'code' ? octets(size) : 'Variable',
      );
    const [subclause, type = name] = Object.hasOwn(TYPES, key) ? TYPES[key]! : [];
    const reference = this.numbers.get(key) ?? `15.2.${subclause ?? 'x'}`;
    return row(
      key,
      isOptional ? hex(iei!) : '',
      name,
      `${type}\n${reference}`,
      isOptional ? 'O' : 'M',
      ...formatOf(ie, isOptional),
    );
  }

  private typeSection(): Section[] {
    const typeOn = (side: Side, name: string): number | undefined => this.sides[side].messages.get(name)?.type;
    const known = definitionsOf('published').messages;
    const names = this.messages.filter((name) => this.message(name).protocol === 'monp');
    // Where the base lacks a message that both sides have, its type has to be stated too.
    const listed = names.filter((name) => typeOn('before', name) !== typeOn('after', name) || !known.has(name));
    const pieces = both((side): Piece[] => [
      heading('15.2.2', 'Message type'),
      EXCERPT,
      caption('Table 15.2.2-1: Message types'),
      {
        rows: [
          headRow('Bits 8 to 1', 'Message'),
          ...listed.flatMap((name) =>
            typeOn(side, name) === undefined ? [] : row(name, bits(typeOn(side, name)!), name),
          ),
        ],
      },
    ]);
    return listed.length > 0
      ? [{ ...pieces, numbers: both(() => '15.2.2'), spec: '24.379', isReconstructed: true }]
      : [];
  }

  private ieSection(key: string): Section {
    const number = this.numbers.get(key)!;
    return this.section(
      number,
      this.ie(key).field !== undefined,
      both((side) => this.sides[side].ies.get(key)),
      (ie) => {
        const { name, field, iei, values, size } = ie;
        const identifier =
          field !== undefined
            ? ` Its field ID is ${field}.`
            : iei === undefined
              ? ''
              : ` Where it is optional, its IEI is ${hex(iei)} (hexadecimal).`;
        const codes = [...values.entries()].flatMap(([code, value]) =>
          value ? row(String(code), size === 1 ? bits(code) : `0x${hex(code)}`, value) : [],
        );
        const table = [
          caption(`Table ${number}-1: ${name} values`),
          { rows: [headRow(size === 1 ? 'Bits 8 to 1' : 'Code', 'Value'), ...codes] },
          prose('All other values are reserved.'),
        ];
        return [
          heading(number, `${name}${field === undefined ? '' : ' field'}`),
          prose(
            `This subclause gives the coding of the ${name} ${field === undefined ? 'information element' : 'field'}. ${valueInWords(ie)}${identifier}`,
          ),
          ...(codes.length > 0 ? table : []),
        ];
      },
    );
  }
}
