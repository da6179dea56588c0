// One defect: its three sentences, and what can be done with it.
import { Crosshair, Wrench, Zap } from 'lucide-react';
import type { MouseEvent, ReactElement } from 'react';
import type { DefectView, FindingView } from '../../core/session/protocol/views.ts';
import { openScenario } from '../dialogs/simple.tsx';
import { mend, send, set } from '../store.ts';

export function DefectCard({
  defect,
  findings,
  isShown,
  onMark,
}: {
  defect: DefectView;
  findings: readonly FindingView[];
  isShown: boolean;
  /** Absent while the scenario that was searched is not open. */
  onMark: (() => void) | undefined;
}): ReactElement {
  const { id, change, severity, property, trigger, harm, blame, known, partly, isProvoked } = defect;
  const key = { id, change };
  const own = findings.flatMap((finding, index) => (finding.defect === id ? { finding, index } : []));
  const open = (part?: 'provocation' | 'blame'): void => {
    set(({ blameAsked }) => (part === 'blame' ? { tab: 'clause', blameAsked: blameAsked + 1 } : { blameAsked: 0 }));
    openScenario({ type: 'openDefect', defect: key, part });
  };
  // The second click of a double click would take the first back.
  const mark = ({ detail }: MouseEvent): void => (detail < 2 ? onMark?.() : undefined);
  return (
    <article className={`defect ${severity}`} aria-label={harm} aria-current={isShown}>
      <button className="row-button finding-row" onClick={() => open()}>
        <span className="badges">
          <span className="badge severity">{severity}</span>
          <span className="badge">{property.replaceAll('-', ' ')}</span>
          {partly && <span className="badge">in part</span>}
          {known && <span className="badge">known</span>}
          <span className="identifier muted clip" title={id}>
            {id}
          </span>
        </span>
        <span>{trigger}</span>
        <b>{harm}</b>
        {blame && <span className="muted">{blame}</span>}
      </button>
      <div className="actions parts">
        {isProvoked && (
          <button
            className="link"
            title="Select it on the chart. If it has several steps, each click goes to the next"
            onClick={() => open('provocation')}
          >
            <Zap size={13} aria-hidden /> Show the provocation
          </button>
        )}
        {defect.isBlamed && (
          <button className="link" title="Select it on the chart, and read its clause" onClick={() => open('blame')}>
            <Crosshair size={13} aria-hidden /> Show the step to blame
          </button>
        )}
      </div>
      <div className="actions">
        {change !== 'mends' && severity !== 'unavoidable' && (
          <button className="primary" title="Propose repairs" onClick={() => mend({ type: 'mendDefect', defect: key })}>
            <Wrench size={13} aria-hidden /> Mend
          </button>
        )}
        <button onClick={() => send({ type: 'saveDefectTest', defect: key })}>Save as a test…</button>
        {change !== 'mends' && (
          <button disabled={!onMark} onClick={mark}>
            {known ? 'No longer known' : 'Mark as known'}
          </button>
        )}
      </div>
      {own.length > 1 && (
        <details>
          <summary>{own.length} findings with this root</summary>
          {own.map(({ finding, index }) => (
            <button key={index} className="row-button" onClick={() => openScenario({ type: 'openFinding', index })}>
              <span>
                {finding.detail} <small className="muted">{finding.clauses.join(', ')}</small>
              </span>
            </button>
          ))}
        </details>
      )}
    </article>
  );
}
