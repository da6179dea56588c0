import type { DefectNote, Mending, Repair } from '../core/analysis/mend/index.ts';
import { EXPLORE_LIMITS, gather } from '../core/session/jobs/studies.ts';
import { writeAtomically } from '../host/files.ts';
import { outputFolder } from '../host/paths.ts';
import { sourceOf } from '../host/source.ts';
import { readInput } from './input.ts';
import { changeFileOf, filesFor } from './mend-file.ts';
import { EXIT, plural, printJson, say, showProgress } from './output.ts';
import { startJob } from './threads.ts';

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

const named = ({ id, severity, partly }: DefectNote): string => `${id} (${severity}${partly ? ', in part' : ''})`;

function tell(repair: Repair, place: number, file: string): void {
  const { edits, mends, introduces, leaves, outdates, searches } = repair;
  const line = (text: string): void => say(`     ${text}`);
  edits.forEach((edit, index) => (index === 0 ? say(`${`R${place}`.padStart(3)}. ${edit}`) : line(edit)));
  line(`Mends: ${mends.map(named).join(', ') || 'the expectations that failed'}.`);
  line(`Introduces: ${introduces.map(named).join(', ') || 'nothing'}.`);
  for (const { trigger, harm } of introduces) line(`  ${trigger} ${harm}`);
  if (leaves.length > 0) line(`The run still has: ${leaves.map(named).join(', ')}.`);
  for (const detail of outdates) line(`No longer holds, since it described the fault: ${detail}`);
  const bounds = searches.map(
    ({ family, entries, indications, drops }) =>
      `${family} from entry ${entries} with ${plural(indications, 'indication')} and ${plural(drops, 'drop')}`,
  );
  line(bounds.length > 0 ? `Searched ${bounds.join('; ')}.` : 'No search could be made.');
  line(file);
}

/** On a slow or busy machine, the further proposals give way so that the first comes in time. */
const PROMPT = { ifClean: 6.5, ifAny: 8.5 };

async function propose(source: string, flags: MendFlags): Promise<Mending> {
  const { defect, everywhere, thorough, timeLimit } = flags;
  const seconds = timeLimit ?? (thorough ? 600 : EXPLORE_LIMITS.seconds);
  let soFar: Mending | undefined;
  let reason = 'your request';
  const job = startJob(
    { kind: 'mend', source, defect, everywhere, thorough, seconds, megabytes: EXPLORE_LIMITS.megabytes },
    (mending) => {
      soFar = mending;
      const [best] = mending.repairs;
      showProgress(
        mending.progress,
        best
          ? `${plural(mending.repairs.length, 'repair')} so far. ${best.title}`.slice(0, 40)
          : `${mending.tried} edits tried`,
      );
      if (!best || thorough || timeLimit !== undefined) return;
      if (process.uptime() < (best.introduces.length === 0 ? PROMPT.ifClean : PROMPT.ifAny)) return;
      reason = 'the first proposals; with --time-limit it goes on';
      job.cancel();
    },
  );
  process.once('SIGINT', () => (soFar ? job.cancel() : process.exit(130)));
  const [whole] = (await gather([job]).result.finally(() => showProgress(undefined))) ?? [];
  return whole ?? { ...soFar!, stopped: reason, summary: `It stopped at ${reason}.` };
}

export async function mend(file: string, flags: MendFlags): Promise<number> {
  const { json, revision, base, seed } = flags;
  const input = readInput(file, [revision], seed);
  const folder = outputFolder(flags.out);
  const started = performance.now();
  const { defects, repairs, tried, complete, stopped, summary } = await propose(sourceOf(input, revision, seed), flags);
  const seconds = Number(((performance.now() - started) / 1000).toFixed(2));

  if (!json) for (const one of defects) say(`To mend: ${named(one)}. ${one.trigger} ${one.harm}`);
  const paths = filesFor(repairs.length, folder, input);
  repairs.forEach((repair, index) => {
    const path = paths[index]!;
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
