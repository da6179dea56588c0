import '@xyflow/react/dist/base.css';
import './styles/theme.css';
import './styles/controls.css';
import './styles/layout.css';
import './styles/present.css';
import './styles/ues.css';
import './styles/graphs.css';
import './styles/chart.css';
import './styles/inspector.css';
import './styles/dialogs.css';
import './styles/paper.css';
import './styles/explore.css';
import { createRoot } from 'react-dom/client';
import type { Bridge } from '../core/session/protocol/views.ts';
import { App } from './app.tsx';
import { listenForDrops } from './drop.ts';
import { listenForKeys, runMenuItem } from './keys.ts';
import { connect } from './store.ts';

export function mount(bridge: Bridge): void {
  connect(bridge, runMenuItem);
  listenForKeys();
  listenForDrops();
  createRoot(document.getElementById('root')!).render(<App />);
}
