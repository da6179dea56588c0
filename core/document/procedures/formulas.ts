// A clause that gives a timer's value as a formula, with a list of what its symbols stand for.
import type { Machine } from '../../spec/index.ts';
import type { Lexicon } from '../grammar/lexicon.ts';
import { operand } from '../grammar/logic.ts';
import { timer } from '../grammar/machine-names.ts';
import { anyOf, choice, map, named, one, rule, several, type Rule } from '../grammar/parsing.ts';
import { frameFor, unread, type Sense } from '../grammar/scene.ts';
import { value } from '../grammar/values.ts';
import { everyItem, labelOf, type Item } from '../outline/passages.ts';
import type { Ledger, Spot } from './ledger.ts';

export const FORMULA = /\bshall (?:set|calculate)\b.*\b(T[A-Z]*\d+)\b.*\bas follows\s*:\s*$/;

const SIGNS: Readonly<Record<string, string>> = {
  '+': '+',
  '-': '-',
  '–': '-',
  '−': '-',
  '*': '*',
  '×': '*',
  '/': '/',
  '(': '(',
  ')': ')',
};

const head = named(() =>
  rule`ACTOR shall (set|calculate) [value of] ${timer} as follows`((scene, name) => name(scene)),
);

const equation = named(() => {
  const piece = one(({ kind, raw }) => (kind === 'number' || /^[A-Z]$/.test(raw) ? raw : SIGNS[raw]));
  const unit = choice([
    ['(second|seconds)', '1s'],
    ['(millisecond|milliseconds)', '1ms'],
  ]);
  return rule`${timer} = ${several(piece, '[]')} ${unit} [,] [where]`((scene, name, pieces, scale) => ({
    name: name(scene),
    pieces,
    scale,
  }));
});

const symbol: Rule<Sense<{ name: string; code: string; isDuration: boolean }>> = named(() => {
  const chance = map(
    choice([['random number (uniformly distributed|with uniform distribution) between 0 and 1', 'random()']]),
    (code) => () => ({ code }),
  );
  return rule`${one(({ raw }) => (/^[A-Z]$/.test(raw) ? raw : undefined))} (=|is) ${several(anyOf(value, chance), 'or')}`(
    (scene, name, senses) => {
      // "The IE of this message or of that one" is one value.
      const values = senses.map((sense) => sense(scene) as { code: string; isDuration?: boolean });
      if (new Set(values.map(({ code }) => code)).size > 1) unread('it does not say which of these values is meant');
      return { name, code: values[0]!.code, isDuration: values[0]!.isDuration === true };
    },
  );
});

/** The timer and its formula, if every line is read. */
export function readFormula(
  passage: Item,
  clause: string,
  machine: Machine,
  ledger: Ledger,
  lexicon: Lexicon,
): { timer: string; formula: string } | undefined {
  const frame = { ...frameFor(machine, lexicon.vocabulary.families.get(machine.families[0]!)), formula: true };
  const read = <Meaning>(
    by: Rule<Sense<Meaning>>,
    item: Item,
    as: (meaning: Meaning) => string,
  ): Meaning | undefined => {
    const spot: Spot = { clause, label: labelOf(item), text: item.text, paragraphs: item.block.paragraphs, runs: true };
    const outcome = ledger.read(by, item.text, spot, lexicon, frame);
    if ('scene' in outcome) ledger.note(spot, 'read', as(outcome.meaning));
    else ledger.note(spot, 'unread', '', outcome.why);
    return outcome.meaning;
  };
  const [, first, ...others] = everyItem(passage);
  const name = read(head, passage, (own) => `timer ${own}`);
  const sum = first && read(equation, first, ({ pieces, scale }) => `(${pieces.join(' ')}) * ${scale}`);
  const symbols = others.map((item) => read(symbol, item, (one) => `${one.name} = ${one.code}`));
  if (!name || sum?.name !== name || symbols.includes(undefined)) return undefined;
  const pieces = sum.pieces.map((piece) => {
    const known = symbols.find((one) => one!.name === piece);
    return !known ? piece : known.isDuration ? `(${known.code} / ${sum.scale})` : operand(known.code);
  });
  return { timer: name, formula: `(${pieces.join(' ').replace(/(?<=\() | (?=\))/g, '')}) * ${sum.scale}` };
}
