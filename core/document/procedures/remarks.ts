// The slips that show only across sentences, or in the revision as a whole.
import type { Machine, Spec } from '../../spec/index.ts';
import { quote } from '../../text/index.ts';
import type { Paper } from '../file/index.ts';
import type { Lexicon } from '../grammar/lexicon.ts';
import { wordsOf } from '../grammar/tokens.ts';
import { isWithin, type Clause } from '../outline/clauses.ts';
import type { Ledger, PlacedUse, Spot } from './ledger.ts';
import type { ReadProcedure } from './read-clause.ts';
import { everyDraft } from './step-tree.ts';
import { remarkOnTitles } from './titles.ts';

function grouped<Item>(items: readonly Item[], keyOf: (item: Item) => string): Item[][] {
  const groups = new Map<string, Item[]>();
  for (const item of items) (groups.get(keyOf(item)) ?? groups.set(keyOf(item), []).get(keyOf(item))!).push(item);
  return [...groups.values()];
}

/** The variants of something that are not its most frequent one, each at its first place. */
function minorities(
  uses: readonly PlacedUse[],
  fold: (about: string) => string,
): { usual: PlacedUse; odd: PlacedUse }[] {
  return grouped(uses, ({ name }) => name).flatMap((same) => {
    const [usual, ...others] = grouped(same, ({ about }) => fold(about!)).sort((a, b) => b.length - a.length);
    return others.map(([odd]) => ({ usual: usual![0]!, odd: odd! }));
  });
}

export function remarkOnNames(ledger: Ledger, lexicon: Lexicon): void {
  const titled = ledger.uses.filter(
    ({ kind, about }) => about && (kind === 'state' || kind === 'timer' || kind === 'counter'),
  );
  for (const kind of ['state', 'timer', 'counter'] as const) {
    const uses = titled.filter((use) => use.kind === kind);
    const variants = minorities(uses, (title) => wordsOf(title).join(' '));
    remarkOnTitles(kind, uses, new Set(variants.map(({ odd }) => odd)), ledger, lexicon);
    for (const { usual, odd } of variants) {
      ledger.remark(
        'two-names',
        odd.spot,
        `The ${kind} ${odd.name} is ${quote(odd.about!)} here, and ${quote(usual.about!)} in ${usual.spot.clause}.`,
      );
    }
  }
}

export function remarkOnReferences(ledger: Ledger, { definitions }: Lexicon, clauses: readonly Clause[]): void {
  const cited = ledger.uses.filter(({ kind }) => kind === 'cites');
  const titles = new Map(clauses.map(({ number, title }) => [number, title]));
  for (const [{ name, about, spot }] of grouped(cited, (use) => `${use.name} ${use.about}`) as [PlacedUse][]) {
    const defined = definitions.messages.get(name)?.defined;
    if (
      defined &&
      !isWithin(about!, defined) &&
      !isWithin(defined, about!) &&
      new RegExp(`\\bgenerate (an? |the )?${name}`, 'i').test(spot.text)
    )
      ledger.remark(
        'wrong-reference',
        spot,
        `${name} is defined in ${defined}, not in ${about}${titles.has(about!) ? `, which is ${quote(titles.get(about!)!)}` : ''}.`,
      );
  }
  // Every message of one kind of call is sent by the same rules.
  const sending = ledger.sentences.flatMap((spot): PlacedUse[] => {
    const about = /^(?:shall|may) send\b.*\b(?:sub)?clause\s*(\d[\w.]*\w)/.exec(spot.text.replace(/\.\s.*/, ''))?.[1];
    const family = definitions.messages.get(/\bsend (.*?)(?: to sender)?(?:;|$)/.exec(spot.as)?.[1] ?? '')?.family
      ?.text;
    return about && family && spot.runs ? [{ kind: 'cites', name: family, about, spot, machine: undefined }] : [];
  });
  for (const { usual, odd } of minorities(sending, (number) => number))
    ledger.remark(
      'wrong-reference',
      odd.spot,
      `It sends according to ${odd.about}, where the other steps cite ${usual.about}.`,
    );
}

