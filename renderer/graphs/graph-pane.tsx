// One graph for each machine, with the UEs on it. Those that are changing come into view by themselves.
import { useEffect, type ReactElement } from 'react';
import { useShallow } from 'zustand/shallow';
import { get, useBench } from '../store.ts';
import { Empty, Select } from '../ui/controls.tsx';
import { useSize } from '../ui/use-size.ts';
import { useChoice, useChosenUe } from './choice.ts';
import { GraphTile } from './graph-tile.tsx';
import { useInView } from './in-view.ts';
import { useSheets, type Sheet } from './sheets.ts';

function UeChoice(): ReactElement {
  const lanes = useBench(useShallow(({ moment }) => moment.lanes));
  return (
    <Select
      aria-label="Whose graphs"
      value={useChosenUe() ?? ''}
      options={[['', 'All UEs'], ...lanes]}
      onChange={(name) => {
        useChoice.setState({ ue: name || undefined });
        // With the focus, it would take the clicker's keys.
        if (get().presenting) (document.activeElement as HTMLElement).blur();
      }}
    />
  );
}

function MachineChoice({ sheets, only }: { sheets: readonly Sheet[]; only: string | undefined }): ReactElement {
  const inView = useChoice((choice) => choice.inView);
  const titles = new Map(sheets.map(({ graph }) => [graph.machine, graph.title]));
  const isActing = (machine: string): boolean =>
    sheets.some(({ graph, markers }) => graph.machine === machine && markers.some(({ taken }) => taken?.fresh));
  return (
    <div className="machines" role="group" aria-label="Machines to show">
      <button
        className="quiet"
        aria-pressed={only === undefined}
        title="Show the machines that are changing"
        onClick={() => useChoice.setState({ machine: undefined })}
      >
        Auto
      </button>
      {[...titles].map(([machine, title]) => (
        <button
          key={machine}
          className={`quiet ${inView.includes(machine) ? 'in-view' : ''} ${isActing(machine) ? 'acting' : ''}`}
          aria-pressed={machine === only}
          title={title}
          onClick={() => useChoice.setState({ machine: machine === only ? undefined : machine })}
        >
          {machine}
        </button>
      ))}
    </div>
  );
}

function Tiles({ sheets }: { sheets: readonly Sheet[] }): ReactElement {
  const [ref, width, height, element] = useSize<HTMLDivElement>();
  // The style sheet says how small type may be: in Present, that follows the screen.
  const least = element ? parseFloat(getComputedStyle(element).fontSize) : 1;
  const { keys, type, places } = useInView(width > 0 ? sheets : [], { width, height }, least);
  const shown = keys.map((key) => sheets.find((sheet) => sheet.key === key)!);
  const machines = JSON.stringify(shown.map(({ graph }) => graph.machine));
  useEffect(() => useChoice.setState({ inView: JSON.parse(machines) as string[] }), [machines]);
  return (
    <div ref={ref} className="tiles">
      <div>
        {shown.map((sheet, index) => (
          <GraphTile key={sheet.key} sheet={sheet} place={places[index]!} type={type} />
        ))}
      </div>
    </div>
  );
}

export function GraphPane({ heading }: { heading?: ReactElement }): ReactElement {
  const fetched = useSheets(useChosenUe());
  const sheets = fetched ?? [];
  const machine = useChoice((choice) => choice.machine);
  const picked = sheets.filter(({ graph }) => graph.machine === machine);
  return (
    <section className="graph-pane" aria-label="State graphs">
      <div className="pane-head">
        {heading ?? <h2>State graphs</h2>}
        <MachineChoice sheets={sheets} only={picked[0] && machine} />
        <UeChoice />
      </div>
      {fetched?.length === 0 ? (
        <Empty>The graphs of a UE appear once it has a call. Add a second UE to make one.</Empty>
      ) : (
        <Tiles sheets={picked[0] ? picked : sheets} />
      )}
    </section>
  );
}
