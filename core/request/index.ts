// A change as a change request in Word. It loads the Word library and a rasteriser, so import it when it is wanted.
import type { SystemFonts } from '../chart/formats/fonts.ts';
import { readPaper } from '../document/index.ts';
import { listOf } from '../document/wording/index.ts';
import { inWords } from '../spec/wording.ts';
import { Mistake } from '../text/index.ts';
import { Amended } from './amend/amended.ts';
import { coverOf } from './cover.ts';
import { Drafter } from './drafter.ts';
import { EvidenceFinder, type Evidence, type Mended } from './evidence.ts';
import { byRole, figureOf, type Figure } from './figure.ts';
import { numberOf, type Section } from './section.ts';
import { amendmentOf, sidesOf, trackedIn } from './sides.ts';
import { toWord } from './word.ts';

export type { Mended };

/** Plain data, so any worker can take it. */
export interface RequestJob {
  /** The text of a change file that stands alone. Its base is the text before the change. */
  readonly source: string;
  /** The change is made part of the document with tracked changes on which it rests, and its base is the text before those. */
  readonly amends?: boolean | undefined;
  /** The text of a scenario that stands alone, for the figure and the defects. Without one, a run is looked for. */
  readonly scenario?: string | undefined;
  readonly title?: string | undefined;
  /** The defects that the change mends, the most serious first. Without them, they are searched for. */
  readonly mends?: readonly Mended[] | undefined;
  /** How long the looking and the searching may take. */
  readonly seconds?: number | undefined;
  /** In ISO 8601, for the cover sheet and the tracked changes. */
  readonly date?: string | undefined;
}

/** What the core has none of. */
export interface RequestHost {
  milliseconds(): number;
  readonly fonts?: SystemFonts | undefined;
  /** From 0 to 1. */
  progress?(share: number): void;
}

export interface WrittenRequest {
  readonly bytes: Uint8Array;
  readonly warnings: readonly string[];
  /** The numbers of the clauses that it changes. */
  readonly clauses: readonly string[];
  readonly mends: readonly Mended[];
  /** The written file has been read again, and gives the same procedures and names on both sides. */
  readonly readsBack: boolean;
  /** The name of the document with tracked changes on which the change rests. */
  readonly restsOn?: string | undefined;
}

const SECONDS = 15;
const PROGRESS_STEP = 0.02;

/** Throws `BadInput` for a mistake in the change or the scenario, and a `Mistake` if the change alters nothing. */
export async function writeChangeRequest(job: RequestJob, host: RequestHost): Promise<WrittenRequest> {
  const amendment = job.amends ? amendmentOf(job.source) : undefined;
  if (job.amends && !amendment)
    throw new Mistake('the change does not rest on the tracked changes of a document, so there is no request to amend');
  const sides = amendment?.whole ?? sidesOf(job.source);
  const drafter = new Drafter(amendment ?? sides);
  const draft = drafter.draft();
  const amended = amendment && new Amended(amendment, drafter, draft.body);
  const [body, { differences }] = [amended?.body ?? draft.body, draft];
  const changes = amended?.clauses ?? body.changes;
  if (changes.length === 0)
    throw new Mistake('the change alters no procedure, message, IE, timer or counter, so there is nothing to request');

  const [started, budget] = [host.milliseconds(), 1000 * (job.seconds ?? SECONDS)];
  let told = 0;
  const spent = (): number => {
    const share = (host.milliseconds() - started) / budget;
    if (share < 1 && share > told + PROGRESS_STEP) host.progress?.((told = share));
    return share;
  };
  const numbers = changes.flatMap((section) => Object.values(section.numbers));
  const finder = new EvidenceFinder(sides, numbers, spent, amendment?.edits.before.spec);
  const evidence = finder.find(job.scenario, job.mends);
  const { run } = evidence;
  const drawn = run ? await figureOf(run, host.fonts) : 'no run was found that reaches the change; give a scenario';
  const figure = typeof drawn === 'string' ? undefined : drawn;
  const names = run?.before.nodes.map(({ name }) => name) ?? [];
  const { base } = drafter;
  const coded = body.changes.filter(hasNotation).map(numberOf);

  const write = (found: readonly string[]): Promise<Uint8Array> => {
    const cautions = [
      ...(coded.length > 0
        ? [
            `In ${listOf(coded, 'and')}, the text between backticks is the test bench's notation, and still has to be put into words.`,
          ]
        : []),
      ...found.map((one) => `This text does not say exactly what the change file does: ${one}.`),
    ];
    const cover = coverOf(sides, changes, evidence, {
      title: job.title,
      date: job.date,
      base,
      difference: figure?.difference,
      cautions,
      inWords: (sentence) => {
        const words = inWords(sides.after.spec, sentence, names);
        return run ? byRole(words, run.before) : words;
      },
    });
    return toWord(amended?.cover(cover, job.title, figure?.difference) ?? cover, body, figure, job.date);
  };
  const first = await write(differences);
  // The file itself has the last word.
  const paper = readPaper(first, 'the request');
  const found = [...drafter.check(paper), ...(amended?.check(paper) ?? [])];
  const bytes = found.join() === differences.join() ? first : await write(found);

  const warnings = [
    ...found.map((one) => `the request does not read back as the change file: ${one}`),
    ...(amended?.warnings ?? []),
    ...(coded.length > 0
      ? [
          `the bench has no words for a part of ${listOf(coded, 'and')}, which stands between backticks; put it into words`,
        ]
      : []),
    ...body.changes.flatMap((section) =>
      section.isReworded
        ? `${numberOf(section)} had to be reworded beyond the edit, or it would have said something else; check it`
        : [],
    ),
    ...(drafter.standsAlone
      ? []
      : [
          `the request has only the clauses that it changes, so read it with ${amendment?.ground.name ?? base} as its base`,
        ]),
    ...(new Set(changes.flatMap(({ spec }) => spec ?? [])).size > 1
      ? ['the change is to several specifications, and 3GPP wants a request for each']
      : []),
    ...warningsOf(evidence, drawn, job, amended?.hasReason ?? false),
  ];
  const [clauses, restsOn] = [[...new Set(changes.map(numberOf))], trackedIn(sides.after)?.name];
  return { bytes, warnings, clauses, mends: evidence.mends, readsBack: found.length === 0, restsOn };
}

const hasNotation = ({ before, after }: Section): boolean =>
  [...before, ...after].some((piece) => 'says' in piece && piece.says?.includes('`'));

function warningsOf(
  { mends, introduces, expectations, isReplaced, isCutShort }: Evidence,
  figure: Figure | string,
  job: RequestJob,
  hasReason: boolean,
): string[] {
  const warnings = [
    !hasReason &&
      mends.length + expectations.length === 0 &&
      `no defect was found that the change mends${isCutShort ? ' before the time ran out' : ''}, so say yourself why it is needed`,
    ...introduces.map(
      ({ detail }) => `${job.amends ? 'the request as a whole still' : 'the change'} introduces a defect: ${detail}`,
    ),
    isReplaced && 'the mended request changes nothing in the run that was given, so the figure shows another',
    ...(typeof figure === 'string'
      ? [`there is no figure: ${figure}`]
      : [
          !figure.difference &&
            `before and after behave alike in the figure's run${job.scenario ? '' : '; give a scenario that tells them apart'}`,
          ...figure.warnings,
        ]),
  ];
  return warnings.filter((one) => typeof one === 'string');
}
