// The sentences that a document's tracked changes touch.
import type { Reading, Sentence } from '../../document/index.ts';
import type { Both } from './texts.ts';

/** Each sentence with what it is on the other side, if it is there. */
export function pairSentences({ before, after }: Both<Reading>): Partial<Both<Sentence>>[] {
  const left = new Set(before.sentences);
  const byParagraph = new Map<number, Sentence[]>();
  for (const sentence of left)
    for (const paragraph of sentence.paragraphs)
      byParagraph.set(paragraph, [...(byParagraph.get(paragraph) ?? []), sentence]);
  const take = ({ paragraphs }: Sentence, fits: (old: Sentence) => boolean): Sentence | undefined => {
    const sharing = paragraphs.flatMap((paragraph) => byParagraph.get(paragraph) ?? []);
    const found = sharing.find((sentence) => left.has(sentence) && fits(sentence));
    if (found) left.delete(found);
    return found;
  };
  // Where a paragraph is split in two, the half that keeps the words is the old sentence.
  const same = after.sentences.map((sentence) => take(sentence, (old) => wordsOf(old) === wordsOf(sentence)));
  return [
    ...after.sentences.map((sentence, index) => ({
      before: same[index] ?? take(sentence, () => true),
      after: sentence,
    })),
    ...[...left].map((sentence) => ({ before: sentence })),
  ];
}

/** A step that is inserted moves the "; and" and the full stop of its neighbours. */
const wordsOf = ({ text }: Sentence): string =>
  text
    .replace(/\s+/g, ' ')
    .trim()
    .replace(/[;,.:]( (and|or))?$/, '');

export const isReworded = ({ before, after }: Partial<Both<Sentence>>): boolean =>
  !before || !after || wordsOf(before) !== wordsOf(after) || (before.text !== after.text && before.as !== after.as);
