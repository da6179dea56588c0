// A document's paragraphs, read as changes to a base revision.
import {
  applyChanges,
  buildVocabulary,
  change,
  compile,
  stepTree,
  type ChangeOf,
  type Definitions,
  type Spec,
} from '../spec/index.ts';
import { BadInput, parseDuration, shape, type Path, type Source } from '../text/index.ts';
import { linesOf, type Paper, type Side } from './file/index.ts';
import { Lexicon } from './grammar/lexicon.ts';
import { wordsOf } from './grammar/tokens.ts';
import { clausesOf, isVoid, parentOf, type Block, type Clause } from './outline/clauses.ts';
import { splitLabel } from './outline/labels.ts';
import { benchDefinitions } from './procedures/bench-definitions.ts';
import { declarations } from './procedures/declarations.ts';
import { withModes, withOurSteps } from './procedures/implied.ts';
import { Ledger } from './procedures/ledger.ts';
import { Settings } from './procedures/machines.ts';
import { MessageTables, type TabledMessage } from './procedures/message-tables.ts';
import { readProse } from './procedures/prose.ts';
import { ClauseReader, PART_HEADING, type ReadClause, type ReadProcedure } from './procedures/read-clause.ts';
import {
  remarkOnCover,
  remarkOnNames,
  remarkOnProcedure,
  remarkOnReferences,
  remarkOnRevision,
} from './procedures/remarks.ts';
import { deletions } from './procedures/replacing.ts';
import { settingsIn } from './procedures/setting-tables.ts';
import { tablesIn, type Tabled } from './procedures/tabled.ts';
import type { ClauseSummary, Reading } from './reading.ts';

export interface ReadOptions {
  readonly name: string;
  readonly side: Side;
  readonly base: Definitions;
  readonly taught?: readonly ChangeOf<'phrase'>[];
  /** The number of its first sentence, where documents build on one another. */
  readonly firstId?: number;
}

export const clausesOfSide = ({ paragraphs, cover, format }: Paper, side: Side): Clause[] =>
  clausesOf(
    linesOf(paragraphs, side).filter((line) => line.paragraphs[0]! >= (cover?.end ?? 0)),
    format === 'text',
  );

const paragraphsOf = ({ heading, body }: Clause): number[] =>
  [heading, ...body].flatMap(({ paragraphs }) => paragraphs);

