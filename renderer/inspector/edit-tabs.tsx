// The two editors: for a procedure, and for the scenario itself.
import { lazy, Suspense, useRef, useState, type ReactElement } from 'react';
import { procedureCompletions, scenarioCompletions } from '../editor/completions.ts';
import { get, leaveEditor, request, send, set, showDialog, useBench, useVocabulary, type Editing } from '../store.ts';
import { CommitInput } from '../ui/controls.tsx';
import { counted } from '../ui/count.ts';
import { changeName, useChangeName } from '../ui/revisions.ts';

const CodeEditor = lazy(() => import('../editor/code-editor.tsx'));

export function ProcedureEditor({ editing }: { editing: Editing }): ReactElement {
  const { id, title, source, ue, problems } = editing;
  const change = useChangeName(ue);
  const applying = useRef<Promise<unknown>>(undefined);
  const [isRefused, setRefused] = useState(false);
  const update = (part: Partial<Editing>): void =>
    set((state) => (state.editing?.id === id ? { editing: { ...state.editing, ...part } } : {}));
  const apply = (text: string): void => {
    update({ source: text });
    applying.current = request({ type: 'editProcedure', ue, text, editor: id }).then(({ value, error = '' }) =>
      update({ problems: value ?? [{ file: 'procedure', cause: error }] }),
    );
  };
  // The last keystrokes may still be on their way, and what was in the way of earlier ones may have gone.
  const done = async (): Promise<void> => {
    await applying.current;
    if (get().editing?.problems.length) apply(get().editing!.source);
    await applying.current;
    if (!leaveEditor()) setRefused(true);
    else if (applying.current && changeName(get().document, ue) === '') showDialog({ kind: 'name', ue });
  };
  const complete = procedureCompletions(useVocabulary());
  return (
    <div className="edit-tab">
      <div className="edit-head">
        <span className="clip">
          <b>{title}</b> <span className="muted">Replays as you type. Try “shall…”</span>
        </span>
        <CommitInput
          className="push"
          aria-label="Name of the change"
          placeholder="Name this change"
          disabled={change === undefined}
          value={change ?? ''}
          onCommit={(name) => send({ type: 'nameChange', ue, title: name })}
        />
        <button disabled={change === undefined} onClick={() => send({ type: 'saveChanges', ue })}>
          Save as change file…
        </button>
        <button className="primary" onClick={() => void done()}>
          Done
        </button>
      </div>
      {isRefused && problems.length > 0 && (
        <div className="banner" role="status">
          <span>This text has a mistake, so the run still has the last version that was right.</span>
          <button className="push" onClick={() => set({ editing: undefined })}>
            Discard this text
          </button>
        </div>
      )}
      <Suspense>
        <CodeEditor
          label="Procedure"
          file="procedure"
          text={source}
          problems={problems}
          complete={complete}
          onChange={apply}
        />
      </Suspense>
    </div>
  );
}

export function ScenarioTab(): ReactElement {
  const document = useBench((state) => state.document);
  const { text, file, name, problems, warnings, staleCaptions } = document;
  const complete = scenarioCompletions(useVocabulary(), document);
  return (
    <div className="edit-tab">
      {staleCaptions > 0 && (
        <div className="banner">
          <span>The run has changed, so it is shown without {counted(staleCaptions, 'caption')} of this text.</span>
          <button className="push" onClick={() => send({ type: 'keepCaptions' })}>
            Show all the same
          </button>
        </div>
      )}
      <Suspense>
        <CodeEditor
          label="Scenario text"
          file={file ?? name}
          text={text}
          problems={problems}
          warnings={warnings}
          complete={complete}
          onChange={(typed) => send({ type: 'text', text: typed })}
        />
      </Suspense>
    </div>
  );
}
