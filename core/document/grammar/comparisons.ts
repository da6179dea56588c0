// Conditions that compare two values.
import { all, any, not, operand } from './logic.ts';
import { heard } from './message-names.ts';
import { anyOf, choice, map, maybe, named, rule, several, words, type Rule } from './parsing.ts';
import { unread, type Scene, type Sense, type Value } from './scene.ts';
import { fitted, storedValue, value } from './values.ts';

export type Condition = Rule<Sense<string>>;

const BE = '[is|are|was|being|has been|is still|is currently]';

export const relation: Rule<string> = named(() =>
  choice([
    [
      `${BE} (set (to|as)|equal to|same as|identical to|matching [with]) | (is|are|was|being) | (matches|match|corresponds to|corresponding to) [with] | (equals|equal) [to] | (contains|containing|indicates|indicating|with) [value] | has value | has reached | reaches`,
      '==',
    ],
    [
      `${BE} not [set (to|as)|equal to|same as|identical to|matching [with]] | (does|do) not (match [with]|equal|contain|indicate) | ${BE} [set to [value]] (other than|different (from|than|to)) | (differs|differing) from`,
      '!=',
    ],
    [`${BE} (less|lower|smaller|earlier|older|shorter) than | ${BE} below | has not [yet] reached`, '<'],
    [`${BE} (greater|higher|larger|later|newer|longer|more|more recent) than | ${BE} above | exceeds`, '>'],
    [
      `${BE} ((less|lower|smaller|earlier) than or (equal to|same as)|(equal to|same as) or (less|lower|smaller|earlier) than|not (greater|higher|larger|later) than|at most) | does not exceed`,
      '<=',
    ],
    [
      `${BE} ((greater|higher|larger|later) than or (equal to|same as)|(equal to|same as) or (greater|higher|larger|later) than|not (less|lower|smaller|earlier) than|at least)`,
      '>=',
    ],
  ]),
);

export function compare(scene: Scene, left: Value, operator: string, right: Value): string {
  if (left.literal !== undefined && right.literal !== undefined) unread('it compares two literals');
  if (left.literal !== undefined && /^[=!]=$/.test(operator)) return compare(scene, right, operator, left);
  const other = fitted(scene, right, left.name);
  if (right.literal !== undefined && !/^[=!]=$/.test(operator) && !/^\d+$/.test(other))
    unread('only numbers are greater or less');
  // An absent flag, and a value that was never stored, are false too.
  if (other === 'true' || other === 'false')
    return (other === 'true') === (operator === '==') ? left.code : not(left.code);
  if (left.code === other) unread('it compares a value with itself');
  return `${operand(fitted(scene, left, right.name))} ${operator} ${operand(other)}`;
}

export const comparison: Condition = named(() => {
  const others = anyOf(
    several(value, '(,|[,] or [with|to|as])'),
    map(words('[stored] SSRC of [either] current [floor] arbitrator or [of] candidate [floor] arbitrator'), () =>
      ['arbitrator', 'candidate'].map((name) => (scene: Scene) => storedValue(scene, name)),
    ),
  );
  const mean = (scene: Scene, lefts: Sense<Value>[], operator: string, rights: Sense<Value>[]): string => {
    const values = rights.map((right) => right(scene));
    if (values.length > 1 && !/^[=!]=$/.test(operator)) unread('it is not clear which of these is compared');
    const against = (left: Value): string =>
      (operator === '!=' ? all : any)(values.map((right) => compare(scene, left, operator, right)));
    return all(lefts.map((left) => against(left(scene))));
  };
  return anyOf(
    rule`${value} ${relation} [either] ${others} ${maybe(rule`in ${heard}`((scene, sense) => sense(scene)))}`(
      (scene, left, operator, rights, where) => (where?.(scene), mean(scene, [left], operator, rights)),
    ),
    rule`${value} (is|are) neither ${value} [,] nor ${value}`((scene, left, first, second) =>
      mean(scene, [left], '!=', [first, second]),
    ),
    rule`(both|values of) ${value} and ${value} ${relation} ${value}`((scene, first, second, operator, right) =>
      mean(scene, [first, second], operator, [right]),
    ),
  );
});
