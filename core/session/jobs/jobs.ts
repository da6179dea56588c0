// Work that is too long for the thread that serves a window. A job is plain data, so any worker can take it.
import { sample, type Exploration, type Sample } from '../../analysis/index.ts';
import type { Mending, MendOptions } from '../../analysis/mend/index.ts';
import type { ExportOptions, Subject, Exported } from '../../chart/index.ts';
import { paragraphsOf } from '../../document/index.ts';
import type { RequestJob, WrittenRequest } from '../../request/index.ts';
import { loadScenario } from '../../sim/index.ts';
import { asReply } from '../protocol/reply.ts';
import type { Answers, Reply } from '../protocol/views.ts';
import type { ChangeJob, ChangeStudy } from './change-study.ts';
import type { Fitting, FittingJob } from './fitting-scenario.ts';
import { interruptAt, metronome, searchAsJob, type Gauges, type LimitedSearch, type Limits } from './limits.ts';

/** Each `source` needs no other file; but for a change's and a request's, it is a scenario. */
export type Job =
  | { readonly kind: 'read'; readonly name: string; readonly bytes: Uint8Array }
  | ({ readonly kind: 'fitting' } & FittingJob)
  | ({ readonly kind: 'request' } & RequestJob)
  | ({ readonly kind: 'change' } & ChangeJob)
  | ({ readonly kind: 'explore'; readonly source: string } & LimitedSearch)
  | ({ readonly kind: 'mend'; readonly source: string } & Limits & Omit<MendOptions, 'interrupt'>)
  | {
      readonly kind: 'samples';
      readonly source: string;
      readonly losses: readonly number[];
      readonly first: number;
      readonly stride: number;
      readonly runs: number;
    }
  | { readonly kind: 'compare'; readonly source: string; readonly against: string }
  | (Pick<Subject, 'source' | 'graph' | 'sweep'> & {
      readonly kind: 'export';
      readonly options: ExportOptions;
      readonly against?: string | undefined;
      /** The picture is not to carry its scenario. */
      readonly bare?: boolean | undefined;
    });

export interface JobResults {
  /** The paragraphs, as a scenario keeps them. */
  read: string;
  change: ChangeStudy;
  fitting: Fitting | null;
  explore: Exploration;
  mend: Mending;
  request: WrittenRequest;
  samples: Sample[][];
  compare: Answers['compare'];
  export: Exported;
}

export interface JobProgress {
  read: number;
  change: ChangeStudy;
  explore: Exploration;
  mend: Mending;
  request: number;
  /** How many runs are done. */
  samples: number;
  fitting: never;
  compare: never;
  export: never;
}

export interface JobHandle<Result> {
  /** Undefined once cancelled. */
  readonly result: Promise<Reply<Result> | undefined>;
  cancel(): void;
}

export type StartJob = <Given extends Job>(
  job: Given,
  progress?: (progress: JobProgress[Given['kind']]) => void,
) => JobHandle<JobResults[Given['kind']]>;

const FILE = 'scenario';

/** A worker takes one job, and loads only the code for it. */
export async function runJob(
  job: Job,
  gauges: Gauges,
  progress: (progress: JobProgress[Job['kind']]) => void,
  fonts?: Subject['fonts'],
): Promise<Reply> {
  try {
    if (job.kind === 'read') return { value: paragraphsOf(job.bytes, job.name, progress) };
    if (job.kind === 'fitting') return { value: (await import('./fitting-scenario.ts')).fittingScenario(job) };
    if (job.kind === 'change') return { value: (await import('./change-study.ts')).studyChange(job, gauges, progress) };
    if (job.kind === 'request') {
      const { writeChangeRequest } = await import('../../request/index.ts');
      return { value: await writeChangeRequest(job, { ...gauges, fonts, progress }) };
    }
    if (job.kind === 'mend') {
      const { mend } = await import('../../analysis/mend/index.ts');
      return { value: mend(job.source, { ...job, interrupt: interruptAt(job, gauges, progress) }) };
    }
    const scenario = loadScenario(FILE, job.source);
    switch (job.kind) {
      case 'explore':
        return { value: await searchAsJob(scenario, job, gauges, progress) };
      case 'samples': {
        const isTimeToReport = metronome(gauges);
        let done = 0;
        const samplesAt = (loss: number): Sample[] => {
          const samples: Sample[] = [];
          for (let run = job.first; run < job.runs; run += job.stride, done++) {
            samples.push(sample(scenario, loss, scenario.seed + run));
            if (isTimeToReport()) progress(done);
          }
          return samples;
        };
        return { value: job.losses.map(samplesAt) };
      }
      case 'compare':
        return { value: (await import('./comparison.ts')).comparison(scenario, loadScenario(FILE, job.against)) };
      case 'export': {
        const { exportChart } = await import('../../chart/index.ts');
        const against = job.against === undefined ? undefined : loadScenario(FILE, job.against);
        return {
          value: await exportChart(
            { ...job, fonts, source: job.bare ? '' : job.source, scenario, against },
            job.options,
          ),
        };
      }
    }
  } catch (error) {
    return asReply(error);
  }
}
