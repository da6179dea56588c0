// The middle of the window: the state graphs, or, once there is one, the document.
import { FileText, Workflow } from 'lucide-react';
import type { ReactElement } from 'react';
import { GraphPane } from '../graphs/graph-pane.tsx';
import { set, useBench } from '../store.ts';
import { PaperPane } from './paper-pane.tsx';

export function Stage(): ReactElement {
  const paper = useBench(({ document }) => document.paper);
  const stage = useBench((state) => state.stage);
  if (!paper) return <GraphPane />;
  const tabs = (
    <div className="stage-tabs" role="group" aria-label="What to show">
      <button aria-current={stage === 'paper'} title={paper.name} onClick={() => set({ stage: 'paper' })}>
        <FileText size={14} aria-hidden /> <span className="clip">{paper.name}</span>
      </button>
      <button aria-current={stage === 'graphs'} onClick={() => set({ stage: 'graphs' })}>
        <Workflow size={14} aria-hidden /> State graphs
      </button>
    </div>
  );
  return stage === 'paper' ? <PaperPane key={paper.name} paper={paper} tabs={tabs} /> : <GraphPane heading={tabs} />;
}
