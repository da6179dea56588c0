// The styles and lists of a .docx, as far as they decide a paragraph's style name, its number and whether it shows.
import { LIMITS } from '../../../text/index.ts';
import type { Look } from '../draft.ts';
import { LEVELS, type Level, type List } from '../numbering.ts';
import { styleName } from '../style-names.ts';
import { inFont } from '../symbols.ts';
import { childOf, childrenOf, type Element, isOn, valueOf } from './xml.ts';

/** What a paragraph says of itself. */
export interface Properties {
  style?: string | undefined;
  list?: string | undefined;
  level?: string | undefined;
}

interface Style {
  readonly look: Look;
  /** Its id, then those of the styles that it is based on. */
  readonly lineage: readonly string[];
  readonly list: string | undefined;
  readonly level: string | undefined;
  readonly hidden: boolean | undefined;
}

interface StyledList extends List {
  /** The style that each level is tied to. */
  readonly styles: readonly (string | undefined)[];
}

function integer(element: Element | undefined, name?: string): number | undefined {
  const value = Number.parseInt(valueOf(element, name) ?? '', 10);
  return Number.isSafeInteger(value) ? value : undefined;
}

function levelOf(level: Element): Level {
  const legal = childOf(level, 'w:isLgl');
  const format = valueOf(childOf(level, 'w:numFmt')) ?? 'decimal';
  const font = format === 'bullet' ? valueOf(childOf(level, 'w:rPr', 'w:rFonts'), 'ascii') : undefined;
  return {
    start: integer(childOf(level, 'w:start')) ?? 0,
    format,
    text: inFont(valueOf(childOf(level, 'w:lvlText')) ?? '', font),
    restartedBy: integer(childOf(level, 'w:lvlRestart')),
    legal: legal && isOn(valueOf(legal)),
  };
}

const byAttribute = (parent: Element | undefined, name: string, key: string): Map<string | undefined, Element> =>
  new Map(childrenOf(parent, name).map((element) => [valueOf(element, key), element]));

export class Looks {
  private readonly styleElements: Map<string | undefined, Element>;
  private readonly listElements: Map<string | undefined, Element>;
  private readonly definitions: Map<string | undefined, Element>;
  private readonly defaultStyle: string;
  private readonly styles = new Map<string, Style>();
  private readonly lists = new Map<string, StyledList | undefined>();

  constructor(styles: Element | undefined, numbering: Element | undefined) {
    this.styleElements = byAttribute(styles, 'w:style', 'styleId');
    this.listElements = byAttribute(numbering, 'w:num', 'numId');
    this.definitions = byAttribute(numbering, 'w:abstractNum', 'abstractNumId');
    const standard = childrenOf(styles, 'w:style').find(
      (style) => valueOf(style, 'type') === 'paragraph' && isOn(valueOf(style, 'default') ?? '0'),
    );
    this.defaultStyle = valueOf(standard, 'styleId') ?? 'Normal';
  }

  lookOf(properties: Properties): Look {
    const style = this.style(properties.style ?? this.defaultStyle);
    const id = properties.list ?? style.list;
    const list = id === undefined || id === '0' ? undefined : this.list(id);
    if (!list) return style.look;
    const tied = style.lineage.map((name) => list.styles.indexOf(name)).find((level) => level >= 0);
    return { ...style.look, numbered: { list, level: Number(properties.level ?? tied ?? style.level ?? 0) } };
  }

  hides(style: string | undefined): boolean | undefined {
    return style === undefined ? undefined : this.style(style).hidden;
  }

  private style(id: string): Style {
    const known = this.styles.get(id);
    if (known) return known;
    const lineage: string[] = [];
    for (let next: string | undefined = id; next !== undefined && lineage.length < LIMITS.nesting;) {
      lineage.push(next);
      next = valueOf(childOf(this.styleElements.get(next), 'w:basedOn'));
    }
    const inherited = (...path: string[]): Element | undefined =>
      lineage.map((name) => childOf(this.styleElements.get(name), ...path)).find(Boolean);
    const vanish = inherited('w:rPr', 'w:vanish');
    const style = {
      // Ids are translated and renumbered by Word ("berschrift5", "50"); names are not.
      look: { style: styleName(valueOf(childOf(this.styleElements.get(id), 'w:name')) ?? id) },
      lineage,
      list: valueOf(inherited('w:pPr', 'w:numPr', 'w:numId')),
      level: valueOf(inherited('w:pPr', 'w:numPr', 'w:ilvl')),
      hidden: vanish && isOn(valueOf(vanish)),
    };
    this.styles.set(id, style);
    return style;
  }

  private definitionOf(list: string | undefined): Element | undefined {
    return this.definitions.get(valueOf(childOf(this.listElements.get(list), 'w:abstractNumId')));
  }

  private list(id: string): StyledList | undefined {
    if (!this.lists.has(id)) this.lists.set(id, this.readList(id));
    return this.lists.get(id);
  }

  private readList(id: string): StyledList | undefined {
    let definition = this.definitionOf(id);
    const link = valueOf(childOf(definition, 'w:numStyleLink'));
    if (link !== undefined) definition = this.definitionOf(this.style(link).list) ?? definition;
    if (!definition) return undefined;
    const defined = byAttribute(definition, 'w:lvl', 'ilvl');
    const overridden = byAttribute(this.listElements.get(id), 'w:lvlOverride', 'ilvl');
    const overrides = Array.from({ length: LEVELS }, (_, level) => overridden.get(String(level)));
    const levels = overrides.map((override, level) => childOf(override, 'w:lvl') ?? defined.get(String(level)));
    return {
      definition: valueOf(definition, 'abstractNumId') ?? '',
      levels: levels.map((level) => level && levelOf(level)),
      restarts: overrides.map((override) => integer(childOf(override, 'w:startOverride'))),
      styles: levels.map((level) => valueOf(childOf(level, 'w:pStyle'))),
    };
  }
}
