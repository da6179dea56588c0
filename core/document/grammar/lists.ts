// Steps that set several IEs, or store several values, in one breath.
import { seq } from 'typescript-parsec';
import type { Draft } from './drafts.ts';
import { inWords } from './lexicon.ts';
import { anyIe, include, setIe, type Action } from './message-actions.ts';
import { bareIe, ieOf, markedIe } from './message-names.ts';
import { anyOf, map, maybe, named, rule, several, words, type Rule } from './parsing.ts';
import { unread, type Scene, type Sense, type Value } from './scene.ts';
import { assign } from './store-actions.ts';
import { stored, target } from './stored-names.ts';
import { ieValue, source, storedValue, value } from './values.ts';

const AND = '(,|[,] and)';
const IS = '[shall be|is|are] set';

type Keys = readonly string[];

/** "The A IE and the B IE", or "the A and B IEs". */
const ies: Rule<Sense<Keys>[]> = named(() =>
  anyOf(
    several(anyIe, AND),
    map(seq(several(bareIe, AND), words('IE')), ([all]) => all),
  ),
);

function paired<Left, Right>(lefts: readonly Left[], rights: readonly Right[]): [Left, Right][] {
  if (lefts.length !== rights.length) unread('the two lists differ in length');
  return lefts.map((left, index) => [left, rights[index]!]);
}

/** The stored value that goes by an IE's name. */
function storedFor(scene: Scene, key: string): Value {
  const name = scene.lexicon.vocabulary.ies.find(key)?.stored ?? key;
  return scene.isForeign || scene.lexicon.vocabulary.slots.find(name) || scene.lexicon.hasStored(name)
    ? storedValue(scene, name)
    : unread(`no ${inWords(name)} is stored`);
}

const STORED =
  '([respective|corresponding] stored (value|values) [of CALL] | [respective|corresponding] (value|values) stored [of CALL] [in step (1|2|3|4|5|6|7|8|9) [}]])';

/** The rest of a step about these IEs. */
const filling: Rule<(scene: Scene, all: readonly Sense<Keys>[]) => Draft[]> = named(() => {
  const lift = (
    inner: Rule<Sense<(all: readonly Sense<Keys>[]) => Draft[]>>,
  ): Rule<(scene: Scene, all: readonly Sense<Keys>[]) => Draft[]> =>
    map(inner, (sense) => (scene, all) => sense(scene)(all));
  return anyOf(
    lift(
      rule`(to|with|as) ${words(STORED)}`(
        (scene) => (all) => all.map((keys) => include(scene, keys(scene), (key) => storedFor(scene, key).code)),
      ),
    ),
    lift(
      rule`[as|(to|with) [same|corresponding|respective] (value|values) [as]|(to|with) (same|corresponding) IE] ${source}`(
        (scene, from) => (all) =>
          all.map((keys) => include(scene, keys(scene), (key) => ieValue(scene, [key], from(scene)).code)),
      ),
    ),
    lift(
      rule`(to|with) ${value}`((scene, given) => (all) => all.map((keys) => setIe(scene, keys(scene), given(scene)))),
    ),
    lift(
      rule`(to|with|as) ${several(value, AND)} [,] respectively`(
        (scene, values) => (all) => paired(all, values).map(([keys, given]) => setIe(scene, keys(scene), given(scene))),
      ),
    ),
  );
});

/** What follows a message's name: "containing the stored call identifier and the stored caller ID". */
export const contents: Rule<Sense<Draft[]>> = named(() =>
  anyOf(
    rule`${ies} ${words(IS)} ${filling}`((scene, all, _, fill) => fill(scene, all)),
    rule`${several(stored, AND)}`((scene, all) =>
      all.map((sense) => {
        const name = sense(scene);
        const key = scene.lexicon.vocabulary.ies.find(name)?.key;
        return key && ieOf(scene, [key], scene.frame.draft ?? '')
          ? include(scene, [key], () => storedValue(scene, name).code)
          : unread(`it is not clear which IE holds the ${inWords(name)}`);
      }),
    ),
    rule`stored values [of CALL]`((scene) =>
      (scene.lexicon.vocabulary.messages.find(scene.frame.draft ?? '')?.mandatory ?? []).map((key) =>
        include(scene, [key], () => storedFor(scene, key).code),
      ),
    ),
  ),
);

export const listAction: Action = named(() =>
  anyOf<Sense<readonly Draft[]>>(
    rule`(set|fill [in]|populate) [both] ${ies} ${filling}`(
      (scene, all, fill) => ((scene.cost += 0.2), fill(scene, all)),
    ),
    rule`${ies} ${words('(shall be|is|are) set')} ${filling}`(
      (scene, all, _, fill) => ((scene.cost += 0.2), fill(scene, all)),
    ),
    rule`(copy|include|contain) ${ies} [copied|taken] ${source}`((scene, all, from) => {
      scene.cost += 0.2;
      return all.map((keys) => include(scene, keys(scene), (key) => ieValue(scene, [key], from(scene)).code));
    }),
    rule`(store|save|record) [values of] ${several(markedIe, AND)} ${maybe(source)} as ${several(target, AND)} [,] respectively`(
      (scene, all, from, names) =>
        paired(all, names).flatMap(([keys, name]) =>
          assign(scene, name(scene), ieValue(scene, keys(scene), from?.(scene))),
        ),
    ),
    rule`(update|set|replace|overwrite) ${several(stored, AND)} (with|to) [(value|values) of] (corresponding|respective) IE ${source}`(
      (scene, names, from) =>
        names.flatMap((sense) => {
          const name = sense(scene);
          const key =
            scene.lexicon.vocabulary.ies.find(name)?.key ?? unread(`no IE corresponds to the ${inWords(name)}`);
          return assign(scene, name, ieValue(scene, [key], from(scene)));
        }),
    ),
    rule`(update|set) ${several(stored, AND)} (with|to) ${several(value, AND)} [,] respectively`(
      (scene, names, values) =>
        paired(names, values).flatMap(([name, given]) => assign(scene, name(scene), given(scene))),
    ),
  ),
);
