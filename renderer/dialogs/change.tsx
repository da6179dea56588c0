// "What does this change do?": the changed steps, runs that reach them, and the defects that are mended and introduced.
import { Wrench } from 'lucide-react';
import { useEffect, useState, type ReactElement } from 'react';
import type { StudyCase, StudyView } from '../../core/session/protocol/paper-views.ts';
import { Words } from '../paper/block.tsx';
import { PaperEdits } from '../paper/edits.tsx';
import { mend, request, send, set, useAnswer, useBench } from '../store.ts';
import { Empty, Modal } from '../ui/controls.tsx';
import { placeWords } from '../ui/place.ts';
import { SideBySide } from './compare.tsx';
import { openScenario } from './simple.tsx';

const HEADINGS: Readonly<Record<StudyCase['kind'], string>> = {
  run: 'Runs that reach the change',
  introduces: 'Defects that it introduces',
  mends: 'Defects that it mends',
  keeps: 'Defects that stay',
};
const FIRST_CASES = 3;
const MOST_STEPS = 300;

function Cases({
  study,
  kind,
  chosen,
  choose,
}: {
  study: StudyView;
  kind: StudyCase['kind'];
  chosen: StudyCase | undefined;
  choose: (id: number) => void;
}): ReactElement | null {
  const cases = study.cases.filter((one) => one.kind === kind);
  const isSought = study.running && (kind !== 'run' || study.phase === 'runs');
  const [most, setMost] = useState(FIRST_CASES);
  if (kind === 'keeps' && cases.length === 0) return null;
  return (
    <details open={kind !== 'keeps'} className={kind}>
      <summary>
        {HEADINGS[kind]}{' '}
        <span className="badge">{cases.length > 0 ? cases.length : isSought ? 'searching…' : 'none found'}</span>
      </summary>
      {cases.slice(0, most).map((one) => (
        <button
          key={one.id}
          className="row-button finding-row"
          aria-current={one === chosen}
          onClick={() => choose(one.id)}
        >
          <span>
            {one.title}
            <small className="muted">{one.about}</small>
          </span>
        </button>
      ))}
      {cases.length > most && (
        <button className="link" onClick={() => setMost(Infinity)}>
          and {cases.length - most} more
        </button>
      )}
    </details>
  );
}

function Steps({
  study: { steps, cases, phase, running },
  choose,
}: {
  study: StudyView;
  choose: (id: number) => void;
}): ReactElement {
  const runnable = steps.filter(({ isProse }) => !isProse);
  const missed = runnable.filter(({ reached }) => !reached).length;
  const isSought = running && phase === 'runs';
  // Those that no run reached are the news.
  const sorted = [...steps.entries()].toSorted(([, a], [, b]) =>
    isSought ? 0 : Number(a.reached) - Number(b.reached),
  );
  return (
    <details open className="prose">
      <summary>
        Changed steps{' '}
        <span className={`badge ${missed > 0 && !isSought ? 'property' : ''}`}>
          {missed === 0
            ? `${runnable.length}${runnable.length > 0 ? ', all reached' : ''}`
            : isSought
              ? `${runnable.length - missed} of ${runnable.length} reached so far`
              : `no run reached ${missed} of ${runnable.length}`}
        </span>
      </summary>
      {sorted
        .slice(0, MOST_STEPS)
        .map(([position, { clause, label, words, change, reached, differs, why, isProse }]) => {
          const run = cases.find(({ reaches }) => reaches.includes(position));
          return (
            <button
              key={position}
              className={`row-button finding-row ${reached ? 'pass' : isProse ? '' : 'fail'}`}
              onClick={() => run && choose(run.id)}
            >
              <b aria-hidden>{reached ? '✓' : isProse ? '¶' : isSought ? '…' : '✗'}</b>
              <span>
                <Words spans={words} />
                <small className="muted">
                  {clause && `${placeWords(clause, label)} · `}
                  {change} ·{' '}
                  {reached
                    ? differs
                      ? 'reached'
                      : 'reached, with no difference seen'
                    : `${isProse ? 'not run' : 'not reached'}${why ? `: ${why}` : ''}`}
                </small>
              </span>
            </button>
          );
        })}
      {steps.length > MOST_STEPS && (
        <p className="note">“mcptt-bench compare” lists the other {steps.length - MOST_STEPS}.</p>
      )}
    </details>
  );
}

function Chosen({ one: { id, title, canMend } }: { one: StudyCase }): ReactElement {
  const { value, error } = useAnswer({ type: 'compareCase', id }, 0);
  return (
    <div className="chosen">
      <div className="actions">
        <h3 className="clip" title={title}>
          {title}
        </h3>
        <button onClick={() => openScenario({ type: 'openCase', id, side: 'before' })}>Open it before</button>
        <button
          className={canMend ? '' : 'primary'}
          onClick={() => openScenario({ type: 'openCase', id, side: 'after' })}
        >
          Open it after
        </button>
        {canMend && (
          <button
            className="primary"
            title="Open its run, and propose repairs"
            onClick={() => mend({ type: 'mendCase', id })}
          >
            <Wrench size={13} aria-hidden /> Mend
          </button>
        )}
      </div>
      {value ? <SideBySide comparison={value} /> : <Empty>{error ?? 'Running both…'}</Empty>}
    </div>
  );
}

export function ChangeDialog(): ReactElement {
  const study = useBench(({ jobs }) => jobs.change);
  // A save in Word is studied at once.
  const version = useBench(({ document }) => document.specVersion);
  const [error, setError] = useState<string>();
  const [picked, setPicked] = useState<number>();
  useEffect(() => {
    void request({ type: 'studyChange' }).then((outcome) => setError(outcome.error));
    return () => set(({ jobs }) => ({ jobs: { ...jobs, change: undefined } }));
  }, [version]);
  const chosen = study?.cases.find(({ id }) => id === picked) ?? study?.cases.find(({ kind }) => kind !== 'keeps');
  const tools = study?.running && (
    <>
      <progress aria-label="Progress" value={study.progress} />
      <span className="muted">{study.phase === 'runs' ? 'Looking for runs…' : 'Searching for defects…'}</span>
      <button onClick={() => send({ type: 'cancelStudy' })}>Stop</button>
    </>
  );
  return (
    <Modal title="What does this change do?" tools={tools}>
      <p className={error === undefined ? 'verdict' : 'problem'} role="status">
        {error ?? (study?.verdict || 'Looking for short runs that reach the changed steps…')}
      </p>
      <PaperEdits isStudied />
      {study && error === undefined && (
        <div className="two-panes study">
          <div className="modal-body" tabIndex={0}>
            {(['run', 'introduces', 'mends'] as const).map((kind) => (
              <Cases key={kind} {...{ study, kind, chosen }} choose={setPicked} />
            ))}
            <Steps study={study} choose={setPicked} />
            <Cases {...{ study, chosen }} kind="keeps" choose={setPicked} />
          </div>
          {chosen ? (
            <Chosen key={chosen.id} one={chosen} />
          ) : (
            <Empty>
              {study.running ? 'Before and after will stand here, side by side.' : 'There is no run to show.'}
            </Empty>
          )}
        </div>
      )}
    </Modal>
  );
}
