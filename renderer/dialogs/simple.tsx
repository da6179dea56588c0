// The dialogs that only show something: the gallery and the keys.
import { useState, type ReactElement } from 'react';
import type { Command } from '../../core/session/protocol/commands.ts';
import { SHORTCUTS } from '../keys.ts';
import { EXAMPLE_PAPER } from '../notices.tsx';
import { ask, leaveEditor, send, showDialog, useBench } from '../store.ts';
import { Check, Empty, isFound, Modal, SearchBox } from '../ui/controls.tsx';

/** Replaces the scenario, and closes the dialog unless the user keeps their unsaved work instead. */
export const openScenario = (command: Command): void =>
  void ask(command).then(({ value }) => value && (showDialog(undefined), leaveEditor()));

const PAPER_HEADING = 'A change request in Word';
const PAPER_TITLE = 'End the call when a rejection follows the answer';

export function GalleryDialog(): ReactElement {
  const [search, setSearch] = useState('');
  const examples = useBench(({ host }) => host.examples)
    .filter(({ name, family, title, story }) => isFound(search, name, family, title, story))
    .toSorted((a, b) => Number(a.name.includes('defect')) - Number(b.name.includes('defect')));
  const families = [...new Set(useBench(({ host }) => host.examples).map(({ family }) => family))].filter((family) =>
    examples.some((example) => example.family === family),
  );
  const hasPaper = isFound(search, PAPER_HEADING, PAPER_TITLE, 'document');
  const paper = useBench(({ document }) => document.paper?.name);
  const [underPaper, setUnderPaper] = useState(paper !== undefined);
  const open = (name: string): void => openScenario({ type: 'openExample', name, underPaper });
  const first =
    search.trim() && (hasPaper ? EXAMPLE_PAPER : examples.find(({ family }) => family === families[0])?.name);
  const tools = (
    <>
      <SearchBox
        label="Search the examples"
        placeholder="Search; Enter opens the first"
        value={search}
        onChange={setSearch}
        onKeyDown={({ key }) => key === 'Enter' && first && open(first)}
      />
      {paper && <Check label={`Run the scenario under ${paper}`} checked={underPaper} onChange={setUnderPaper} />}
    </>
  );
  return (
    <Modal title="Examples" tools={tools}>
      <div className="modal-body">
        {!hasPaper && families.length === 0 && <Empty>No example has those words.</Empty>}
        <section aria-label={PAPER_HEADING} hidden={!hasPaper}>
          <h3>{PAPER_HEADING}</h3>
          <div className="gallery">
            <button onClick={() => openScenario({ type: 'openExample', name: EXAMPLE_PAPER })}>
              <b>{PAPER_TITLE}</b>
              <span className="muted">An invented change request with tracked changes, run in its own words.</span>
            </button>
            <button onClick={() => send({ type: 'saveExample', name: EXAMPLE_PAPER })}>
              <b>Save a copy to edit in Word…</b>
              <span className="muted">With the copy open here and in Word, each save reruns the bench.</span>
            </button>
          </div>
        </section>
        {families.map((family) => (
          <section key={family} aria-label={family}>
            <h3>{family}</h3>
            <div className="gallery">
              {examples
                .filter((example) => example.family === family)
                .map(({ name, title, story }) => (
                  <button key={name} onClick={() => open(name)}>
                    <b>{title}</b>
                    <span className="muted">{story}</span>
                  </button>
                ))}
            </div>
          </section>
        ))}
      </div>
    </Modal>
  );
}

const KEY_SIGNS: Readonly<Record<string, string>> = { ArrowLeft: '←', ArrowRight: '→', ArrowUp: '↑', ArrowDown: '↓' };

export function ShortcutsDialog(): ReactElement {
  return (
    <Modal title="Keyboard shortcuts" size="small">
      <dl className="modal-body pairs shortcuts" tabIndex={0}>
        {SHORTCUTS.map(({ keys, does }) => (
          <div key={does}>
            <dt>
              {keys.map((key) => (
                <kbd key={key}>{KEY_SIGNS[key] ?? key}</kbd>
              ))}
            </dt>
            <dd>{does}</dd>
          </div>
        ))}
      </dl>
    </Modal>
  );
}
