// A repair's edits, told as an author would note them.
import { procedureId, type ProcedureRecord, type Spec, type Step } from '../../spec/index.ts';
import { listWords, stateWords } from '../../spec/wording.ts';
import { blockAt, gistOf, spellStep, stepAt, type Edit, type Path } from './edits.ts';

const clauseOf = (record: ProcedureRecord): string =>
  `${procedureId(record)}${record.title ? ` (${record.title})` : ''}`;

function tell(spec: Spec, { action, before, after }: Edit, withPlace: boolean): string {
  const quoted = (step: Step): string => `“${spellStep(step)}”`;
  const place = (at: Path): string => {
    const block = blockAt(after.steps, at.slice(0, -1));
    const [previous, next] = [block[at.at(-1)! - 1], block[at.at(-1)! + 1]];
    if (!withPlace) return '';
    return next && !next.body ? ` before ${quoted(next)}` : previous ? ` after ${quoted(previous)}` : '';
  };
  switch (action.kind) {
    case 'insert':
      return `add ${quoted(action.step)}${place(action.at)}`;
    case 'delete':
      return `delete ${quoted(stepAt(before.steps, action.at))}`;
    case 'replace':
      return `replace ${quoted(stepAt(before.steps, action.at))} by ${quoted(action.step)}`;
    case 'move':
      return `move ${quoted(stepAt(before.steps, action.at))}${place(action.to)}`;
    case 'state':
      return `add the state “${stateWords(spec, action.state)}” to the opening`;
    case 'condition':
      return `${action.at ? `do ${quoted(stepAt(before.steps, action.at))}` : 'apply the procedure'} ${action.join === 'and' ? 'only' : 'also'} if ${action.condition}`;
  }
}

/** One for each edit; or, with `joinTwins`, one for the same edit in several clauses. */
export function sentencesOf(spec: Spec, edits: readonly Edit[], joinTwins: boolean): string[] {
  const groups = joinTwins
    ? [...new Set(edits.map(gistOf))].map((gist) => edits.filter((edit) => gistOf(edit) === gist))
    : edits.map((edit) => [edit]);
  return groups.map((group) => {
    const clauses = [
      ...new Set(group.map(({ before }) => (group.length > 1 ? procedureId(before) : clauseOf(before)))),
    ];
    return `In ${listWords(clauses)}, ${tell(spec, group[0]!, group.length === 1)}.`;
  });
}
