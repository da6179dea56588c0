// Steps that tell the user something.
import { INERT, steps, type Draft } from './drafts.ts';
import { requireKnown, runOf } from './free-words.ts';
import type { Action } from './message-actions.ts';
import { anyOf, maybe, named, quoted, rule } from './parsing.ts';
import { unread, type Scene } from './scene.ts';
import { sourceOf, type Token } from './tokens.ts';
import { understand } from './understand.ts';
import { value } from './values.ts';
import { STRUCTURAL } from './words.ts';

const topic = runOf(({ kind, text }) => (kind !== 'mark' || /[/()]/.test(text)) && !STRUCTURAL.has(text), 30);

const POINTS_TO_IE =
  /(?::? (?:using (?:the )?information|(?:as )?(?:received|contained|included|indicated)) in| from| in)? ?(?:the )?(?:value of (?:the )?)?<?$/i;

/** Where the words point to an IE of the message received, the user is shown what it holds. */
function withValues({ heard, lexicon }: Scene, text: string): string {
  const { messages, ies } = lexicon.vocabulary;
  const { mandatory = [], optional = [] } = messages.find(heard[0] ?? '') ?? {};
  const found = [...mandatory, ...optional]
    .flatMap((key) => ies.find(key) ?? [])
    .map((ie) => ({
      ie,
      at: text
        .toLowerCase()
        .search(new RegExp(`\\b${ie.name.toLowerCase().replace(/\W/g, '.')}>? (info>? )?(ie|field|value)\\b`)),
    }))
    .filter(({ at }) => at >= 0)
    .sort((a, b) => a.at - b.at)[0];
  if (!found || heard.length > 1) return text.replace(/[<>]/g, '');
  const { name, key, stored = key } = found.ie;
  return `${text.slice(0, found.at).replace(POINTS_TO_IE, '') || name}: {msg.${stored}}`;
}

/** The user is told the author's own words, so each of them is accounted for; but none may be a stranger. */
function notify(scene: Scene, ...parts: (readonly Token[] | undefined)[]): Draft[] {
  const text = parts.flatMap((tokens) => (tokens ? sourceOf(tokens) : [])).join(': ');
  if (text.split('(').length !== text.split(')').length) unread('a bracket is not closed');
  if (!scene.isForeign) requireKnown(scene, text.replace(/\b[TC][A-Z]*\d+\b/g, ''));
  const shown =
    text.replace(/^(about|of|that|indicating( that)?)\s+(of\s+)?(the\s+)?/i, '').replace(/[{}§]/g, '') ||
    scene.heard[0] ||
    'notification';
  scene.cost += 0.5;
  const said = withValues(scene, shown);
  return steps(`notify ${said[0]!.toUpperCase()}${said.slice(1)}`);
}

/** A text in quotes is shown as it stands, but for the values that it names in angle brackets. */
const verbatim = ({ lexicon, frame }: Scene, text: string): Draft[] => {
  const shown = text.replace(/[{}§]/g, '').replace(/<([^<>]*)>/g, (_, words: string) => {
    const outcome = understand(value, words, lexicon, frame);
    return 'scene' in outcome ? `{${outcome.meaning.code}}` : unread(outcome.why);
  });
  return steps(`notify ${shown}`);
};

export const userAction: Action = named(() =>
  anyOf(
    rule`(notify|inform) USER with text ${quoted}`(verbatim),
    rule`(notify|inform|alert|warn|prompt) USER ${maybe(topic)} [once (more|again)]`(notify),
    rule`(notify|indicate|present|display|report|signal|provide|show|give) ${topic} to (USER|call control) ${maybe(topic)}`(
      notify,
    ),
    rule`(notify|indicate|present|display|report|signal) to (USER|call control) ${topic}`(notify),
    rule`(provide|give|present|play|display|generate|send) ${maybe(topic)} (notification|indication|tone|warning|information) to USER ${maybe(topic)}`(
      (scene, ...parts) => ((scene.cost -= 0.1), notify(scene, ...parts)),
    ),
    rule`(stop|remove|withdraw|end|cancel) ${maybe(topic)} (notification|ringing) [to USER]`(
      (scene, tokens) => (notify(scene, tokens), [INERT]),
    ),
  ),
);
