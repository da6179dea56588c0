// Conditions, and the words and lists that join them.
import { seq } from 'typescript-parsec';
import type { Condition } from './comparisons.ts';
import { aside } from './free-words.ts';
import { all, any, not } from './logic.ts';
import { anyOf, chain, choice, map, maybe, named, rule, words, type Rule } from './parsing.ts';
import { unread } from './scene.ts';
import { test } from './simple-conditions.ts';
import { CLOSE, OPEN } from './tokens.ts';

/** A lower strength binds more loosely. Two different words of one strength leave the sentence open to two readings. */
type Joint = readonly [operator: 'and' | 'or' | ',', strength: number];

const joint: Rule<Joint> = named(() =>
  choice<Joint>([
    ['(and [with]|with)', ['and', 4]],
    ['or', ['or', 4]],
    [',', [',', 4]],
    [', if', ['and', 3]],
    ['([,] (and|but) (if|when)|, and [with]|[,] but)', ['and', 2]],
    ['([,] or (if|when|with)|, or)', ['or', 2]],
    ['[,] in (session|call) (where|in which) | [,] then', ['and', 1]],
  ]),
);

function combine(codes: readonly string[], joints: readonly Joint[]): string {
  if (joints.length === 0) return codes[0]!;
  // "A, B, and C" is one list, however its commas fall.
  const strengths = joints.map(([operator, strength], index) =>
    operator === ',' ? (joints.slice(index).find(([next]) => next !== ',')?.[1] ?? strength) : strength,
  );
  const loosest = Math.min(...strengths);
  const cuts = strengths.flatMap((strength, index) => (strength === loosest ? index : []));
  const operators = new Set(cuts.flatMap((index) => (joints[index]![0] === ',' ? [] : joints[index]![0])));
  if (operators.size > 1) unread('"and" and "or" stand side by side, so it can be read in two ways', 'ambiguous');
  const parts = [...cuts, joints.length].map((end, index) => {
    const start = index === 0 ? 0 : cuts[index - 1]! + 1;
    return combine(codes.slice(start, end + 1), joints.slice(start, end));
  });
  return operators.has('or') ? any(parts) : all(parts);
}

/** The items of a list within a sentence, with the "and" or "or" that joins them. */
export function listOf<Meaning>(
  item: Rule<Meaning>,
): Rule<{ readonly items: Meaning[]; readonly operator: string | undefined }> {
  const bracketed = map(seq(words(OPEN), item, words(CLOSE)), ([, meaning]) => meaning);
  return map(
    chain(
      bracketed,
      maybe(
        choice([
          ['and', 'and'],
          ['or', 'or'],
        ]),
      ),
    ),
    ([first, ...others]) => {
      const operators = [...new Set(others.flatMap(([operator]) => operator ?? []))];
      return {
        items: [first, ...others.map(([, other]) => other)],
        operator: operators.length > 1 ? 'both' : operators[0],
      };
    },
  );
}

const quantifier = named(() =>
  choice([
    [
      '(any|one|either|at least one|one or more) of following [conditions] [(is|are) (true|met|fulfilled)|(apply|applies|holds)]',
      'or',
    ],
    [
      '[all [of]|both of] following [conditions] (are (true|met|fulfilled)|apply|hold) | all of following [conditions]',
      'and',
    ],
  ]),
);

const atom: Condition = named(() =>
  anyOf(
    rule`${test} ${maybe(aside)}`((scene, sense, more) => (more?.(scene), sense(scene))),
    rule`${maybe(quantifier)} [:] ${listOf(rule`[if|when] ${condition}`((scene, sense) => sense(scene)))}`(
      (scene, said, { items, operator = said }) => {
        if (operator === 'both' || (said && said !== operator) || (!operator && items.length > 1))
          unread('it is not clear whether all of these must hold, or one', 'ambiguous');
        return (operator === 'or' ? any : all)(items.map((item) => item(scene)));
      },
    ),
    rule`either ${test} [,] or ${test}`(
      (scene, first, second) => ((scene.cost -= 0.1), any([first(scene), second(scene)])),
    ),
    rule`neither ${test} [,] nor ${test}`((scene, first, second) => not(any([first(scene), second(scene)]))),
  ),
);

export const condition: Condition = named(() =>
  map(
    chain(atom, joint),
    ([first, ...others]) =>
      (scene) =>
        combine(
          [first, ...others.map(([, sense]) => sense)].map((sense) => sense(scene)),
          others.map(([word]) => word),
        ),
  ),
);
