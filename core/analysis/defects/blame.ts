// The step to blame, in a sentence that says how far its clause can be trusted.
import { stepLines, type Procedure } from '../../spec/index.ts';
import { originOf, type Origin } from '../provenance.ts';
import { did, type Turn } from './story.ts';

export interface Accusation {
  readonly procedure: Procedure;
  /** Where it ran, if it did. */
  readonly turn?: Turn | undefined;
  /** The leading words of the step. */
  readonly step?: string | undefined;
  /** What it does wrong, to follow "which". */
  readonly fault: string;
}

export interface Blame {
  readonly clause: string;
  /** The step's label in the text, where it has one. */
  readonly label?: string | undefined;
  readonly step?: string | undefined;
  readonly trust: Exclude<Origin, 'reconstructed'> | 'reconstructed' | 'inferred';
  readonly sentence: string;
}

const TRUST: Readonly<Record<Blame['trust'], string>> = {
  document: 'that clause is read from your document',
  change: 'that clause is as your change has it',
  text: 'that clause is read from a 3GPP text',
  reconstructed: "that clause is the bench's reconstruction, so check it against the text",
  inferred: 'that clause is inferred, and the real text may well differ',
};

export function blameOf({ procedure: { record }, turn, step, fault }: Accusation): Blame {
  const fitting = stepLines(record.steps).filter(({ text }) => step && `${text} `.startsWith(`${step} `));
  const reached = turn ? did(turn, 'step').map(({ label }) => label) : [];
  const taken = fitting.filter(({ label }) => label && reached.includes(label));
  const candidates = taken.length > 0 ? taken : fitting;
  // Of two such steps in different branches, neither is named on a guess.
  const line = new Set(candidates.map(({ label }) => label)).size === 1 ? candidates[0] : undefined;
  const origin = originOf(record);
  const trust = origin === 'reconstructed' && record.basis === 'inferred' ? 'inferred' : origin;
  const label = line?.label || undefined;
  const doubts = [
    TRUST[trust],
    line?.mark === 'ours' && "but the step is the bench's own",
    line?.mark === 'may' && 'where the step is optional',
    record.unconfirmed && 'and its number is unconfirmed',
  ];
  const where = `${label ? `step ${label} of ` : ''}${record.clause} (${record.title})`;
  const sentence = `The blame lies with ${where}, which ${fault}; ${doubts.filter(Boolean).join(', ')}.`;
  return { clause: record.clause, label, step: fitting.length > 0 ? step : undefined, trust, sentence };
}
