import { useEffect, useLayoutEffect, type ReactElement, type ReactNode } from 'react';
import { Group, Panel, Separator, usePanelRef } from 'react-resizable-panels';
import { ChartPane } from './chart/chart-pane.tsx';
import { Dialogs } from './dialogs/dialogs.tsx';
import { ExplorePane } from './explore/explore-pane.tsx';
import { MendPane } from './explore/mend-pane.tsx';
import { Inspector } from './inspector/inspector.tsx';
import { DropZone, Notices, Reading, Toast } from './notices.tsx';
import { Stage } from './paper/stage.tsx';
import { usePreferences } from './preferences.ts';
import { Presenter } from './presenter.tsx';
import { useBench } from './store.ts';
import { Toolbar } from './toolbar.tsx';
import { TimeBar } from './transport.tsx';
import { NetworkPanel } from './ues/network-panel.tsx';
import { UeList } from './ues/ue-list.tsx';

function Split({ id, vertical, children }: { id: string; vertical?: boolean; children: ReactNode }): ReactElement {
  const remember = (layout: Record<string, number>): void =>
    void usePreferences.setState(({ layouts }) => ({ layouts: { ...layouts, [id]: layout } }));
  return (
    <Group
      id={id}
      orientation={vertical ? 'vertical' : 'horizontal'}
      defaultLayout={usePreferences.getState().layouts[id]}
      onLayoutChanged={remember}
    >
      {children}
    </Group>
  );
}

function Workbench(): ReactElement {
  const inspector = usePanelRef();
  const exploring = useBench((state) => state.exploring);
  const mending = useBench((state) => state.mending);
  const needsRoom = useBench(({ tab, editing }) => tab === 'scenario' || (tab === 'clause' && editing !== undefined));
  useEffect(() => {
    const panel = inspector.current;
    const before = needsRoom ? panel?.getSize().asPercentage : undefined;
    if (before === undefined || before >= 55) return undefined;
    panel?.resize('55%');
    // On leaving for Present mode, the panel has gone by now.
    return () => (useBench.getState().presenting ? undefined : panel?.resize(`${before}%`));
  }, [needsRoom, inspector]);

  return (
    <div className="workbench">
      <Toolbar />
      <Notices />
      <main>
        <Split id="columns">
          <Panel id="ues" defaultSize="18%" minSize={230} maxSize="35%">
            <aside className="side" aria-label="UEs and network">
              <UeList />
              <NetworkPanel />
            </aside>
          </Panel>
          <Separator className="divider" aria-label="Width of the UE list" />
          <Panel id="middle" defaultSize="45%" minSize={280}>
            <Split id="rows" vertical>
              <Panel id="graphs" defaultSize="71%" minSize={80}>
                {mending ? <MendPane /> : exploring ? <ExplorePane /> : <Stage />}
              </Panel>
              <Separator className="divider" aria-label="Height of the details" />
              <Panel id="inspector" defaultSize="29%" minSize={36} panelRef={inspector}>
                <Inspector />
              </Panel>
            </Split>
          </Panel>
          <Separator className="divider" aria-label="Width of the chart" />
          <Panel id="chart" defaultSize="37%" minSize={320}>
            <ChartPane />
          </Panel>
        </Split>
      </main>
      <TimeBar />
    </div>
  );
}

export function App(): ReactElement | null {
  const ready = useBench(({ document, host }) => document !== undefined && host !== undefined);
  const title = useBench(({ document }) => document && `${document.dirty ? '• ' : ''}${document.name} – mcptt-bench`);
  const presenting = useBench((state) => state.presenting);
  const theme = usePreferences((preferences) => preferences.theme);
  useEffect(() => void (document.documentElement.dataset.theme = theme), [theme]);
  // With `:has` on the body, every change to the page would restyle all of it.
  useLayoutEffect(() => void document.body.classList.toggle('presenting', presenting), [presenting]);
  useEffect(() => void (document.title = title ?? 'mcptt-bench'), [title]);
  if (!ready) return null;
  return (
    <>
      {presenting ? <Presenter /> : <Workbench />}
      <Dialogs />
      <Reading />
      <Toast />
      <DropZone />
    </>
  );
}
