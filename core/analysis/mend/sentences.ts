// A repair's edits in the specification's English, as a change request would word them, and a title for them all.
import { conditionInWords } from '../../document/wording/conditions.ts';
import { Naming } from '../../document/wording/expressions.ts';
import { inLongForm } from '../../document/wording/messages.ts';
import type { Entry } from '../../document/wording/outline.ts';
import { StepWriter } from '../../document/wording/steps.ts';
import { Voice } from '../../document/wording/voice.ts';
import {
  procedureId,
  type BareStep,
  type Definitions,
  type ProcedureRecord,
  type Spec,
  type Step,
} from '../../spec/index.ts';
import { capitalised, listWords } from '../../spec/wording.ts';
import { blockAt, conditionOf, gistOf, stepAt, type Edit, type Path } from './edits.ts';

const LONGEST_TITLE = 100;

const bare = (words: string): string => words.replace(/ \([^()]*\)/g, '');

const listed = (list: Entry['list']): string => (list?.items ?? []).map(flat).join(` ${list?.joint} `);
const flat = ({ text, list, items }: Entry): string =>
  `${text}${list ? ` ${listed(list)}` : ''}${items.length > 0 ? `: ${items.map(flat).join('; ')}` : ''}`;

class Teller {
  private readonly edit: Edit;
  private readonly voice: Voice;

  constructor(edit: Edit, spec: Spec, definitions: Definitions) {
    const { machine } = spec.procedures.find(({ id }) => id === procedureId(edit.after))!;
    this.edit = edit;
    this.voice = new Voice(definitions, new Naming(spec), machine, []);
  }

  /** What follows "In CLAUSE,". */
  sentence(withPlace: boolean): string {
    const { action, before } = this.edit;
    const place = (at: Path, from?: Path): string => (withPlace ? this.place(at, from) : '');
    switch (action.kind) {
      case 'insert':
        return `add “${this.words(action.step)}”${place(action.at)}`;
      case 'delete':
        return `delete ${this.cited(stepAt(before.steps, action.at), withPlace)}`;
      case 'replace':
        return `replace ${this.cited(stepAt(before.steps, action.at), withPlace)} by “${this.words(action.step)}”`;
      case 'move':
        return `move ${this.cited(stepAt(before.steps, action.at), withPlace)}, so that it comes${this.place(action.to, action.at)}`;
      case 'state':
        return `add ${this.voice.state(action.state)} to those in which the procedure applies`;
      case 'condition': {
        const step = action.at && stepAt(before.steps, action.at);
        const what = step ? `perform ${this.cited(step, withPlace)}` : 'apply the procedure';
        return `${what} ${action.join === 'and' ? 'only' : 'also'} if ${this.condition(action.condition)}`;
      }
    }
  }

  /** As an order, without its place. */
  gist(): string {
    const { action, before } = this.edit;
    const order = (step: Step): string => bare(this.brief(step.body?.[0] ?? step)).replace(/^shall /, '');
    if (action.kind === 'state') return `act in ${bare(this.voice.state(action.state))} too`;
    if (action.kind === 'insert' || action.kind === 'replace') return order(action.step);
    const old = action.at && order(stepAt(before.steps, action.at));
    if (action.kind === 'delete') return `do not ${old}`;
    if (action.kind === 'move') return `${old} at another point`;
    const verb = action.join === 'and' ? 'narrow' : 'widen';
    return old
      ? `${old} under a ${verb === 'narrow' ? 'further' : 'wider'} condition`
      : `${verb} the condition for acting`;
  }

  occasion(): string {
    const { on, title, clause } = this.edit.after;
    const words = on.length === 1 ? this.voice.trigger(on[0]!.text) : undefined;
    return words
      ? `upon ${bare(words).replace('an indication from the MCPTT user', "the user's request")}`
      : `in ${title ? `“${title}”` : clause}`;
  }

  private words(step: Step): string {
    const { voice } = this;
    const say = (steps: readonly BareStep[]): string =>
      new StepWriter(voice, () => false).block(steps).map(flat).join('; ');
    const [, send, given] = /^((?:re)?send .*?) with (.*)$/.exec(step.text) ?? [];
    if (!send) return say([step]);
    const settings = inLongForm([{ text: `include ${given}` }], voice.naming);
    return `${say([{ text: send }])}: ${say(settings)}`;
  }

