// Words a change, reads the words back, and words again whatever came back as something else: first with a definition
// for each name that no clause conveys, then without the author's own words, then with nothing left implied, and at
// last with single sentences in the procedure language.
import { both, SIDES, type Both } from '../analysis/change/index.ts';
import { wordsOf } from '../document/grammar/tokens.ts';
import { readDocument, type Paper, type Reading, type Side } from '../document/index.ts';
import { ClauseWriter, Meanings, Truths } from '../document/wording/index.ts';
import { procedureId } from '../spec/index.ts';
import { BadInput } from '../text/index.ts';
import { OwnRequest, type Edit } from './amend/own-request.ts';
import { Attempt } from './attempt.ts';
import { bodyOf, type Body } from './body.ts';
import { changedClauses, ClauseSections } from './clause-sections.ts';
import { CodingSections } from './coding-sections.ts';
import { differingClauses, recordsOf, reorderedPairs } from './comparing.ts';
import { definitionOf, differingNames, phraseCells, type Name } from './names.ts';
import { OwnTables } from './own-tables.ts';
import type { Marked } from './redline.ts';
import { isTable, type Row, type Section } from './section.ts';
import { settingSections } from './setting-sections.ts';
import type { Amendment, Revision, Sides } from './sides.ts';
import { stateSections } from './state-sections.ts';

/** A request carries the clauses in which its base differs from a built-in revision, unless they are more than this. */
const MOST_CARRIED = 12;
const MOST_ROUNDS = 200;
/** How often an author's former words are tried in place of the bench's. */
const MOST_TRIALS = 60;

/** How one side of a document differs from what it was meant to say. */
interface Outcome {
  readonly reading?: Reading;
  readonly failure?: string;
  readonly names: readonly Name[];
  readonly clauses: readonly string[];
  readonly reordered: readonly (readonly [string, string])[];
}

export interface Draft {
  readonly body: Body;
  /** How it still differs from the change when it is read back. */
  readonly differences: readonly string[];
}

export class Drafter {
  /** The request can be read on a built-in revision; if not, it needs the text before it as its base. */
  readonly standsAlone: boolean;
  /** The revision that its cover sheet names. */
  readonly base: string;
  /** The author's request, where the change is made part of that. */
  readonly theirs: OwnRequest | undefined;
  private readonly truths = new Truths();
  /** What each side of the written request must mean. */
  private readonly wanted: Both<Meanings>;
  private readonly ground: Meanings;
  private readonly attempts: readonly Attempt[];
  private readonly clauses: ClauseSections;
  private readonly tables: readonly Section[];
  private readonly phrases: Sides['phrases'];
  private readonly defined = both((): Name[] => []);

