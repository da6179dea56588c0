import { NEITHER, type Sides } from '../draft.ts';
import { attribute, type Attributes } from './xml.ts';

interface Part {
  readonly name: string;
  opening: string;
  closing: string;
  separator: string;
  /** Where the opening has been written; on a side where the part is empty, it never is. */
  begun: Sides;
  items: number;
}

/** Opening, closing, and what stands between the items. */
const SIGNS = new Map<string, readonly [string, string, string?]>([
  ['m:num', ['(', ')']],
  ['m:den', ['/(', ')']],
  ['m:sub', ['_(', ')']],
  ['m:sup', ['^(', ')']],
  ['m:lim', ['_(', ')']],
  ['m:deg', ['', '&']],
  ['m:rad', ['√(', ')']],
  ['m:nary', ['∫', '']],
  ['m:fName', ['', ' ']],
  ['m:d', ['(', ')', '|']],
  ['m:m', ['[', ']', '; ']],
  ['m:mr', ['', '', ', ']],
  ['m:eqArr', ['', '', '; ']],
  ['m:oMathPara', ['', '', '\n']],
]);

/** Writes an equation on one line, with the signs that its layout stands for: without them a half would read "12". */
export class Equation {
  private readonly parts: Part[] = [];
  private readonly write: (signs: string, sides: Sides) => void;

  constructor(write: (signs: string, sides: Sides) => void) {
    this.write = write;
  }

  open(name: string, attributes: Attributes): void {
    const parent = this.parts.at(-1);
    // A sign is given in the properties of its part, one level further up.
    const owner = this.parts.at(-2);
    if (owner?.name === 'm:d' || owner?.name === 'm:nary') {
      if (name === 'm:begChr' || name === 'm:chr') owner.opening = attribute(attributes) ?? '';
      if (name === 'm:endChr') owner.closing = attribute(attributes) ?? '';
      if (name === 'm:sepChr') owner.separator = attribute(attributes) ?? '';
    }
    const [opening = '', closing = '', separator = ''] = SIGNS.get(name) ?? [];
    const follows = parent && (name === 'm:e' || name === 'm:mr' || name === 'm:oMath') && parent.items++ > 0;
    this.parts.push({
      name,
      opening: (follows ? parent.separator : '') + opening,
      closing,
      separator,
      begun: NEITHER,
      items: 0,
    });
  }

  /** Writes the signs that are due in front of text on these sides. */
  begin(sides: Sides): void {
    for (const part of this.parts) {
      this.write(part.opening, sides & ~part.begun);
      part.begun |= sides;
    }
  }

  close(): void {
    const part = this.parts.pop();
    if (part) this.write(part.closing, part.begun);
  }
}
