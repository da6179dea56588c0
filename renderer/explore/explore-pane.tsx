// The search for defects, beside the chart. It runs off the window's thread, and goes on if the pane is closed.
import { X } from 'lucide-react';
import { Fragment, useState, type ReactElement } from 'react';
import type { DefectView, FindingView, SearchedView } from '../../core/session/protocol/views.ts';
import { StartOrCancel } from '../dialogs/studies.tsx';
import { send, set, useBench, useVocabulary } from '../store.ts';
import { Empty, Field, IconButton, Select, type Choice } from '../ui/controls.tsx';
import { useRevisionChoices } from '../ui/revisions.ts';
import { DefectCard } from './defect-card.tsx';

const COUNTS = ['0', '1', '2', '3', '4'];
const KINDS = ['harmful', 'latent', 'editorial', 'set apart', 'known'] as const;
type Kind = (typeof KINDS)[number];

const kindOf = ({ known, unpresented, severity }: DefectView): Kind =>
  known ? 'known' : unpresented || severity === 'unavoidable' ? 'set apart' : severity;

const CHANGES = { introduces: 'Introduced since then', mends: 'Mended since then', keeps: 'Kept' };

function headingOf({ change, unpresented, severity }: DefectView): string {
  if (change) return CHANGES[change];
  if (unpresented) return 'Set apart: a user answers a call that was never presented';
  return severity === 'unavoidable' ? 'Set apart: every copy of a message is lost' : '';
}

const keyOf = ({ change, id }: Pick<DefectView, 'change' | 'id'>): string => `${change} ${id}`;

/** All that is said of it, on its card and above it. */
function wordsOf(defect: DefectView, findings: readonly FindingView[]): string {
  const { id, severity, property, trigger, harm, blame, clauses, known, partly, unpresented } = defect;
  const own = findings.flatMap((finding) => (finding.defect === id ? finding.detail : []));
  const badges = [severity, property, known && 'known', partly && 'in part'];
  const headings = [
    headingOf(defect),
    (unpresented || severity === 'unavoidable') && headingOf({ ...defect, change: undefined }),
  ];
  return [id, ...badges, ...headings, trigger, harm, blame, ...clauses, ...own].filter(Boolean).join(' ').toLowerCase();
}

function Outdated({ searched: { name, revision, outdated } }: { searched: SearchedView }): ReactElement {
  return (
    <p className="problem outdated" role="status">
      <b>Out of date.</b> These results are for {name} under {revision}, but {outdated}. Search again.
    </p>
  );
}

function SearchForm({ onStart }: { onStart: () => void }): ReactElement {
  const job = useBench(({ jobs }) => jobs.explore);
  const form = useBench((state) => state.search);
  const revisions = useRevisionChoices(false);
  const families = useVocabulary()?.families ?? [];
  const family = families.includes(form.family) ? form.family : '';
  const field = (label: string, key: keyof typeof form, options: readonly Choice[]): ReactElement => (
    <Field label={label}>
      <Select
        value={{ ...form, family }[key]}
        options={options}
        onChange={(value) => set({ search: { ...form, [key]: value } })}
      />
    </Field>
  );
  const start = (): void => {
    onStart();
    send({
      type: 'explore',
      indications: Number(form.indications),
      drops: Number(form.drops),
      families: family ? [family] : undefined,
      before: form.before || undefined,
    });
  };
  return (
    <div className="explore-bar">
      {field('Indications', 'indications', COUNTS)}
      {field('Drops', 'drops', COUNTS)}
      {field('Calls', 'family', [['', 'call control'], ...families])}
      {field('Against', 'before', [['', 'nothing'], ...revisions])}
      <StartOrCancel job={job} label="Search" start={start} />
    </div>
  );
}

export function ExplorePane(): ReactElement {
  const job = useBench(({ jobs }) => jobs.explore);
  const behind = useBench(({ document }) => document.behind);
  const [hidden, setHidden] = useState<readonly Kind[]>(['known']);
  const [words, setWords] = useState('');
  // A card that has just been marked stays in its place, so that no other slides under the pointer.
  const [marked, setMarked] = useState<readonly string[]>([]);
  const all = job?.defects ?? [];
  const wanted = words.toLowerCase().split(/\s+/);
  const shown = all.filter((defect) => {
    const text = words && wordsOf(defect, job!.findings);
    const passes = !hidden.includes(kindOf(defect)) && wanted.every((word) => text.includes(word));
    return passes || marked.includes(keyOf(defect));
  });
  const toggle = (kind: Kind): void => {
    setMarked([]);
    setHidden(hidden.includes(kind) ? hidden.filter((other) => other !== kind) : [...hidden, kind]);
  };
  const mark = ({ id, change, known }: DefectView): void => {
    setMarked([...marked, keyOf({ id, change })]);
    send({ type: 'markDefect', defect: { id, change }, known: !known });
  };
  return (
    <section className="explore" aria-label="Search for defects">
      <div className="pane-head">
        <h2>Explore</h2>
        {behind && (
          <button className="quiet" onClick={() => send({ type: 'openSearched' })}>
            <span className="clip">
              Back to {behind.name}
              {behind.dirty && ' (unsaved)'}
            </span>
          </button>
        )}
        <IconButton label="Close" icon={X} onClick={() => set({ exploring: false })} />
      </div>
      <SearchForm onStart={() => setMarked([])} />
      {all.length > 0 && (
        <div className="explore-bar filters" role="group" aria-label="Filters">
          {KINDS.map((kind) => (
            <button key={kind} aria-pressed={!hidden.includes(kind)} onClick={() => toggle(kind)}>
              {kind} <b>{all.filter((defect) => kindOf(defect) === kind).length}</b>
            </button>
          ))}
          <input
            type="search"
            aria-label="Filter the defects"
            placeholder="Clause, word or ID"
            value={words}
            onChange={(event) => (setMarked([]), setWords(event.target.value))}
          />
        </div>
      )}
      {job?.searched.outdated && <Outdated searched={job.searched} />}
      <div className="defects" tabIndex={0}>
        {!job && (
          <Empty>
            The search goes on from the end of this scenario's script. It tries each indication at each moment, and
            drops, duplicates or delays each message. Select a defect to see its run on the chart.
          </Empty>
        )}
        {job?.summary.map((line, side) => (
          <p key={side} className="lead muted">
            <b>
              {job.searched.name} under {side === 0 && job.before ? job.before : job.searched.revision}.
            </b>{' '}
            {line}
          </p>
        ))}
        {job && !job.running && all.length === 0 && <Empty>No finding.</Empty>}
        {all.length > 0 && shown.length === 0 && <Empty>The filters hide every defect.</Empty>}
        {shown.map((defect, index) => (
          <Fragment key={keyOf(defect)}>
            {headingOf(defect) !== (index === 0 ? '' : headingOf(shown[index - 1]!)) && <h3>{headingOf(defect)}</h3>}
            <DefectCard
              defect={defect}
              findings={job!.findings}
              isShown={job!.shown !== undefined && keyOf(job!.shown) === keyOf(defect)}
              onMark={job!.searched.isOpen ? () => mark(defect) : undefined}
            />
          </Fragment>
        ))}
        {job && !job.running && job.unreached.length > 0 && (
          <p className="note">Never reached: {job.unreached.join(', ')}</p>
        )}
      </div>
    </section>
  );
}
