// Every single edit along a run's path, the most promising first. No rule here knows a clause, a state or a defect.
import type { ProcedureRecord, Step } from '../../spec/index.ts';
import { acted, blockAt, conditionOf, everyPath, spellStep, stepAt } from './edits.ts';
import type { Action, Edit, Path } from './edits.ts';
import type { Truths, Visit } from './path.ts';
import { blocksOf, isInert, verbOf, wordsIn } from './phrases.ts';

/** What is known of the thing that goes wrong. It only orders the tries. */
export interface Clues {
  readonly t: number;
  readonly clauses: readonly string[];
  readonly words: readonly string[];
}

export interface Candidate {
  readonly record: ProcedureRecord;
  readonly action: Action;
  readonly cost: number;
  /** The lower, the sooner it is tried. */
  readonly order: number;
  /** Edits that do the same in this run, and so are worth a try only if this one helps. */
  readonly alike?: (() => Candidate[]) | undefined;
}

export const editOf = ({ record, action, cost }: Candidate): Edit => ({
  action,
  cost,
  before: record,
  after: acted(record, action),
});

/** For each procedure, the share of its occasions in ordinary use on which a condition holds. */
export type Usage = (visit: Visit, condition: string) => number;

type Option = Pick<Candidate, 'action' | 'cost'> & { readonly alike?: () => Option[] };

// What each kind costs at the least. An omission is the usual slip, and taking something out the likeliest to do harm.
const COST = {
  insert: 1,
  opening: 1.15,
  condition: 1.5,
  move: 1.7,
  delete: 1.6,
  state: 1.75,
  widen: 1.6,
  replace: 1.9,
};
/** What it adds to the cost of a step, that it takes the place of one which decides the same thing otherwise. */
const REPLACING = 0.4;
const MOST_ALIKE = 10;
const MOST_POSITIONS = 3;

/** Steps that neither read nor write anything that another step could, but for the same timer. */
const isTimerStep = (step: Step): boolean => /^(start|stop) \w+$/.test(step.text);
const isEffect = (step: Step): boolean => !isInert(step) && verbOf(step) !== 'generate';
const messageOf = ({ text }: Step): string | undefined => /^(?:re)?send (.*?)(?: with .*| to .*)?$/.exec(text)?.[1];

/** Whether it can matter which of the two comes first. */
function interferes(step: Step, other: Step): boolean {
  const [own, others] = [step, other].map((one) => wordsIn(spellStep(one)).slice(1));
  if (own!.some((word) => others!.includes(word))) return true;
  if (isTimerStep(other) || isInert(other)) return false;
  const isWide = (one: Step): boolean => one.body !== undefined || /^(follow|create|skip|send|resend)/.test(one.text);
  if (isTimerStep(step)) return /^(follow|skip)/.test(other.text);
  return verbOf(step) === 'enter'
    ? isWide(other) && !messageOf(other)
    : isWide(other) || (isWide(step) && isEffect(other));
}

/** Of the positions that come to the same, the one that the text would choose. */
function positionsFor({ habits }: Visit, step: Step, others: readonly Step[]): Map<number, number> {
  const barriers = others.map((other) => interferes(step, other));
  const kinds = new Map<number, number>();
  for (const position of habits.positions(step, others)) {
    const kind = barriers.slice(0, position).filter(Boolean).length;
    if (!kinds.has(kind)) kinds.set(kind, position);
  }
  return kinds;
}

const reachedBlocks = ({ record, reached }: Visit): Path[] =>
  blocksOf(record).filter((block) => block.length === 0 || reached.has(stepAt(record.steps, block)));

