// The tabs about the run as a whole: stored values, checks, breakpoints and XState's own view.
import { X } from 'lucide-react';
import { useState, type ReactElement } from 'react';
import { messageWords } from '../../core/chart/wording.ts';
import type { Breakpoint } from '../../core/session/protocol/commands.ts';
import { MendButton } from '../explore/mend-pane.tsx';
import { send, showDialog, useAnswer, useBench, useMomentVersion, useVocabulary } from '../store.ts';
import { Empty, IconButton, Select } from '../ui/controls.tsx';
import { counted } from '../ui/count.ts';

const seconds = (ms: number): string => (ms / 1000).toFixed(3);

export function ValuesTab(): ReactElement {
  const lanes = useBench(({ moment }) => moment.lanes);
  const ues = useBench((state) => state.ues);
  const calls = lanes.flatMap(
    (ue) =>
      ues
        .get(ue)
        ?.calls.filter(({ values }) => values.length > 0)
        .map((call) => ({ ue, call })) ?? [],
  );
  if (calls.length === 0) return <Empty>Nothing is stored yet.</Empty>;
  return (
    <div className="value-cards">
      {calls.map(({ ue, call: { id, label, values } }) => (
        <section key={id} aria-label={`${ue}, ${label}`}>
          <h3 className="clip">
            {ue} <span className="muted">{label}</span>
          </h3>
          <dl className="pairs">
            {values.map(({ name, label: words, value, fresh }) => (
              <div key={name} className={fresh ? 'fresh' : ''} title={fresh ? 'Just changed' : undefined}>
                <dt title={name}>{words}</dt>
                <dd>{value}</dd>
              </div>
            ))}
          </dl>
        </section>
      ))}
    </div>
  );
}

const SIGNS = { pass: '✓', fail: '✗', finding: '⚠' };

export function ChecksTab(): ReactElement {
  const { checks, expectations, provenance } = useBench((state) => state.moment);
  const count = (kind: string): number => checks.filter((check) => check.kind === kind).length;
  return (
    <>
      <div className="actions">
        <span>
          {provenance.incomplete && <b>Incomplete: </b>}
          {count('pass')} of {counted(expectations, 'expectation')} met, {count('fail')} failed;{' '}
          {counted(count('finding'), 'finding')}
        </span>
        <button className="push" onClick={() => send({ type: 'expectState' })}>
          Expect the present state
        </button>
      </div>
      {provenance.incomplete && <p className="problem">{provenance.incomplete}</p>}
      <ul className="rows checks">
        {checks.map(({ row, t, kind, text }) => (
          <li key={row}>
            <button className={`row-button ${kind}`} onClick={() => send({ type: 'select', row })}>
              <span className="time">{seconds(t)}</span> <b>{SIGNS[kind]}</b> <span>{text}</span>
            </button>
            {kind === 'finding' && <MendButton row={row} />}
          </li>
        ))}
      </ul>
    </>
  );
}

const KINDS: Readonly<Record<Breakpoint['kind'], string>> = {
  state: 'State entered',
  clause: 'Clause run',
  message: 'Message sent',
  timer: 'Timer expired',
  discard: 'Message discarded',
  sentence: 'Sentence run',
};

export function BreakpointsTab(): ReactElement {
  const breakpoints = useBench(({ moment }) => moment.breakpoints);
  const nodes = useBench(({ document }) => document.nodes);
  const { states = [], stateLabels = {}, clauses = [], messages = [], timers = [] } = useVocabulary() ?? {};
  const [next, setNext] = useState<Breakpoint>({ kind: 'state', value: '' });
  const values = { state: states, clause: clauses, message: messages, timer: timers, discard: messages, sentence: [] }[
    next.kind
  ];
  const spelt = (kind: string, value: string): string =>
    kind === 'state' ? (stateLabels[value] ?? value) : kind === 'clause' ? value : messageWords(value);
  const keep = (list: readonly Breakpoint[]): void => send({ type: 'breakpoints', breakpoints: [...list] });
  return (
    <>
      <div className="actions">
        <Select
          aria-label="Stop on"
          value={next.kind}
          options={Object.entries(KINDS).filter(([kind]) => kind !== 'sentence')}
          onChange={(kind) => setNext({ ...next, kind: kind as Breakpoint['kind'], value: '' })}
        />
        <Select
          aria-label="Which"
          value={next.value}
          options={[['', 'any'], ...values.map((value) => [value, spelt(next.kind, value)] as const)]}
          onChange={(value) => setNext({ ...next, value })}
        />
        <Select
          aria-label="At which UE"
          value={next.ue ?? ''}
          options={[['', 'at any UE'], ...nodes.map(({ name }) => name)]}
          onChange={(ue) => setNext({ ...next, ue: ue || undefined })}
        />
        <button onClick={() => keep([...breakpoints, next])}>Add breakpoint</button>
      </div>
      {breakpoints.length === 0 && (
        <Empty>
          Playback, and running to the end, stop at a breakpoint. For a sentence of a document, click in its margin.
        </Empty>
      )}
      <ul className="rules">
        {breakpoints.map(({ kind, value, ue }, index) => (
          <li key={index}>
            {KINDS[kind]}: {spelt(kind, value) || 'any'}
            {ue && ` at ${ue}`}
            <IconButton
              className="push"
              label="Remove this breakpoint"
              icon={X}
              onClick={() => keep(breakpoints.toSpliced(index, 1))}
            />
          </li>
        ))}
      </ul>
    </>
  );
}

export function XStateTab(): ReactElement {
  const lanes = useBench(({ moment }) => moment.lanes);
  const ues = useBench((state) => state.ues);
  const choices = lanes.flatMap(
    (ue) =>
      ues.get(ue)?.calls.flatMap(({ id, label, machines }) =>
        machines.map(({ name }) => ({
          label: `${ue}: ${name} (${label})`,
          machine: { ue, call: id, machine: name },
        })),
      ) ?? [],
  );
  const [picked, setPicked] = useState<string>();
  const chosen = choices.find(({ label }) => label === picked) ?? choices[0];
  const events = useAnswer(chosen && { type: 'inspection', ...chosen.machine }, useMomentVersion()).value?.events ?? [];
  if (!chosen) return <Empty>No machine is in use yet.</Empty>;
  return (
    <>
      <div className="actions">
        <Select
          aria-label="Machine"
          value={chosen.label}
          options={choices.map(({ label }) => label)}
          onChange={setPicked}
        />
        <button onClick={() => showDialog({ kind: 'export', graph: chosen.machine.machine })}>Export as JSON…</button>
        <button
          title="Opens your browser, and sends these events to stately.ai"
          onClick={() => send({ type: 'stately', ...chosen.machine })}
        >
          Send to Stately (needs the internet)
        </button>
      </div>
      <ol className="rows events" aria-label="Inspection events, newest first">
        {events.toReversed().map(({ t, type, detail }, index) => (
          <li key={events.length - index}>
            <span className="time">{seconds(t)}</span> <b>{type}</b> {detail}
          </li>
        ))}
      </ol>
    </>
  );
}
