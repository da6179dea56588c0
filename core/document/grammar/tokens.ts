// A sentence as words. Articles, "MCPTT" and citations of clauses carry no behaviour, so they are taken out here,
// from sentences and from the patterns that match them alike.
import type { ParseError, Token as ParsecToken } from 'typescript-parsec';

export type Kind = 'word' | 'number' | 'quoted' | 'mark' | 'reference' | 'code' | 'end';

export interface Token extends ParsecToken<Kind> {
  /** In small letters and one spelling. A quoted token is what stands between its quotes, as typed. */
  readonly text: string;
  /** Of `code`, the piece of the procedure language that stands between backticks. */
  readonly raw: string;
  readonly start: number;
  readonly end: number;
  readonly next: Token | undefined;
  /** The clauses cited just after it. */
  readonly cites: readonly string[];
  readonly sentence: Sentence;
  /** That a parser stopped here. */
  readonly error: ParseError;
  readonly memo: Map<object, unknown>;
}

export interface Sentence {
  readonly text: string;
  /** The names in force, for the parsers that look them up. */
  readonly names: unknown;
}

/** These bracket an item of a list that stands within a sentence. */
export const [OPEN, CLOSE] = ['⟦', '⟧'];

const SILENT = new Set(['the', 'a', 'an', 'mcptt', '<', '>']);
const SPELLINGS: Readonly<Record<string, string>> = {
  initialise: 'initialize',
  initialised: 'initialized',
  queuing: 'queueing',
  authorized: 'authorised',
  acknowledgment: 'acknowledgement',
  toward: 'towards',
  canceled: 'cancelled',
  ies: 'ie',
  fields: 'field',
};

const CLAUSE = String.raw`(?:[A-Z]\.)?\d+[A-Z]?(?:\.\w+)*`;
const TARGET = String.raw`(?:(?:the )?(?:sub-?)?(?:clauses?|sections?|annex|table)\s*(?:${CLAUSE}|[A-Z])(?:-\d+)?(?:(?:,| and| or) (?:(?:sub)?clause )?\d+(?:\.\w+)+)*|\d+(?:\.\d+){2,}|(?:3GPP\s*)?TS\s*\d\d\.\d{3}(?:\s*\[\w+\])?|(?:IETF\s*)?RFC\s*\d+(?:\s*\[\w+\])?)`;
const POINTER = String.raw`(?:(?:according to|following|using) (?:the )?(?:rules and )?procedures? )?(?:as )?(?:described )?(?:specified|described|defined|determined|given|laid down|set out|calculated|detailed|generated|sent) (?:in|by|according to)|according to|in accordance with|as per|as in|see`;
const CITATION = new RegExp(
  String.raw`(\(\s*|,\s*)?\b(?:(?:${POINTER})\s*)+(${TARGET}(?:(?:,| of| in| and)?\s*${TARGET})*)(\s*\))?`,
  'gi',
);

const QUOTED = String.raw`["“„«][^"“”«»]*["”“»]|(?<![\p{L}\d])['‘’](?:[^'‘’"]|(?<=\p{L})['’](?=\p{L}))+['’‘](?![\p{L}\d])`;
const STEP = String.raw`\d{1,2}[A-Za-z]?\)?`;
/** "Steps 2) and 3) of subclause 10.2.1", or the subclause alone. */
const REFERENCE = String.raw`\b(?:(?:[Ss]teps?|[Bb]ullets?) ${STEP}(?:(?:,| and|, and| to| through|\s?[-–]) ?${STEP})* (?:of|in) (?:the )?)?(?:[Ss]ub-?)?[Cc]lause ${CLAUSE}`;
const PIECE = new RegExp(
  String.raw`(${REFERENCE})|(${QUOTED})|(\d+(?:\.\d+|,\d{1,2}(?= ?(?:s|sec|seconds?|minutes?)\b))?(?![\p{L}\d]))|((?:[Ii]\.e|[Ee]\.g)\.|A(?=[- ]bit\b)|[\p{L}\d]+)(?:['’]s\b|\(s\))?|(?<=[\p{L}\d])-(?=[\p{L}\d])|(\S)`,
  'gu',
);

interface Piece {
  readonly kind: Kind;
  readonly text: string;
  readonly raw: string;
  readonly start: number;
  readonly end: number;
  cites: readonly string[];
}

const NO_CITES: readonly string[] = [];

