// The sweep. It runs off the thread that serves the window, and goes on if the dialog is closed.
import { useState, type ReactElement } from 'react';
import { spellTiming } from '../../core/analysis/timing.ts';
import { Shapes } from '../chart/svg-elements.tsx';
import { send, set, showDialog, toast, useBench } from '../store.ts';
import { Empty, Modal, TextField } from '../ui/controls.tsx';
import { openScenario } from './simple.tsx';

export function StartOrCancel({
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

const percent = (share: number): string => (100 * share).toFixed(1);

export function SweepDialog(): ReactElement {
  const job = useBench(({ jobs }) => jobs.sweep);
  const [open, swept] = [useBench((state) => state.document), useBench((state) => state.swept)];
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
    else {
      set({ swept: open });
      send({ type: 'sweep', losses, runs: Number(runs) });
    }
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
        {job?.plot && swept && swept.text !== open.text && (
          <p className="problem" role="status">
            These results are for {swept.name} under {swept.revision}, as it was then, and not for what is open now.
          </p>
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