/** Entries as a file whose "lines" are the numbers of sentences, so that a step that does not compile is found again. */
function sourceOf(file: string, tree: readonly object[]): Source {
  const place = (path: Path): { file: string; line: number | undefined } => {
    let [node, line]: [unknown, number | undefined] = [tree, undefined];
    for (const key of path) {
      node = (node as Record<PropertyKey, unknown> | undefined)?.[key];
      const text = typeof node === 'string' ? node : shape.isMapping(node) ? Object.keys(node)[0] : undefined;
      line =
        Number(/ §.*#(\d+)$/.exec(text ?? '')?.[1]) || (node as { sentence?: number } | undefined)?.sentence || line;
    }
    return { file, line };
  };
  return { file, tree, place };
}

const applied = (base: Definitions, name: string, entries: readonly object[]): Definitions =>
  applyChanges(
    base,
    shape.readShape(sourceOf(name, JSON.parse(JSON.stringify(entries)) as object[]), shape.list(change)),
    false,
  );

/** Those of one clause that no heading names are told apart by number, from the second on. */
function withParts(procedures: readonly ReadProcedure[]): ReadProcedure[] {
  const counts = new Map<string, number>();
  return procedures.map((procedure) => {
    if (procedure.part) return procedure;
    const count = (counts.get(procedure.clause) ?? 0) + 1;
    counts.set(procedure.clause, count);
    return count > 1 ? { ...procedure, part: String(count) } : procedure;
  });
}

function recordOf(procedure: ReadProcedure, sentence: number | undefined): object {
  const { clause, part, title, machine, in: states, on, if: guard, steps, departs } = procedure;
  const trigger = on.length > 0 ? { in: states, on: on.length === 1 ? on[0] : on } : { machine: machine.name };
  const tree = steps.map((step) => stepTree(step, sentence !== undefined));
  return {
    clause,
    part,
    title,
    basis: 'text',
    departs: departs.length > 0 ? departs : undefined,
    ...trigger,
    if: guard === 'true' ? undefined : guard,
    sentence,
    steps: tree,
  };
}

/** A sentence that is understood can still make a record that does not compile. It is then unread, with that cause. */
const MOST_ATTEMPTS = 12;

export function readDocument(paper: Paper, options: ReadOptions): { reading: Reading; definitions: Definitions } {
  const reader = new DocumentReader(paper, options);
  const refused = new Map<number, string>();
  for (let attempt = 1; ; attempt++) {
    try {
      return reader.read(refused);
    } catch (error) {
      const fresh =
        error instanceof BadInput
          ? error.problems.filter(({ file, line }) => file === options.name && line && !refused.has(line))
          : [];
      if (!(error instanceof BadInput)) throw error;
      if (fresh.length === 0 || attempt === MOST_ATTEMPTS)
        throw new BadInput(error.problems.map(({ cause }) => ({ file: options.name, cause })));
      for (const { line, cause } of fresh) refused.set(line!, cause);
    }
  }
}

class DocumentReader {
  private readonly paper: Paper;
  private readonly options: ReadOptions;
  private readonly clauses: readonly Clause[];
  private readonly before: readonly Clause[];
  private readonly tables: readonly Tabled[];

  constructor(paper: Paper, options: ReadOptions) {
    this.paper = paper;
    this.options = options;
    this.clauses = clausesOfSide(paper, options.side);
    this.before = paper.tracked && options.side === 'after' ? clausesOfSide(paper, 'before') : [];
    this.tables = tablesIn(this.clauses);
  }

  read(refused: ReadonlyMap<number, string>): { reading: Reading; definitions: Definitions } {
    const { paper, clauses, tables } = this;
    const { name, side, base, firstId = 1 } = this.options;
    const ledger = new Ledger(firstId, refused);
    const defined = benchDefinitions(tables, ledger, (entries) => applied(base, name, entries));
    const ground = defined.first.length > 0 ? applied(base, name, defined.first) : base;
    const messageTables = new MessageTables(clauses, tables, ground);
    const values = messageTables.values(ledger);
    const messages = messageTables.messages().filter((message) => this.isUsable(message, ground, values, ledger));
    const lexicon = this.lexiconFor(
      applied(ground, name, [...values, ...messages.flatMap(({ entries }) => entries)]),
      defined.taught,
    );
    for (const { name: timer, fields } of settingsIn(tables, 'timer'))
      if (fields?.default) lexicon.lengths.set(timer, parseDuration(String(fields.default)));
    // A request that the bench has written may carry clauses of another specification, on which it builds.
    const settings = new Settings(clauses, lexicon, paper.cover?.base ? undefined : paper.cover?.spec);
    const read = this.readClauses(ledger, lexicon, settings);

    const own = read.flatMap(({ procedures }) => procedures);
    const procedures = withParts(withOurSteps(withModes(own, clauses), lexicon, ledger.uses));
    const numbers = new Set(clauses.map(({ number }) => number));
    const gone = this.before.flatMap(({ number }) => (numbers.has(number) ? [] : number));
    const isSpelt = ({ text }: Block): boolean => PART_HEADING.test(text) || settings.spelt(text) !== undefined;
    const spelt = new Set(
      [...clauses, ...this.before].flatMap(({ number, body }) => (body.some(isSpelt) ? number : [])),
    );
    const head = [
      ...defined.first,
      ...values,
      ...this.messageEntries(messages, own, ledger),
      ...declarations(own, tables, ledger, lexicon),
      ...read.flatMap(({ entries }) => entries),
      ...new Map(
        read.flatMap(({ clause, unexpected }) =>
          unexpected
            ? [
                [
                  unexpected,
                  { machine: unexpected.name, unexpected: parentOf(clause.number) || clause.number },
                ] as const,
              ]
            : [],
        ),
      ).values(),
      ...defined.last,
      ...deletions({ read, procedures, gone, spelt, base, settings, ledger }),
    ];
    const left = readProse(read, tables, ledger, lexicon);
    const entries = (tied: boolean): object[] => [
      ...head,
      ...procedures.map((procedure) => recordOf(procedure, tied ? ledger.idOf(procedure.spot) : undefined)),
      ...read.flatMap(({ clause, unread }) => (unread === undefined ? [] : { clause: clause.number, unread })),
    ];
    const definitions = applied(base, name, entries(true));
    this.remark(ledger, lexicon, own, compile(name, definitions, 'unedited'));

    const defining = new Set([
      ...ledger.sentences.map(({ clause }) => clause),
      ...messageTables.consulted,
      ...clauses.flatMap((clause) => (settings.stateDefinedBy(clause) ? clause.number : [])),
    ]);
    const summaries = read.map(({ clause, kind }): ClauseSummary => ({
      number: clause.number,
      title: clause.title,
      kind: isVoid(clause) ? 'void' : kind === 'prose' && defining.has(clause.number) ? 'vocabulary' : kind,
      isEmpty: clause.body.length === 0,
      paragraphs: paragraphsOf(clause),
    }));
    const order = new Map(clauses.map(({ number }, index) => [number, index]));
    const remarks = ledger.remarks.toSorted(
      (a, b) => (order.get(a.clause) ?? -1) - (order.get(b.clause) ?? -1) || (a.sentence ?? 0) - (b.sentence ?? 0),
    );
    const sentences = ledger.sentences.toSorted((a, b) => a.id - b.id);
    const changes = JSON.parse(JSON.stringify(entries(false))) as object[];
    return { reading: { name, side, paper, clauses: summaries, sentences, left, remarks, changes }, definitions };
  }

  private isUsable(
    { name, entries, defined }: TabledMessage,
    base: Definitions,
    values: readonly object[],
    ledger: Ledger,
  ): boolean {
    try {
      buildVocabulary(applied(base, this.options.name, [...values, ...entries]));
      return true;
    } catch (error) {
      if (!(error instanceof BadInput)) throw error;
      ledger.remark(
        'unknown-message',
        { clause: defined, label: '' },
        `The table of ${name} cannot be used: ${error.problems[0]!.cause}`,
      );
      return false;
    }
  }

  private lexiconFor(definitions: Definitions, taught: readonly ChangeOf<'phrase'>[]): Lexicon {
    const { paper, clauses } = this;
    const isProse = (text: string): boolean => !splitLabel(text) && !/\b(shall|may)\b|:\s*$/.test(text);
    // A whole specification has every word somewhere, so there only the headings vouch for one.
    const prose =
      paper.paragraphs.length > 2000
        ? []
        : clauses.flatMap(({ body }) => body.flatMap(({ text }) => (isProse(text) ? text : [])));
    const spoken = new Set([paper.cover?.title ?? '', ...clauses.map(({ title }) => title), ...prose].flatMap(wordsOf));
    return new Lexicon(definitions, buildVocabulary(definitions), [...(this.options.taught ?? []), ...taught], spoken);
  }

  /** A new stored value may be read before the clause that writes it, so the clauses are read again once it is known. */
  private readClauses(ledger: Ledger, lexicon: Lexicon, settings: Settings): ReadClause[] {
    const trial = new Ledger(0, new Map());
    const numbered = new Map(
      this.clauses.filter(({ body }) => body.length > 0).map((clause) => [clause.number, clause]),
    );
    const ours = this.clauses.filter(
      (clause) =>
        /\b(store|set|add|initiali[sz]e|record|save|update|remember|keep)s?\b/.test(
          clause.body.map(({ text }) => text).join(' '),
        ) && settings.of(clause, '', '').machine,
    );
    for (const clause of ours) new ClauseReader(trial, lexicon, settings).read(clause);
    for (const name of new Set(trial.uses.flatMap((use) => (use.kind === 'stored' && use.about ? use.name : []))))
      lexicon.addStored(name);

    const reader = new ClauseReader(ledger, lexicon, settings);
    return this.clauses.map((clause) => {
      const spot = {
        clause: clause.number,
        label: '',
        text: clause.title,
        paragraphs: clause.heading.paragraphs,
        runs: true,
      };
      const state = settings.stateDefinedBy(clause);
      if (state)
        ledger.uses.push({ kind: 'state', name: state.name, about: state.title, spot, machine: state.machine!.name });
      const read = reader.read(clause.number ? clause : { ...clause, number: `text.${clause.change + 1}` });
      if (clause.number && read.procedures.length > 0 && numbered.get(clause.number) !== clause)
        ledger.remark('clause-number', spot, `Two clauses have the number ${clause.number}; both run.`);
      return read.kind === 'prose' ? { ...read, clause } : read;
    });
  }

  /** A new message matters if a procedure uses it, and belongs to that procedure's family. */
  private messageEntries(
    messages: readonly TabledMessage[],
    procedures: readonly ReadProcedure[],
    ledger: Ledger,
  ): object[] {
    return messages.flatMap(({ name, isNew, isFloor, entries, report }) => {
      const user = procedures.find(
        ({ on, steps }) => on.includes(`receive ${name}`) || JSON.stringify(steps).includes(`generate ${name}"`),
      );
      if (isNew && !user && (isFloor || this.paper.paragraphs.length > 2000)) return [];
      report(ledger);
      return entries.map((entry) =>
        'family' in entry && user ? { ...entry, family: user.machine.families[0] } : entry,
      );
    });
  }

  private remark(ledger: Ledger, lexicon: Lexicon, procedures: readonly ReadProcedure[], spec: Spec): void {
    const { paper } = this;
    remarkOnNames(ledger, lexicon);
    remarkOnReferences(ledger, lexicon, this.clauses);
    for (const procedure of new Map(procedures.map((one) => [one.steps, one])).values())
      remarkOnProcedure(procedure, ledger, lexicon);
    remarkOnRevision(ledger, spec);
    const isTracked = (index: number): boolean =>
      paper.paragraphs[index]!.spans.some((span) => span.change && span.text.trim());
    const changed = [...this.clauses, ...this.before].flatMap((clause) =>
      clause.number && paragraphsOf(clause).some(isTracked) ? clause.number : [],
    );
    if (this.options.side === 'after') remarkOnCover(paper, this.clauses, [...new Set(changed)], ledger);
  }
}
