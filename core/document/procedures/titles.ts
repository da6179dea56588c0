// A state, timer or counter with the title of another: the author may have meant that one.
import { quote } from '../../text/index.ts';
import type { Lexicon } from '../grammar/lexicon.ts';
import { wordsOf } from '../grammar/tokens.ts';
import type { Ledger, PlacedUse } from './ledger.ts';

type Kind = 'state' | 'timer' | 'counter';

interface Titled {
  readonly name: string;
  readonly title: string;
}

/** Words that titles have or lack as their authors please. */
const IDLE = /^(?:of|for|to|be|call|private|group|message|timer|counter)$/;
const keyWords = (title: string): Set<string> =>
  new Set(
    wordsOf(title).flatMap((word) =>
      IDLE.test(word) ? [] : word.replace(/^max$/, 'maximum').replace(/(?:ing|ed|s)$/, ''),
    ),
  );

/** From 0, with no word in common, to 1. */
function likeness(first: string, second: string): number {
  const [a, b] = [keyWords(first), keyWords(second)];
  return (2 * [...a].filter((word) => b.has(word)).length) / (a.size + b.size || 1);
}

/** The base's titles are in the bench's own words, so a text's are only near them. */
const NEAR = 0.75;

/** TFP1 and TFP8 are of one series, and so are T201 and T203. */
const seriesOf = (name: string): string => name.replace(/[\d:].*/, '');

function titlesInBase(kind: Kind, { vocabulary }: Lexicon): Titled[] {
  const own: readonly Titled[] = vocabulary[`${kind}s`].all;
  // The texts give a counter the title of its timer.
  const shared = vocabulary.timers.all.flatMap(({ counter, title }) =>
    kind === 'counter' && counter ? { name: counter, title } : [],
  );
  return [...own, ...shared].filter(({ title }) => title);
}

/** `uses` are all of one kind, and have titles. Those in `told` have a remark on their title already. */
export function remarkOnTitles(
  kind: Kind,
  uses: readonly PlacedUse[],
  told: ReadonlySet<PlacedUse>,
  ledger: Ledger,
  lexicon: Lexicon,
): void {
  const base = titlesInBase(kind, lexicon);
  const firsts = new Map<string, Titled & { readonly use: PlacedUse; count: number }>();
  for (const use of uses) {
    const key = `${use.name} ${wordsOf(use.about!).join(' ')}`;
    if (!firsts.has(key)) firsts.set(key, { name: use.name, title: use.about!, use, count: 0 });
    firsts.get(key)!.count++;
  }
  const isNew = (name: string): boolean => !base.some((one) => one.name === name);
  // Where the document gives two names one title, it is that of a new name, or else of the one that has it most often.
  const ranked = [...firsts.values()].sort(
    (a, b) => Number(isNew(b.name)) - Number(isNew(a.name)) || b.count - a.count,
  );

  ranked.forEach(({ name, title, use }, rank) => {
    if (told.has(use)) return;
    const own = base.filter((one) => one.name === name);
    const fit = Math.max(0, ...own.map((one) => likeness(title, one.title)));
    const isAkin = (other: Titled): boolean => seriesOf(other.name) === seriesOf(name);
    // Other series have the same titles for their own: "start-stop", "maximum duration".
    const namesakes = base.filter((one) => wordsOf(one.title).join() === wordsOf(title).join());
    const isTelling = (other: Titled): boolean =>
      own.length > 0 && fit < 0.5 && namesakes.length === 1 && namesakes[0] === other;
    const isOf = (other: Titled): boolean => {
      const near = likeness(title, other.title);
      if (other.name === name || near <= fit) return false;
      return isAkin(other) ? near >= (own.length > 0 ? NEAR : 1) : isTelling(other);
    };
    const owner =
      base.filter(isOf).sort((a, b) => likeness(title, b.title) - likeness(title, a.title))[0] ??
      ranked
        .slice(0, rank)
        .find((other) => fit < 0.5 && other.name !== name && isAkin(other) && likeness(title, other.title) === 1);
    if (!owner) return;
    const its = own[0] ? `, which is ${quote(own[0].title)}` : '';
    ledger.remark(
      'wrong-title',
      use.spot,
      `${quote(title)} is the title of the ${kind} ${owner.name}; it is read as ${name}${its}.`,
    );
  });
}
