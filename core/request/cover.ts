// The fields of the cover sheet, drafted from what the change does and what it mends.
import { listOf } from '../document/wording/index.ts';
import type { Evidence, Mended } from './evidence.ts';
import { numberOf, type Section } from './section.ts';
import type { Sides } from './sides.ts';
import { summaryOf } from './summary.ts';

/** What only the author can say. */
export interface Particulars {
  /** The lines above the form: the meeting, and the document's number. */
  readonly head: string;
  /** It is a pseudo change request, which has no number. */
  readonly isPseudo: boolean;
  readonly cr: string;
  readonly rev: string;
  readonly source: string;
  readonly group: string;
  readonly workItem: string;
  readonly otherSpecs: string;
  readonly history: string;
  /** What their cover sheet has, and the form does not. */
  readonly more: readonly (readonly [label: string, text: string])[];
}

/** A field of several lines has a paragraph for each. */
export interface CoverSheet extends Partial<Particulars> {
  readonly spec: string;
  readonly version: string;
  readonly release: string;
  readonly title: string;
  readonly date: string;
  readonly category: string;
  readonly affects: string;
  readonly reason: string;
  readonly summary: string;
  readonly consequences: string;
  readonly clauses: string;
  readonly comments: string;
  /** The revision on which the bench reads the request; empty if it goes without saying. */
  readonly base: string;
}

export interface Circumstances {
  readonly title: string | undefined;
  readonly date: string | undefined;
  readonly base: string;
  /** The first difference that the figure shows, if there is a figure. */
  readonly difference: string | undefined;
  /** What a reader must be told of the request itself. */
  readonly cautions: readonly string[];
  /** Puts a sentence of the bench into the specification's words. */
  readonly inWords: (sentence: string) => string;
}

/** A reason with more defects than this would not be read. */
const MOST_DEFECTS = 4;

/** The version that the bench's `published` was reconstructed from. */
const PUBLISHED = { spec: '24.379', version: '16.14.0' };

const harmOf = ({ witness, detail, trigger }: Mended): string =>
  witness?.harm ??
  detail
    .slice(trigger.length)
    .trim()
    .split(/(?<=\.) (?=[A-Z])/)[0]!;

/** How far a clause can be trusted is said in that clause. */
const withoutTrust = (detail: string): string =>
  detail.replace(/; that clause is [^;]*$/, '.').replace('The blame lies with', 'The cause is in');

export const aboutFigure = (difference: string): string =>
  `Figure 1, which follows the changes, shows one run before and after. ${difference}`;

/** How each of the bench's own remarks on a cover sheet begins. They hold for one text only. */
export const BENCH_REMARK =
  /^(Figure 1, which follows the changes|The test bench finds that this change|This text does not say exactly what|The changes are to TS .* must be split|In .* is the test bench's notation)/;

function reasonOf(
  { mends, expectations }: Evidence,
  title: string | undefined,
  { difference, inWords }: Circumstances,
): string[] {
  const numbered = (lead: string, all: readonly string[]): string[] => {
    const shown = all
      .slice(0, MOST_DEFECTS)
      .map((text, index) => `${all.length > 1 ? `${index + 1})\t` : ''}${inWords(text)}`);
    const more = all.length - shown.length;
    return [
      lead,
      ...shown,
      ...(more > 0 ? [`There ${more > 1 ? `are ${more} further cases` : 'is one further case'}.`] : []),
    ];
  };
  const reason =
    mends.length > 0
      ? numbered(
          `The present text has the following defect${mends.length > 1 ? 's' : ''}:`,
          mends.map(({ detail }) => withoutTrust(detail)),
        )
      : expectations.length > 0
        ? numbered(
            'The present text does not give the intended outcome:',
            expectations.map((detail) => `${detail}.`),
          )
        : title
          ? [`The present text does not provide for this: ${title.replace(/\.$/, '')}.`]
          : [];
  return difference ? [...reason, aboutFigure(difference)] : reason;
}

export function coverOf(
  sides: Sides,
  changes: readonly Section[],
  evidence: Evidence,
  circumstances: Circumstances,
): CoverSheet {
  const { date, base, cautions, inWords } = circumstances;
  const { introduces } = evidence;
  // A defect that remains elsewhere is a poor reason beside one that is gone.
  const whole = evidence.mends.filter(({ partly }) => !partly);
  const mends = whole.length > 0 ? whole : evidence.mends;
  const given = circumstances.title ?? sides.title;
  const specs = [...new Set(changes.flatMap(({ spec }) => spec ?? []))];
  const theirs = sides.before.readings.at(-1)?.paper.cover;
  const version =
    (theirs?.spec === specs.join() && theirs.version) ||
    (specs.join() === PUBLISHED.spec && sides.root.name === 'published' ? PUBLISHED.version : '');
  const numbers = changes.flatMap((section) => {
    const { before, after } = section.numbers;
    return before && after && before !== after
      ? [before, `${after} (renumbered)`]
      : `${numberOf(section)}${section.before.length === 0 ? ' (new)' : ''}`;
  });
  const { before, after } = sides;
  const adds = (['messages', 'ies', 'indications', 'states'] as const).some((table) =>
    [...after.definitions[table].keys()].some((name) => !before.definitions[table].has(name)),
  );
  const roles = after.spec.procedures.flatMap(({ record, machine }) =>
    changes.some((section) => numberOf(section) === record.clause)
      ? [after.spec.families.get(machine.families[0]!).role === 'server']
      : [],
  );
  const harms = [...new Set(mends.slice(0, MOST_DEFECTS).map((one) => inWords(harmOf(one))))];
  const comments = [
    changes.some(({ isReconstructed }) => isReconstructed) &&
      "Where an editor's note says so, the unchanged text is a reconstruction. Replace it with the text of the current version, and check the clause numbers, before submission.",
    specs.length > 1 &&
      `The changes are to ${listOf(
        specs.map((spec) => `TS ${spec}`),
        'and',
      )}, so they must be split into a request for each.`,
    introduces[0] &&
      `The test bench finds that this change introduces ${introduces.length === 1 ? 'a defect' : `${introduces.length} defects, of which this is the most serious`}: ${inWords(`${introduces[0].trigger} ${harmOf(introduces[0])}`)}`,
    ...cautions,
  ];
  return {
    spec: specs.join(', '),
    version,
    release: version && `Rel-${version.split('.')[0]!}`,
    title:
      given ??
      `${mends.length > 0 ? 'Correction' : 'Change'} to ${listOf(changes.slice(0, 3).map(numberOf), 'and')}${changes.length > 3 ? ', among others' : ''}`,
    date: date?.slice(0, 10) ?? '',
    category: adds ? 'B' : mends.length + evidence.expectations.length > 0 ? 'F' : 'C',
    affects: !roles.includes(true) ? 'ME' : roles.includes(false) ? 'ME, Core Network' : 'Core Network',
    reason: reasonOf({ ...evidence, mends }, given, circumstances).join('\n'),
    summary: changes.map(summaryOf).join('\n'),
    consequences:
      harms.length > 0
        ? `The ${mends.length > 1 ? 'defects remain' : 'defect remains'} in every implementation that follows the text. ${harms.join(' ')}`
        : adds
          ? 'The procedures described above are not specified, so implementations cannot offer them.'
          : 'Implementations that follow the text keep the present behaviour, which this change is meant to replace.',
    clauses: [...new Set(numbers)].join(', '),
    comments: comments.filter(Boolean).join('\n'),
    base,
  };
}
