// The author's document beside the run: how much of it was read, what stands out, and the text itself.
import { Check, ChevronDown, GitCompareArrows, RefreshCw, X } from 'lucide-react';
import { useMemo, useState, type ReactElement, type ReactNode } from 'react';
import type { Block, PaperSummary, PaperView } from '../../core/session/protocol/paper-views.ts';
import { send, showDialog, useAnswer, useBench, useVocabulary } from '../store.ts';
import { IconButton, Menu, MenuItem, MenuLabel, MenuLine } from '../ui/controls.tsx';
import { revisionLabel } from '../ui/revisions.ts';
import { counted } from '../ui/count.ts';
import { placeWords } from '../ui/place.ts';
import { PaperEdits } from './edits.tsx';
import { PaperText, type Goal } from './paper-text.tsx';

const MOST_LISTED = 400;

function Tally({ paper: { tally, foreign } }: { paper: PaperSummary }): ReactElement {
  const { clauses, steps, read, inert, unread } = tally;
  const left = foreign > 0 && `${counted(foreign, 'clause')} of other machines ${foreign === 1 ? 'is' : 'are'} not run`;
  if (steps === 0)
    return (
      <p className="tally">
        <b>It has no procedure that the bench can run.</b> {left && <span className="muted">{left}.</span>}
      </p>
    );
  return (
    <p className="tally" title={`${read} read, ${inert} with nothing to act on, ${unread} unread`}>
      {unread === 0 && <Check size={15} aria-hidden />}
      <b>
        {unread === 0
          ? `All ${counted(steps, 'step')}`
          : `${(steps - unread).toLocaleString('en')} of ${counted(steps, 'step')}`}{' '}
        read
      </b>
      <span className="muted clip">
        in {counted(clauses, 'clause')}
        {left && `; ${left}`}
      </span>
    </p>
  );
}

function BaseMenu({ base }: { base: string }): ReactElement {
  const revisions = useVocabulary()?.revisions ?? [];
  return (
    <Menu
      label={
        <>
          <span className="muted">on</span> <span className="clip">{base}</span>
        </>
      }
    >
      <MenuLabel>The base, for all that the document leaves out</MenuLabel>
      {revisions.map(({ name, title }) => (
        <MenuItem key={name} hint={title} onSelect={() => send({ type: 'paperBase', name })}>
          <span>
            {revisionLabel(name)} {name === base && <Check size={14} aria-label="(in use)" />}
          </span>
        </MenuItem>
      ))}
      <MenuLine />
      <MenuItem hint="Such as your copy of the whole specification" onSelect={() => send({ type: 'openBase' })}>
        Another document…
      </MenuItem>
    </Menu>
  );
}

type List = 'clauses' | 'unread' | 'remark' | 'taught';

const wordsOf = ({ cells }: Block): string =>
  cells[0]!.flatMap(({ text, change }) => (change === 'deleted' ? [] : text)).join('') ||
  cells[0]!.map(({ text }) => text).join('');

/** The headings of the clauses that run; of a document without any, all of them. */
function clausesOf({ blocks }: PaperView): { block: number; detail: string }[] {
  const headings: { block: number; detail: string; runs?: boolean }[] = [];
  blocks.forEach((one, block) => {
    if (one.kind === 'heading') headings.push({ block, detail: wordsOf(one) });
    else if (one.sentence?.runs && headings.length > 0) headings.at(-1)!.runs = true;
  });
  return headings.some(({ runs }) => runs) ? headings.filter(({ runs }) => runs) : headings;
}

function Listing({ list, view, go }: { list: List; view: PaperView; go: (block: number) => void }): ReactElement {
  const taught = useBench(({ document }) => document.paper?.taught) ?? [];
  const [search, setSearch] = useState('');
  const all = useMemo(
    () =>
      list === 'clauses'
        ? clausesOf(view).map((clause) => ({ ...clause, place: '' }))
        : view.flags.flatMap(({ kind, clause, label, detail, block }) =>
            kind === list ? { block, detail, place: placeWords(clause, label) } : [],
          ),
    [list, view],
  );
  const found = all.filter(({ place, detail }) => `${place} ${detail}`.toLowerCase().includes(search.toLowerCase()));
  return (
    <div className="paper-list">
      {all.length > 12 && (
        <input
          type="search"
          aria-label="Search this list"
          placeholder="Search"
          value={search}
          onChange={(event) => setSearch(event.target.value)}
        />
      )}
      <ul className="rows rules" aria-label={`List: ${list}`}>
        {found.slice(0, MOST_LISTED).map(({ block, place, detail }, index) => (
          <li key={index}>
            <button className="row-button" onClick={() => block !== undefined && go(block)}>
              {place && <b>{place}</b>} <span>{detail}</span>
            </button>
          </li>
        ))}
        {found.length > MOST_LISTED && <li className="note">Search to see the other {found.length - MOST_LISTED}.</li>}
        {list === 'taught' &&
          taught.map(({ phrase, means }) => (
            <li key={phrase}>
              <span>
                “{phrase}” means <code>{means}</code>
              </span>
              <IconButton
                className="push"
                label="Forget this phrase"
                icon={X}
                onClick={() => send({ type: 'forget', phrase })}
              />
            </li>
          ))}
      </ul>
    </div>
  );
}

