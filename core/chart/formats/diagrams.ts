// The chart as source for Msc-generator, PlantUML and Mermaid.
// Lifelines get neutral identifiers, and every label is escaped, so that no name can be taken for syntax.
import { formatTime } from '../../text/index.ts';
import { MOODS } from '../draw-item.ts';
import type { Figure } from '../figure.ts';
import type { Item } from '../item.ts';
import type { Fate } from '../rows.ts';
import type { Palette } from '../shapes.ts';

type Arrow = Item & { kind: 'arrow' };

interface Notation {
  escape(text: string): string;
  open(title: string, lanes: readonly string[]): string[];
  arrow(from: string, to: string, label: string, fate: Fate, arrow: Arrow, colour: string): string;
  box(kind: Exclude<Item['kind'], 'arrow'>, over: readonly string[], label: string, fill: string): string;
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

/** PlantUML crops a picture at this size. A row takes less than 40 pixels. */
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
  box: (kind, over, label, fill) =>
    kind === 'user'
      ? `[-[#000000]> ${over[0]} : ${label}`
      : `${{ state: 'hnote', timers: 'rnote', note: 'note' }[kind]} over ${over.join(', ')} ${fill} : ${label}`,
  paged: (rows) => [
    ...(rows.length > PLANTUML_ROWS ? ['footer Page %page% of %lastpage%'] : []),
    ...rows.flatMap((row, at) => (at > 0 && at % PLANTUML_ROWS === 0 ? ['newpage', row] : row)),
  ],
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
  box: (kind, over, label) =>
    `Note ${kind === 'timers' ? 'right of' : kind === 'user' ? 'left of' : 'over'} ${over.join(',')}: ${label}`,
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
  box: (kind, over, label, fill) => {
    if (kind === 'user') return `->${over[0]}: ${label};`;
    const corner =
      kind === 'state'
        ? ', line.corner=bevel, line.radius=8'
        : kind === 'note'
          ? ', line.corner=note, line.radius=8'
          : '';
    return `box ${over[0]}${kind === 'timers' ? '..' : '--'}${over.at(-1)}: ${label} [fill.color=${rgb(fill)}${corner}];`;
  },
  close: [],
};

const NOTATIONS = { puml: plantUml, mmd: mermaid, signalling: mscGenerator };

const FATE_WORDS: Partial<Record<Fate, string>> = { late: 'in flight', flying: 'in flight', held: 'held' };

export function toDiagram(
  { title, lanes, layers, items }: Figure,
  tool: keyof typeof NOTATIONS,
  palette: Palette,
): string {
  const notation = NOTATIONS[tool];
  const escape = (text: string): string => notation.escape(oneLine(text));
  const lines = items.flatMap((item) => {
    const context = [
      layers.includes('times') && `${formatTime(item.t)} s`,
      layers.includes('clauses') && item.clause,
    ].filter(Boolean);
    const label = (...details: (string | undefined)[]): string => {
      const said = [...details, ...(item.kind === 'arrow' || item.kind === 'user' ? context : [])]
        .filter(Boolean)
        .join(', ');
      const words =
        item.kind === 'note'
          ? MOODS[item.mood][0] + item.label
          : item.kind === 'state'
            ? `${item.label} ${item.title}`.trim()
            : item.label;
      return escape(said ? `${words} (${said})` : words);
    };
    if (item.kind === 'arrow') {
      return item.ends.map(({ to, fate }) =>
        notation.arrow(
          id(item.from),
          id(to),
          label(item.detail, FATE_WORDS[fate]),
          fate,
          item,
          palette[item.tone ?? 'text'],
        ),
      );
    }
    const over = item.at === null ? [...new Set([id(0), id(lanes.length - 1)])] : [id(item.at)];
    return notation.box(
      item.kind,
      over,
      label(),
      palette[item.kind === 'note' ? MOODS[item.mood][2] : item.tone ? (`${item.tone}-fill` as const) : 'paper'],
    );
  });
  const rows = notation.paged?.(lines) ?? lines;
  return [...notation.open(escape(title), lanes.map(escape)), ...rows, ...notation.close, ''].join('\n');
}

/** A warning, if the tool will refuse this source as it is set up by default. */
export function limitsPassed(source: string, tool: keyof typeof NOTATIONS): string[] {
  if (tool !== 'mmd' || source.length <= MERMAID_CHARACTERS) return [];
  return [
    `Mermaid draws at most ${MERMAID_CHARACTERS} characters, and this source has ${source.length}; choose a shorter range or fewer layers, or raise maxTextSize in Mermaid's configuration`,
  ];
}
