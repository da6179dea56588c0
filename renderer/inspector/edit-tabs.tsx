// The two editors: for a procedure, and for the scenario itself.
import { lazy, Suspense, useState, type ReactElement } from 'react';
import type { Problem } from '../../core/text/problem.ts';
import { procedureCompletions, scenarioCompletions } from '../editor/completions.ts';
import { ask, send, set, useBench, useVocabulary, type Editing } from '../store.ts';

const CodeEditor = lazy(() => import('../editor/code-editor.tsx'));

export function ProcedureEditor({ editing }: { editing: Editing }): ReactElement {
  const { id, title, source, ue } = editing;
  const [problems, setProblems] = useState<readonly Problem[]>([]);
  const edited = useBench(({ document }) => document.edited || document.nodes.some(({ revision }) => revision));
  const apply = (text: string): void => {
    set((state) => (state.editing?.id === id ? { editing: { ...editing, source: text } } : {}));
    void ask({ type: 'editProcedure', ue, text, editor: id }).then(({ value = [] }) => setProblems(value));
  };
  const complete = procedureCompletions(useVocabulary());
  return (
    <div className="edit-tab">
      <div className="edit-head">
        <span className="clip">
          <b>{title}</b> <span className="muted">Replays as you type. Try “shall…”</span>
        </span>
        <button className="push" disabled={!edited} onClick={() => send({ type: 'saveChanges', ue })}>
          Save as change file…
        </button>
        <button className="primary" onClick={() => set({ editing: undefined })}>
          Done
        </button>
      </div>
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
  const { text, file, name, problems, warnings } = document;
  const complete = scenarioCompletions(useVocabulary(), document);
  return (
    <div className="edit-tab">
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