function Status({ paper: { name, tally, tracked, side } }: { paper: PaperSummary }): ReactElement {
  const { search, trouble, followed } = useBench(({ paperStatus }) => paperStatus);
  const lit = useBench(({ moment }) => moment.lit && `${moment.lit.ue} at ${(moment.lit.t / 1000).toFixed(3)} s`);
  if (trouble)
    return (
      <p className="problem" role="alert">
        The last save was not taken, and the run keeps the one before. {trouble}
      </p>
    );
  return (
    <p className="paper-status muted">
      <span className="clip">
        {lit ? (
          <>
            <mark>Ran</mark> in {lit}
          </>
        ) : search === 'running' ? (
          'Looking for a run that reaches the change…'
        ) : (
          tally.steps > 0 && 'The run has not come to these words.'
        )}
      </span>
      {!lit && !search && tracked && side === 'after' && tally.steps > 0 && (
        <button className="link" onClick={() => send({ type: 'paperSide', side: 'before' })}>
          See it before the change
        </button>
      )}
      {!lit && !search && tally.steps > 0 && (
        <button className="link" onClick={() => send({ type: 'findRun' })}>
          Find another run
        </button>
      )}
      {followed.some((paper) => paper.name === name) && (
        <span className="push follows">
          <RefreshCw size={12} aria-hidden /> Each save reruns it
        </span>
      )}
    </p>
  );
}

/** The view follows the run, until the user asks for another place. */
function useGoal(view: PaperView | undefined): [Goal | undefined, (block: number) => void] {
  const sentence = useBench(({ moment }) => moment.lit?.sentence ?? moment.lit?.ran[0]);
  const followed = useMemo(() => {
    const block = view?.blocks.findIndex((one) => sentence !== undefined && one.sentence?.id === sentence) ?? -1;
    return block < 0 ? undefined : { block };
  }, [view, sentence]);
  const [asked, setAsked] = useState<{ goal: Goal; during: number | undefined }>();
  if (asked && asked.during !== sentence) setAsked(undefined);
  return [asked?.goal ?? followed, (block) => setAsked({ goal: { block, flash: true }, during: sentence })];
}

export function PaperPane({ paper, tabs }: { paper: PaperSummary; tabs: ReactNode }): ReactElement {
  const { version, side, tracked, base, tally, remarks, taught } = paper;
  const view = useAnswer({ type: 'paper' }, version).value;
  const [goal, go] = useGoal(view);
  const [chosen, setChosen] = useState<List>();
  const headings = useMemo(() => view?.blocks.filter(({ kind }) => kind === 'heading').length ?? 0, [view]);
  const lists: readonly (readonly [List, string | false])[] = [
    ['unread', tally.unread > 0 && `${tally.unread} unread`],
    ['remark', remarks > 0 && counted(remarks, 'remark')],
    ['taught', taught.length > 0 && `${taught.length} taught`],
    ['clauses', headings > 3 && 'Clauses'],
  ];
  const list = lists.find(([key, label]) => label && key === chosen)?.[0];
  return (
    <section className="paper-pane" aria-label="Document">
      <div className="pane-head">
        {tabs}
        <span className="push" />
        {tracked && (
          <div className="sides" role="group" aria-label="Side of the tracked changes">
            {(['before', 'after'] as const).map((one) => (
              <button key={one} aria-pressed={one === side} onClick={() => send({ type: 'paperSide', side: one })}>
                {one === 'before' ? 'Before' : 'After'}
              </button>
            ))}
          </div>
        )}
        <BaseMenu base={base} />
        <IconButton label="Close the document" icon={X} onClick={() => send({ type: 'closePaper' })} />
      </div>
      <div className="paper-bar">
        <Tally paper={paper} />
        <div className="actions">
          {lists.map(
            ([key, label]) =>
              label && (
                <button
                  key={key}
                  className={`list-${key}`}
                  aria-expanded={key === list}
                  onClick={() => setChosen(key === list ? undefined : key)}
                >
                  {label} <ChevronDown size={12} aria-hidden />
                </button>
              ),
          )}
        </div>
        {(tally.steps > 0 || paper.changes) && (
          <button className="primary push" onClick={() => showDialog({ kind: 'change' })}>
            <GitCompareArrows size={15} aria-hidden /> What does this change do?
          </button>
        )}
      </div>
      <PaperEdits />
      {view && list && <Listing key={list} list={list} view={view} go={go} />}
      {view ? <PaperText view={view} goal={goal} /> : <div className="paper-text" />}
      <Status paper={paper} />
    </section>
  );
}
