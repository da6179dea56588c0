// One defect: its three sentences, and what can be done with it.
import { Wrench } from 'lucide-react';
import type { ReactElement } from 'react';
import type { DefectView, FindingView } from '../../core/session/protocol/views.ts';
import { openScenario } from '../dialogs/simple.tsx';
import { mend, send } from '../store.ts';

export function DefectCard({
  defect,
  findings,
  isShown,
}: {
  defect: DefectView;
  findings: readonly FindingView[];
  isShown: boolean;
}): ReactElement {
  const { id, change, severity, property, trigger, harm, blame, known, partly } = defect;
  const key = { id, change };
  const own = findings.flatMap((finding, index) => (finding.defect === id ? { finding, index } : []));
  return (
    <article className={`defect ${severity}`} aria-label={harm} aria-current={isShown}>
      <button className="row-button finding-row" onClick={() => openScenario({ type: 'openDefect', defect: key })}>
        <span className="badges">
          <span className="badge severity">{severity}</span>
          <span className="badge">{property.replaceAll('-', ' ')}</span>
          {partly && <span className="badge">in part</span>}
          {known && <span className="badge">known</span>}
        </span>
        <span>{trigger}</span>
        <b>{harm}</b>
        {blame && <span className="muted">{blame}</span>}
      </button>
      <div className="actions">
        {change !== 'mends' && severity !== 'unavoidable' && (
          <button className="primary" title="Propose repairs" onClick={() => mend({ type: 'mendDefect', defect: key })}>
            <Wrench size={13} aria-hidden /> Mend
          </button>
        )}
        <button onClick={() => send({ type: 'saveDefectTest', defect: key })}>Save as a test…</button>
        {change !== 'mends' && (
          <button onClick={() => send({ type: 'markDefect', defect: key, known: !known })}>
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
