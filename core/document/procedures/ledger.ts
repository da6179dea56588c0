// What is gathered while a document is read: each sentence's fate, the remarks, and the names that are used.
import { stepLines, type BareStep } from '../../spec/index.ts';
import type { Lexicon } from '../grammar/lexicon.ts';
import type { Rule } from '../grammar/parsing.ts';
import type { Frame, Sense, Use } from '../grammar/scene.ts';
import { understand, type NotUnderstood, type Understood } from '../grammar/understand.ts';
import type { Remark, Sentence, Status } from '../reading.ts';

/** Where something stands in the document. */
export interface Spot {
  readonly clause: string;
  readonly label: string;
  readonly text: string;
  readonly paragraphs: readonly number[];
  readonly runs: boolean;
  readonly isProse?: boolean | undefined;
}

export interface PlacedUse extends Use {
  readonly spot: Spot;
  readonly machine: string | undefined;
}

export const inOneLine = (steps: readonly BareStep[]): string =>
  stepLines(steps).reduce((line, { text }) => (line ? `${line}${line.endsWith(':') ? '' : ';'} ${text}` : text), '');

export class Ledger {
  readonly sentences: Sentence[] = [];
  readonly remarks: Remark[] = [];
  readonly uses: PlacedUse[] = [];
  /** Sentences whose reading did not compile, each with the cause. */
  private readonly refused: ReadonlyMap<number, string>;
  private readonly firstId: number;

  constructor(firstId: number, refused: ReadonlyMap<number, string>) {
    this.firstId = firstId;
    this.refused = refused;
  }

  idOf({ paragraphs }: Pick<Spot, 'paragraphs'>): number {
    return this.firstId + (paragraphs[0] ?? 0);
  }

  /** Reads `text`, and notes what that uses and remarks on. `accept` may still turn the meaning down, with a cause. */
  read<Meaning>(
    rule: Rule<Sense<Meaning>>,
    text: string,
    spot: Spot,
    lexicon: Lexicon,
    frame: Frame,
    objection?: (meaning: Meaning) => string | undefined,
  ): Understood<Meaning> | NotUnderstood {
    const outcome = understand(rule, text, lexicon, frame);
    const why = this.refused.get(this.idOf(spot)) ?? ('scene' in outcome ? objection?.(outcome.meaning) : undefined);
    if (why) return { why, notes: [] };
    const notes = 'scene' in outcome ? outcome.scene.notes : outcome.notes;
    if (spot.runs) for (const { rule: name, detail } of notes) this.remark(name, spot, detail);
    if ('scene' in outcome && spot.runs)
      for (const use of outcome.scene.uses) this.uses.push({ ...use, spot, machine: frame.machine?.name });
    return outcome;
  }

  note(spot: Spot, status: Status, as: string, why?: string): void {
    const { clause, label, text, paragraphs, runs, isProse } = spot;
    this.sentences.push({ id: this.idOf(spot), clause, label, text, status, as, why, runs, isProse, paragraphs });
  }

  /** What a later sentence shows about the one at this position. */
  amend(position: number, fields: Partial<Sentence>): void {
    this.sentences[position] = { ...this.sentences[position]!, ...fields };
  }

  remark(rule: string, spot: Pick<Spot, 'clause' | 'label'> & Partial<Spot>, said: string): void {
    const { clause, label, paragraphs } = spot;
    const detail = `${said[0]!.toUpperCase()}${said.slice(1)}${/[.?]$/.test(said) ? '' : '.'}`;
    const last = this.remarks.at(-1);
    if (last?.detail === detail && last.clause === clause && last.label === label) return;
    this.remarks.push({ rule, clause, label, detail, sentence: paragraphs && this.idOf({ paragraphs }) });
  }
}
