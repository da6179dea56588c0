// What a change does to the state graphs: each difference in words, and marked on its machine's graph.
import { useMemo, useState, type ReactElement } from 'react';
import { graphDifferences } from '../../core/chart/graph-change.ts';
import { CHANGE_SIGNS } from '../../core/chart/graph-geometry.ts';
import type { StateGraph } from '../../core/chart/state-graph.ts';
import { showDialog } from '../store.ts';
import { Empty } from '../ui/controls.tsx';
import { FittedGraph } from './fitted-graph.tsx';

export function GraphChanges({
  graphs,
  revisions,
}: {
  graphs: readonly StateGraph[];
  revisions: [string, string] | undefined;
}): ReactElement {
  const lists = useMemo(() => graphs.map(graphDifferences), [graphs]);
  const [[machine, row], pick] = useState<[machine: number, row?: number]>([0]);
  const graph = graphs[machine] ?? graphs[0];
  if (!graph) return <Empty>The two revisions have the same states, edges and triggers.</Empty>;
  const picked = row === undefined ? undefined : lists[machine]?.[row];
  return (
    <div className="listed-graph graph-changes">
      <div role="group" aria-label="Changes to the graphs">
        {graphs.map((one, index) => (
          <section key={one.machine}>
            <button className="row-button" aria-current={one === graph && !picked} onClick={() => pick([index])}>
              <b>
                {one.machine}: {one.title}
              </b>
            </button>
            {lists[index]!.map((difference, at) => (
              <button
                key={at}
                className="row-button"
                aria-current={difference === picked}
                onClick={() => pick([index, at])}
              >
                <b className={difference.change} aria-hidden>
                  {CHANGE_SIGNS[difference.change]}
                </b>
                <span>{difference.text}</span>
              </button>
            ))}
          </section>
        ))}
      </div>
      <figure aria-label={`Machine ${graph.machine}, compared`}>
        <figcaption>
          <b>
            {graph.machine}: {graph.title}
          </b>
          <span className="added push">{CHANGE_SIGNS.added} added</span>
          <span className="removed">{CHANGE_SIGNS.removed} removed</span>
          <span>{CHANGE_SIGNS.changed} other triggers</span>
          {revisions && (
            <button onClick={() => showDialog({ kind: 'export', graph: graph.machine, compare: revisions })}>
              Export this graph…
            </button>
          )}
        </figcaption>
        <FittedGraph
          variants={[{ graph }]}
          key={graph.machine}
          graph={graph}
          lit={picked && { from: picked.from, to: picked.to ?? picked.from, fresh: false }}
        />
      </figure>
    </div>
  );
}