function* insertions(visit: Visit): Generator<Option> {
  const { record, habits, procedure } = visit;
  const truths = visit.truths('ran');
  const hears = procedure.triggers.length === 0 || procedure.triggers.some((one) => one.startsWith('receive '));
  for (const block of reachedBlocks(visit)) {
    const others = blockAt(record.steps, block);
    const around = block.map((_, depth) => blockAt(record.steps, block.slice(0, depth))).concat([others]);
    const present = new Set(around.flat().flatMap((step) => [spellStep(step), messageOf(step)]));
    const sends = procedure.triggers.length === 0 || around.flat().some(messageOf);
    // Values that these steps read before anything has stored them.
    const written = around.flat().flatMap(writesOf);
    const unset = others
      .flatMap((other) => habits.stock.readsOf(other))
      .filter((name) => !written.includes(name) && truths.get(`${name} == none`)?.includes('y'));
    // And those that they store, and make no use of.
    const read = others.flatMap((other) => habits.stock.readsOf(other));
    const unused = others.flatMap(writesOf).filter((name) => !read.includes(name));
    for (const [spelling, step] of habits.stock.steps) {
      if (isTimerStep(step) && verbOf(step) === 'stop' && present.has(spelling.replace('stop', 'start'))) continue;
      if (present.has(spelling) || (messageOf(step) && present.has(messageOf(step)))) continue;
      if ((!hears && /^store |\bmsg\./.test(spelling)) || (!sends && verbOf(step) === 'include')) continue;
      if (isAboutItself(visit, spelling)) continue;
      const isForeign = habits.stock.isForeign(step, procedure.machine);
      if (isForeign && verbOf(step) === 'enter') continue;
      const likeness =
        habits.stepLikeness(spelling, record, block) +
        (writesOf(step).some((name) => unset.includes(name)) ? 0.45 : 0) +
        (spelling.includes(' with ') && wordsIn(spelling).some((name) => unused.includes(name)) ? 0.45 : 0);
      const strangeness =
        1 - Math.min(1, likeness) + (isForeign ? 0.4 : 0) - (block.length > 0 && others.length === 0 ? 0.3 : 0);
      const cost = COST.insert + strangeness * (isTidying(step) ? 0.8 : 1.4) + (step.body ? 0.15 : 0);
      const subject = habits.stock.subjectOf(step);
      const isRival = (other: Step): boolean => subject !== undefined && habits.stock.subjectOf(other) === subject;
      const rival = others.findIndex(isRival);
      if (rival >= 0) yield { action: { kind: 'replace', at: [...block, rival], step }, cost: cost + REPLACING };
      // A second step about the same thing would only undo the first.
      if (rival >= 0 || (verbOf(step) === 'enter' && around.flat().some(isRival))) continue;
      const positions = [...positionsFor(visit, step, others).values()].slice(0, MOST_POSITIONS);
      for (const [rank, position] of positions.entries())
        yield { action: { kind: 'insert', at: [...block, position], step }, cost: cost + 0.25 * rank };
    }
  }
}

const isAboutItself = ({ procedure: { id, machine } }: Visit, spelling: string): boolean =>
  spelling === `follow ${id}` ||
  [`create ${machine.name}`, `release ${machine.name}`].some((step) => spelling.endsWith(step));

/** It only puts away what is done with, which needs less of a precedent than to set something going. */
const isTidying = (step: Step): boolean => /^(stop|end) /.test((step.body?.[0] ?? step).text);

const writesOf = ({ text }: Step): string[] => /^(?:set|store) ([^=]*?)(?: =|$)/.exec(text)?.[1]!.split(', ') ?? [];

/** Another timer or message in the place of the one that a step names. */
function* substitutions(visit: Visit): Generator<Option> {
  const { record, habits } = visit;
  for (const [at, old] of reachedSteps(visit)) {
    if (!isTimerStep(old) && !messageOf(old)) continue;
    const block = at.slice(0, -1);
    const present = blockAt(record.steps, block).map(spellStep);
    const belongs = habits.stepLikeness(old.text, record, block, true);
    for (const [spelling, step] of habits.stock.steps) {
      const isKin =
        verbOf(step) === verbOf(old) ||
        (verbOf(old) === 'stop' && step.text === old.text.replace('stop', 'start')) ||
        (verbOf(old) === 'start' && step.text === old.text.replace('start', 'stop'));
      if (!isKin || present.includes(spelling)) continue;
      const cost = COST.replace + 0.5 + belongs - habits.stepLikeness(spelling, record, block);
      yield { action: { kind: 'replace', at, step }, cost: Math.max(COST.replace, cost) };
    }
  }
}

const reachedSteps = ({ record: { steps }, reached }: Visit): [Path, Step][] =>
  everyPath(steps)
    .map((at): [Path, Step] => [at, stepAt(steps, at)])
    .filter(([, step]) => reached.has(step) && isEffect(step));

/** An `if` that an `else` follows cannot go, or move, without it. */
const isChained = ({ steps }: ProcedureRecord, at: Path): boolean =>
  blockAt(steps, at.slice(0, -1))
    .slice(at.at(-1), at.at(-1)! + 2)
    .some(({ text }) => /^else\b/i.test(text));

/** The only step of an `if`, which stands for it. */
const isAlone = (record: ProcedureRecord, at: Path): boolean =>
  at.length > 1 && blockAt(record.steps, at.slice(0, -1)).length === 1 && !isChained(record, at.slice(0, -1));

function* deletions(visit: Visit): Generator<Option> {
  const { record, habits } = visit;
  for (const [at, step] of reachedSteps(visit)) {
    const block = at.slice(0, -1);
    if (isAlone(record, at) || (step.body && isChained(record, at))) continue;
    const belongs = habits.stepLikeness(spellStep(step), record, block, true);
    yield { action: { kind: 'delete', at }, cost: COST.delete + 0.8 * belongs + 0.3 * ((step.body?.length ?? 1) - 1) };
  }
}

