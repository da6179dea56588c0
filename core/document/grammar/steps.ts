// A step's sentence: actions, the conditions before and after them, and "otherwise".
import { action } from './actions.ts';
import { condition } from './conditions.ts';
import { fill, hasHole, HOLE, INERT, type Draft } from './drafts.ts';
import { aside } from './free-words.ts';
import { all, not } from './logic.ts';
import { announcement, eachQueued, introduction, type Action } from './message-actions.ts';
import { anyOf, choice, map, maybe, named, rule, several, words, type Rule } from './parsing.ts';
import { unread, type Scene, type Sense } from './scene.ts';
import { elliptical } from './simple-conditions.ts';
import { fitted, value } from './values.ts';

/** Stopping a timer that is not running, or clearing what is not there, does nothing anyway. */
function guarded(code: string, body: readonly Draft[]): readonly Draft[] {
  const idle = code.startsWith('running(')
    ? /^stop /
    : code === 'media != none'
      ? /^end media/
      : /^\w+ != none$/.test(code)
        ? /^clear /
        : undefined;
  const subject = /\w+(?=\)| !=)/.exec(code)?.[0] ?? '';
  const isNeedless =
    idle &&
    body.every(({ text }) => idle.test(text)) &&
    body.at(-1)!.text.split(/,? /).includes(subject) &&
    !/ (and|or) /.test(code);
  return code === 'true' || (isNeedless && (body.length === 1 || code.startsWith('running')))
    ? body
    : [{ text: `if ${code}`, body }];
}

const when: Rule<boolean> = named(() =>
  choice([
    ['[but] [only] (if|when|in case [that|where]|provided [that]|where|in event that|as long as)', false],
    ['(unless|except (if|when))', true],
  ]),
);
const testOf = (scene: Scene, negated: boolean, sense: Sense<string>): string =>
  negated ? not(sense(scene)) : sense(scene);

/** "If running" is about the action just before it. */
const narrowed: Action = named(() => {
  const tail = anyOf(
    rule`[,] ${when} ${elliptical}`(testOf),
    rule`[,] if ${elliptical} and ${condition}`((scene, first, second) => all([first(scene), second(scene)])),
    rule`{ ${when} ${anyOf(elliptical, condition)} }`(testOf),
  );
  return rule`${action} ${maybe(aside)} ${maybe(tail)}`((scene, sense, more, test) => {
    const drafts = sense(scene);
    more?.(scene);
    return test ? guarded(test(scene), drafts) : drafts;
  });
});

/** A flag that the client may include is included if it is configured to. */
function optional(scene: Scene, draft: Draft): Draft {
  if (draft.hole) return draft;
  const [, name = ''] = /^include (\w+) = true$/.exec(draft.text) ?? [];
  const setting = scene.lexicon.vocabulary.ies.find(name)?.default?.text;
  const text = setting ? `include ${name} = ${setting}` : draft.text;
  return { ...draft, text, mark: 'may', body: draft.body?.map((inner) => optional(scene, inner)) };
}

/** One "shall", with all that it governs. A condition after it holds for all of that. */
function group(isFirst: boolean): Action {
  const modal = choice([
    ['(shall|must) [then|also|instead|immediately|first]', false],
    ['(may|should|can) [then|also|optionally]', true],
  ]);
  const tail = rule`[,] ${when} ${condition}`(testOf);
  return named(() =>
    rule`[ACTOR|it] ${isFirst ? maybe(modal) : modal} ${several(narrowed, '(,|[,] and [then]|[,] then)')} ${maybe(tail)}`(
      (scene, isOptional, actions, test) => {
        const drafts = actions.flatMap((sense) => sense(scene));
        if (drafts.some(({ forbids }, index) => forbids && drafts[index + 1] && !drafts[index + 1]!.forbids))
          unread('it is not clear whether "not" also holds for what follows', 'ambiguous');
        const marked = isOptional ? drafts.map((draft) => optional(scene, draft)) : drafts;
        return test ? guarded(test(scene), marked) : marked;
      },
    ),
  );
}

const groups: Action = named(() =>
  map(
    several(group(true), '(,|[,|;] and [then]|[,] then|[,] but)', group(false)),
    (senses) => (scene) => senses.flatMap((sense) => sense(scene)),
  ),
);

