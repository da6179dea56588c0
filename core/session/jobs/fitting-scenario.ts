// Where a study finds no run, as when every changed step is unread, one of the examples may still pass through the text.
import { loadRevision, readingsOf } from '../../document/index.ts';
import { loadScenario, runScenario, type Sink } from '../../sim/index.ts';
import { changeFile, NO_FILES } from '../../spec/index.ts';
import { BadInput, parseSource, shape } from '../../text/index.ts';
import { sentenceOf } from '../playback/passages.ts';

export interface FittingJob {
  /** A change file that keeps a document. */
  readonly revision: string;
  readonly scenarios: readonly string[];
}

export interface Fitting {
  readonly scenario: string;
  /** Those that it runs and that stand out: the changed and the unread ones, if any. */
  readonly sentences: readonly number[];
}

/** The scenario that runs most of the sentences that stand out, then most of the others, in fewest events. Null if none runs any. */
export function fittingScenario({ revision, scenarios }: FittingJob): Fitting | null {
  const place = { file: 'the document' };
  const spec = loadRevision(
    { target: shape.readShape(parseSource(place.file, revision), changeFile), place },
    NO_FILES,
  );
  const { sentences, paper } = readingsOf(spec).at(-1)!;
  const isChanged = (paragraph: number): boolean => paper.paragraphs[paragraph]!.spans.some(({ change }) => change);
  const notable = sentences.filter(({ status, paragraphs }) => status === 'unread' || paragraphs.some(isChanged));
  let best = { score: 1, fitting: null as Fitting | null };
  for (const scenario of scenarios) {
    const ran = new Set<number | undefined>();
    let events = 0;
    try {
      const sink: Sink = (event) => {
        events++;
        ran.add(sentenceOf(event, spec));
      };
      runScenario(loadScenario('example', scenario, { revision: spec }), { sink });
    } catch (error) {
      // The document may have done away with something that the example names.
      if (error instanceof BadInput) continue;
      throw error;
    }
    const [all, shown] = [sentences, notable].map((some) => some.flatMap(({ id }) => (ran.has(id) ? id : [])));
    const score = shown!.length * sentences.length + all!.length + 1 / (2 + events);
    if (score > best.score) best = { score, fitting: { scenario, sentences: shown!.length > 0 ? shown! : all! } };
  }
  return best.fitting;
}
