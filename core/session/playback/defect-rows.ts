// Where the parts of a defect stand in its run: the provocation, the step to blame, and what goes wrong.
import { PROVOCATION, type Defect } from '../../analysis/index.ts';
import type { Row } from '../../chart/index.ts';
import type { Scenario, TraceEvent } from '../../sim/index.ts';
import { procedureId } from '../../spec/index.ts';
import type { Accused } from '../protocol/host-commands.ts';
import type { Timeline } from './timeline.ts';

export function accusedOf({ witness: { t, property, subject, cause, blame, marks } }: Defect): Accused {
  const mark = marks.find(({ text }) => text === blame?.sentence);
  return {
    finding: { t, property, subject, cause },
    blame: blame && { ...blame, at: mark?.at, ue: mark?.ue },
  };
}

/** The row is the act, the loss or the late arrival that a defect's caption tells of. */
export const provokes = ({ notes }: Scenario, { t, kind, ue: own, ends }: Row): boolean =>
  notes.some(
    ({ at, ue = '', text }) =>
      at === t &&
      text.startsWith(PROVOCATION) &&
      (kind === 'indication' || kind === 'receive' ? own === ue : kind === 'send' && ends?.get(ue) === 'lost'),
  );

export const provokingRows = ({ scenario, rows }: Timeline): Row[] => rows.filter((row) => provokes(scenario, row));

/** Beside a group's periodic messages, a finding is made later than in the search. */
export function harmRow({ rows }: Timeline, { finding: { t, property, subject, cause } }: Accused): Row | undefined {
  const alike = rows.filter(
    (row) => row.t >= t && row.finding?.property === property && row.finding.subject === subject,
  );
  return alike.find(({ finding }) => finding!.cause === cause) ?? alike[0];
}

function stepOf(event: TraceEvent): string | undefined {
  if (event.kind === 'state') return `enter ${event.to}`;
  if (event.kind === 'timer') return `${event.action} ${event.timer}`;
  return event.kind === 'send' ? `send ${event.message}` : undefined;
}

type Blame = NonNullable<Accused['blame']>;

/** A clause may have several procedures, and the blame names its own by the title. */
export function blamedProcedures({ nodes }: Scenario, { clause, sentence }: Blame): string[] {
  const all = [...new Set(nodes.map(({ spec }) => spec))].flatMap(({ procedures }) =>
    procedures.filter(({ record }) => record.clause === clause),
  );
  const named = all.filter(({ record }) => sentence.includes(`(${record.title})`));
  return [...new Set((named.length > 0 ? named : all).map(({ id }) => id))];
}

/** A clause that is blamed for applying at all comes without a time; it may be one that the provocation sets off. */
function stepsToBlame(timeline: Timeline, ids: readonly string[], { at, ue }: Blame): number[] {
  const turns = ids.flatMap((id) => timeline.ran.get(id) ?? []);
  const timed = turns.flatMap((turn) => (turn.t === at && turn.ue === ue ? turn.step : []));
  if (timed.length > 0) return timed;
  const provoking = provokingRows(timeline).map(({ step }) => step);
  return provoking.filter((step) => turns.some((turn) => turn.step === step)).slice(-1);
}

/** The row of the step itself, or else one of its procedure, or of the event in which that took part. */
export function blamedRow(timeline: Timeline, { blame }: Accused): Row | undefined {
  if (!blame) return undefined;
  const ids = blamedProcedures(timeline.scenario, blame);
  const steps = stepsToBlame(timeline, ids, blame);
  const then = timeline.rows.filter(({ kind, step }) => kind !== 'finding' && steps.includes(step));
  const own = then.filter(({ procedure }) => procedure && ids.includes(procedureId(procedure)));
  return own.find(({ events }) => blame.step && events.map(stepOf).includes(blame.step)) ?? own[0] ?? then[0];
}
