// How the procedures of two revisions differ, step by step.
import { diffArrays } from 'diff';
import { procedureId, type Definitions, type Phrase, type ProcedureRecord, type Step } from '../../spec/index.ts';
import { both, SIDES, type Both } from './texts.ts';

/** An opening if it has no step. A side is missing where the edit inserts or deletes. */
export interface Edit {
  readonly records: Partial<Both<ProcedureRecord>>;
  readonly steps?: Partial<Both<Step>>;
  /** The steps that a new condition encloses, or that an old one enclosed, as the other side has them. */
  readonly enclosed?: readonly Step[];
}

interface Line {
  readonly step: Step;
  readonly above: readonly Step[];
}

const linesOf = (steps: readonly Step[], above: readonly Step[] = []): Line[] =>
  steps.flatMap((step) => [{ step, above }, ...linesOf(step.body ?? [], [...above, step])]);

const listed = (phrases: readonly Phrase[]): string =>
  phrases
    .map(({ text }) => text.toLowerCase())
    .sort()
    .join();
const occasion = (record: ProcedureRecord): string => `${listed(record.in)}|${listed(record.on)}`;
const head = (record: ProcedureRecord): string => `${occasion(record)}|${record.if?.text ?? ''}`;

/** From the surest sign that two records are one procedure, to the weakest. */
const LIKENESSES: readonly ((record: ProcedureRecord) => string)[] = [
  (record) => `${record.clause} ${head(record)}`,
  (record) => (record.on.length > 0 ? `${head(record)} ${record.title}` : record.clause),
  (record) => `${record.clause} ${occasion(record)}`,
  (record) => (record.on.length > 0 ? head(record) : record.title || record.clause),
  (record) => `${record.clause} ${listed(record.on)}`,
  procedureId,
];

/** Takes the pairs that it finds out of both lists. */
function takePairs<Item>(left: Both<Item[]>, likeness: (item: Item) => string): Both<Item>[] {
  const keys = left.before.map(likeness);
  return left.after.slice().flatMap((after) => {
    const index = keys.indexOf(likeness(after));
    if (index < 0) return [];
    keys.splice(index, 1);
    left.after.splice(left.after.indexOf(after), 1);
    return { before: left.before.splice(index, 1)[0]!, after };
  });
}

const unpaired = <Item>(left: Both<Item[]>): Partial<Both<Item>>[] => [
  ...left.after.map((after) => ({ after })),
  ...left.before.map((before) => ({ before })),
];

/** `sameSentence` says whether two numbers of sentences stand for one, where both sides come from one document. */
export function procedureEdits(
  definitions: Both<Definitions>,
  sameSentence: (before: number | undefined, after: number | undefined) => boolean,
): Edit[] {
  const left = both((side) => [...definitions[side].procedures]);
  const pairs = LIKENESSES.flatMap((likeness) => takePairs(left, likeness));
  return [...pairs, ...unpaired(left)].flatMap((records: Partial<Both<ProcedureRecord>>): Edit[] => {
    const { before, after } = records;
    if (before === after) return [];
    const lines = both((side) => linesOf(records[side]?.steps ?? []));
    const isReworded = (before?.sentence === undefined) !== (after?.sentence === undefined);
    const steps = before && after && isReworded ? byEffect(lines, definitions) : byWording(lines, sameSentence);
    const opening = before && after && head(before) === head(after) ? [] : [{}];
    return [...opening, ...steps].map((edit) => ({ ...edit, records }));
  });
}

type StepEdit = Omit<Edit, 'records'>;

/** What a step is about, so that another value for it counts as an alteration. */
const subjectOf = ({ text, body }: Step): string =>
  body ? 'if' : /^(?:enter|notify|(?:re)?send [A-Z\d -]+(?= with| to|$)|\w+ \w+|\w+)/.exec(text)?.[0] || text;

function byWording(lines: Both<Line[]>, sameSentence: Parameters<typeof procedureEdits>[1]): StepEdit[] {
  const comparator = ({ step: a }: Line, { step: b }: Line): boolean =>
    a.text === b.text && sameSentence(a.sentence, b.sentence);
  const left = both((): Step[] => []);
  const kept: Both<Line>[] = [];
  const at = { before: 0, after: 0 };
  for (const { added, removed, count } of diffArrays(lines.before, lines.after, { comparator })) {
    for (let i = 0; i < count; i++) {
      if (added) left.after.push(lines.after[at.after++]!.step);
      else if (removed) left.before.push(lines.before[at.before++]!.step);
      else kept.push(both((side) => lines[side][at[side]++]!));
    }
  }
  const changed = new Set(SIDES.flatMap((side) => left[side]));
  const depth = ({ above }: Line): number => above.filter((step) => !changed.has(step)).length;
  const moved = kept.filter(({ before, after }) => depth(before) !== depth(after));
  const altered = [({ text }: Step): string => text, subjectOf].flatMap((likeness) => takePairs(left, likeness));
  return [
    ...[...moved.map((pair) => both((side) => pair[side].step)), ...altered].map((steps) => ({ steps })),
    ...unpaired(left).map((steps) => {
      const [own, other] = steps.after ? (['after', 'before'] as const) : SIDES;
      return {
        steps,
        enclosed: kept.flatMap((pair) => (pair[own].above.includes(steps[own]!) ? pair[other].step : [])),
      };
    }),
  ];
}

/** A document and the bench's own record say one thing in different steps, so they are compared by what these do. */
function byEffect(lines: Both<Line[]>, definitions: Both<Definitions>): StepEdit[] {
  const effects = both((side) => lines[side].map(({ step }) => effectsOf(step, definitions[side])));
  const left = both((side) => {
    const others = new Set(effects[side === 'before' ? 'after' : 'before'].flat());
    return lines[side].flatMap(({ step }, index) =>
      effects[side][index]!.every((one) => others.has(one)) ? [] : step,
    );
  });
  return [...takePairs(left, subjectOf), ...unpaired(left)].map((steps) => ({ steps }));
}

function effectsOf({ text, mark }: Step, { ies, messages }: Definitions): string[] {
  const [, verb = '', rest = ''] = /^(\S+) ?(.*)$/s.exec(text) ?? [];
  const items = (list: string): string[] => list.split(/, (?![^(]*\))/).filter(Boolean);
  const isDefault = (item: string): boolean => {
    const [key = '', value] = item.split(' = ');
    const ie = ies.get(key) ?? [...ies.values()].find(({ stored }) => stored === key);
    const isMandatory = ie && [...messages.values()].some(({ mandatory }) => mandatory.includes(ie.key));
    return !!isMandatory && value === (ie.default?.text ?? ie.stored ?? key);
  };
  const included = (list = ''): string[] => items(list).flatMap((item) => (isDefault(item) ? [] : `include ${item}`));
  if (mark === 'ours' || ['generate', 'nothing', 'notify'].includes(verb)) return [];
  if (verb === 'include') return included(rest);
  if (verb === 'send' || verb === 'resend')
    return [`send ${rest.split(' with ')[0]}`, ...included(rest.split(' with ')[1])];
  if (verb === 'store') return items(rest).map((name) => `set ${name} = msg.${name}`);
  if (verb === 'clear') return items(rest).map((name) => `set ${name} = none`);
  return verb === 'stop' ? items(rest).map((name) => `stop ${name}`) : [text];
}