export function remarkOnProcedure(
  { steps, spot, in: states }: ReadProcedure,
  ledger: Ledger,
  { vocabulary }: Lexicon,
): void {
  const drafts = everyDraft(steps);
  const spotOf = ({ sentence }: { sentence?: number }): Spot =>
    ledger.sentences.findLast(({ id }) => id === sentence) ?? spot;
  drafts.forEach((draft, index) => {
    const [, verb, name = ''] = /^(generate|enter) (.*)/.exec(draft.text) ?? [];
    if (
      draft.remains &&
      !states.includes(name) &&
      vocabulary.states.find(name)?.machine.states.some((state) => states.includes(state.name))
    )
      ledger.remark(
        'wrong-state',
        spotOf(draft),
        `It "remains" in ${name}, but the procedure starts in ${states.join(' or ')}; it is read as entering ${name}.`,
      );
    if (verb !== 'generate') return;
    const later = drafts.slice(index + 1);
    const sent = later.findIndex(
      ({ text }) => text.replace(/ to sender$/, '') === `send ${name}` || text.startsWith(`resend ${name}`),
    );
    const isClear = !later.some(({ text }) => text.startsWith('unread '));
    if (sent < 0 && isClear) ledger.remark('never-sent', spotOf(draft), `${name} is generated, and never sent.`);
    const message = vocabulary.messages.find(name);
    if (sent < 0 || !isClear || message?.protocol !== 'monp' || later[sent]!.text.startsWith('resend')) return;
    const given = later
      .slice(0, sent)
      .map(({ text }) => vocabulary.ies.find(/^include (\w+)/.exec(text)?.[1] ?? '')?.key);
    const missing = message.mandatory.filter((key) => !given.includes(key)).map((key) => vocabulary.ies.get(key).name);
    if (missing.length > 0)
      ledger.remark(
        'ie-not-set',
        spotOf(draft),
        `No step sets ${missing.join(', ')} in ${name}; the bench sends what is stored under that name, if anything.`,
      );
  });
}

/** What the revision, with the document in it, does with the timers and states that the document names. */
export function remarkOnRevision(ledger: Ledger, { procedures: all, machines, states, unread }: Spec): void {
  // Only the machines of the same call share timers, and to ask a procedure what it does is to compile it.
  const kindOf = ({ role, families }: Machine): string => (role === 'floor' ? role : families[0]!);
  const named = ledger.uses.flatMap(({ kind, name, machine }) => [
    machines.find(machine ?? ''),
    kind === 'state' ? states.find(name)?.machine : undefined,
  ]);
  const kinds = new Set(named.flatMap((machine) => (machine ? kindOf(machine) : [])));
  const procedures = all.filter(({ machine }) => kinds.has(kindOf(machine)));
  // An unread sentence may be the one that is missed.
  const unclear = ledger.sentences
    .flatMap(({ status, runs, text }) => (status === 'unread' && runs ? text : []))
    .join(' ');
  const first = (kind: PlacedUse['kind']): PlacedUse[] =>
    grouped(
      ledger.uses.filter((use) => use.kind === kind && !unclear.includes(use.name)),
      ({ name }) => name,
    ).map(([use]) => use!);
  for (const { name } of first('timer')) {
    const start = ledger.sentences.find(
      ({ as, runs }) => runs && new RegExp(`\\bstart ${name.replace('*', '\\*')}\\b`).test(as),
    );
    const isHandled =
      all.some(({ triggers }) => triggers.includes(`expiry ${name}`)) ||
      procedures.some(({ effects }) => effects.stops.has(name));
    if (start && !isHandled)
      ledger.remark('timer-not-handled', start, `${name} is started, but no procedure stops it or takes its expiry.`);
  }
  const moves = procedures.flatMap(({ effects }) => effects.moves).filter(({ from, to }) => from !== to);
  for (const { name, spot } of unread.length > 0 ? [] : first('state')) {
    const state = states.get(name);
    if (state !== state.machine.states[0] && !moves.some(({ to }) => to === state))
      ledger.remark('state-not-entered', spot, `Nothing enters the state ${name}.`);
    if (!moves.some(({ from }) => from === state))
      ledger.remark('state-not-left', spot, `Nothing leaves the state ${name}.`);
  }
}

/** `changed` is the clauses that have tracked changes. */
export function remarkOnCover(
  { cover, tracked }: Paper,
  clauses: readonly Clause[],
  changed: readonly string[],
  ledger: Ledger,
): void {
  if (!cover?.clausesAffected) return;
  const listed: readonly string[] =
    cover.clausesAffected.match(/\b(?:\d+[A-Z]?|[A-Z](?=\.(?:\d|[x-z]\b)))(?:\.\w+)*|(?<=Annex )[A-Z]\b/g) ?? [];
  const present = tracked ? changed : clauses.flatMap(({ number, body }) => (number && body.length > 0 ? number : []));
  const isRange = /\d\s*(-|–|to)\s*[\dA-Z]/.test(cover.clausesAffected);
  for (const clause of isRange ? [] : present.filter((number) => !listed.some((entry) => isWithin(number, entry))))
    ledger.remark(
      'clauses-affected',
      { clause, label: '' },
      `${clause} is changed, but "Clauses affected" does not list it.`,
    );
  for (const clause of listed.filter((entry) => !present.some((number) => isWithin(number, entry))))
    ledger.remark(
      'clauses-affected',
      { clause, label: '' },
      `"Clauses affected" lists ${clause}, but it is not changed.`,
    );
}
