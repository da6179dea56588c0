import type { Omissions } from './omissions.ts';
import { symbol } from './symbols.ts';

interface Field {
  instruction: string;
  inResult: boolean;
  /** What a legacy form's check box or list shows. */
  shown?: string;
}

/** Fields that Word works out as it draws them, and whose result it does not store. */
const DRAWN = /^\s*(LISTNUM|AUTONUM|AUTONUMLGL|AUTONUMOUT|EQ)\b/i;

/** The fields open at a point of the text. Each is an instruction and then a result, and both may hold fields. */
export class Fields {
  private readonly open: Field[] = [];
  /** Those of them that have not reached their result. */
  private readonly instructing: Field[] = [];
  private readonly omissions: Omissions;

  constructor(omissions: Omissions) {
    this.omissions = omissions;
  }

  get inInstruction(): boolean {
    return this.instructing.length > 0;
  }

  get isForm(): boolean {
    return /^\s*FORM/i.test(this.open.at(-1)?.instruction ?? '');
  }

  begin(): void {
    const field = { instruction: '', inResult: false };
    this.open.push(field);
    this.instructing.push(field);
  }

  instruct(text: string): void {
    const field = this.instructing.at(-1);
    if (field && field.instruction.length < 1000) field.instruction += text.slice(0, 1000);
  }

  show(text: string): void {
    const field = this.open.at(-1);
    if (field) field.shown = text;
  }

  separate(): void {
    const field = this.open.at(-1);
    if (!field || field.inResult) return;
    field.inResult = true;
    this.instructing.pop();
  }

  /** Returns what the field shows without having stored it as a result. */
  end(): string {
    const field = this.open.pop();
    if (!field) return '';
    if (field.inResult) return field.shown ?? '';
    this.instructing.pop();
    const { instruction, shown } = field;
    const [, code] = /^\s*SYMBOL\s+(\w+)/i.exec(instruction) ?? [];
    if (code) return symbol(/\\f\s*"([^"]*)"/.exec(instruction)?.[1], Number(code));
    const [, drawn] = DRAWN.exec(instruction) ?? [];
    if (drawn)
      this.omissions.note(`the file stores no text for its ${drawn.toUpperCase()} fields, so they were left out`);
    return shown ?? /^\s*(?:MACRO|GOTO)BUTTON\s+\S+\s+(.*)/i.exec(instruction)?.[1]?.trim() ?? '';
  }

  /** Called at the end of a paragraph, so that a field which was never closed cannot swallow the rest of the text. */
  abandonInstructions(): void {
    for (const field of this.instructing.splice(0)) field.inResult = true;
  }
}
