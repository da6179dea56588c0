import { mkdirSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { mend as mendScenario, type DefectNote, type Repair } from '../core/analysis/mend/index.ts';
import { Mistake } from '../core/text/index.ts';
import { writeAtomically } from '../host/files.ts';
import { temporaryFolder } from '../host/paths.ts';
import { sourceOf } from '../host/source.ts';
import { readInput } from './input.ts';
import { changeFileOf } from './mend-file.ts';
import { EXIT, plural, printJson, say, showProgress } from './output.ts';
import { tuneForSearch } from './v8.ts';

export interface MendFlags {
  readonly json?: boolean;
  readonly revision?: string;
  readonly base?: string;
  readonly seed?: number;
  readonly out?: string;
  readonly defect?: string;
  readonly everywhere?: boolean;
  readonly thorough?: boolean;
  readonly timeLimit?: number;
}

function outputFolder(out: string | undefined): string {
  try {
    if (out !== undefined) mkdirSync(out, { recursive: true });
  } catch (error) {
    throw new Mistake(`cannot make the folder ${out}: ${(error as NodeJS.ErrnoException).code}`);
  }
  return out === undefined ? temporaryFolder() : resolve(out);
}

const named = ({ id, severity, partly }: DefectNote): string => `${id} (${severity}${partly ? ', in part' : ''})`;

function tell(repair: Repair, place: number, file: string): void {
  const { edits, mends, introduces, leaves, outdates, searches } = repair;
  const line = (text: string): void => say(`     ${text}`);
  edits.forEach((edit, index) => (index === 0 ? say(`${`R${place}`.padStart(3)}. ${edit}`) : line(edit)));
  line(`Mends: ${mends.map(named).join(', ') || 'the expectations that failed'}.`);
  line(`Introduces: ${introduces.map(named).join(', ') || 'nothing'}.`);
  for (const { detail } of introduces) line(`  ${detail}`);
  if (leaves.length > 0) line(`The run still has: ${leaves.map(named).join(', ')}.`);
  for (const detail of outdates) line(`No longer holds, since it described the fault: ${detail}`);
  const bounds = searches.map(
    ({ family, entries, indications, drops }) =>
      `${family} from entry ${entries} with ${plural(indications, 'indication')} and ${plural(drops, 'drop')}`,
  );
  line(bounds.length > 0 ? `Searched ${bounds.join('; ')}.` : 'No search could be made.');
  line(file);
}

export function mend(file: string, flags: MendFlags): number {
  const { json, revision, base, seed, defect, everywhere, thorough, timeLimit = thorough ? 600 : 60 } = flags;
  const input = readInput(file, [revision], seed);
  const folder = outputFolder(flags.out);
  const started = performance.now();
  tuneForSearch();
  const mending = mendScenario(sourceOf(input, revision, seed), {
    defect,
    everywhere,
    thorough,
    interrupt: () => (performance.now() - started > timeLimit * 1000 ? `the time limit of ${timeLimit} s` : undefined),
  });
  showProgress(undefined);
  const { defects, repairs, tried, complete, stopped, summary } = mending;
  const seconds = Number(((performance.now() - started) / 1000).toFixed(2));

  if (!json) for (const one of defects) say(`To mend: ${named(one)}. ${one.detail}`);
  repairs.forEach((repair, index) => {
    const path = join(folder, `repair-${index + 1}.yaml`);
    writeAtomically(path, changeFileOf(repair, { input, revision, base }, path));
    if (!json) return tell(repair, index + 1, path);
    const { edits, mends, introduces, ...more } = repair;
    const counts = { mends: mends.length, introduces: introduces.length };
    printJson({ kind: 'repair', file: path, edits, ...counts, mended: mends, introduced: introduces, ...more });
  });
  if (json)
    printJson({
      kind: 'summary',
      repairs: repairs.length,
      defects: defects.map(({ id }) => id),
      tried,
      complete,
      stopped,
      seconds,
      detail: summary,
    });
  else say(`${summary} It took ${seconds} s.`);
  return repairs.length > 0 ? EXIT.well : EXIT.found;
}
