// Every clause of a revision: searchable, with its basis and coverage, and redlined against another.
import { useState, type ReactElement } from 'react';
import { clauseWords } from '../../core/chart/wording.ts';
import type { ProcedureView } from '../../core/session/protocol/views.ts';
import { Basis, ProcedureCard } from '../inspector/procedure-card.tsx';
import { editProcedure, useAnswer, useBench } from '../store.ts';
import { Check, Empty, Field, isFound, Modal, SearchBox, Select } from '../ui/controls.tsx';
import { counted } from '../ui/count.ts';
import { useRevisionChoices } from '../ui/revisions.ts';

const NONE = 'none';
const NEW_PROCEDURE = `# A list of changes. It can also add timers, counters and states.
- clause: 11.2.3.4.X
  title: A new procedure
  in: [Q2]
  on: receive PRIVATE CALL ACCEPT ACK
  steps:
    - notify The upgrade is confirmed
`;

const keyOf = ({ id, redline }: ProcedureView): string => `${id} ${redline === 'removed'}`;

export function ProceduresDialog(): ReactElement {
  const choices = useRevisionChoices();
  const [revision, setRevision] = useState('');
  const [against, setAgainst] = useState(NONE);
  const [search, setSearch] = useState('');
  const [onlyChanged, setOnlyChanged] = useState(true);
  const [picked, setPicked] = useState<string>();
  const redlining = against !== NONE;
  const all =
    useAnswer(
      { type: 'procedures', revision, against: redlining ? against : undefined },
      useBench(({ document }) => document.runVersion),
    ).value ?? [];
  const found = all.filter(
    ({ id, title, lines, redline, basis }) =>
      isFound(search, id, title, basis, ...lines.map(({ text }) => text)) && !(onlyChanged && redline === 'same'),
  );
  const chosen = found.find((procedure) => keyOf(procedure) === picked) ?? found[0];
  const tools = (
    <>
      <Select aria-label="Revision" value={revision} options={choices} onChange={setRevision} />
      <Field label="Redline against">
        <Select value={against} options={[[NONE, 'nothing'], ...choices]} onChange={setAgainst} />
      </Field>
      {redlining && <Check label="Only differences" checked={onlyChanged} onChange={setOnlyChanged} />}
      <button onClick={() => editProcedure('New procedure', NEW_PROCEDURE, undefined)}>New…</button>
    </>
  );
  return (
    <Modal title="Procedures" tools={tools}>
      <div className="two-panes">
        <div className="list-pane">
          <SearchBox
            label="Search the procedures"
            placeholder="Search clauses, titles and steps"
            value={search}
            onChange={setSearch}
          />
          <p className="muted">
            {counted(found.length, 'procedure')}; ● marks the {found.filter(({ covered }) => covered).length} that this
            run has covered
          </p>
          <ul className="rows">
            {found.map((procedure) => (
              <li key={keyOf(procedure)}>
                <button
                  className="row-button"
                  aria-current={procedure === chosen}
                  onClick={() => setPicked(keyOf(procedure))}
                >
                  <span role="img" aria-label={procedure.covered ? 'covered' : 'not covered'}>
                    {procedure.covered ? '●' : '○'}
                  </span>
                  <b>{clauseWords(procedure.id)}</b>
                  <span className="clip">{procedure.title}</span>
                  <span className="push" />
                  {procedure.redline && procedure.redline !== 'same' ? (
                    <span className="badge">{procedure.redline}</span>
                  ) : (
                    <Basis procedure={procedure} />
                  )}
                </button>
              </li>
            ))}
          </ul>
        </div>
        <div className="modal-body" tabIndex={0}>
          {chosen ? (
            <ProcedureCard
              procedure={chosen}
              revision={revision}
              editable={revision === '' && chosen.redline !== 'removed'}
            />
          ) : (
            <Empty>No procedure matches.</Empty>
          )}
          {chosen && revision !== '' && (
            <p className="note">To edit a procedure, choose this scenario's revision above.</p>
          )}
        </div>
      </div>
    </Modal>
  );
}
