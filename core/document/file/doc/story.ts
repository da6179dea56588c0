// Turns a stretch of a Word 97 file's text into paragraphs. Its structure is in control characters, and a paragraph's
// properties, like a row's, come only with the mark that ends it.
import { LIMITS } from '../../../text/index.ts';
import { Boxes } from '../boxes.ts';
import { append, type Comment, confine, type Draft, NEITHER, newDraft, type Sides } from '../draft.ts';
import { Fields } from '../fields.ts';
import { checkParagraphs, damaged } from '../mistakes.ts';
import type { Omissions } from '../omissions.ts';
import type { Progress } from '../paper.ts';
import { inFont, symbol } from '../symbols.ts';
import { formValue } from './form.ts';
import type { Looks } from './looks.ts';
import type { CharacterProperties, ParagraphProperties } from './properties.ts';
import type { Streams } from './streams.ts';
import type { Text } from './text.ts';

/** What the stories of one file share. */
export interface Shared {
  readonly streams: Streams;
  readonly text: Text;
  readonly looks: Looks;
  readonly omissions: Omissions;
  /** The positions just after the marks that end sections. */
  readonly sectionEnds: ReadonlySet<number>;
  /** Comments, notes and text boxes, by the position of the character that refers to them. */
  readonly notes: Map<number, Comment>;
  readonly boxes: Map<number, Draft[]>;
  readonly counts: { paragraphs: number; tables: number };
}

const [PICTURE, CELL_END, SHAPE, PAGE_BREAK, PARAGRAPH_END, COLUMN_BREAK] = [1, 7, 8, 12, 13, 14];
const [FIELD_BEGIN, FIELD_SEPARATOR, FIELD_END] = [19, 20, 21];
const CHARACTERS = new Map([
  [9, '\t'],
  [10, '\n'],
  [11, '\n'],
  [30, '\u2011'],
  [31, '\u00AD'],
]);

export class Story {
  private readonly shared: Shared;
  private readonly drafts: Draft[] = [];
  private readonly fields: Fields;
  private readonly boxes = new Boxes();
  /** The tables that are open, outermost first, each with the index of the first paragraph of its row. */
  private readonly tables: { table: number; row: number; column: number; rowStart: number }[] = [];
  private draft = newDraft();
  /** Whether it is hidden can depend on the paragraph's style. */
  private pending: { text: string; properties: CharacterProperties }[] = [];

  constructor(shared: Shared) {
    this.shared = shared;
    this.fields = new Fields(shared.omissions);
  }

  read(from: number, to: number, progress?: Progress): Draft[] {
    for (const { start, text, properties } of this.shared.text.runs(from, to)) {
      let written = 0;
      for (let index = 0; index < text.length; index++) {
        const code = text.charCodeAt(index);
        const note = this.shared.notes.get(start + index);
        if (note) (this.draft.comments ??= []).push(note);
        if (code >= 0x20) continue;
        this.writeWords(text.slice(written, index), properties);
        this.control(code, start + index, properties);
        written = index + 1;
        progress?.((start + index - from) / (to - from));
      }
      this.writeWords(text.slice(written), properties);
    }
    if (this.pending.length) this.endParagraph({ after: { style: 0 }, depth: 0 }, this.pending.at(-1)!.properties);
    this.boxes.release(this.drafts);
    return this.drafts;
  }

  private control(code: number, position: number, properties: CharacterProperties): void {
    const { streams, text, omissions, sectionEnds, boxes } = this.shared;
    const endsSection = code === PAGE_BREAK && sectionEnds.has(position + 1);
    if (code === PARAGRAPH_END || code === CELL_END || endsSection) {
      this.endParagraph(text.paragraphAt(position), properties, code === CELL_END);
    } else if (code === PAGE_BREAK || code === COLUMN_BREAK) {
      // A page break in front of a heading is no part of the heading.
      if (this.pending.length) this.write('\n', properties);
    } else if (code === FIELD_BEGIN) this.fields.begin();
    else if (code === FIELD_SEPARATOR) this.fields.separate();
    else if (code === FIELD_END) this.write(this.fields.end(), properties);
    else if (code === PICTURE && properties.isFormData) {
      // Hyperlinks keep their target in the same way.
      if (this.fields.isForm) this.fields.show(formValue(streams.data, properties.dataOffset ?? 0));
    } else if (code === SHAPE && boxes.has(position)) {
      const box = boxes.get(position)!;
      for (const draft of box) confine(draft, properties.sides);
      this.boxes.hold(box, properties.sides);
      boxes.delete(position);
    } else if (code === PICTURE || code === SHAPE) omissions.pictures++;
    else this.write(CHARACTERS.get(code) ?? '', properties);
  }

  private writeWords(text: string, properties: CharacterProperties): void {
    const { fonts } = this.shared.looks;
    const sign = properties.symbol;
    // In the text, a bracket holds the place of each symbol.
    if (sign)
      this.write(
        text.replaceAll('(', () => symbol(fonts[sign.font], sign.code)),
        properties,
      );
    else this.write(inFont(text, fonts[properties.font ?? -1]), properties);
  }

  private write(text: string, properties: CharacterProperties): void {
    if (this.fields.inInstruction) this.fields.instruct(text);
    else if (text) this.pending.push({ text, properties });
  }

  private endParagraph(paragraph: ParagraphProperties, mark: CharacterProperties, endsCell: boolean = false): void {
    const { looks, omissions, counts } = this.shared;
    const { draft, drafts } = this;
    checkParagraphs(++counts.paragraphs);
    for (const { text, properties } of this.pending) {
      if (looks.hides(properties, paragraph.after.style)) omissions.hide(text);
      else append(draft.pieces, text, properties.sides, properties.emphasis);
    }
    [this.draft, this.pending] = [newDraft(), []];
    this.fields.abandonInstructions();
    this.enterTables(paragraph.depth);
    const place = this.tables.at(-1);
    if (place && paragraph.endsRow && !draft.pieces.length) return this.endRow(mark.sides);

    // A paragraph that is hidden altogether takes no number.
    draft.mark = !draft.pieces.length && looks.hides(mark, paragraph.after.style) ? NEITHER : mark.sides;
    draft.after = looks.lookOf(paragraph.after);
    draft.before = paragraph.before ? looks.lookOf(paragraph.before) : draft.after;
    draft.cell = place && { table: place.table, row: place.row, column: place.column };
    drafts.push(draft);
    const leavesCell = place && (endsCell || paragraph.endsInnerCell);
    if (leavesCell) place.column++;
    this.boxes.release(drafts, leavesCell ? undefined : draft.mark);
  }

  private enterTables(depth: number): void {
    if (depth < 0 || depth > LIMITS.nesting) damaged('the nesting of its tables is broken');
    while (this.tables.length > depth) this.tables.pop();
    while (this.tables.length < depth) {
      this.boxes.release(this.drafts);
      this.tables.push({ table: this.shared.counts.tables++, row: 0, column: 0, rowStart: this.drafts.length });
    }
  }

  private endRow(sides: Sides): void {
    const place = this.tables.at(-1)!;
    const row = this.drafts.slice(place.rowStart);
    // Word marks a tracked row's words as well. LibreOffice marks the end of the wrong row, so the end alone is no proof.
    const agrees = row.every(({ pieces }) => pieces.every((piece) => !(piece.sides & ~sides)));
    if (agrees) for (const draft of row) confine(draft, sides);
    Object.assign(place, { row: place.row + 1, column: 0, rowStart: this.drafts.length });
  }
}
