// The names of messages and of their IEs.
import { quote } from '../../text/index.ts';
import { isNameWord, runOf } from './free-words.ts';
import { nearMiss } from './lexicon.ts';
import { anyOf, foundBy, lexiconOf, map, named, nameOf, one, rule, scan, type Found, type Rule } from './parsing.ts';
import { unread, type Scene, type Sense } from './scene.ts';
import { between, sourceOf, type Token } from './tokens.ts';

const isCapitals = ({ kind, raw }: Token): boolean => kind === 'word' && /^[A-Z][A-Z\d]+$/.test(raw);

const isCapitalised = ({ kind, raw }: Token): boolean => kind === 'word' && /^[A-Z]/.test(raw);

export const capitals: Rule<Token[]> = runOf(isCapitals, 10);

function unknownMessage(scene: Scene, tokens: Token[]): string {
  const typed = sourceOf(tokens);
  if (scene.isForeign) return typed.toUpperCase();
  const { lexicon } = scene;
  const near = nearMiss(typed, lexicon.definitions.messages.keys(), (word) => lexicon.knows(word));
  if (!near && scene.frame.formula) {
    // A formula takes its IE from whichever message is at hand.
    scene.remark('unknown-message', `There is no message ${quote(typed)}.`, 1);
    return typed;
  }
  if (!near) unread(`there is no message ${quote(typed)}, and no table defines one`, 'unknown-message');
  scene.remark('unknown-message', `There is no message ${quote(typed)}; it is read as ${near}.`, 1);
  return near;
}

const knownMessage = nameOf(({ messages }) => messages);

/** Without the word "message", a name counts only in capitals, and only whole. */
export const messageName: Rule<Sense<string>> = named(() =>
  scan((first) => {
    const known = foundBy(knownMessage, first);
    const isMarked = (next: Token): boolean => /^messages?$/.test(next.text);
    const found = known.flatMap(({ next, result }): Found<Sense<string>>[] =>
      isMarked(next) || (between(first, next).every(isCapitalised) && !isCapitalised(next))
        ? [{ next, result: () => result[0]! }]
        : [],
    );
    const run = foundBy(runOf(isCapitals(first) || first.text !== 'floor' ? isCapitals : isCapitalised, 10), first).at(
      -1,
    );
    const isOther =
      run &&
      run.result.length > 1 &&
      !known.some(({ next }) => next === run.next) &&
      (isMarked(run.next) || (run.result.length > 2 && isCapitals(first)));
    return isOther ? [...found, { next: run.next, result: (scene) => unknownMessage(scene, run.result) }] : found;
  }),
);

export const message: Rule<Sense<string>> = named(() =>
  map(
    rule`${messageName} [message|messages]`((scene, name) => name(scene)),
    (sense, tokens) => (scene) => {
      const name = sense(scene);
      for (const about of tokens.at(-1)!.cites) if (about) scene.uses.push({ kind: 'cites', name, about });
      return name;
    },
  ),
);

/** The message that the procedure is for. */
export const heard: Rule<Sense<void>> = named(() =>
  anyOf(
    rule`[received|incoming|that|this] ${message} [received]`((scene, sense) => {
      const name = sense(scene);
      if (!scene.heard.includes(name) && !scene.isForeign)
        unread(`${name} is not the message that this procedure receives`);
    }),
    rule`[received|incoming|that|this] (message|request message|[RTP] media (packet|packets)|RTP (packet|packets)) [received]`(
      (scene) => {
        if (scene.heard.length === 0 && !scene.isForeign) unread('this procedure receives no message');
      },
    ),
  ),
);

const knownIe = nameOf(({ ies }) => ies);

const IE_MARKERS = /^(ie|field|information)$/;

function unknownIe(scene: Scene, tokens: Token[]): readonly string[] {
  const typed = sourceOf(tokens);
  const { lexicon } = scene;
  scene.cost += 2;
  if (scene.isForeign) return [lexicon.keyFor(typed)];
  const ies = [...lexicon.definitions.ies.values()];
  // "Of the call" is short of both "of the caller" and "of the callee"; what the step goes on to say tells them apart.
  const near = ies.filter(({ name }) => nearMiss(typed, [name], (word) => lexicon.knows(word)));
  if (near.length === 0) unread(`there is no IE ${quote(typed)}`, 'unknown-ie');
  scene.remark(
    'unknown-ie',
    `There is no IE ${quote(typed)}; the nearest is ${near.map(({ name }) => name).join(' or ')}.`,
  );
  return near.map(({ key }) => key);
}

/** The keys of the IEs that go by this name. */
export const bareIe: Rule<Sense<readonly string[]>> = named(() =>
  anyOf(
    map(knownIe, (keys) => () => keys),
    one((token) => {
      const { ies } = lexiconOf(token).definitions;
      const key = token.kind === 'quoted' ? lexiconOf(token).keyFor(token.text) : '';
      return ies.has(key) ? () => [key] : undefined;
    }),
  ),
);

export const markedIe: Rule<Sense<readonly string[]>> = named(() => {
  const unknown = scan((first) => {
    const run = foundBy(runOf(isNameWord, 8), first).at(-1);
    const isNew =
      run &&
      !/^(to|of|for)$/.test(first.text) &&
      IE_MARKERS.test(run.next.text) &&
      !foundBy(knownIe, first).some(({ next }) => next === run.next);
    return isNew ? [{ next: run.next, result: (scene: Scene) => unknownIe(scene, run.result) }] : [];
  });
  return rule`${anyOf(bareIe, unknown)} (IE|field|information element)`((scene, keys) => keys(scene));
});

/** Of the IEs that go by one name, the one that this message has. */
export function ieOf(scene: Scene, keys: readonly string[], name: string): string | undefined {
  const { mandatory = [], optional = [] } = scene.lexicon.vocabulary.messages.find(name) ?? {};
  const fitting = keys.filter((key) => mandatory.includes(key) || optional.includes(key));
  if (fitting.length > 1) unread(`it may mean ${fitting.join(' or ')}`);
  const [key] = fitting;
  const record = scene.lexicon.definitions.messages.get(name);
  if (key && record?.former.includes(key) && !record.optional.includes(key))
    scene.uses.push({ kind: 'ie', name: key, about: name });
  return key ?? (scene.isForeign ? keys[0] : undefined);
}