  constructor(given: Sides | Amendment) {
    const [sides, amendment] = 'edits' in given ? [given.edits, given] : [given];
    const meaningsOf = ({ definitions }: Revision): Meanings => new Meanings(definitions, this.truths);
    const wanted = both((side) => meaningsOf(sides[side]));
    const [root, under] = [meaningsOf(sides.root), amendment ? meaningsOf(amendment.ground) : wanted.before];
    const beneath = differingClauses(root, under);
    this.phrases = sides.phrases;
    this.theirs = amendment && new OwnRequest(amendment.reading);
    this.wanted = amendment ? { ...wanted, before: meaningsOf(amendment.whole.before) } : wanted;
    // An author's request is read on whatever it was read on before, and so carries nothing.
    this.standsAlone = amendment
      ? beneath.length + differingNames(root, under).length === 0
      : beneath.length <= MOST_CARRIED;
    const ground = (this.ground = this.standsAlone ? root : under);

    const changed = changedClauses(wanted);
    const carried = (this.standsAlone && !amendment ? beneath : []).filter(
      (number) => !changed.some(({ before, after }) => number === before || number === after),
    );
    const names = [
      ...(amendment ? [] : differingNames(ground, wanted.before)),
      ...differingNames(wanted.before, wanted.after),
    ];
    const distinct = [...new Map(names.map((one) => [`${one.kind} ${one.name}`, one])).values()];
    const own = new OwnTables(sides);
    const coding = new CodingSections(
      both((side) => sides[side].definitions),
      distinct,
      own,
    );
    const readers = [ground, wanted.before, wanted.after].map(({ definitions }) => definitions);
    const writers = both(
      (side) =>
        new ClauseWriter(coding.citing(sides[side].definitions), wanted[side].naming, sides[side].readings, readers),
    );
    const specs = both((side) => sides[side].spec);
    this.clauses = new ClauseSections(wanted, writers, ground);
    this.attempts = [...changed, ...carried.map((number) => both(() => number))].map((numbers) => {
      const isTheirs = SIDES.some((side) => writers[side].originalOf(recordsOf(wanted[side], numbers[side])));
      return new Attempt(numbers, isTheirs ? 'own' : 'worded');
    });
    const tables = [...coding.all, ...settingSections(specs, distinct, own)].flatMap((section) =>
      own.inOwnWords(section),
    );
    this.tables = [...stateSections(specs, writers.after), ...tables];

    // A cover sheet that names no revision keeps the reader to the machines of the specification that it names.
    const cover = amendment?.reading.paper.cover;
    const specsChanged = this.attempts.flatMap(({ numbers }) =>
      SIDES.flatMap((side) =>
        recordsOf(wanted[side], numbers[side]).map((one) => writers[side].voiceOf(one).machine.spec),
      ),
    );
    const isUnsaid =
      cover?.spec !== undefined &&
      !cover.base &&
      (!this.standsAlone || sides.root.name === 'published') &&
      specsChanged.every((spec) => !spec || cover.spec!.includes(spec));
    this.base = isUnsaid ? '' : this.standsAlone ? sides.root.name : (amendment?.ground ?? sides.before).name;
  }

  /** The best wording. */
  draft(): Draft {
    const { theirs } = this;
    for (let round = 1; ; round++) {
      const sections = this.attempts.map((attempt) => this.clauses.section(attempt.numbers, attempt));
      const edits = theirs?.edits(sections, this.tables) ?? [...sections, ...this.tables];
      const body = this.bodyOf(edits);
      const { paragraphs } = this.paperOf(body);
      const outcomes = this.readBack(this.paperOf(body));
      const unreadIn = ({ numbers }: Attempt): string[] =>
        SIDES.flatMap((side) =>
          (outcomes[side].reading?.sentences ?? []).flatMap(({ status, clause, paragraphs: [index = 0] }) =>
            status === 'unread' && clause === numbers[side] ? (paragraphs[index]!.from?.[side]?.says ?? []) : [],
          ),
        );
      const isRight = ({ numbers }: Attempt): Both<boolean> =>
        both((side) => !outcomes[side].failure && !outcomes[side].clauses.includes(numbers[side] ?? ''));
      const goesOn =
        this.define(outcomes) || this.attempts.filter((one) => one.goOn(isRight(one), unreadIn(one))).length > 0;
      if (goesOn && round < MOST_ROUNDS) continue;
      const differences = inWords(outcomes);
      return { body: theirs && differences.length === 0 ? this.restored(theirs, edits) : body, differences };
    }
  }

  /** The author's changes did something to the procedures or the names, and the edits take all of it back. */
  isUndone({ edits }: Amendment): boolean {
    const { before, after } = this.wanted;
    const differs = (other: Meanings): boolean =>
      differingClauses(before, other).length + differingNames(before, other).length > 0;
    return !differs(after) && differs(new Meanings(edits.before.definitions, this.truths));
  }

  /** How a document differs from the change, in sentences. */
  check(paper: Paper): string[] {
    return inWords(this.readBack(paper));
  }

  private bodyOf(sections: readonly Section[]): Body {
    const { theirs } = this;
    const texts = [
      ...sections
        .flatMap(({ before, after }) => [...before, ...after])
        .flatMap((one) => (isTable(one) ? [] : one.text)),
      ...(theirs && this.phrases.length > 0
        ? SIDES.flatMap((side) => theirs.text.linesOn(side, theirs.text.main).map(({ text }) => text))
        : []),
    ];
    const definitions = both((side) => [...this.phraseRows(texts), ...this.rowsOn(side)]);
    return theirs ? theirs.bodyOf(sections, definitions) : bodyOf(sections, definitions);
  }

