// `cr`: a change file as a change request in Word.
import { extname, resolve } from 'node:path';
import { loadRevision } from '../core/document/index.ts';
import { writeChangeRequest } from '../core/request/index.ts';
import { selfContained } from '../core/session/editing/change-paths.ts';
import { nameOf } from '../core/session/files/disk.ts';
import { readScenarioText } from '../core/session/files/scenario-text.ts';
import { loadScenario } from '../core/sim/index.ts';
import { REVISIONS, type Spec } from '../core/spec/index.ts';
import { encodingWarning, formatProblem, Mistake, quote } from '../core/text/index.ts';
import { readBytes, writeAtomically } from '../host/files.ts';
import { systemFonts } from '../host/fonts.ts';
import { REVISION_OPTION } from '../host/input.ts';
import { files } from './input.ts';
import { complain, EXIT, plural, say, showProgress } from './output.ts';
import { tuneForSearch } from './v8.ts';

export interface CrFlags {
  readonly output: string;
  readonly amend?: boolean;
  readonly scenario?: string;
  readonly title?: string;
  readonly timeLimit?: number;
}

/** Loading it by its path first puts each mistake at its own file and line. */
function scenarioIn(file: string, revision: Spec): string {
  const { text } = readScenarioText(readBytes(file), file);
  loadScenario(file, text, { files, alongside: [revision] });
  return selfContained(text, file, files);
}

/** Time on the processor, so that a busy machine finds as much; but it takes at most twice as long over it. */
function workingTime(): number {
  const { user, system } = process.cpuUsage();
  return Math.max((user + system) / 1000, performance.now() / 2);
}

export async function cr(change: string, { output, amend, scenario, title, timeLimit }: CrFlags): Promise<number> {
  if (extname(output).toLowerCase() !== '.docx')
    throw new Mistake(`a change request is a Word file; end the name ${quote(output)} in .docx`);
  if (REVISIONS.find(change)) throw new Mistake(`${change} is a built-in revision; give a change file`);
  const path = files.resolve(change, REVISION_OPTION);
  const after = loadRevision(
    { target: /[./\\]/.test(change) ? change : resolve(change), place: { file: 'cr' } },
    files,
  );
  const source = selfContained(files.read(path), path, files);
  const run = scenario === undefined ? undefined : scenarioIn(scenario, after);
  const input = [...files.contents.keys(), scenario ?? change].find((file) => resolve(file) === resolve(output));
  if (input) throw new Mistake(`the request would replace ${nameOf(input)}, which it is made from`);
  for (const [name, bytes] of files.contents) {
    const warning = encodingWarning(bytes, name);
    if (warning) complain(formatProblem({ ...warning, cause: `warning: ${warning.cause}` }));
  }

  tuneForSearch();
  const { bytes, warnings, clauses, mends, readsBack, restsOn } = await writeChangeRequest(
    { source, amends: amend, scenario: run, title, seconds: timeLimit, date: new Date().toISOString() },
    {
      milliseconds: workingTime,
      fonts: systemFonts,
      progress: (share) => showProgress(share, 'looking for what it mends'),
    },
  );
  showProgress(undefined);
  writeAtomically(output, bytes);
  say(`Wrote ${output}`);
  say(
    `It changes ${plural(clauses.length, 'clause')} (${clauses.join(', ')}), and mends ${plural(mends.length, 'defect')}.`,
  );
  if (readsBack)
    say(
      amend
        ? `Read back, it behaves as ${restsOn!} does before its changes, and as the change file does after them.`
        : 'Read back, it behaves as the change file does, before and after.',
    );
  if (restsOn && !amend)
    complain(
      `warning: the change rests on ${restsOn}, which has tracked changes, and this is a new request with another cover sheet; to get your own request, with its cover sheet and all its changes still tracked, add --amend`,
    );
  for (const warning of warnings) complain(`warning: ${warning}`);
  return readsBack ? EXIT.well : EXIT.found;
}
