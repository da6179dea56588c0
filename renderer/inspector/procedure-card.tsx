import { Pencil } from 'lucide-react';
import type { ReactElement } from 'react';
import type { ProcedureView } from '../../core/session/protocol/views.ts';
import { editProcedure } from '../store.ts';

const BASES = {
  text: ['text', 'Taken step by step from the text of a contribution'],
  published: ['published, reconstructed', 'Reconstructed from notes on the published text'],
  inferred: ['inferred', 'No text was seen for it'],
} as const;

export function Basis({ procedure: { basis, edited } }: { procedure: ProcedureView }): ReactElement {
  const [label, title] = edited ? ['edited', 'Changed by a change file of yours'] : BASES[basis];
  return (
    <span className={`badge basis-${edited ? 'edited' : basis}`} title={title}>
      {label}
    </span>
  );
}

export function ProcedureCard({
  procedure,
  ue,
  editable = true,
}: {
  procedure: ProcedureView;
  ue?: string | undefined;
  editable?: boolean;
}): ReactElement {
  const { id, title, unconfirmed, note, lines, source, formerly } = procedure;
  return (
    <article className="procedure" aria-label={`${id} ${title}`}>
      <div className="procedure-head">
        <h3>
          {id} {title}
        </h3>
        <Basis procedure={procedure} />
        {unconfirmed && (
          <span className="badge" title="The clause number is recalled">
            number unconfirmed
          </span>
        )}
        {formerly && <span className="badge">there {formerly}</span>}
        {editable && (
          <button className="push" onClick={() => editProcedure(`${id} ${title}`, source, ue)}>
            <Pencil size={13} aria-hidden /> Edit
          </button>
        )}
      </div>
      <ul className="steps">
        {lines.map(({ text, depth, head, change }, index) => {
          const [verb, ...rest] = text.split(' ');
          const Mark = change === 'added' ? 'ins' : change === 'removed' ? 'del' : 'span';
          return (
            <li key={index} className={head ? 'head' : ''} style={{ marginLeft: `${depth * 1.4}em` }}>
              <Mark>
                <b>{verb}</b> {rest.join(' ')}
              </Mark>
            </li>
          );
        })}
      </ul>
      {note && <p className="note">{note}</p>}
    </article>
  );
}
