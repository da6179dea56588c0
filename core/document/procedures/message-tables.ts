// The tables of clause 15: messages, IEs and their values.
import { camelCase, type Definitions, type IeRecord } from '../../spec/index.ts';
import { CARRIERS } from '../../wire/index.ts';
import { isWithin, type Clause } from '../outline/clauses.ts';
import type { Table, TableRow } from '../outline/tables.ts';
import type { Ledger, Spot } from './ledger.ts';
import { spotOf, type Tabled } from './tabled.ts';

const firstLine = (cell = ''): string => cell.split('\n')[0]!.trim();

/** Rows that give a name its code, in bits, in hexadecimal or as a number. */
function codesIn({ rows }: Table): [code: number | undefined, name: string, row: TableRow][] {
  return rows.flatMap((row) => {
    const line = row.cells.join(' ').replace(/\s+/g, ' ').trim();
    const [, code, name] =
      /^((?:[01xX] ?){4,8}|0x[\da-f]+|\d{1,3}|TBD|FFS|[xy]{1,2}) ["“]?([A-Z][A-Z\d _-]+[A-Z\d])["”]?$/.exec(line) ?? [];
    if (!code || !name) return [];
    const bits = code.replaceAll(' ', '');
    const value = /^[01]{4,8}$/.test(bits) ? parseInt(bits, 2) : Number(bits);
    return [[Number.isNaN(value) ? undefined : value, name, row]];
  });
}