function piecesOf(text: string): Piece[] {
  const citations: { at: number; cites: string[] }[] = [];
  const uncited = text.replace(CITATION, (whole, lead = '', targets: string, close = '', at: number) => {
    citations.push({
      at,
      cites: Array.from(
        targets.matchAll(/(?:clauses?|sections?)\s*((?:[A-Z]\.)?\d[\w.]*\w|\d)/gi),
        (match) => match[1]!,
      ),
    });
    // A bracket goes only with its partner.
    const kept =
      lead.startsWith('(') === Boolean(close) ? ['', ''] : [lead.startsWith('(') ? '(' : '', close ? ')' : ''];
    return kept[0]! + ' '.repeat(whole.length - kept.join('').length) + kept[1]!;
  });
  const pieces: Piece[] = [];
  let codeEnd = 0;
  for (const match of uncited.matchAll(PIECE)) {
    if (match.index < codeEnd) continue;
    const { 0: whole, 1: reference, 2: quoted, 3: number, 4: word, 5: mark, index: start } = match;
    if (reference) {
      pieces.push({ kind: 'reference', text: '§', raw: whole, start, end: start + whole.length, cites: NO_CITES });
      continue;
    }
    if (mark === '`' && text.includes('`', start + 1)) {
      codeEnd = text.indexOf('`', start + 1) + 1;
      pieces.push({
        kind: 'code',
        text: '`',
        raw: text.slice(start + 1, codeEnd - 1),
        start,
        end: codeEnd,
        cites: NO_CITES,
      });
      continue;
    }
    const raw = word ?? whole;
    const folded = quoted
      ? quoted.slice(1, -1).trim().replace(/\s+/g, ' ')
      : number
        ? raw.replace(',', '.')
        : raw.toLowerCase();
    if (
      !(quoted ?? number ?? word ?? mark) ||
      (!quoted && SILENT.has(folded) && !/^A[- ]bit/.test(uncited.slice(start, start + 5)))
    )
      continue;
    const kind = quoted ? 'quoted' : number ? 'number' : word ? 'word' : 'mark';
    pieces.push({
      kind,
      text: word && Object.hasOwn(SPELLINGS, folded) ? SPELLINGS[folded]! : folded,
      raw,
      start,
      end: start + whole.length,
      cites: NO_CITES,
    });
  }
  for (const { at, cites } of citations) {
    const before = pieces.findLast(({ end }) => end <= at);
    if (before) before.cites = [...before.cites, ...cites, ...(cites.length > 0 ? [] : [''])];
  }
  return pieces;
}

/** `respell` may put one word for another. */
export function tokenize(text: string, names: unknown, respell?: ReadonlyMap<string, string>): Token {
  const sentence = { text, names };
  const pieces = piecesOf(text);
  pieces.push({ kind: 'end', text: '', raw: '', start: text.length, end: text.length, cites: NO_CITES });
  let next: Token | undefined;
  for (let index = pieces.length - 1; index >= 0; index--) {
    const { kind, text: word, raw, start, end, cites } = pieces[index]!;
    const pos = { index: start, rowBegin: 1, rowEnd: 1, columnBegin: start, columnEnd: end };
    const error = { kind: 'Error', pos, message: raw } as const;
    next = {
      kind,
      text: respell?.get(word) ?? word,
      raw,
      start,
      end,
      cites,
      pos,
      next,
      sentence,
      error,
      memo: new Map(),
    };
  }
  return next!;
}

const MOST_REMEMBERED = 5000;
const split = new Map<string, readonly string[]>();

/** The same names and titles are asked for all the time. */
export function wordsOf(text: string): readonly string[] {
  let words = split.get(text);
  if (words) return words;
  words = piecesOf(text).flatMap(({ kind, text: word }) =>
    kind === 'quoted' ? wordsOf(word) : kind === 'mark' || kind === 'reference' || kind === 'code' ? [] : word,
  );
  if (split.size >= MOST_REMEMBERED) split.clear();
  split.set(text, words);
  return words;
}

/** How a token stands in a pattern. */
export const spellingsOf = (text: string): string[] =>
  piecesOf(text).map(({ kind, text: word }) => (kind === 'quoted' ? `"${word.toLowerCase()}"` : word));

export function between(first: Token, after: Token | undefined): Token[] {
  const tokens: Token[] = [];
  for (let token: Token | undefined = first; token && token !== after; token = token.next) tokens.push(token);
  return tokens;
}

/** The author's own words. */
export const sourceOf = (tokens: readonly Token[]): string =>
  tokens.length === 0 ? '' : tokens[0]!.sentence.text.slice(tokens[0]!.start, tokens.at(-1)!.end).replace(/\s+/g, ' ');
