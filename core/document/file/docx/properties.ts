import { AFTER, BEFORE, BOTH, type Sides } from '../draft.ts';
import { withEmphasis, type Emphasis } from '../emphasis.ts';
import type { Properties } from './looks.ts';
import { attribute, type Attributes, isOn } from './xml.ts';

/** The elements that track a change, whether they wrap what changed or stand among its properties. */
export const TRACKED = new Map<string, Sides>([
  ['w:ins', AFTER],
  ['w:moveTo', AFTER],
  ['w:cellIns', AFTER],
  ['w:del', BEFORE],
  ['w:moveFrom', BEFORE],
  ['w:cellDel', BEFORE],
]);

/** Each reads what is inside one element of properties; `open` says whether to look inside the element given. */
export interface PropertyReader {
  open(name: string, attributes: Attributes): boolean;
}

/** `w:trPr` and `w:tcPr`. */
export class TableProperties implements PropertyReader {
  sides: Sides = BOTH;

  open(name: string): boolean {
    this.sides &= TRACKED.get(name) ?? BOTH;
    return false;
  }
}

const SWITCHES = new Map<string, 'bold' | 'italics' | 'struck'>([
  ['w:b', 'bold'],
  ['w:i', 'italics'],
  ['w:strike', 'struck'],
  ['w:dstrike', 'struck'],
]);

/** `w:rPr`. */
export class RunProperties implements PropertyReader {
  sides: Sides = BOTH;
  style: string | undefined;
  font: string | undefined;
  hidden: boolean | undefined;
  emphasis: Emphasis = '';

  open(name: string, attributes: Attributes): boolean {
    if (name === 'w:rFonts') this.font = attribute(attributes, 'ascii');
    else if (name === 'w:rStyle') this.style = attribute(attributes);
    else if (name === 'w:vanish') this.hidden = isOn(attribute(attributes));
    else if (TRACKED.has(name)) this.sides &= TRACKED.get(name)!;
    else this.emphasise(name, attribute(attributes));
    return false;
  }

  private emphasise(name: string, value: string | undefined): void {
    const kind =
      name === 'w:u'
        ? value !== 'none' && 'underline'
        : name === 'w:vertAlign'
          ? value !== 'baseline' && (value === 'subscript' ? 'lowered' : 'raised')
          : isOn(value) && SWITCHES.get(name);
    if (kind) this.emphasis = withEmphasis(this.emphasis, kind);
  }
}

/** `w:pPr`. The schema fixes the order: its own properties, then those of its mark, then those it had before. */
export class ParagraphProperties implements PropertyReader {
  readonly after: Properties = {};
  before: Properties = this.after;
  readonly mark = new RunProperties();
  private filling = this.after;
  private inNumbering = false;

  open(name: string, attributes: Attributes): boolean {
    switch (name) {
      case 'w:pStyle':
        this.filling.style = attribute(attributes);
        return false;
      case 'w:numId':
        this.filling.list = attribute(attributes);
        return false;
      case 'w:ilvl':
        this.filling.level = attribute(attributes);
        return false;
      case 'w:pPrChange':
        this.filling = this.before = {};
        return true;
      case 'w:numPr':
      case 'w:rPr':
      case 'w:pPr':
        this.inNumbering = name === 'w:numPr';
        return true;
    }
    if (this.filling !== this.after) return false;
    // Here it is the number that was inserted, and not the paragraph.
    if (this.inNumbering && name === 'w:ins') this.before = { style: this.after.style };
    else this.mark.open(name, attributes);
    return false;
  }
}

/** `w:ffData`: a legacy form's check box or list, whose state is stored here and not as the field's result. */
export class FormProperties implements PropertyReader {
  private entries: string[] = [];
  private chosen: number | undefined;
  private fallback = 0;

  open(name: string, attributes: Attributes): boolean {
    const value = attribute(attributes);
    const number = Number(value) || Number(isOn(value));
    if (name === 'w:checkBox') this.entries = ['☐', '☒'];
    else if (name === 'w:listEntry') this.entries.push(value ?? '');
    else if (name === 'w:result' || name === 'w:checked') this.chosen = number;
    else if (name === 'w:default') this.fallback = number;
    return name === 'w:checkBox' || name === 'w:ddList';
  }

  get shown(): string {
    return this.entries[this.chosen ?? this.fallback] ?? '';
  }
}
