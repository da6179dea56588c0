import type { ReactElement } from 'react';
import { GraphDialog } from '../graphs/graph-dialog.tsx';
import { useBench } from '../store.ts';
import { ChangeDialog } from './change.tsx';
import { CompareDialog } from './compare.tsx';
import { ExportDialog } from './export.tsx';
import { InjectDialog } from './inject.tsx';
import { NameDialog } from './name.tsx';
import { ProceduresDialog } from './procedures.tsx';
import { RequestDialog } from './request.tsx';
import { GroupDialog, UeDialog } from './settings.tsx';
import { GalleryDialog, ShortcutsDialog } from './simple.tsx';
import { SweepDialog } from './studies.tsx';

const PLAIN = {
  gallery: GalleryDialog,
  change: ChangeDialog,
  compare: CompareDialog,
  procedures: ProceduresDialog,
  sweep: SweepDialog,
  shortcuts: ShortcutsDialog,
  inject: InjectDialog,
  request: RequestDialog,
};

export function Dialogs(): ReactElement | null {
  const dialog = useBench((state) => state.dialog);
  if (!dialog) return null;
  switch (dialog.kind) {
    case 'export':
      return <ExportDialog {...dialog} />;
    case 'name':
      return <NameDialog ue={dialog.ue} />;
    case 'ue':
      return <UeDialog name={dialog.name} />;
    case 'group':
      return <GroupDialog name={dialog.name} />;
    case 'graph':
      return <GraphDialog {...dialog} />;
    default: {
      const Plain = PLAIN[dialog.kind];
      return <Plain />;
    }
  }
}
