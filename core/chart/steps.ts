// Numbers the steps of a figure, and tells them: as a list with clauses and times, or in the prose of a stage 2 flow.
import type { Scenario } from '../sim/index.ts';
import { formatTime } from '../text/index.ts';
import { Framer, type FigureOptions } from './framer.ts';
import { describeItem, LAYERS, lanesOf, type Item, type ItemOf, type Line } from './item.ts';
import type { Entry } from './outline.ts';
import type { Row } from './rows.ts';
import { listWords, timerWords } from './wording.ts';

/** Indications, messages and bars are steps; in a flow, so is every other box with words in it. */
export function numberSteps(lines: readonly Line[], rows: readonly Row[], flow: boolean): Line[] {
  let number = 0;
  const counts = ({ kind, row }: Item): boolean =>
    kind === 'note' ? flow || rows[row]?.kind === 'send' : kind !== 'state' && kind !== 'timers';
  return lines.map(({ t, items }) => {
    // The same box on several lifelines is one step.
    const boxes = new Map<string, number>();
    const numberOf = ({ kind, label }: Item): number =>
      kind === 'note' ? (boxes.get(label) ?? boxes.set(label, ++number).get(label)!) : ++number;
    return { t, items: items.map((item) => (counts(item) ? { ...item, number: numberOf(item) } : item)) };
  });
}

interface Run {
  readonly scenario: Scenario;
  readonly rows: readonly Row[];
  readonly entries: readonly Entry[];
  readonly options: FigureOptions;
}

export function stepsOf(lines: readonly Line[], run: Run): string[] {
  const framer = new Framer(run.scenario, { ...run.options, layers: LAYERS.filter((layer) => layer !== 'priority') });
  const steps: Item[][] = [];
  for (const { items } of lines)
    for (const item of items) if (item.number !== undefined) (steps[item.number - 1] ??= []).push(item);
  const joined = steps.map(([first, ...more]): Item => {
    return first!.kind === 'note' ? { ...first!, also: [first!, ...more].flatMap(lanesOf).slice(1) } : first!;
  });
  if (run.options.flow) return prose(joined, steps, framer, run);
  return joined.map(
    (item) =>
      `${describeItem(item, framer.titles)}${item.clause ? ` (${item.clause})` : ''}, at ${formatTime(item.t)} s.`,
  );
}

const MOST_NAMED = 6;
const article = (word: string): string => (/^([AEIOU]|RTP)/.test(word) ? 'an' : 'a');

function prose(steps: readonly Item[], parts: readonly Item[][], framer: Framer, { rows, entries }: Run): string[] {
  const named = (lanes: readonly number[]): string =>
    lanes.length > MOST_NAMED
      ? `${lanes.length} MCPTT clients`
      : listWords(lanes.map((lane) => framer.titles[lane]!.replace(/^MCPTT server$/, 'the $&')));

  // A change of state is told with the last step of the same event, or else with the message that caused it.
  const [ofRow, ofEvent, firstOfEvent] = [
    new Map<number, number>(),
    new Map<number, number>(),
    new Map<number, number>(),
  ];
  parts.forEach((items, index) => {
    for (const { kind, row, step } of items) {
      if (kind === 'fold') continue;
      ofRow.set(row, index);
      ofEvent.set(step, index);
      if (!firstOfEvent.has(step)) firstOfEvent.set(step, index);
    }
  });
  const entered = steps.map(() => new Map<number, string[]>());
  const expired = new Map<number, string>();
  for (const row of rows) {
    const [event] = row.events;
    if (event?.kind === 'timer' && event.action === 'expire' && firstOfEvent.has(row.step))
      expired.set(firstOfEvent.get(row.step)!, timerWords(event.timer, row.site?.node.spec));
    const states = entered[ofEvent.get(row.step) ?? ofRow.get(row.cause ?? -1) ?? -1];
    const item = states && row.kind === 'state' && framer.shows(row) ? framer.item(row) : undefined;
    if (item?.kind === 'state') states!.set(item.at, [...(states!.get(item.at) ?? []), `“${item.full}”`]);
  }

  const message = (item: ItemOf<'arrow'>): string => {
    const [from, to] = [named([item.from]), named(item.ends.map((end) => end.to))];
    const detail = item.detail.split(' · ').filter((one) => one && one !== 'arrives');
    const kind = item.label.startsWith('SIP ') ? (/^SIP \d/.test(item.label) ? 'response' : 'request') : 'message';
    const noun = item.style === 'talk' ? item.label : `${article(item.label)} ${item.label} ${kind}`;
    const what = detail.length > 0 ? `${noun} (${detail.join(', ')})` : noun;
    if (item.style === 'arrival') return `${to} receives ${what} from ${from}.`;
    const lost = item.ends.flatMap((end) => (end.fate === 'lost' ? end.to : []));
    const fate = lost.length === item.ends.length ? ' It is lost.' : ` It does not reach ${named(lost)}.`;
    return `${from} sends ${what} to ${to}.${lost.length > 0 ? fate : ''}`;
  };
  const sentence = (item: Item): string => {
    if (item.kind === 'arrow') return message(item);
    if (item.kind === 'fold') {
      const { fold } = entries.find((entry) => entry.fold?.first === item.row)!;
      const names = rows.slice(fold!.first, fold!.end).flatMap((row) => (row.kind === 'send' ? row : []));
      const messages = listWords([...new Set(names.map((row) => framer.item(row).label))]);
      return fold!.kind === 'set-up'
        ? `${item.label}, with the messages ${messages}.`
        : `${item.label}, ${item.detail.replaceAll(' · ', ', ')}.`;
    }
    const lanes = lanesOf(item);
    const text = item.label.replace(/\.$/, '');
    if (item.kind === 'note' && item.mood === 'notice')
      return `the ${lanes.length > 1 ? 'users' : 'user'} at ${named(lanes)} ${lanes.length > 1 ? 'are' : 'is'} notified: “${text}”.`;
    return `${describeItem({ ...item, label: text }, framer.titles)}.`;
  };

  return steps.map((item, index) => {
    const alike = new Map<string, number[]>();
    for (const [lane, states] of entered[index]!) {
      const words = `${states.length > 1 ? 'the states' : 'the state'} ${listWords(states)}`;
      alike.set(words, [...(alike.get(words) ?? []), lane]);
    }
    const timer = expired.get(index);
    return [
      `${timer ? `When ${timer} expires, ` : ''}${sentence(item)}`,
      ...[...alike].map(([states, lanes]) => `${named(lanes)} ${lanes.length > 1 ? 'enter' : 'enters'} ${states}.`),
    ]
      .map((text) => text.replace(/^the /, 'The '))
      .join(' ');
  });
}
