// The repairs for a defect, beside the chart, which shows at once what an applied one does.
import { Check, FileText, Wrench, X } from 'lucide-react';
import type { ReactElement } from 'react';
import type { RepairView } from '../../core/session/protocol/views.ts';
import { mend, send, set, showDialog, useBench } from '../store.ts';
import { Empty, IconButton } from '../ui/controls.tsx';
import { counted } from '../ui/count.ts';

export function MendButton({ row }: { row: number }): ReactElement {
  return (
    <button className="mend" title="Propose repairs" onClick={() => mend({ type: 'mendFinding', row })}>
      <Wrench size={13} aria-hidden /> Mend
    </button>
  );
}

function Defects({
  verb,
  defects,
  open,
}: {
  verb: string;
  defects: RepairView['mends'];
  open?: boolean;
}): ReactElement {
  const inPart = defects.filter(({ partly }) => partly).length;
  if (defects.length === 0) return <p className="muted">{verb} no defect that the search found</p>;
  return (
    <details open={open}>
      <summary>
        {verb} {counted(defects.length, 'defect')}
        {inPart > 0 && (inPart === defects.length ? ', in part' : `, ${inPart} of them in part`)}
      </summary>
      <ul>
        {defects.map(({ id, severity, trigger, harm, partly }) => (
          <li key={id} className={severity}>
            <span className="badge severity">{severity}</span> {partly && <span className="badge">in part</span>} {harm}{' '}
            <span className="muted">{trigger}</span>
          </li>
        ))}
      </ul>
    </details>
  );
}

function RepairCard({
  repair,
  rank,
  isOutdated,
}: {
  repair: RepairView;
  rank: number;
  isOutdated: boolean;
}): ReactElement {
  const { id, title, edits, mends, introduces, leaves, outdates, checked, isApplied } = repair;
  return (
    <article className="defect repair" aria-label={`Repair ${rank}`} aria-current={isApplied}>
      <div className="repair-head">
        <h3>{title}</h3>
        {isApplied ? (
          <>
            <span className="badge basis-text">
              <Check size={13} aria-hidden /> Applied
            </span>
            <button className="primary" onClick={() => showDialog({ kind: 'request' })}>
              <FileText size={13} aria-hidden /> Change request…
            </button>
          </>
        ) : (
          <button
            className={rank === 1 ? 'primary' : ''}
            disabled={isOutdated}
            onClick={() => send({ type: 'applyRepair', id })}
          >
            Apply
          </button>
        )}
      </div>
      <ul className="edits">
        {edits.map((edit, index) => (
          <li key={index}>{edit}</li>
        ))}
      </ul>
      <Defects verb="Mends" defects={mends} open={rank === 1} />
      <Defects verb="Introduces" defects={introduces} open />
      {leaves.length > 0 && <Defects verb="This run still has" defects={leaves} />}
      {outdates.length > 0 && (
        <details open={isApplied}>
          <summary>
            {counted(outdates.length, 'expectation')} of the faulty run{' '}
            {isApplied ? 'no longer met, as intended' : 'will no longer be met'}
          </summary>
          <ul>
            {outdates.map((text, index) => (
              <li key={index}>{text}</li>
            ))}
          </ul>
        </details>
      )}
      <p className="note">{checked}</p>
    </article>
  );
}

export function MendPane(): ReactElement {
  const { running, progress, tried, subject, everywhere, repairs, summary, isOutdated } = useBench(
    ({ jobs }) => jobs.mend!,
  );
  const exploring = useBench((state) => state.exploring);
  const isPartial = !everywhere && repairs.some(({ mends }) => mends.some(({ partly }) => partly));
  const close = (): void => (send({ type: 'cancelMend' }), set({ mending: false }));
  return (
    <section className="explore" aria-label="Repairs">
      <div className="pane-head">
        <h2>Mend</h2>
        {exploring ? (
          <button className="quiet" onClick={close}>
            Back to the defects
          </button>
        ) : (
          <IconButton label="Close" icon={X} onClick={close} />
        )}
      </div>
      <p className="subject">{subject}</p>
      <div className="explore-bar filters" role="status">
        {running && <progress aria-label="Progress" value={progress} />}
        <span className="muted">{running ? `${counted(tried, 'edit')} tried` : repairs.length > 0 && summary}</span>
        {running && <button onClick={() => send({ type: 'cancelMend' })}>Cancel</button>}
        {isPartial && !isOutdated && (
          <button title="The same fault is in other clauses too" onClick={() => send({ type: 'mendEverywhere' })}>
            Mend it in every clause
          </button>
        )}
      </div>
      <div className="defects" tabIndex={0}>
        {isOutdated && <p className="problem">The procedures have changed since these repairs were proposed.</p>}
        {repairs.length === 0 && running && (
          <Empty>Trying small edits to the clauses on its path, and searching again after each…</Empty>
        )}
        {repairs.length === 0 && !running && (
          <Empty>
            <b>No repair.</b> {summary}
          </Empty>
        )}
        {repairs.map((repair, index) => (
          <RepairCard key={repair.id} repair={repair} rank={index + 1} isOutdated={isOutdated} />
        ))}
      </div>
    </section>
  );
}
