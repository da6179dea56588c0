// Turns the elements of a body, of comments or of footnotes into paragraphs. An element that is not named here is
// looked into, so that hyperlinks, content controls, smart tags, simple fields and wrappers yet to be invented all give
// up their text.
import { Boxes } from '../boxes.ts';
import { append, BEFORE, BOTH, type Comment, type Draft, NEITHER, newDraft, noteText, type Sides } from '../draft.ts';
import { Fields } from '../fields.ts';
import { checkParagraphs } from '../mistakes.ts';
import type { Omissions } from '../omissions.ts';
import { inFont, symbol } from '../symbols.ts';
import { CHARACTERS, NOTE_AUTHORS, PASSED_OVER, UNDERSTOOD } from './elements.ts';
import { Equation } from './equation.ts';
import type { Looks } from './looks.ts';
import {
  FormProperties,
  ParagraphProperties,
  type PropertyReader,
  RunProperties,
  TableProperties,
  TRACKED,
} from './properties.ts';
import { attribute, type Attributes, type Listener } from './xml.ts';

/** The body, a text box or a note: a text with paragraphs, tables and fields of its own. */
interface Flow {
  readonly drafts: Draft[];
  readonly tables: { table: number; row: number; column: number }[];
  readonly fields: Fields;
  readonly boxes: Boxes;
  draft: Draft;
  paragraph: ParagraphProperties;
  run: RunProperties;
}

const NO_PROPERTIES = new RunProperties();

export class Story implements Listener {
  private readonly looks: Looks;
  private readonly omissions: Omissions;
  /** Comments and notes by kind and id. Reading their parts fills it, and a reference takes its note out. */
  private readonly notes: Map<string, Comment>;
  private readonly equation = new Equation((signs, sides) => append(this.flow.draft.pieces, signs, sides));
  private flow: Flow;
  private sides: Sides = BOTH;
  /** For each open element, what to do at its end. */
  private readonly endings: ((() => void) | undefined)[] = [];
  private properties: PropertyReader | undefined;
  private reading: 'text' | 'instruction' | undefined;
  private alternativeTaken = false;
  private paragraphs = 0;
  private tables = 0;
  private textBoxes = 0;

  constructor(looks: Looks, omissions: Omissions, notes: Map<string, Comment>) {
    this.looks = looks;
    this.omissions = omissions;
    this.notes = notes;
    this.flow = this.newFlow();
  }

  open(name: string, attributes: Attributes): boolean {
    const action = this.properties ? this.properties.open(name, attributes) : this.begin(name, attributes);
    if (action) this.endings.push(action === true ? undefined : action);
    return action !== false;
  }

  close(): void {
    this.endings.pop()?.();
  }

  text(text: string): void {
    const { fields, run } = this.flow;
    if (this.reading === 'instruction') fields.instruct(text);
    if (this.reading !== 'text') return;
    this.equation.begin(this.sides & run.sides);
    this.write(inFont(text, run.font));
  }

  /** The paragraphs, once all has been read. */
  end(): Draft[] {
    const { draft, drafts, boxes } = this.flow;
    if (draft.pieces.length) this.endParagraph();
    boxes.release(drafts);
    return drafts;
  }

  /** Returns whether to look inside the element, or else what to do at its end. */
  private begin(name: string, attributes: Attributes): boolean | (() => void) {
    const { flow } = this;
    switch (name) {
      case 'w:r':
      case 'm:r':
        return this.endRun;
      case 'w:rPr':
        return this.read((flow.run = new RunProperties()));
      case 'w:t':
      case 'm:t':
        this.reading = 'text';
        return this.endText;
      case 'w:p':
        return this.endParagraph;
      case 'w:pPr':
        return this.read(flow.paragraph);
      case 'w:delText':
        this.reading = 'text';
        return this.within(BEFORE, this.endText);
      case 'w:instrText':
      case 'w:delInstrText':
        this.reading = 'instruction';
        return this.endText;
      case 'w:fldChar':
        return this.fieldCharacter(attribute(attributes, 'fldCharType'));
      case 'w:ffData': {
        const form = new FormProperties();
        return this.read(form, () => flow.fields.show(form.shown));
      }
      case 'w:br':
        // A page break in front of a heading is no part of the heading.
        if (flow.draft.pieces.length || !/page|column/.test(attribute(attributes, 'type') ?? '')) this.write('\n');
        return false;
      case 'w:sym':
        this.write(symbol(attribute(attributes, 'font'), Number.parseInt(attribute(attributes, 'char') ?? '', 16)));
        return false;
      case 'w:tbl':
        flow.boxes.release(flow.drafts);
        flow.tables.push({ table: this.tables++, row: -1, column: -1 });
        return () => flow.tables.pop();
      case 'w:tr':
      case 'w:tc': {
        const place = flow.tables.at(-1);
        if (place && name === 'w:tc') place.column++;
        else if (place) [place.row, place.column] = [place.row + 1, -1];
        return this.within(BOTH, () => flow.boxes.release(flow.drafts));
      }
      case 'w:trPr':
      case 'w:tcPr': {
        const properties = new TableProperties();
        return this.read(properties, () => (this.sides &= properties.sides));
      }
      default:
        return this.beginRare(name, attributes);
    }
  }

