import { attribute, type Attributes } from './xml.ts';

interface Part {
  readonly name: string;
  opening: string;
  closing: string;
  separator: string;
  /** The opening has been written; that of an empty part never is. */
  begun: boolean;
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
      begun: false,
      items: 0,
    });
  }

  /** The signs that are due in front of the next text. */
  begin(): string {
    let signs = '';
    for (const part of this.parts) {
      if (!part.begun) signs += part.opening;
      part.begun = true;
    }
    return signs;
  }

  close(): string {
    const part = this.parts.pop();
    return part?.begun ? part.closing : '';
  }
}
