// Words that a text is free to choose: in a title, a gloss or a new name.
import { quote } from '../../text/index.ts';
import { map, scan, type Found, type Rule } from './parsing.ts';
import { unread, type Scene, type Sense } from './scene.ts';
import { between, sourceOf, wordsOf, type Token } from './tokens.ts';
import { STRUCTURAL } from './words.ts';

/** Every run of words from here that `fits`, shortest first. */
export const runOf = (fits: (token: Token) => boolean, most = 40): Rule<Token[]> =>
  scan((first) => {
    const found: Found<Token[]>[] = [];
    for (let token = first; token.next && fits(token) && found.length < most; token = token.next) {
      found.push({ next: token.next, result: between(first, token.next) });
    }
    return found;
  });

export function requireKnown({ lexicon }: Scene, text: string): void {
  const strange = wordsOf(text).find((word) => !/^\d+$/.test(word) && !lexicon.knows(word));
  if (strange) unread(`the word ${quote(strange)} is not known`);
}

const NARROWS =
  /\b(?:only|if|unless|except|optional(?:ly)?|never|shall|may|should)\b|^(?:[ie]\.[eg]\.,? )?(?:(?:not )?(?:for|in|at|as|on|by|to) (?:the|an?|state|case)\b|not (?:for|when|applicable|needed|required)\b|(?:not )?(?:the )?calle[re]$)/i;

/** Words in brackets are passed over only where they name something, or say it again. */
export function requireIdle(text: string): void {
  if (NARROWS.test(text)) unread(`${quote(`(${text})`)} may limit what is done`);
}

export function requireGloss(scene: Scene, text: string): void {
  requireIdle(text);
  requireKnown(scene, text.replace(/^[ie]\.[eg]\./i, ''));
}

/** Words in round brackets. */
export const gloss: Rule<string> = scan((open) => {
  if (open.text !== '(' || open.kind !== 'mark') return [];
  const inner: Token[] = [];
  let token = open.next!;
  for (; token.next && token.text !== ')'; token = token.next) inner.push(token);
  const isCondition = /^(if|unless|when|or|and|only|except)$/.test(inner[0]?.text ?? '');
  return token.next && inner.length > 0 && !isCondition ? [{ next: token.next, result: sourceOf(inner) }] : [];
});

/** "(i.e. …)" says the same again. */
export const aside: Rule<Sense<void>> = map(gloss, (text) => (scene) => {
  if (!/^(i\.e|e\.g)\./i.test(text)) unread(`${quote(`(${text})`)} is not read`);
  requireGloss(scene, text);
});

const NOT_IN_NAMES =
  /^(ie|field|information|message|stored|received|set|include|store|is|are|with|in|into|as|from|value|that|which|it|its|own|by|on|at|back|again|now|also|too|accordingly|immediately|instead|respectively|no|not)$/;

export const isNameWord = ({ kind, text }: Token): boolean =>
  kind === 'word' && !STRUCTURAL.has(text) && !NOT_IN_NAMES.test(text);
