import { availableParallelism } from 'node:os';
import { extname } from 'node:path';
import { spellTiming } from '../core/analysis/index.ts';
import { exportChart } from '../core/chart/index.ts';
import { sweep as startSweep } from '../core/session/jobs/studies.ts';
import { Mistake } from '../core/text/index.ts';
import { writeAtomically } from '../host/files.ts';
import { systemFonts } from '../host/fonts.ts';
import { sayIfEmbedding } from './export.ts';
import { readInput } from './input.ts';
import { complain, EXIT, printJson, say, showProgress } from './output.ts';
import { sourceOf } from '../host/source.ts';
import { startJob } from './threads.ts';

export interface SweepFlags {
  readonly json?: boolean;
  readonly revision?: string;
  readonly seed?: number;
  readonly loss: readonly number[];
  readonly runs: number;
  readonly output?: string;
}

const percent = (share: number): string => (100 * share).toFixed(1);
const row = (...cells: string[]): void =>
  say(
    cells
      .map((cell, index) => cell.padEnd([8, 14, 22, 32, 32][index] ?? 0))
      .join('')
      .trimEnd(),
  );

/** Runs that fail are what a sweep measures, so they do not change its exit status. */
export async function sweep(file: string, { json, revision, seed, loss, runs, output }: SweepFlags): Promise<number> {
  const format = (['svg', 'png'] as const).find((known) => `.${known}` === extname(output ?? '').toLowerCase());
  if (output !== undefined && !format) throw new Mistake('the plot is written as .svg or .png');
  const input = readInput(file, [revision], seed);
  const [scenario] = input.scenarios;
  if (scenario.expectations.length === 0) complain(`${file}: warning: it has no expectations, so every run passes`);
  const source = sourceOf(input, revision, seed);
  const study = startSweep(startJob, availableParallelism(), source, loss, runs, showProgress);
  const points = (await study.result.finally(() => showProgress(undefined)))!;

  if (!json) row('loss', 'passed', '% (95 % interval)', 'set-up, ms', 'upgrade, ms', 'failing seeds');
  for (const point of points) {
    const share = `${percent(point.share)} (${percent(point.low)}–${percent(point.high)})`;
    if (json) printJson(point);
    else
      row(
        String(point.loss),
        `${point.passed}/${runs}`,
        share,
        spellTiming(point.setUp),
        spellTiming(point.upgrade),
        point.failingSeeds.slice(0, 3).join(', '),
      );
  }
  if (format) sayIfEmbedding(scenario, output!);
  if (format)
    writeAtomically(
      output!,
      (
        await exportChart(
          { scenario, source, sweep: points, fonts: systemFonts },
          { format, style: 'colour', layers: [] },
        )
      ).bytes,
    );
  return EXIT.well;
}