  /** Enough to know it by. */
  private brief(step: Step): string {
    const condition = conditionOf(step);
    if (step.body && (step.body.length !== 1 || step.body[0]!.body || !/^if /i.test(step.text)))
      return `${/^else/i.test(step.text) ? `otherwise${condition ? ',' : ''}` : ''}${condition ? ` if ${this.condition(condition)}` : ''} …`.trim();
    return this.words({ ...step, text: step.body ? step.text : step.text.replace(/^((?:re)?send .*?) with .*/, '$1') });
  }

  private cited(step: Step, withLabel: boolean): string {
    const words = `“${bare(this.brief(step))}”`;
    return withLabel && step.label ? `step ${step.label} (${words})` : words;
  }

  private condition(text: string): string {
    const words = conditionInWords(this.voice.naming.parse(text), this.voice);
    return typeof words === 'string' ? words : words ? listed(words) : text;
  }

  private place(at: Path, from?: Path): string {
    const { steps } = this.edit.after;
    const home = at.slice(0, -1);
    const block = blockAt(steps, home);
    const isStep = ({ text }: Step): boolean => !/^(include|nothing)\b/.test(text);
    const [previous, next] = [block.slice(0, at.at(-1)).findLast(isStep), block.slice(at.at(-1)! + 1).find(isStep)];
    const near = next && !next.body ? next : (previous ?? next);
    const beside =
      near && ` ${near === next ? 'before' : 'after'} ${near.label ? `step ${near.label}` : this.cited(near, false)}`;
    const isElsewhere = from ? from.length !== at.length : !near?.label;
    const condition = home.length > 0 && isElsewhere ? conditionOf(stepAt(steps, home)) : undefined;
    const under = condition
      ? ` under “if ${bare(this.condition(condition))}”`
      : home.length > 0 && isElsewhere
        ? ' under “otherwise”'
        : '';
    const out = from && from.length > at.length ? ' outside its condition' : '';
    return [under || out, beside].filter(Boolean).join(',');
  }
}

/** The words with which they all begin, if those name what is acted on. */
function sharedStart(gists: readonly string[]): string | undefined {
  const [first, ...others] = gists.map((gist) => gist.split(' to ')[0]);
  return others.every((other) => other === first) ? first : undefined;
}

const headingOf = (record: ProcedureRecord): string =>
  `${procedureId(record)}${record.title ? ` (${record.title})` : ''}`;

/** A sentence for each edit; or, with `joinsTwins`, one for the same edit in several clauses. */
export function wordsFor(
  edits: readonly Edit[],
  spec: Spec,
  definitions: Definitions,
  joinsTwins: boolean,
): { title: string; edits: string[] } {
  const position = ({ after }: Edit): number => spec.procedures.findIndex(({ id }) => id === procedureId(after));
  const ordered = edits.toSorted((a, b) => position(a) - position(b));
  const twins = [...new Set(ordered.map(gistOf))].map((gist) => ordered.filter((edit) => gistOf(edit) === gist));
  const tellerOf = ([edit]: readonly Edit[]): Teller => new Teller(edit!, spec, definitions);
  const idsOf = (some: readonly Edit[]): string => listWords([...new Set(some.map(({ after }) => procedureId(after)))]);

  const gists = twins.map((group) => tellerOf(group).gist());
  const titles = [
    listWords(
      twins.map(
        (group, index) => `${gists[index]} ${group.length > 1 ? `in ${idsOf(group)}` : tellerOf(group).occasion()}`,
      ),
    ),
    `${listWords(gists)} in ${idsOf(ordered)}`,
    ...(edits.length > twins.length
      ? [`${sharedStart(gists) ?? listWords(gists)} in ${new Set(edits.map(position)).size} procedures`]
      : []),
    listWords(gists),
  ];
  return {
    title: capitalised(titles.find(({ length }) => length <= LONGEST_TITLE) ?? `corrections to ${idsOf(ordered)}`),
    edits: (joinsTwins ? twins : ordered.map((edit) => [edit])).map(
      (group) =>
        `In ${group.length > 1 ? idsOf(group) : headingOf(group[0]!.after)}, ${tellerOf(group).sentence(group.length === 1)}.`,
    ),
  };
}
