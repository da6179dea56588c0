// What `compare` prints.
import type { Difference } from '../core/analysis/index.ts';
import type { Side } from '../core/document/index.ts';
import type { ChangeStudy, StudiedStep } from '../core/session/jobs/change-study.ts';
import { defectLine, defectText } from './defect-output.ts';
import { plural, printJson, say } from './output.ts';

/** The files that were written, in the order of the runs, the defects and all the findings. */
export interface Written {
  readonly runs: readonly Readonly<Record<Side, string>>[];
  readonly findings: readonly string[];
  readonly causes: readonly string[];
}

export const differenceLines = (differences: readonly Difference[]): object[] =>
  differences.map((difference, index) => {
    const clauses = [...new Set([difference.a.clause, difference.b.clause])].filter(Boolean);
    return { kind: 'difference', ...difference, clauses, first: index === 0 };
  });

const runsReaching = ({ runs }: ChangeStudy, step: number): number[] =>
  runs.flatMap(({ reaches }, index) => (reaches.includes(step) ? index + 1 : []));

export function printStudyJson(study: ChangeStudy, written: Written, seconds: number): void {
  const { steps, runs, defects, causes, names, same, complete, stopped, verdict } = study;
  steps.forEach((step, index) =>
    printJson({ kind: 'step', step: index + 1, ...step, runs: runsReaching(study, index) }),
  );
  runs.forEach(({ title, reaches, differences, differenceCount }, index) => {
    const [run, { before, after }] = [index + 1, written.runs[index]!];
    const reached = reaches.map((step) => step + 1);
    printJson({
      kind: 'run',
      run,
      title,
      steps: reached,
      differences: differenceCount,
      scenario: after,
      before,
      after,
    });
    for (const line of differenceLines(differences)) printJson({ ...line, run });
  });
  causes.forEach(({ property, detail, clauses, length, unavoidable, inferred, change, defect }, index) => {
    const scenario = written.causes[index];
    printJson({ kind: 'finding', property, detail, clauses, scenario, length, unavoidable, inferred, change, defect });
  });
  defects.forEach((defect, index) => printJson(defectLine(defect, written.findings[index]!)));
  const those = (verb: string): number => defects.filter(({ change }) => change === verb).length;
  printJson({
    kind: 'summary',
    revisions: [names.before, names.after],
    same,
    unread: study.hasUnread,
    differences: runs.reduce((sum, { differenceCount }) => sum + differenceCount, 0),
    runs: runs.length,
    steps: steps.length,
    reached: steps.filter(({ reached }) => reached).length,
    ...Object.fromEntries(['mends', 'introduces', 'keeps'].map((verb) => [verb, those(verb)])),
    complete,
    stopped,
    seconds,
    detail: verdict,
  });
}

const DIFFERENCES_SHOWN = 4;
/** Above this, only the steps that no run reached are listed. */
const STEPS_SHOWN = 40;

const spellStep = ({ clause, label, change, text }: StudiedStep): string =>
  `${[clause, label].filter(Boolean).join(' ')} (${change}): ${text.replace(/\s+/g, ' ')}`.trim();

function sayUnder(heading: string, lines: readonly string[]): void {
  if (lines.length === 0) return;
  say(`${heading}:`);
  for (const line of lines) say(`  ${line}`);
  say('');
}

export function printStudy(study: ChangeStudy, written: Written): void {
  const { steps, runs, defects, names } = study;
  say(`Before: ${names.before}. After: ${names.after}.`);
  say('');
  runs.forEach(({ title, differences, differenceCount }, index) => {
    const lines = differences.slice(0, DIFFERENCES_SHOWN).map(({ detail }) => detail);
    const more = differenceCount - lines.length;
    sayUnder(`Run ${index + 1}, ${title}`, [
      ...(lines.length > 0 ? lines : ['Before and after behave alike.']),
      ...(more > 0 ? [`… and ${plural(more, 'later difference')}.`] : []),
      `${written.runs[index]!.before} · ${written.runs[index]!.after}`,
    ]);
  });

  const listed = (test: (step: StudiedStep) => boolean): string[] =>
    steps.flatMap((step, index) => {
      const note = step.reached ? `run ${runsReaching(study, index).slice(0, 5).join(', ')}` : step.why;
      return test(step) ? `${spellStep(step)}${note ? ` [${note}]` : ''}` : [];
    });
  const brief = (lines: string[]): string[] =>
    steps.length > STEPS_SHOWN && lines.length > 0 ? [`${plural(lines.length, 'step')}; --json lists them.`] : lines;
  sayUnder('Changed steps at which before and after differ', brief(listed(({ differs }) => differs)));
  sayUnder(
    'Changed steps that were reached, with no difference seen',
    brief(listed(({ reached, differs }) => reached && !differs)),
  );
  sayUnder(
    'Changed steps that no run reached',
    listed(({ reached }) => !reached),
  );

  for (const verb of ['introduces', 'mends']) {
    const lines = defects.flatMap((defect, index) =>
      defect.change === verb ? [...defectText(defect), `  ${written.findings[index]}`] : [],
    );
    sayUnder(`The change ${verb}`, lines);
  }
  say(study.verdict);
}
