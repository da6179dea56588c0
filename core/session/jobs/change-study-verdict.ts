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

const listed = (clauses: readonly string[]): string =>
  `${clauses.slice(0, 8).join(', ')}${clauses.length > 8 ? ` and ${clauses.length - 8} more` : ''}`;

/** What could not be read: of what has changed, and beside it in the same clauses. */
export function unreadIn(steps: Outcome['steps'], reading: Reading | undefined): string | undefined {
  const changed = steps.filter(({ isUnread }) => isUnread);
  const prose = changed.filter(({ isProse }) => isProse).length;
  const [clauses, told] = [
    new Set(steps.map(({ clause }) => clause)),
    new Set(changed.map(({ sentence }) => sentence)),
  ];
  const beside = (reading?.sentences ?? []).filter(
    ({ id, status, runs, clause }) => status === 'unread' && runs && clauses.has(clause) && !told.has(id),
  );
  const parts = [
    changed.length > prose && count(changed.length - prose, 'changed step'),
    prose > 0 && count(prose, 'changed paragraph'),
    beside.length > 0 &&
      `${count(beside.length, 'unchanged sentence')} of ${listed([...new Set(beside.map(({ clause }) => clause))])}`,
  ].filter(Boolean);
  return parts.length > 0 ? `${parts.join(' and ')} could not be read, so the comparison is incomplete.` : undefined;
}

/** Clauses of prose and of tables that have tracked changes, none of which is listed. */
function clausesLeft({ clauses, paper, sentences }: Reading, steps: Outcome['steps']): string[] {
  if (!sentences.some(({ runs }) => runs)) return [];
  const told = new Set(steps.map(({ clause }) => clause));
  const isTracked = (index: number): boolean =>
    paper.paragraphs[index]!.spans.some(({ change, text }) => change && text.trim());
  return clauses.flatMap(({ number, kind, isEmpty, paragraphs }) =>
    number && !isEmpty && (kind === 'prose' || kind === 'vocabulary') && !told.has(number) && paragraphs.some(isTracked)
      ? number
      : [],
  );
}

export function verdictOf(
  { steps, runs, findings, phase, stopped }: Outcome,
  { reading, searched, unsearched, isEditorial, failure }: Circumstances,
): string {
  const differing = runs.filter(({ differenceCount }) => differenceCount > 0).length;
  const reached = steps.filter((step) => step.reached).length;
  const runnable = steps.filter(({ isProse }) => !isProse).length;
  const left = reading ? clausesLeft(reading, steps) : [];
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
    !isIdle && runnable > 0 && `Runs reach ${reached} of ${count(runnable, 'changed step')}.`,
    unreadIn(steps, reading),
    left.length > 0 && `The tracked changes to ${listed(left)} are in text that the bench does not run.`,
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
