// Explore and sweep. Both run off the thread that serves the window, and go on if the dialog is closed.
import { Fragment, useState, type ReactElement } from 'react';
import { spellTiming } from '../../core/analysis/timing.ts';
import type { FindingView } from '../../core/session/protocol/views.ts';
import { Shapes } from '../chart/svg-elements.tsx';
import { send, showDialog, toast, useBench, useVocabulary } from '../store.ts';
import { Empty, Field, Modal, Select, TextField } from '../ui/controls.tsx';
import { useRevisionChoices } from '../ui/revisions.ts';
import { openScenario } from './simple.tsx';

function StartOrCancel({
  job,
  label,
  start,
}: {
  job: { running: boolean; progress: number } | undefined;
  label: string;
  start: () => void;
}): ReactElement {
  if (!job?.running)
    return (
      <button className="primary" onClick={start}>
        {label}
      </button>
    );
  return (
    <>
      <button onClick={() => send({ type: 'cancel' })}>Cancel</button>
      <progress aria-label="Progress" value={job.progress} />
    </>
  );
}

const HEADINGS = { introduces: 'Introduced since then', mends: 'Mended since then', keeps: 'Kept' };
const headingOf = ({ change, unavoidable }: FindingView): string =>
  change
    ? HEADINGS[change]
    : unavoidable
      ? 'Every copy of a message is lost: any protocol would suffer these'
      : 'Findings, shortest first';
const COUNTS = ['0', '1', '2', '3', '4'];

export function ExploreDialog(): ReactElement {
  const job = useBench(({ jobs }) => jobs.explore);
  const revisions = useRevisionChoices(false);
  const searched = useVocabulary()?.families ?? [];
  const [form, setForm] = useState({ indications: '2', drops: '1', family: '', before: '' });
  const field = (
    label: string,
    key: keyof typeof form,
    options: Parameters<typeof Select>[0]['options'],
  ): ReactElement => (
    <Field label={label}>
      <Select value={form[key]} options={options} onChange={(value) => setForm({ ...form, [key]: value })} />
    </Field>
  );
  const families = form.family ? [form.family] : undefined;
  const start = (): void =>
    send({
      type: 'explore',
      indications: Number(form.indications),
      drops: Number(form.drops),
      families,
      before: form.before || undefined,
    });
  const tools = (
    <>
      {field('Indications', 'indications', COUNTS)}
      {field('Drops', 'drops', COUNTS)}
      {field('Calls', 'family', [['', 'all kinds'], ...searched])}
      {field('Against', 'before', [['', 'nothing'], ...revisions])}
      <StartOrCancel job={job} label="Search" start={start} />
    </>
  );
  return (
    <Modal title="Explore" tools={tools}>
      <div className="modal-body" tabIndex={0}>
        {!job && (
          <Empty>
            The search goes on from the end of this scenario's script. It tries each indication at each moment, and
            drops, duplicates or delays each message. Select a finding to open it as a run.
          </Empty>
        )}
        {job?.summary.map((line, side) => (
          <p key={side} className="lead">
            {job.summary.length > 1 && (side === 0 ? 'Before: ' : 'This scenario: ')}
            {line}
          </p>
        ))}
        {job && !job.running && job.findings.length === 0 && <Empty>No finding.</Empty>}
        {job?.findings.map((finding, index, all) => (
          <Fragment key={`${finding.change} ${finding.cause}`}>
            {(index === 0 || headingOf(all[index - 1]!) !== headingOf(finding)) && <h3>{headingOf(finding)}</h3>}
            <button className="row-button finding-row" onClick={() => openScenario({ type: 'openFinding', index })}>
              <span className="badge property">{finding.property}</span>
              <span>
                {finding.detail}
                <small className="muted">
                  {finding.clauses.join(', ')} · {finding.length} {finding.length === 1 ? 'choice' : 'choices'}
                  {finding.inferred && ' · rests on an inferred procedure'}
                </small>
              </span>
            </button>
          </Fragment>
        ))}
        {job && !job.running && job.unreached.length > 0 && (
          <p className="note">Never reached: {job.unreached.join(', ')}</p>
        )}
      </div>
    </Modal>
  );
}

const percent = (share: number): string => (100 * share).toFixed(1);

export function SweepDialog(): ReactElement {
  const job = useBench(({ jobs }) => jobs.sweep);
  const [rates, setRates] = useState('0 10 20 30 40 50');
  const [runs, setRuns] = useState('500');
  const start = (): void => {
    const losses = rates
      .split(/[\s,;%]+/)
      .filter(Boolean)
      .map((rate) => Number(rate) / 100);
    if (losses.length === 0 || losses.length > 50 || !losses.every((loss) => loss >= 0 && loss <= 1))
      toast('Give the loss rates as numbers from 0 to 100.', true);
    else if (!/^[1-9]\d{0,5}$/.test(runs)) toast('Give the runs as a whole number from 1 to 999999.', true);
    else send({ type: 'sweep', losses, runs: Number(runs) });
  };
  const tools = (
    <>
      <TextField label="Loss rates, %" value={rates} onChange={setRates} />
      <TextField label="Runs of each" value={runs} onChange={setRuns} size={6} />
      <StartOrCancel job={job} label="Sweep" start={start} />
      {job?.plot && <button onClick={() => showDialog({ kind: 'export', sweep: true })}>Export…</button>}
    </>
  );
  return (
    <Modal title="Sweep" tools={tools}>
      <div className="modal-body" tabIndex={0}>
        {!job?.plot && (
          <Empty>
            Runs this scenario with many seeds at each loss rate. A run passes if all its expectations hold.
          </Empty>
        )}
        {job?.note && <p className="lead">{job.note}</p>}
        {job?.plot && (
          <>
            <svg
              className="plot"
              role="img"
              aria-label="Plot of the table below"
              viewBox={`0 0 ${job.plot.width} ${job.plot.height}`}
            >
              <Shapes shapes={job.plot.shapes} />
            </svg>
            <table>
              <thead>
                <tr>
                  {['Loss', 'Passed', '% (95 % interval)', 'Set-up, ms', 'Upgrade, ms', 'Open a failing seed'].map(
                    (heading) => (
                      <th key={heading}>{heading}</th>
                    ),
                  )}
                </tr>
              </thead>
              <tbody>
                {job.points.map(
                  ({ loss, passed, runs: total, share, low, high, setUp, upgrade, failingSeeds }, index) => (
                    <tr key={index}>
                      {[
                        `${Number(percent(loss))} %`,
                        `${passed} of ${total}`,
                        `${percent(share)} (${percent(low)}–${percent(high)})`,
                        spellTiming(setUp),
                        spellTiming(upgrade),
                      ].map((cell, column) => (
                        <td key={column}>{cell}</td>
                      ))}
                      <td>
                        <div className="actions">
                          {failingSeeds.slice(0, 5).map((seed) => (
                            <button
                              key={seed}
                              aria-label={`Open seed ${seed}`}
                              onClick={() => openScenario({ type: 'openSeed', seed, loss })}
                            >
                              {seed}
                            </button>
                          ))}
                        </div>
                      </td>
                    </tr>
                  ),
                )}
              </tbody>
            </table>
          </>
        )}
      </div>
    </Modal>
  );
}
