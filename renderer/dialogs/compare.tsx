// This scenario under two revisions: two aligned charts, and each difference in words.
import { Tabs } from 'radix-ui';
import { useState, type ReactElement } from 'react';
import type { Answers } from '../../core/session/protocol/views.ts';
import { AlignedCharts } from '../chart/aligned-charts.tsx';
import { GraphChanges } from '../graphs/graph-changes.tsx';
import { get, showDialog, useAnswer } from '../store.ts';
import { Empty, Field, Modal, Select } from '../ui/controls.tsx';
import { useRevisionChoices } from '../ui/revisions.ts';

const MOST_LISTED = 500;

function Runs({ comparison }: { comparison: Answers['compare'] }): ReactElement {
  const [picked, setPicked] = useState(0);
  const { differences } = comparison;
  return (
    <>
      <ol className="rows differences" aria-label="Differences">
        {differences.length === 0 && <li className="lead">The two revisions behave alike on this scenario.</li>}
        {differences.slice(0, MOST_LISTED).map(({ detail }, index) => (
          <li key={index}>
            <button className="row-button" aria-current={index === picked} onClick={() => setPicked(index)}>
              <b className="ordinal">{index === 0 ? 'They part' : index + 1}</b> <span>{detail}</span>
            </button>
          </li>
        ))}
        {(differences.length > MOST_LISTED || comparison.cut) && (
          <li className="lead">There are more; “mcptt-bench compare” lists them all.</li>
        )}
      </ol>
      <AlignedCharts comparison={comparison} time={differences[picked]?.t} />
    </>
  );
}

export function SideBySide({
  comparison,
  revisions,
}: {
  comparison: Answers['compare'];
  /** Those of the comparison, where an export can name them. */
  revisions?: [string, string];
}): ReactElement {
  const { graphs } = comparison;
  const machines = graphs.map(({ machine }) => machine).join(', ');
  return (
    <Tabs.Root className="side-by-side" defaultValue="run">
      <Tabs.List className="tabs" aria-label="What to compare">
        <Tabs.Trigger value="run">The run</Tabs.Trigger>
        <Tabs.Trigger value="graphs">State graphs: {machines ? `changes in ${machines}` : 'no change'}</Tabs.Trigger>
      </Tabs.List>
      <Tabs.Content value="run" tabIndex={-1}>
        <Runs key={revisions?.join()} comparison={comparison} />
      </Tabs.Content>
      <Tabs.Content value="graphs" tabIndex={-1}>
        <GraphChanges key={machines} graphs={graphs} revisions={revisions} />
      </Tabs.Content>
    </Tabs.Root>
  );
}

/** An edit is compared with what it edits; otherwise a revision with its neighbour. */
function firstChoice(): [string, string] {
  const { revision, edited, text, paper } = get().document;
  if (paper?.tracked) return ['#before', '#after'];
  if (edited) return [/\bbase: *(draft|implicit-downgrade|stored-call-type)\b/.exec(text)?.[1] ?? 'published', ''];
  if (revision === 'draft' || revision === 'implicit-downgrade')
    return ['', revision === 'draft' ? 'implicit-downgrade' : 'stored-call-type'];
  return ['implicit-downgrade', ''];
}

export function CompareDialog(): ReactElement {
  const choices = useRevisionChoices(true, true);
  const [revisions, setRevisions] = useState(firstChoice);
  const { value: comparison, error } = useAnswer({ type: 'compare', revisions }, 0);
  const choose =
    (side: number) =>
    (name: string): void =>
      setRevisions(revisions.with(side, name) as [string, string]);
  const tools = (
    <>
      <Field label="Before">
        <Select value={revisions[0]} options={choices} onChange={choose(0)} />
      </Field>
      <Field label="After">
        <Select value={revisions[1]} options={choices} onChange={choose(1)} />
      </Field>
      <button onClick={() => showDialog({ kind: 'export', compare: revisions })}>Export…</button>
    </>
  );
  return (
    <Modal title="Compare" tools={tools}>
      {comparison ? (
        <SideBySide comparison={comparison} revisions={revisions} />
      ) : (
        <Empty>{error ?? 'Running both…'}</Empty>
      )}
    </Modal>
  );
}
