// What a selected row has to say: its procedures, its message, and its cause.
import { PROVOCATION } from '../../analysis/index.ts';
import { clauseWords, describeItem, Framer, ieWords, LAYERS, messageWords, type Row } from '../../chart/index.ts';
import { spellValue, type MessageEvent, type Note, type Scenario } from '../../sim/index.ts';
import { procedureId } from '../../spec/index.ts';
import { readText, toHex } from '../../wire/index.ts';
import { litAt } from './paper-view.ts';
import { procedureView } from './procedure-views.ts';
import { englishOf, worded } from './words.ts';
import type { Heard, Timeline } from '../playback/timeline.ts';
import type { DetailView } from '../protocol/views.ts';

const SIP_INDICATORS = [
  'emergencyInd',
  'alertInd',
  'imminentperilInd',
  'resourcePriority',
  'location',
  'implicitFloor',
  'warning',
  'originatedBy',
];

function fieldsOf({ protocol, ies, ue }: MessageEvent, scenario: Scenario): [string, string][] {
  if (protocol === 'sip') {
    return SIP_INDICATORS.map((key) => [
      ieWords(scenario.spec, key),
      ies[key] === undefined ? 'absent' : spellValue(scenario, ies[key]),
    ]);
  }
  const { spec } = scenario.nodes.find(({ name }) => name === ue) ?? scenario;
  return Object.entries(ies).map(([key, value]) => {
    const spelt =
      typeof value === 'string'
        ? value
        : key === 'floorIndicator'
          ? `0x${Number(value).toString(16)}`
          : spellValue(scenario, value);
    return [ieWords(spec, key), spelt];
  });
}

function describeRow(scenario: Scenario, row: Row): string {
  const framer = new Framer(scenario, { layers: LAYERS.filter((layer) => layer !== 'priority') });
  return describeItem(framer.item(row), framer.lanes);
}

/** `heard` is the row's whole step. The `blamed` clause comes first. */
export function detailView(timeline: Timeline, row: Row, heard: Heard, blamed?: DetailView['blamed']): DetailView {
  const { scenario, rows, passages } = timeline;
  const [event] = row.events;
  const spec = scenario.nodes.find(({ name }) => name === row.ue)?.spec ?? scenario.spec;
  const ran = heard.flatMap(([other]) =>
    other.kind === 'procedure' && row.kind !== 'expect' ? procedureId(other) : [],
  );
  const named = row.finding?.clauses ?? (event?.kind === 'discard' ? (event.reason?.match(/\d+(\.\w+)+/g) ?? []) : []);
  const ids = [
    ...new Set([
      ...(blamed?.ids ?? []),
      ...(row.procedure ? [procedureId(row.procedure)] : []),
      ...named,
      ...(row.finding ? [] : ran),
    ]),
  ];
  const procedures = ids.flatMap((id) => spec.procedures.filter((procedure) => procedure.id === id));
  const cause = rows[row.cause ?? -1];
  const message = [event, ...heard.map(([other]) => other)].find(
    (candidate): candidate is MessageEvent => candidate !== undefined && 'octets' in candidate,
  );
  return {
    row: row.index,
    ue: row.ue,
    text: describeRow(scenario, row),
    reason: event && 'reason' in event && event.reason ? worded(scenario, event.reason, spec) : undefined,
    finding: row.finding && {
      t: row.finding.t,
      detail: row.finding.detail,
      words: worded(scenario, row.finding.detail, spec),
    },
    cause: cause && { row: cause.index, text: describeRow(scenario, cause) },
    procedures: procedures.map((procedure) => ({
      ...procedureView(procedure, spec, true),
      english: englishOf(procedure, spec),
    })),
    blamed,
    lit: passages.all.some(({ step }) => step === row.step) ? litAt(timeline, row) : undefined,
    message: message && {
      name: messageWords(message.message),
      summary: [
        `${message.from} → ${message.to}`,
        `${message.octets.length} octets`,
        message.priority && `per-packet priority ${message.priority}`,
      ]
        .filter(Boolean)
        .join(' · '),
      fields: fieldsOf(message, scenario),
      hex: toHex(message.octets),
      warnings: message.warnings ?? [],
      text: message.protocol === 'sip' ? readText(message.octets, 0, message.octets.length) : undefined,
      ends: row.kind === 'send' ? [...row.ends!].map(([to, fate]) => ({ to, fate })) : [],
    },
  };
}

/** The scenario's note for the cursor's step, or else what its procedure does. */
export function captionOf({ scenario, rows, heard, step }: Timeline, row: Row | undefined): string {
  const first = heard[0]?.[0];
  if (!first || !row) return step === 0 ? scenario.story || scenario.title : '';
  let earlier = row.index;
  while (earlier >= 0 && rows[earlier]!.t >= first.t) earlier--;
  const since = rows[earlier]?.t ?? -1;
  // A finding, or a loss that provokes one, may be another UE's than the one that acts.
  const isAbout = ({ ue, text }: Note): boolean =>
    ue === undefined ||
    ue === first.ue ||
    ue === row.finding?.ue ||
    (text.startsWith(PROVOCATION) && row.ends?.get(ue) === 'lost');
  const notes = scenario.notes.filter((note) => since < note.at && note.at <= first.t && isAbout(note));
  if (notes.length > 0 && first.kind !== 'expect') return notes.map(({ text }) => text).join(' ');
  const titles = heard.flatMap(([event]) =>
    event.kind === 'procedure' && event.trigger
      ? `${event.title} (${clauseWords(event.clause).replace(' (new)', ', new')})`
      : [],
  );
  if (titles.length === 0) return describeRow(scenario, row);
  const what =
    first.kind === 'receive' ? ` receives ${first.message}` : first.kind === 'timer' ? `: ${first.timer} expires` : '';
  const lost = heard.flatMap(([event]) =>
    event.kind === 'drop' && event.message !== 'RTP' ? ` The ${event.message} to ${event.ue} is lost.` : [],
  );
  const told = [...new Set(titles)].slice(0, 2).join('; ');
  return worded(scenario, `${first.ue}${what}${what ? '.' : ':'} ${told}.${lost[0] ?? ''}`);
}
