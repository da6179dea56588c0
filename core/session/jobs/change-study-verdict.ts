// The outcome of a change's study, in words.
import type { ChangedStep } from '../../analysis/change/index.ts';
import type { Reading } from '../../document/index.ts';

export interface Outcome {
  readonly steps: readonly (ChangedStep & { readonly reached: boolean })[];
  readonly runs: readonly { readonly differenceCount: number }[];
  readonly findings: readonly { readonly change: string }[];
  readonly phase: 'runs' | 'defects' | 'done';
  readonly stopped?: string | undefined;
}

export interface Circumstances {
  /** The document that is the change, if it is one. */
  readonly reading: Reading | undefined;
  /** Some search for defects was finished on both sides. */
  readonly searched: boolean;
  /** The change touches the on-network procedures. */
  readonly unsearched: boolean;
  readonly isEditorial: boolean;
  readonly failure: string | undefined;
}

const count = (amount: number, thing: string): string => `${amount} ${thing}${amount === 1 ? '' : 's'}`;

function withoutSteps(reading: Reading | undefined): string {
  if (!reading) return 'The change alters no procedure, timer or message.';
  if (!reading.sentences.some(({ runs }) => runs)) return 'The document has no procedure that the bench can run.';
  return reading.paper.tracked
    ? 'The tracked changes touch no step or row that the bench reads, so they alter no behaviour here.'
    : 'The document has no tracked changes, and says what its base does.';
}

export function verdictOf(
  { steps, runs, findings, phase, stopped }: Outcome,
  { reading, searched, unsearched, isEditorial, failure }: Circumstances,
): string {
  const differing = runs.filter(({ differenceCount }) => differenceCount > 0).length;
  const reached = steps.filter((step) => step.reached).length;
  const unread = steps.filter(({ why }) => why?.startsWith('it is unread')).length;
  const those = (change: string): number => findings.filter((finding) => finding.change === change).length;
  const isIdle = differing === 0 && (steps.length === 0 || (reading && !reading.sentences.some((one) => one.runs)));
  const outcome =
    differing > 0
      ? `Before and after differ in ${differing === runs.length ? '' : `${differing} of `}${count(runs.length, 'run')}.`
      : isEditorial
        ? 'The change alters only words: before and after are read as the same procedures.'
        : phase === 'runs'
          ? 'Looking for a run in which before and after differ.'
          : reached > 0
            ? 'The change alters no behaviour in any run that was tried.'
            : 'No run that was tried tells before from after.';
  const sentences = [
    isIdle ? withoutSteps(reading) : outcome,
    !isIdle && steps.length > 0 && `Runs reach ${reached} of ${count(steps.length, 'changed step')}.`,
    unread > 0 && `${count(unread, 'changed step')} could not be read, so the comparison is incomplete.`,
    searched &&
      `Of the defects found, the change mends ${those('mends')}, introduces ${those('introduces')} and keeps ${those('keeps')}.`,
    unsearched &&
      !isEditorial &&
      phase === 'done' &&
      'The on-network procedures are not searched for defects here; explore does that, with the family sip.',
    failure && `A run could not be finished: ${failure}.`,
    stopped && `The study is incomplete: it stopped at ${stopped}.`,
  ];
  return sentences.filter(Boolean).join(' ');
}
