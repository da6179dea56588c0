import { Tabs } from 'radix-ui';
import type { ReactElement } from 'react';
import { set, useBench, type Tab } from '../store.ts';
import { ProcedureEditor, ScenarioTab } from './edit-tabs.tsx';
import { ClauseTab, MessageTab } from './row-tabs.tsx';
import { BreakpointsTab, ChecksTab, ValuesTab, XStateTab } from './run-tabs.tsx';

function ClauseOrEditor(): ReactElement {
  const editing = useBench((state) => state.editing);
  return editing ? <ProcedureEditor key={editing.id} editing={editing} /> : <ClauseTab />;
}

const TABS: readonly (readonly [Tab, string, () => ReactElement])[] = [
  ['clause', 'Clause', ClauseOrEditor],
  ['message', 'Message', MessageTab],
  ['values', 'Stored values', ValuesTab],
  ['scenario', 'Scenario', ScenarioTab],
  ['checks', 'Findings', ChecksTab],
  ['breakpoints', 'Breakpoints', BreakpointsTab],
  ['xstate', 'XState', XStateTab],
];

export function Inspector(): ReactElement {
  const tab = useBench((state) => state.tab);
  const checks = useBench(
    ({ moment }) => moment.checks.filter(({ kind }) => kind !== 'pass').length + (moment.provenance.incomplete ? 1 : 0),
  );
  const scenario = useBench(({ document }) => document.problems.length + document.warnings.length);
  const breakpoints = useBench(({ moment }) => moment.breakpoints.length);
  const counts: Partial<Record<Tab, number>> = { checks, scenario, breakpoints };
  return (
    <Tabs.Root className="inspector" value={tab} onValueChange={(value) => set({ tab: value as Tab })}>
      <Tabs.List className="tabs" aria-label="Details">
        {TABS.map(([value, label]) => (
          <Tabs.Trigger key={value} value={value}>
            {label} {Boolean(counts[value]) && <span className="count">{counts[value]}</span>}
          </Tabs.Trigger>
        ))}
      </Tabs.List>
      {TABS.map(([value, , Content]) => (
        <Tabs.Content key={value} value={value} className="tab-body">
          <Content />
        </Tabs.Content>
      ))}
    </Tabs.Root>
  );
}
