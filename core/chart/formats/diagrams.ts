// The chart as source for Msc-generator, PlantUML and Mermaid.
// Lifelines get neutral identifiers, and every label is escaped, so that no name can be taken for syntax.
import { formatTime } from '../../text/index.ts';
import { MOOD_INKS } from '../draw-block.ts';
import type { Figure } from '../figure.ts';
import { isWide, lanesOf, wordsOf, type Item, type Line } from '../item.ts';
import { wrap } from '../measure.ts';
import type { Fate } from '../rows.ts';
import type { Palette } from '../shapes.ts';

type Arrow = Item & { kind: 'arrow' };

type BoxKind = 'state' | 'timers' | 'note';
type Place = { readonly beside: boolean; readonly last: boolean };

interface Notation {
  escape(text: string): string;
  open(title: string, lanes: readonly string[]): string[];
  arrow(from: string, to: string, label: string, fate: Fate, arrow: Arrow, colour: string): string;
  /** `beside`: it shares its level with the box before it, and `last`: with none after it. */
  box(kind: BoxKind, over: readonly string[], lines: readonly string[], fill: string, place: Place): string;
  /** Where the tool has a greatest height, this breaks the rows into pages. */
  readonly paged?: (rows: readonly string[]) => string[];
  readonly close: readonly string[];
}

const id = (lane: number): string => `ue${lane + 1}`;
const oneLine = (text: string): string => text.replace(/[\p{Cc}\u2028\u2029]+/gu, ' ');
const isBroken = (fate: Fate, { style }: Arrow): boolean =>
  style === 'arrival' || (fate !== 'delivered' && fate !== 'lost');

/** Everything in ASCII but letters, digits and harmless punctuation; a hyphen or underscore only where it stands alone. */
const SYNTAX = /[^\w\u00A0-\u{10FFFF} .,()-]|[-_.](?=[-_.])|(?<=[-_.])[-_.]|^[-_. ]/gu;

// PlantUML 1.2020 fails on the character references of the last two.
const PLANTUML_SIGNS: Readonly<Record<string, string>> = { ':': ':', $: '$', '\\': '\\\\' };

/** PlantUML crops a picture at this size. A row takes less than 40 pixels, and each further line of a note half of that. */
const [PLANTUML_PIXELS, PLANTUML_ROWS] = [4096, 100];
/** Mermaid's `maxTextSize`, which a diagram cannot raise for itself. */
const MERMAID_CHARACTERS = 50_000;

const plantUml: Notation = {
  escape: (text) => text.replace(SYNTAX, (sign) => PLANTUML_SIGNS[sign] ?? `&#${sign.codePointAt(0)};`),
  open: (title, lanes) => [
    '@startuml',
    `scale max ${PLANTUML_PIXELS} width`,
    'hide footbox',
    'skinparam shadowing false',
    'skinparam sequence {\n  LifeLineBorderColor gray\n  ParticipantBorderColor black\n  ParticipantBackgroundColor white\n}',
    'skinparam noteBorderColor gray',
    ...(title ? [`title ${title}`] : []),
    ...lanes.map((name, lane) => `participant "${name}" as ${id(lane)}`),
  ],
  arrow: (from, to, label, fate, arrow, colour) =>
    `${from} -[${colour}]${isBroken(fate, arrow) ? '-' : ''}>${fate === 'lost' ? 'x' : fate === 'delivered' ? '' : 'o'} ${to} : ${label}`,
  box: (kind, over, lines, fill, { beside }) =>
    `${beside ? '/ ' : ''}${{ state: 'hnote', timers: 'rnote', note: 'note' }[kind]} over ${over.join(', ')} ${fill} : ${lines.join('\\n')}`,
  paged(rows) {
    let used = 0;
    const paged = rows.flatMap((row) => {
      const size = 1 + (row.split('\\n').length - 1) / 2;
      if ((used += size) <= PLANTUML_ROWS || row.startsWith('/')) return row;
      used = size;
      return ['newpage', row];
    });
    return paged.length > rows.length ? ['footer Page %page% of %lastpage%', ...paged] : paged;
  },
  close: ['@enduml'],
};

const mermaid: Notation = {
  escape: (text) => text.replace(SYNTAX, (sign) => `#${sign.codePointAt(0)};`),
  open: (title, lanes) => [
    'sequenceDiagram',
    ...(title ? [`title ${title}`] : []),
    ...lanes.map((name, lane) => `participant ${id(lane)} as ${name}`),
  ],
  arrow: (from, to, label, fate, arrow) =>
    `${from}${isBroken(fate, arrow) ? '--' : '-'}${fate === 'lost' ? 'x' : fate === 'delivered' ? '>>' : ')'}${to}: ${label}`,
  box: (_, over, lines) => `Note over ${over.join(',')}: ${lines.join('<br/>')}`,
  close: [],
};

const rgb = (hex: string): string => `"${[1, 3, 5].map((at) => parseInt(hex.slice(at, at + 2), 16)).join(',')}"`;

