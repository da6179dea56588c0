// The window's questions about a run. None of them changes it.
import { builtInRevision, REVISIONS, type Spec } from '../../spec/index.ts';
import { Names } from '../../text/index.ts';
import type { Cursor } from './cursor.ts';
import { isShelved, shelvedSpec, type Shelf } from '../editing/shelf.ts';
import type { QueryCommand } from '../protocol/commands.ts';
import { detailView } from '../views/detail-view.ts';
import { graphView } from '../views/graph-view.ts';
import { encodeInjection } from '../views/injection.ts';
import { inspectionView } from '../views/inspection.ts';
import { paperOf, textOfPaper } from '../views/paper-view.ts';
import { procedureViews } from '../views/procedure-views.ts';
import { vocabularyView } from '../views/vocabulary-view.ts';
import { englishOf } from '../views/words.ts';

export function answer(
  query: Exclude<QueryCommand, { type: 'hello' | 'paperEdits' }>,
  cursor: Cursor,
  shelf: Shelf,
): unknown {
  const { timeline, chart } = cursor;
  const { scenario } = timeline;
  const specOf = (ue?: string): Spec =>
    ue === undefined ? scenario.spec : Names.of('UE', scenario.nodes).get(ue).spec;
  const revision = (name?: string): Spec | undefined => {
    if (!name) return name === undefined ? undefined : scenario.spec;
    return isShelved(name) ? shelvedSpec(shelf.changes, name) : builtInRevision(REVISIONS.get(name));
  };
  switch (query.type) {
    case 'rows':
      return chart.items(query.start, query.count);
    case 'lines':
      return chart.lines(query.start, query.count);
    case 'detail': {
      const row = timeline.rows[query.row];
      return row && detailView(timeline, row, row.step === timeline.step ? timeline.heard : [], cursor.blamedAt(row));
    }
    case 'graph':
      return graphView(scenario, query);
    case 'procedures': {
      const spec = revision(query.revision) ?? specOf(query.ue);
      const runs = scenario.nodes.some((node) => node.spec === spec);
      return procedureViews(spec, (id) => runs && timeline.covered.has(id), revision(query.against));
    }
    case 'english': {
      const spec = revision(query.revision) ?? specOf(query.ue);
      const procedure = spec.procedures.find(({ id }) => id === query.id);
      return procedure && englishOf(procedure, spec);
    }
    case 'vocabulary':
      return vocabularyView(scenario, chart.framer.lanes);
    case 'paper': {
      const paper = paperOf(scenario);
      return paper && textOfPaper(paper.reading, paper.spec);
    }
    case 'encode':
      return encodeInjection(timeline.cursor.world, query);
    case 'inspection':
      return inspectionView(timeline, query);
  }
}