  private beginRare(name: string, attributes: Attributes): boolean | (() => void) {
    const { flow } = this;
    const [sides, character] = [TRACKED.get(name), CHARACTERS.get(name)];
    if (sides !== undefined) return this.within(sides);
    if (character) this.write(character);
    if (character || PASSED_OVER.has(name)) return false;
    switch (name) {
      case 'w:commentReference':
      case 'w:footnoteReference':
      case 'w:endnoteReference': {
        const key = `${name.replace('Reference', '')} ${attribute(attributes, 'id')}`;
        const note = this.notes.get(key);
        if (note) (flow.draft.comments ??= []).push(note);
        this.notes.delete(key);
        return false;
      }
      case 'w:comment':
      case 'w:footnote':
      case 'w:endnote': {
        const key = `${name} ${attribute(attributes, 'id')}`;
        const author = attribute(attributes, 'author') ?? NOTE_AUTHORS[name];
        return this.aside((drafts) => this.notes.set(key, { author, text: noteText(drafts) }));
      }
      case 'w:txbxContent':
        this.textBoxes++;
        return this.aside((drafts) => flow.boxes.hold(drafts, this.sides));
      case 'w:drawing':
      case 'w:pict':
      case 'w:object': {
        const { textBoxes } = this;
        return () => (this.omissions.pictures += Number(this.textBoxes === textBoxes));
      }
      case 'w:altChunk':
      case 'w:subDoc':
        this.omissions.note('a document embedded in this one, or linked from it, was not read');
        return false;
      case 'mc:AlternateContent':
        this.alternativeTaken = false;
        return true;
      case 'mc:Choice':
      case 'mc:Fallback':
        if (this.alternativeTaken || !UNDERSTOOD.test(attribute(attributes, 'Requires') ?? ' ')) return false;
        return () => (this.alternativeTaken = true);
    }
    if (!name.startsWith('m:')) return true;
    this.equation.open(name, attributes);
    return () => this.equation.close();
  }

  private newFlow(): Flow {
    const [fields, boxes] = [new Fields(this.omissions), new Boxes()];
    return {
      drafts: [],
      tables: [],
      fields,
      boxes,
      draft: newDraft(),
      paragraph: new ParagraphProperties(),
      run: NO_PROPERTIES,
    };
  }

  private aside(take: (drafts: Draft[]) => void): () => void {
    const outer = this.flow;
    this.flow = this.newFlow();
    return () => {
      const drafts = this.end();
      this.flow = outer;
      take(drafts);
    };
  }

  private within(sides: Sides, then?: () => void): () => void {
    const outer = this.sides;
    this.sides &= sides;
    return () => {
      this.sides = outer;
      then?.();
    };
  }

  private read(properties: PropertyReader, then?: () => void): () => void {
    this.properties = properties;
    return () => {
      this.properties = undefined;
      then?.();
    };
  }

  private fieldCharacter(type: string | undefined): true {
    const { fields } = this.flow;
    if (type === 'begin') fields.begin();
    else if (type === 'separate') fields.separate();
    else this.write(fields.end());
    return true;
  }

  private isHidden(run: RunProperties): boolean {
    return run.hidden ?? this.looks.hides(run.style) ?? this.looks.hides(this.flow.paragraph.after.style) ?? false;
  }

  private write(text: string): void {
    const { fields, run, draft } = this.flow;
    if (fields.inInstruction) fields.instruct(text);
    else if (this.isHidden(run)) this.omissions.hide(text);
    else append(draft.pieces, text, this.sides & run.sides, run.emphasis);
  }

  private readonly endText = (): void => {
    this.reading = undefined;
  };

  private readonly endRun = (): void => {
    this.flow.run = NO_PROPERTIES;
  };

  private readonly endParagraph = (): void => {
    const { flow } = this;
    const { draft, paragraph } = flow;
    checkParagraphs(++this.paragraphs);
    // A paragraph that is hidden altogether takes no number.
    draft.mark = !draft.pieces.length && this.isHidden(paragraph.mark) ? NEITHER : this.sides & paragraph.mark.sides;
    draft.after = this.looks.lookOf(paragraph.after);
    draft.before = paragraph.before === paragraph.after ? draft.after : this.looks.lookOf(paragraph.before);
    const place = flow.tables.at(-1);
    draft.cell = place && { ...place };
    flow.drafts.push(draft);
    flow.boxes.release(flow.drafts, draft.mark);
    flow.fields.abandonInstructions();
    flow.draft = newDraft();
    flow.paragraph = new ParagraphProperties();
  };
}