const mscGenerator: Notation = {
  // Colon labels, since a quoted one cannot hold a quotation mark. The empty escape in front stops a label being read as quoted or numbered.
  escape: (text) =>
    text
      .replace(/[\\"#;[\]{}]/g, '\\$&')
      .replace(/[*_`~^$]/g, (sign) => `\\$00${sign.charCodeAt(0).toString(16)}`)
      .replace(/^(?=\\"|[\s:>+-])/, '\\|'),
  open: (title, lanes) => [
    'hscale=auto;',
    ...(title ? [`title: ${title};`] : []),
    ...lanes.map((name, lane) => `${id(lane)}: ${name};`),
  ],
  arrow: (from, to, label, fate, arrow, colour) =>
    `${from}${arrow.style === 'talk' ? '=>' : isBroken(fate, arrow) ? '>>' : '->'}${fate === 'lost' ? '*' : ''}${to}: ${label} [color=${rgb(colour)}];`,
  box: (kind, over, lines, fill, { last }) => {
    const corner =
      kind === 'state'
        ? ', line.corner=bevel, line.radius=8'
        : kind === 'note'
          ? ', line.corner=note, line.radius=8'
          : '';
    return `${last ? '' : 'parallel '}box ${over[0]}${kind === 'timers' ? '..' : '--'}${over.at(-1)}: ${lines.join('\\n')} [fill.color=${rgb(fill)}${corner}];`;
  },
  close: [],
};

const NOTATIONS = { puml: plantUml, mmd: mermaid, signalling: mscGenerator };

const STEP_WIDTH = 560;

const FATE_WORDS: Partial<Record<Fate, string>> = { late: 'in flight', flying: 'in flight', held: 'held' };

export function toDiagram(
  { title, lanes, layers, lines, steps }: Figure,
  tool: keyof typeof NOTATIONS,
  palette: Palette,
): string {
  const notation = NOTATIONS[tool];
  const escape = (text: string): string => notation.escape(oneLine(text));
  const across = [...new Set([id(0), id(lanes.length - 1)])];
  const alone = { beside: false, last: true };
  const context = (items: readonly Item[]): string[] => [
    ...(layers.includes('times') ? [`${formatTime(items[0]!.t)} s`] : []),
    ...new Set(items.flatMap(({ clause }) => (layers.includes('clauses') && clause) || [])),
  ];
  const fillOf = (items: readonly Item[]): string => {
    const { tone } = items.findLast((item) => item.kind === 'state' && item.tone) ?? {};
    const [first] = items;
    return palette[tone ? (`${tone}-fill` as const) : first?.kind === 'note' ? MOOD_INKS[first.mood][1] : 'panel'];
  };

  const arrows = (item: Item, arriving: boolean): string[] => {
    if (item.kind !== 'arrow' || (item.style === 'arrival') !== arriving) return [];
    return item.ends.map(({ to, fate }) => {
      const said = [item.detail, FATE_WORDS[fate], ...context([item])].filter(Boolean).join(', ');
      const label = escape(said ? `${wordsOf(item)} (${said})` : wordsOf(item));
      return notation.arrow(id(item.from), id(to), label, fate, item, palette[item.tone ?? 'text']);
    });
  };
  const boxes = ({ items }: Line): string[] => {
    const [first] = items;
    if (first && isWide(first)) {
      const words = [wordsOf(first), first.kind === 'fold' ? first.detail : ''].filter(Boolean);
      return [notation.box('note', across, words.map(escape), fillOf(items), alone)];
    }
    const acting = [...new Set(items.flatMap(lanesOf))].sort((a, b) => a - b);
    return acting.map((lane, index) => {
      const own = items.filter((item) => lanesOf(item).includes(lane));
      const kinds = new Set(own.map(({ kind }) => kind));
      const kind = kinds.has('state') ? 'state' : kinds.has('timers') ? 'timers' : 'note';
      const words = [...own.map((item) => wordsOf(item)), context(own).join(', ')].filter(Boolean);
      const place = { beside: index > 0, last: index === acting.length - 1 };
      return notation.box(kind, [id(lane)], words.map(escape), fillOf(own), place);
    });
  };

  const listed = steps.map((step, index) => wrap(`${index + 1}. ${step}`, STEP_WIDTH, 12).map(escape));
  const all = [
    ...lines.flatMap((line) => [
      ...line.items.flatMap((item) => arrows(item, true)),
      ...boxes(line),
      ...line.items.flatMap((item) => arrows(item, false)),
    ]),
    ...listed.map((words) => notation.box('timers', across, words, palette.paper, alone)),
  ];
  const rows = notation.paged?.(all) ?? all;
  return [...notation.open(escape(title), lanes.map(escape)), ...rows, ...notation.close, ''].join('\n');
}

/** A warning, if the tool will refuse this source as it is set up by default. */
export function limitsPassed(source: string, tool: keyof typeof NOTATIONS): string[] {
  if (tool !== 'mmd' || source.length <= MERMAID_CHARACTERS) return [];
  return [
    `Mermaid draws at most ${MERMAID_CHARACTERS} characters, and this source has ${source.length}; choose a shorter range or fewer layers, or raise maxTextSize in Mermaid's configuration`,
  ];
}
