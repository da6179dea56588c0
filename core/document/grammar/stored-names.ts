// The names of stored values, old and new.
import { KEYWORDS } from '../../spec/index.ts';
import { quote } from '../../text/index.ts';
import { isNameWord, requireKnown, runOf } from './free-words.ts';
import { inWords, nearMiss } from './lexicon.ts';
import { machine } from './machine-names.ts';
import { anyOf, foundBy, maybe, named, nameOf, phraseOf, rule, type Rule } from './parsing.ts';
import { unread, type Scene, type Sense } from './scene.ts';
import { sourceOf, wordsOf, type Token } from './tokens.ts';

const storedTail = named(() =>
  rule`[value|parameter] [(of|for) CALL] ${maybe(rule`(associated with|of) ${machine}`((scene, sense) => sense(scene)))}`(
    (scene, sense) => void sense?.(scene),
  ),
);

function storedIn(scene: Scene, names: readonly string[]): string {
  const { machines, slots } = scene.lexicon.vocabulary;
  const { family, machine: own } = scene.frame;
  const near = machines.all.filter(
    (other) =>
      other === own || other.families.includes(family?.name ?? '') || own?.families.includes(other.families[0]!),
  );
  const fitting = names.filter((name) => near.some(({ stores }) => stores.some((slot) => slot.name === name)));
  const [name = names[0]!, second] = fitting.length > 0 ? fitting : names;
  if (second && !scene.isForeign) unread(`it may mean ${inWords(name)} or ${inWords(second)}`);
  if (fitting.length === 0) scene.cost += 0.25;
  if (!slots.find(name)) scene.uses.push({ kind: 'stored', name });
  return name;
}

export const stored: Rule<Sense<string>> = named(() =>
  rule`[stored|cached|store|currently stored|previously stored|its stored] ${nameOf((lexicon) => lexicon.stored)} ${storedTail}`(
    (scene, names, tail) => (tail(scene), storedIn(scene, names)),
  ),
);

/** A list of a machine that the bench lacks needs no earlier step to bring it into being. */
export const storedList: Rule<Sense<string>> = named(() =>
  anyOf(
    stored,
    rule`[stored] list of ${runOf(isNameWord, 4)}`((scene, tokens) => {
      scene.cost += 1;
      requireKnown(scene, sourceOf(tokens));
      const name = `list of ${sourceOf(tokens)}`;
      return scene.isForeign ? scene.lexicon.keyFor(name) : unread(`no step stores a ${name}`);
    }),
  ),
);

const idiom = phraseOf(({ values }) => values);

/** A stored value that comes into being by being written. */
function newStored(scene: Scene, tokens: Token[]): string {
  const { lexicon } = scene;
  const typed = sourceOf(tokens);
  scene.cost += 3 + tokens.length / 10;
  const known = lexicon.stored.entries.map(({ item }) => item);
  const near = !scene.isForeign && nearMiss(typed, new Set(known.map(inWords)), (word) => lexicon.knows(word));
  if (near && wordsOf(near).length === wordsOf(typed).length) {
    scene.remark('near-miss', `${quote(typed)} is read as the stored ${near}.`);
    return storedIn(scene, [known.find((name) => inWords(name) === near)!]);
  }
  // "The location of the user" is the user location.
  const turned = lexicon.keyFor(typed.replace(/^(.*) of (.*)$/, '$2 $1'));
  if (known.includes(turned)) return storedIn(scene, [turned]);
  const after = tokens.at(-1)!.next;
  if (foundBy(idiom, tokens[0]!).some(({ next }) => next === after))
    unread(`the bench works out ${quote(typed)} by itself, so a step cannot set it in this way`);
  if (!scene.isForeign) requireKnown(scene, typed);
  const name = lexicon.keyFor(typed);
  if (!/^[a-z]/.test(name) || KEYWORDS.includes(name) || lexicon.vocabulary.terms.has(name))
    unread(`${quote(typed)} cannot name a stored value`);
  if (tokens.some(({ raw }) => /^[TC][A-Z]*\d/.test(raw)) || /^(to|of|for|timer|counter)$/.test(tokens.at(-1)!.text))
    unread(`${quote(typed)} is not a stored value`);
  scene.uses.push({ kind: 'stored', name, about: typed });
  return name;
}

export const target: Rule<Sense<string>> = named(() =>
  anyOf(
    stored,
    rule`[stored] ${runOf((token) => isNameWord(token) && token.text !== 'to', 7)} ${storedTail}`(
      (scene, tokens, tail) => (tail(scene), newStored(scene, tokens)),
    ),
  ),
);
