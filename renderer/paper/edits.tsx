// The repairs and edits that run on top of the author's document. The Word file does not have them.
import type { ReactElement } from 'react';
import { clauseWords } from '../../core/chart/wording.ts';
import { send, useAnswer, useBench } from '../store.ts';

export function PaperEdits({ isStudied = false }: { isStudied?: boolean }): ReactElement | null {
  const name = useBench(({ document }) => document.paper?.name);
  const version = useBench(({ document }) => document.specVersion);
  const edits = useAnswer(name === undefined ? undefined : { type: 'paperEdits' }, version).value;
  if (!edits) return null;
  return (
    <section className="paper-edits" aria-label="Edits on top of the document">
      <div className="actions">
        <b>
          {isStudied ? `This study is of ${name} with` : 'The run has'} your repairs and edits, which the Word file does
          not have.
        </b>
        <button className="push" title="Undo brings them back" onClick={() => send({ type: 'dropEdits' })}>
          Take them out
        </button>
      </div>
      <ul tabIndex={0}>
        {edits.flatMap(({ id, lines }) =>
          lines.map(({ text, change }, index) => (
            <li key={`${id} ${index}`}>
              In {clauseWords(id)}, {change === 'added' ? 'added' : 'removed'}: “{text}”
            </li>
          )),
        )}
        {edits.length === 0 && <li>They alter no procedure’s steps. The Scenario tab has them.</li>}
      </ul>
    </section>
  );
}