/** Where a sentence breaks off before its list. */
const breakOff: Action = named(() =>
  map(
    words('[,] [then|and] [,] [ACTOR] [shall] [perform following [steps|actions]|(proceed|act|behave) as follows]'),
    (_, tokens) => (scene) => ((scene.cost += 1 - tokens.length / 100), [HOLE]),
  ),
);

const statement: Action = named(() =>
  anyOf(
    groups,
    eachQueued,
    rule`${when} ${anyOf(condition, elliptical)} ${anyOf(
      rule`[,] [then] [,] ${anyOf(groups, eachQueued)}`((scene, sense) => sense(scene)),
      breakOff,
    )}`((scene, negated, test, sense) => {
      const code = testOf(scene, negated, test);
      return code === 'true' ? sense(scene) : [{ text: `if ${code}`, body: sense(scene) }];
    }),
  ),
);

/** `else` around a lone `if` is `else if`, so that a later "otherwise" finds it. */
function orElse(body: readonly Draft[]): readonly Draft[] {
  const [first, ...rest] = body;
  const isChain = first?.body && first.text.startsWith('if ') && rest.every(({ text }) => /^else\b/.test(text));
  return isChain ? [{ ...first, text: `else ${first.text}` }, ...rest] : [{ text: 'else', body }];
}

const OTHERWISE = '[or] (otherwise|else|in (all|any) other (case|cases)|for (any|all) other (value|values)) [,]';

const otherwise: Rule<unknown> = named(() =>
  anyOf<unknown>(
    words(OTHERWISE),
    rule`for (any|all) other (value|values) of ${value} [,]`(() => undefined),
  ),
);

/** "…, else set to X" has the target of the step before. */
const setsInstead: Action = named(() =>
  rule`[shall] [set [it]] to ${value}`((scene, sense) => {
    const { name, isIe } = scene.target ?? unread('it is not clear what is set');
    return [{ text: `${isIe ? 'include' : 'set'} ${name} = ${fitted(scene, sense(scene), name)}` }];
  }),
);

const alternative: Action = named(() => anyOf(statement, breakOff, setsInstead));

type Part = (scene: Scene, before: readonly Draft[]) => readonly Draft[];

const sequel: Rule<Part> = named(() =>
  anyOf<Part>(
    map(
      anyOf(
        rule`[.|;|,] ${otherwise} ${alternative}`((scene, _, sense) => sense(scene)),
        rule`[,] (and|or) ${setsInstead} otherwise`((scene, sense) => sense(scene)),
      ),
      (sense) => (scene, before) => {
        if (!/^(else )?if /.test(before.at(-1)?.text ?? '')) unread('this "otherwise" follows no condition');
        return [...before, ...orElse(sense(scene))];
      },
    ),
    map(
      rule`(.|;) [and] ${statement}`((scene, sense) => sense(scene)),
      (sense) => (scene, before) => {
        const drafts = sense(scene);
        // The queue's entries belong to the message that is being sent.
        return scene.frame.each && hasHole(before) ? fill(before, drafts) : [...before, ...drafts];
      },
    ),
    map(
      anyOf(
        rule`((.|;|:|,) [and]|and) ${introduction}`((scene, sense) => sense(scene)),
        announcement,
      ),
      (sense) => (scene, before) => {
        sense(scene);
        if (hasHole(before)) return before;
        // The message was generated earlier, and is filled in just before it goes.
        const index = before.findLastIndex(({ text }) => /^(re)?send /.test(text));
        return before.toSpliced(index < 0 ? before.length : index, 0, HOLE);
      },
    ),
  ),
);

export const step: Action = named(() => {
  const head = anyOf(
    statement,
    rule`${otherwise} ${alternative}`((scene, _, sense) => orElse(sense(scene))),
    rule`${introduction}`((scene, sense) => (sense(scene), [HOLE])),
    rule`void`(() => [INERT]),
  );
  return rule`${head} ${maybe(several(sequel, '[]'))}`((scene, first, others = []) =>
    others.reduce((before, part) => part(scene, before), first(scene)),
  );
});