function* moves(visit: Visit): Generator<Option> {
  const { record, reached } = visit;
  for (const at of everyPath(record.steps)) {
    const step = stepAt(record.steps, at);
    if (!isEffect(step) || (step.body && isChained(record, at))) continue;
    const [home, rest] = [at.slice(0, -1), acted(record, { kind: 'delete', at })];
    for (const block of blocksOf(rest)) {
      const isHome = block.join() === home.join();
      // Within its list, or one level in or out.
      const isNear = [block.slice(0, -1).join() === home.join(), home.slice(0, -1).join() === block.join()];
      if (isHome ? !reached.has(step) : !isNear.includes(true) || step.body) continue;
      const others = blockAt(rest.steps, block);
      if (others.some((other) => spellStep(other) === spellStep(step))) continue;
      const own = isHome ? others.slice(0, at.at(-1)).filter((other) => interferes(step, other)).length : -1;
      const positions = [...positionsFor(visit, step, others)].filter(([kind]) => kind !== own);
      for (const [rank, [, position]] of positions.slice(0, isHome ? 2 * MOST_POSITIONS : 1).entries())
        yield {
          action: { kind: 'move', at, to: [...block, position] },
          cost: COST.move + 0.1 * rank + (isHome ? 0 : 0.2),
        };
    }
  }
}

/** Conditions that stood alike on every occasion do the same to this run, so one is tried for all. */
function* classes(
  truths: Truths,
  useless: RegExp,
  optionOf: (condition: string) => Option | undefined,
): Generator<Option> {
  const alike = new Map<string, string[]>();
  for (const [condition, letters] of truths)
    if (!useless.test(letters)) (alike.get(letters) ?? alike.set(letters, []).get(letters)!).push(condition);
  for (const conditions of alike.values()) {
    const [first, ...others] = conditions.flatMap((one) => optionOf(one) ?? []).sort((a, b) => a.cost - b.cost);
    if (first) yield { ...first, alike: () => others.slice(0, MOST_ALIKE) };
  }
}

function* conditions(visit: Visit, usage: Usage): Generator<Option> {
  const { record, habits } = visit;
  const permissions = new Set(habits.stock.permissions());
  const narrowing =
    (least: number, at?: Path) =>
    (condition: string): Option | undefined => {
      const step = at && stepAt(record.steps, at);
      // A condition that ordinary use never meets would be a deletion in disguise.
      const share = usage(visit, condition);
      if (share === 0 || permissions.has(condition)) return undefined;
      const cost = least + 1 - habits.conditionLikeness(condition, record, step) + (step ? 0.2 : 0.5) * (1 - share);
      return { action: { kind: 'condition', at, join: 'and', condition }, cost };
    };
  const widening =
    (at?: Path) =>
    (condition: string): Option => {
      const likeness = permissions.has(condition)
        ? habits.aptness(condition, record)
        : habits.conditionLikeness(condition, record, at && stepAt(record.steps, at));
      return { action: { kind: 'condition', at, join: 'or', condition }, cost: COST.widen + 1 - likeness };
    };
  if (record.on.length > 0) yield* classes(visit.truths('fitted'), /^y*$/, narrowing(COST.opening));
  yield* classes(visit.truths('barred'), /^n*$/, widening());
  const truths = visit.truths('ran');
  for (const [at] of reachedSteps(visit))
    if (!isAlone(record, at)) yield* classes(truths, /^y*$/, narrowing(COST.condition, at));
  for (const block of reachedBlocks(visit))
    for (const [index, step] of blockAt(record.steps, block).entries())
      if (conditionOf(step)) yield* classes(truths, /^n*$/, widening([...block, index]));
}

function* options(visit: Visit, usage: Usage, onlyConditions: boolean): Generator<Option> {
  yield* conditions(visit, usage);
  if (onlyConditions) return;
  for (const { name } of visit.missed) yield { action: { kind: 'state', state: name }, cost: COST.state };
  if (visit.truths('ran').size === 0) return;
  for (const kind of [insertions, deletions, moves, substitutions]) yield* kind(visit);
}

function wordsOf(record: ProcedureRecord, action: Action): string {
  if (action.kind === 'state') return `${action.state} ${record.on[0]?.text}`;
  const old = action.at && action.kind !== 'insert' ? spellStep(stepAt(record.steps, action.at)) : '';
  return `${old} ${'step' in action ? spellStep(action.step) : ''}`;
}

export function candidatesOf(
  visits: readonly Visit[],
  clues: Clues,
  usage: Usage,
  onlyConditions = false,
): Candidate[] {
  const times = [...new Set(visits.map(({ last }) => Math.min(last, clues.t)))].sort((a, b) => b - a);
  const all = visits.flatMap((visit) => {
    const { record, last } = visit;
    const isNamed = clues.clauses.includes(record.clause);
    const distance = isNamed ? 0 : 0.15 + Math.min(0.35, 0.07 * times.indexOf(Math.min(last, clues.t)));
    // A machine that all of a user's calls share has little to do with any one of them.
    const aside = visit.procedure.machine.shared && !isNamed ? 0.5 : 0;
    const candidateOf = ({ action, cost, alike }: Option): Candidate => {
      const isHinted = wordsIn(wordsOf(record, action)).some((word) => clues.words.includes(word));
      const order = cost + aside + distance - (isHinted ? 0.6 : 0);
      return {
        record,
        action,
        cost: cost + (isNamed ? 0 : 0.1) + aside,
        order,
        alike: alike && (() => alike().map(candidateOf)),
      };
    };
    return Array.from(options(visit, usage, onlyConditions), candidateOf);
  });
  return all.sort((a, b) => a.order - b.order);
}
