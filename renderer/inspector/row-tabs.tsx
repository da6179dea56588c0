// The tabs about the selected row: its clause, and its message.
import { CornerLeftUp } from 'lucide-react';
import { useLayoutEffect, useRef, type ReactElement } from 'react';
import type { DetailView } from '../../core/session/protocol/views.ts';
import { MendButton } from '../explore/mend-pane.tsx';
import { send, useAnswer, useBench, useMomentVersion } from '../store.ts';
import { Empty } from '../ui/controls.tsx';
import { ProcedureCard } from './procedure-card.tsx';

function useDetail(): DetailView | undefined {
  const row = useBench(({ moment }) => moment.row);
  return useAnswer(row === undefined ? undefined : { type: 'detail', row }, useMomentVersion()).value;
}

export function ClauseTab(): ReactElement {
  const detail = useDetail();
  const top = useRef<HTMLDivElement>(null);
  const clause = detail?.procedures[0]?.id;
  useLayoutEffect(() => {
    if (clause !== undefined) top.current?.parentElement?.scrollTo({ top: 0 });
  }, [clause]);
  const blameAsked = useBench((state) => state.blameAsked);
  // The finding's own words would push a clause that has no row out of sight.
  const isRowless = detail?.blamed?.hasRow === false;
  useLayoutEffect(() => {
    if (blameAsked > 0 && isRowless) top.current?.querySelector('.procedure')?.scrollIntoView({ block: 'start' });
  }, [blameAsked, isRowless, clause]);
  if (!detail) return <Empty>Select a row of the chart to read the procedure behind it.</Empty>;
  const { text, reason, cause, procedures, ue, lit, finding, row, blamed } = detail;
  return (
    <div ref={top}>
      {(finding || reason !== undefined || procedures.length === 0 || text.length > 110) && (
        <p className="lead">
          {text}
          {reason && `: ${reason}`} {finding && <MendButton row={row} />}
        </p>
      )}
      {cause && (
        <button className="link" onClick={() => send({ type: 'select', row: cause.row })}>
          <CornerLeftUp size={13} aria-hidden /> <span className="clip">Cause: {cause.text}</span>
        </button>
      )}
      {procedures.map((procedure) => (
        <ProcedureCard
          key={procedure.id}
          procedure={procedure}
          ue={ue}
          lit={lit}
          blame={
            blamed?.ids.includes(procedure.id)
              ? blamed.hasRow
                ? 'to blame'
                : 'to blame; no step on the chart'
              : undefined
          }
        />
      ))}
    </div>
  );
}

function hexDump(hex: string): string {
  const lines = hex.match(/.{1,32}/g) ?? [];
  return lines
    .map((line, index) => {
      const octets = line.match(/../g)!;
      const letters = octets.map((octet) => String.fromCharCode(parseInt(octet, 16)).replace(/[^ -~]/, '.')).join('');
      return `${(index * 16).toString(16).padStart(4, '0')}  ${octets.join(' ').padEnd(48)} ${letters}`;
    })
    .join('\n');
}

export function MessageTab(): ReactElement {
  const message = useDetail()?.message;
  if (!message) return <Empty>Select a message on the chart to see its fields and octets.</Empty>;
  const { name, summary, fields, text, hex, warnings } = message;
  return (
    <>
      <p className="lead">
        <b>{name}</b> <span className="muted">{summary}</span>
      </p>
      {warnings.map((warning) => (
        <p key={warning} className="note">
          Warning: {warning}
        </p>
      ))}
      <dl className="pairs">
        {fields.map(([key, value]) => (
          <div key={key} className={value === 'absent' ? 'muted' : ''}>
            <dt>{key}</dt>
            <dd>{value}</dd>
          </div>
        ))}
      </dl>
      <pre className={text ? 'sip' : ''}>{text ?? hexDump(hex)}</pre>
    </>
  );
}