const CODED_ROW = /^(?:[01] ?){4,8}\s*\|?\s*[A-Za-z"“]/;

/** Rows that have a code, and no name that can be read. */
function noteStrays({ codes, clause, rows }: Values, ledger: Ledger): void {
  for (const row of rows.filter((one) => !codes.some(([, , read]) => read === one))) {
    const line = row.cells.join(' ').replace(/\s+/g, ' ').trim();
    if (CODED_ROW.test(line) && !/\b(reserved|spare|unused|not used)\b/i.test(line))
      ledger.note(spotOf(clause, row), 'unread', '', 'the name of its value is not in capitals alone');
  }
}

interface Values {
  readonly codes: ReturnType<typeof codesIn>;
  readonly clause: Clause;
  readonly rows: readonly TableRow[];
}

export interface TabledMessage {
  readonly name: string;
  readonly isNew: boolean;
  readonly isFloor: boolean;
  readonly defined: string;
  /** The IEs that it needs, then its own entry. */
  readonly entries: readonly object[];
  /** Puts its rows and its remarks in the ledger, once it is known to matter. */
  readonly report: (ledger: Ledger) => void;
}

/** Reads the tables of clause 15. */
export class MessageTables {
  /** The numbers of the clauses that have been read, whether or not they say anything new. */
  readonly consulted = new Set<string>();
  private readonly tables: readonly Tabled[];
  private readonly clauses: readonly Clause[];
  private readonly base: Definitions;
  private readonly types: Set<string>;
  private readonly noted = new Set<TableRow>();

  constructor(clauses: readonly Clause[], tables: readonly Tabled[], base: Definitions) {
    this.clauses = clauses;
    this.tables = tables;
    this.base = base;
    this.types = new Set([
      ...[...base.messages.values()].map(({ protocol, type }) => `${protocol} ${type}`),
      ...Object.keys(CARRIERS).map((type) => `monp ${type}`),
    ]);
  }

  private findIe(name: string): IeRecord | undefined {
    const key = camelCase(name.replace(/\s+(IE|information element)$/i, '')).toLowerCase();
    return [...this.base.ies.values()].find((ie) => ie.key.toLowerCase() === key || ie.stored?.toLowerCase() === key);
  }

  /** The table of values of the IE, or type of IE, that has this name. */
  private valuesOf(name: string): Values | undefined {
    const key = camelCase(name);
    const isAbout = (text: string): boolean =>
      camelCase(text.replace(/^Table [^:]*:|\b(information element|IE|values?|type values?)\s*$/gi, '')) === key;
    const found = this.tables.filter(({ clause, table }) => isAbout(clause.title) || isAbout(table.caption));
    const codes = found.flatMap(({ table }) => codesIn(table));
    return codes.length > 0
      ? { codes, clause: found[0]!.clause, rows: found.flatMap(({ table }) => table.rows) }
      : undefined;
  }

  /** New values of the IEs that the base has. */
  values(ledger: Ledger): object[] {
    return [...this.base.ies.values()].flatMap(({ name, format, values }) => {
      const table = format === 'code' ? this.valuesOf(name) : undefined;
      if (!table) return [];
      const { codes, clause } = table;
      this.consulted.add(clause.number);
      this.noted.add(table.rows[0]!);
      noteStrays(table, ledger);
      const fresh = codes.filter(([, value]) => !values.includes(value));
      const isFree = (code: number | undefined, value: string): boolean =>
        code !== undefined &&
        code < 256 &&
        !codes.some(([other, named]) => other === code && named !== value) &&
        !values[code];
      for (const [code, value, row] of fresh) {
        ledger.note(spotOf(clause, row), 'read', `ie ${name}: ${value}`);
        if (!isFree(code, value))
          ledger.remark('chosen-code', spotOf(clause, row), `${value} has no free code, so it takes the next one.`);
      }
      const coded = Object.fromEntries(fresh.flatMap(([code, value]) => (isFree(code, value) ? [[code, value]] : [])));
      return fresh.length > 0
        ? { ie: name, values: coded, add: fresh.flatMap(([code, value]) => (isFree(code, value) ? [] : value)) }
        : [];
    });
  }

  messages(): TabledMessage[] {
    const named = (text: string): string | undefined =>
      /^(?:Table [^:]*:\s*)?([A-Z][\w -]{2,70}?) message(?: content| definition)?\s*$/
        .exec(text.trim())?.[1]
        ?.toUpperCase();
    const contents = this.tables.filter(({ table }) => table.rows[0]?.cells.some((cell) => /^Presence/i.test(cell)));
    const found = new Map<string, { clause: Clause; table?: Tabled }>();
    for (const clause of this.clauses) {
      const name = /^(?:[A-Z]{2}[A-Z\d -]+|Floor(?: [A-Z]\w*)+) message\s*$/.test(clause.title) && named(clause.title);
      if (name) found.set(name, { clause, table: contents.find((one) => isWithin(one.clause.number, clause.number)) });
    }
    for (const table of contents) {
      const name = named(table.table.caption);
      if (name) found.set(name, { clause: found.get(name)?.clause ?? table.clause, table });
    }
    return [...found].flatMap(([name, { clause, table }]) =>
      /^(SIP|RTP)\b/.test(name) || (!table && this.base.messages.has(name)) ? [] : this.message(name, clause, table),
    );
  }

  private message(name: string, clause: Clause, content: Tabled | undefined): TabledMessage {
    const old = this.base.messages.get(name);
    const isFloor = old ? old.protocol === 'floor' : name.startsWith('FLOOR ');
    const notes: ((ledger: Ledger) => void)[] = [];
    const heading: Spot = {
      clause: clause.number,
      label: '',
      text: clause.title,
      paragraphs: clause.heading.paragraphs,
      runs: true,
    };
    const type =
      old?.type ??
      this.typeOf(name, isFloor, (detail) => notes.push((ledger) => ledger.remark('chosen-code', heading, detail)));
    const lister = (): Tabled | undefined =>
      this.tables.find(({ table }) => codesIn(table).some(([, other]) => other === name));
    if (!old) notes.push(() => this.consulted.add(clause.number).add((lister()?.clause ?? clause).number));
    const head = { message: name, defined: clause.number || undefined };
    const done = (entries: object[]): TabledMessage => ({
      name,
      isNew: !old,
      isFloor,
      defined: clause.number,
      entries,
      report: (ledger) => notes.forEach((note) => note(ledger)),
    });
    if (isFloor) {
      // Floor control's tables are diagrams of bits. Any field may be included, and is sent if it is.
      const fields = [...this.base.ies.values()].flatMap(({ key, field }) =>
        field === undefined || key === 'userId' ? [] : key,
      );
      return done(old ? [] : [{ ...head, protocol: 'floor', type, mandatory: ['userId'], optional: fields }]);
    }

    const [top, ...rows] = content?.table.rows ?? [];
    const column = (title: RegExp): number => top!.cells.findIndex((cell) => title.test(cell));
    const lists = { mandatory: [] as string[], optional: [] as string[] };
    const ieis = new Set<number>();
    const ies = rows.flatMap((row) => {
      // Plain text may lose the empty cell of a missing IEI.
      const cells = [...Array<string>(Math.max(0, top!.cells.length - row.cells.length)).fill(''), ...row.cells];
      const [iei, title, kind, presence, format, length] = [
        /^IEI/i,
        /^Information/i,
        /^Type/i,
        /^Presence/i,
        /^Format/i,
        /^Length/i,
      ].map((one) => firstLine(cells[column(one)])) as [string, string, string, string, string, string];
      const spot = spotOf(content!.clause, row);
      if (row.cells.filter(Boolean).length < 2 || spot.text.startsWith('NOTE')) return [];
      const isType = /message (type|identity)/i.test(`${title} ${kind}`);
      if (isType || !/^[MOC]\b/.test(presence) || !/^[A-Za-z]/.test(title)) {
        notes.push((ledger) =>
          isType
            ? ledger.note(spot, 'read', `message ${name}: type ${type}`)
            : ledger.note(spot, 'unread', '', 'it gives no IE with its presence'),
        );
        return [];
      }
      const remark = (detail: string): unknown => notes.push((ledger) => ledger.remark('chosen-code', spot, detail));
      const entry = this.ie(
        {
          title,
          kind: kind.replace(/\s+[\dA-Z]+\.[\w.]+$/, ''),
          format,
          length,
          iei,
          isOptional: !presence.startsWith('M'),
        },
        ieis,
        remark,
        notes,
      );
      const list = entry.format === 'flag' || !presence.startsWith('M') ? 'optional' : 'mandatory';
      lists[list].push(entry.ie);
      notes.push((ledger) => ledger.note(spot, 'read', `message ${name}: ${list} ${camelCase(entry.ie)}`));
      // A message that the base sends goes without an IE that its procedures do not fill.
      return old && list === 'mandatory' && !old.mandatory.includes(camelCase(entry.ie)) && !this.findIe(title)
        ? { ...entry, default: 'none' }
        : entry;
    });
    const keys = [...lists.mandatory, ...lists.optional].map(camelCase);
    const former = [...(old?.mandatory ?? []), ...(old?.optional ?? [])].filter((key) => !keys.includes(key));
    const fresh = ies.filter((entry) => Object.keys(entry).length > 2 || !this.findIe(entry.ie));
    return done([
      ...fresh,
      { ...head, ...(!old && { type, family: this.familyOf(name) }), ...lists, ...(former.length > 0 && { former }) },
    ]);
  }

  private ie(
    row: { title: string; kind: string; format: string; length: string; iei: string; isOptional: boolean },
    taken: Set<number>,
    remark: (detail: string) => void,
    notes: ((ledger: Ledger) => void)[],
  ): { ie: string; format: string; iei?: number } {
    const known = this.findIe(row.title);
    const like = known ?? this.findIe(row.kind);
    const table = known ? undefined : (this.valuesOf(row.kind) ?? this.valuesOf(row.title));
    const codes = table?.codes;
    const size = /^\d+$/.test(row.length)
      ? Number(row.length) - (row.format === 'TV' ? 1 : row.format === 'TLV' ? 2 : 0)
      : undefined;
    const format =
      like?.format ??
      (codes
        ? 'code'
        : row.format === 'T' || size === 0
          ? 'flag'
          : size !== undefined && size >= 1 && size <= 6
            ? 'number'
            : 'text');
    const name = known?.name ?? row.title.replace(/\s+IE$/, '');
    if (table && format === 'code') notes.push((ledger) => this.noteValues(name, table, ledger));
    const values = codes
      ? codes.map(([code, value], index) => [code ?? index, value])
      : [...(like?.values.entries() ?? [])].filter(([, value]) => value);
    const coding = known
      ? {}
      : {
          size: format === 'number' ? (like?.size ?? size) : undefined,
          values: format === 'code' ? Object.fromEntries(values) : undefined,
        };
    const entry = { ie: name, format, ...coding };
    if (!row.isOptional && format !== 'flag') return entry;
    const fits = (code: number | undefined): code is number =>
      code !== undefined && code < 256 && code >= 0x80 === (format === 'flag') && !taken.has(code);
    const given = /^(?:0x)?([\da-f]{2})$/i.exec(row.iei)?.[1];
    const wanted = [known?.iei, given === undefined ? undefined : parseInt(given, 16)].find(fits);
    const used = new Set([...this.base.ies.values()].map(({ iei }) => iei));
    const iei =
      wanted ?? Array.from({ length: 256 }, (_, code) => 255 - code).find((code) => fits(code) && !used.has(code))!;
    if (wanted === undefined)
      remark(`${name} has no free IEI that annex I allows for its format, so it gets 0x${iei.toString(16)}.`);
    taken.add(iei);
    return iei === known?.iei ? entry : { ...entry, iei };
  }

  /** Once, however many messages have the IE. */
  private noteValues(name: string, table: Values, ledger: Ledger): void {
    if (this.noted.has(table.rows[0]!)) return;
    this.noted.add(table.rows[0]!);
    for (const [, value, row] of table.codes) ledger.note(spotOf(table.clause, row), 'read', `ie ${name}: ${value}`);
    noteStrays(table, ledger);
  }

  private typeOf(name: string, isFloor: boolean, remark: (detail: string) => void): number {
    const protocol = isFloor ? 'floor' : 'monp';
    const isFree = (type: number | undefined): type is number =>
      type !== undefined && type < (isFloor ? 16 : 256) && !this.types.has(`${protocol} ${type}`);
    const listed = this.tables.flatMap(({ table }) => codesIn(table));
    const given = listed.find(([, other]) => other === name)?.[0];
    // On-network floor control has the subtypes up to 11.
    const candidates = Array.from({ length: 256 }, (_, index) => (isFloor ? 15 - (index % 16) : index + 1));
    const type = isFree(given)
      ? given
      : (candidates.find((code) => isFree(code) && !listed.some(([other]) => other === code)) ?? 15);
    if (type !== given) remark(`${name} has no free type code, so it gets 0x${type.toString(16).padStart(2, '0')}.`);
    this.types.add(`${protocol} ${type}`);
    return type;
  }

  /** For now, that of the message with the most words in common. The procedures that use it have the last word. */
  private familyOf(name: string): string {
    const words = name.split(' ');
    const shared = (other: string): number => other.split(' ').filter((word) => words.includes(word)).length;
    return [...this.base.messages.values()]
      .filter(({ family }) => family)
      .sort((a, b) => shared(b.name) - shared(a.name))[0]!.family!.text;
  }
}
