import { ListFilter } from 'lucide-react';
import { useState, type ReactElement } from 'react';
import { LAYERS, type Layer } from '../../core/chart/item.ts';
import { get, send, useBench } from '../store.ts';
import { Check, CheckList, IconButton, Pop } from '../ui/controls.tsx';

export const LAYER_LABELS: Readonly<Record<Layer, string>> = {
  states: 'States',
  timers: 'Timers',
  clauses: 'Clause numbers',
  times: 'Times',
  priority: 'Per-packet priority',
  notices: 'Notices to the user',
  checks: 'Expectations and findings',
  numbers: 'Numbered steps',
};

function filter(change: { ues?: string[]; layers?: Layer[]; text?: string; roles?: boolean; unfold?: boolean }): void {
  const { moment, document } = get();
  const ues = change.ues ?? [...moment.lanes];
  // Naming no UE shows them all, and any that is added later.
  send({
    type: 'filter',
    layers: [...moment.layers],
    text: moment.filterText,
    roles: moment.roles,
    unfold: moment.unfold,
    ...change,
    ues: ues.length === document.nodes.length ? undefined : ues,
  });
}

function FilterForm(): ReactElement {
  const { lanes, layers, roles, unfold } = useBench((state) => state.moment);
  const nodes = useBench(({ document }) => document.nodes);
  return (
    <div className="stack">
      <div className="columns">
        <CheckList
          legend="UEs"
          all={nodes.map(({ name }) => name)}
          chosen={lanes}
          onChange={(ues) => ues.length > 0 && filter({ ues })}
        />
        <CheckList
          legend="Layers"
          all={LAYERS.filter((layer) => layer !== 'numbers')}
          labels={LAYER_LABELS}
          chosen={layers}
          onChange={(chosen) => filter({ layers: chosen })}
        />
      </div>
      <Check label="Fold what is routine" checked={!unfold} onChange={(fold) => filter({ unfold: !fold })} />
      <Check label="Name the lifelines by role" checked={roles} onChange={(on) => filter({ roles: on })} />
    </div>
  );
}

export const ChartFilter = (): ReactElement => (
  <Pop label="UEs and layers" trigger={<IconButton label="Choose UEs and layers" icon={ListFilter} />}>
    {() => <FilterForm />}
  </Pop>
);

export function ChartSearch(): ReactElement {
  const [text, setText] = useState('');
  const only = useBench(({ moment }) => moment.filterText !== '');
  return (
    <>
      {(text || only) && (
        <Check label="Only these" checked={only} onChange={(on) => filter({ text: on ? text : '' })} />
      )}
      <input
        id="chart-search"
        type="search"
        aria-label="Search the chart"
        placeholder="Search"
        title="Enter finds the next row; Shift+Enter the one before"
        value={text}
        onChange={({ target: { value } }) => (setText(value), only && filter({ text: value }))}
        onKeyDown={({ key, shiftKey }) => key === 'Enter' && text && send({ type: 'find', text, backwards: shiftKey })}
      />
    </>
  );
}
