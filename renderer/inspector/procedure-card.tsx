import { Pencil } from 'lucide-react';
import { useEffect, useRef, useState, type ReactElement } from 'react';
import { clauseWords } from '../../core/chart/wording.ts';
import type { Lit } from '../../core/session/protocol/paper-views.ts';
import type { ProcedureView } from '../../core/session/protocol/views.ts';
import { BlockView, lightOf } from '../paper/block.tsx';
import { usePreferences } from '../preferences.ts';
import { editProcedure, get, useAnswer, useBench } from '../store.ts';

const BASES = {
  text: ['text', 'Taken step by step from a text of 3GPP'],
  published: ['published, reconstructed', 'Reconstructed from notes on the published text'],
  inferred: ['inferred', 'No text was seen for it'],
} as const;

export function Basis({ procedure: { basis, edited, words } }: { procedure: ProcedureView }): ReactElement {
  const [label, title] = words
    ? ['your document', 'Read from your document']
    : edited
      ? ['edited', 'Changed by a change file of yours']
      : BASES[basis];
  return (
    <span className={`badge basis-${words ? 'text' : edited ? 'edited' : basis}`} title={title}>
      {label}
    </span>
  );
}

const MARKS = { added: 'ins', removed: 'del' } as const;

function Sentences({ lines }: { lines: ProcedureView['lines'] }): ReactElement {
  return (
    <div className="sentences">
      {lines.map(({ label, text, depth, change }, index) => {
        const Mark = change ? MARKS[change] : 'span';
        return (
          <p key={index} style={{ marginLeft: `${Math.max(0, depth - 1) * 1.8}em` }}>
            {depth > 0 && <span className="label">{label}</span>}
            <Mark>{text}</Mark>
          </p>
        );
      })}
      <small className="muted">Worded and numbered by the bench, not by 3GPP.</small>
    </div>
  );
}

export function ProcedureCard({
  procedure,
  ue,
  revision,
  lit,
  editable = true,
  blame,
}: {
  procedure: ProcedureView;
  ue?: string | undefined;
  /** If it is not that of the UE, or of the scenario. */
  revision?: string | undefined;
  lit?: Lit | undefined;
  editable?: boolean;
  /** The words that mark it as the clause to blame. */
  blame?: string | undefined;
}): ReactElement {
  const { id, title, unconfirmed, note, departures, lines, source, formerly, words } = procedure;
  const heading = `${clauseWords(id)} ${title}`;
  const [asRead, setAsRead] = useState(false);
  const notation = usePreferences((preferences) => preferences.notation);
  const version = useBench(({ document }) => document.specVersion);
  const isWorded = !words && !notation;
  const asked = useAnswer(isWorded && !procedure.english ? { type: 'english', id, ue, revision } : undefined, version);
  const side = useBench(({ document }) => document.paper?.side);
  const isLabelled = lines.some(({ label }) => label);
  const card = useRef<HTMLElement>(null);
  useEffect(() => {
    // Where the document is in view it follows the run, and this keeps its heading and its buttons.
    if (lit?.sentence !== undefined && get().stage === 'graphs')
      card.current!.querySelector('[data-light=made]')?.scrollIntoView({ block: 'nearest' });
  }, [lit?.sentence]);
  return (
    <article ref={card} className="procedure" aria-label={heading}>
      <div className="procedure-head">
        <div className="procedure-name">
          <h3>{heading}</h3>
          {blame && <span className="badge to-blame">{blame}</span>}
          <Basis procedure={procedure} />
          {unconfirmed && (
            <span className="badge" title="The clause number is recalled">
              number unconfirmed
            </span>
          )}
          {formerly && <span className="badge">there {formerly}</span>}
        </div>
        {words && (
          <button aria-pressed={asRead} title="Show it in the procedure language" onClick={() => setAsRead(!asRead)}>
            As read
          </button>
        )}
        {!words && (
          <button
            aria-pressed={notation}
            title="Show procedures in the procedure language"
            onClick={() => usePreferences.setState({ notation: !notation })}
          >
            Notation
          </button>
        )}
        {editable && (
          <button onClick={() => editProcedure(heading, source, ue)}>
            <Pencil size={13} aria-hidden /> Edit
          </button>
        )}
      </div>
      {words && !asRead && (
        <div className={`prose side-${side}`}>
          {words.map((block, index) => (
            <BlockView key={index} block={block} light={lightOf(block, lit)} />
          ))}
        </div>
      )}
      {isWorded && <Sentences lines={procedure.english ?? asked.value ?? []} />}
      <ul className="steps">
        {(isWorded || (words && !asRead) ? [] : lines).map(({ text, depth, head, change, label, mark }, index) => {
          const [verb, ...rest] = text.split(' ');
          const Mark = change ? MARKS[change] : 'span';
          return (
            <li key={index} className={head ? 'head' : ''} style={{ marginLeft: `${depth * 1.4}em` }}>
              {isLabelled && !head && <span className="label">{label === lines[index - 1]?.label ? '' : label}</span>}
              <Mark>
                <b>{verb}</b> {rest.join(' ')}
              </Mark>
              {mark && <i className="muted"> ({mark})</i>}
            </li>
          );
        })}
      </ul>
      {note && <p className="note">{note}</p>}
      {departures.map((reason) => (
        <p key={reason} className="note">
          <b>Not in the text.</b> {reason}
        </p>
      ))}
    </article>
  );
}
