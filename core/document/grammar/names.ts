// The call that a sentence is about, the people in it, and the clauses that it points to.
import { timer } from './machine-names.ts';
import { heard, message } from './message-names.ts';
import { anyOf, definePart, map, named, one, phraseOf, rule, words, type Rule } from './parsing.ts';
import { unread, type Sense } from './scene.ts';

/** The call that the procedure is about. Where it says what kind that is, it must be right. */
const call: Rule<Sense<void>> = named(() =>
  map(
    words(
      '[this|that|new|its] [ongoing|in-progress|incoming|outgoing|current|established|existing|pending|offered|held|parked|paused|suspended|same] [off-network] [basic|emergency|imminent peril] [private|group|broadcast [group]] call',
    ),
    (_, tokens) => (scene) => {
      const { family, machine: own } = scene.frame;
      const kind = tokens.find(({ text }) => scene.lexicon.vocabulary.families.find(text))?.text;
      const fits = !kind || !family || own?.families.includes(kind) || (kind === 'group' && family.per === 'group');
      if (!fits) unread(`this is not a ${kind} call`);
    },
  ),
);

definePart('CALL', call);

definePart('HEARD', heard);

definePart(
  'MESSAGE',
  map(message, (sense) => (scene) => void sense(scene)),
);

/** Someone whom a step is about, as the name of their user ID. */
export const party: Rule<Sense<string>> = named(() =>
  anyOf(
    phraseOf(({ parties }) => parties),
    rule`[MEMBER] for which ${timer} [has] expired`((scene, sense) => {
      // "If running" is still about the step's own timer.
      const own = scene.timer;
      sense(scene);
      scene.timer = own;
      return 'expired';
    }),
  ),
);

export interface Reference {
  readonly clause: string;
  /** Each range of steps, if it is not the whole clause. */
  readonly ranges: readonly (readonly [first: string, last: string])[];
}

export const reference: Rule<Reference> = one(({ kind, raw }) => {
  const [, steps = '', clause] = (kind === 'reference' && /^(.*?)(?:sub-?)?clause (\S+)$/is.exec(raw)) || [];
  const ranges = Array.from(
    steps.matchAll(/(\d+[A-Za-z]?)\)?(?:\s*(?:to|through|[-–])\s*(\d+[A-Za-z]?))?/g),
    ([, first, last]) => [first!, last ?? first!] as const,
  );
  return clause ? { clause, ranges } : undefined;
});