  private paperOf({ main, appendix }: Body): Omit<Paper, 'paragraphs'> & { readonly paragraphs: readonly Marked[] } {
    const cover = this.theirs && { ...this.theirs.reading.paper.cover, base: this.base || undefined, end: 0 };
    return { format: 'docx', tracked: true, warnings: [], cover, paragraphs: [...main, ...appendix] };
  }

  private restored(theirs: OwnRequest, edits: readonly Edit[]): Body {
    let trials = 0;
    const isRight = (tried: readonly Edit[]): boolean => {
      if (++trials > MOST_TRIALS) return false;
      const { failure, names, clauses, reordered } = this.outcomeOf(this.paperOf(this.bodyOf(tried)), 'after');
      return !failure && names.length + clauses.length + reordered.length === 0;
    };
    return this.bodyOf(theirs.restored(edits, isRight));
  }

  private readBack(paper: Paper): Both<Outcome> {
    return both((side) => this.outcomeOf(paper, side));
  }

  private outcomeOf(paper: Paper, side: Side): Outcome {
    const wanted = this.wanted[side];
    try {
      const { reading, definitions } = readDocument(paper, {
        name: 'the request',
        side,
        base: this.ground.definitions,
      });
      const read = new Meanings(definitions, this.truths);
      const reordered = reorderedPairs(wanted, read).map(
        ([first, second]) => [procedureId(first), procedureId(second)] as const,
      );
      return { reading, names: differingNames(wanted, read), clauses: differingClauses(wanted, read), reordered };
    } catch (error) {
      if (!(error instanceof BadInput)) throw error;
      return {
        failure: error.problems[0]!.cause,
        names: differingNames(wanted, this.ground),
        clauses: [],
        reordered: [],
      };
    }
  }

  /** One kind at a time, since the clauses may convey the rest once they have that. False if nothing is left to define. */
  private define(outcomes: Both<Outcome>): boolean {
    const added = SIDES.flatMap((side) => {
      const fresh = outcomes[side].names.filter(
        ({ kind, name }) => !this.defined[side].some((one) => one.kind === kind && one.name === name),
      );
      const first = fresh.filter(({ kind }) => kind === fresh[0]!.kind);
      this.defined[side].push(...first);
      return first;
    });
    return added.length > 0;
  }

  /** The phrases that the author has taught, and that these texts have. */
  private phraseRows(texts: readonly string[]): Row[] {
    const fold = (text: string): string => wordsOf(text).join(' ');
    return this.phrases.flatMap((taught) =>
      texts.some((text) => fold(text).includes(fold(taught.phrase.text).replace(/^(shall|may|upon|if) /, '')))
        ? { key: `phrase ${taught.phrase.text}`, cells: phraseCells(taught) }
        : [],
    );
  }

  private rowsOn(side: Side): Row[] {
    return this.defined[side].flatMap((one) => {
      const cells = definitionOf(one, this.wanted[side], this.ground.definitions);
      return cells ? { key: `${one.kind} ${one.name}`, cells } : [];
    });
  }
}

function inWords(outcomes: Both<Outcome>): string[] {
  const sentences = SIDES.flatMap((side) => {
    const { failure, names, clauses, reordered } = outcomes[side];
    if (failure) return `${side} the change, it cannot be read: ${failure}`;
    return [
      ...clauses.map((clause) => `${side} the change, ${clause} does not behave as its record does`),
      ...names.map(
        ({ kind, name }) =>
          `${side} the change, the ${kind === 'ie' ? 'IE' : kind} ${name} is not defined as in the change file`,
      ),
      ...reordered.map(
        ([first, second]) =>
          `${side} the change, ${first} and ${second} may both claim one event, and the text lets ${second} win where the change file lets ${first}; give them conditions that exclude one another`,
      ),
    ];
  });
  return sentences;
}
