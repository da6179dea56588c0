// The search for defects, beside the chart. It runs off the window's thread, and goes on if the pane is closed.
import { X } from 'lucide-react';
import { Fragment, useState, type ReactElement } from 'react';
import type { DefectView } from '../../core/session/protocol/views.ts';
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

function SearchForm(): ReactElement {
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
  const start = (): void =>
    send({
      type: 'explore',
      indications: Number(form.indications),
      drops: Number(form.drops),
      families: family ? [family] : undefined,
      before: form.before || undefined,
    });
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
  const name = useBench(({ document }) => document.name);
  const [hidden, setHidden] = useState<readonly Kind[]>(['known']);
  const [words, setWords] = useState('');
  const all = job?.defects ?? [];
  const wanted = words.toLowerCase().split(/\s+/);
  const shown = all.filter((defect) => {
    const text = [defect.property, defect.trigger, defect.harm, defect.blame, ...defect.clauses]
      .join(' ')
      .toLowerCase();
    return !hidden.includes(kindOf(defect)) && wanted.every((word) => text.includes(word));
  });
  const toggle = (kind: Kind): void =>
    setHidden(hidden.includes(kind) ? hidden.filter((other) => other !== kind) : [...hidden, kind]);
  return (
    <section className="explore" aria-label="Search for defects">
      <div className="pane-head">
        <h2>Explore</h2>
        {job?.shown?.run === name && (
          <button className="quiet" onClick={() => send({ type: 'openSearched' })}>
            <span className="clip">Back to {job.shown.instead}</span>
          </button>
        )}
        <IconButton label="Close" icon={X} onClick={() => set({ exploring: false })} />
      </div>
      <SearchForm />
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
            placeholder="Clause or word"
            value={words}
            onChange={(event) => setWords(event.target.value)}
          />
        </div>
      )}
      <div className="defects" tabIndex={0}>
        {!job && (
          <Empty>
            The search goes on from the end of this scenario's script. It tries each indication at each moment, and
            drops, duplicates or delays each message. Select a defect to see its run on the chart.
          </Empty>
        )}
        {job?.summary.map((line, side) => (
          <p key={side} className="lead muted">
            {job.summary.length > 1 && (side === 0 ? 'Before: ' : 'This scenario: ')}
            {line}
          </p>
        ))}
        {job && !job.running && all.length === 0 && <Empty>No finding.</Empty>}
        {all.length > 0 && shown.length === 0 && <Empty>The filters hide every defect.</Empty>}
        {shown.map((defect, index) => (
          <Fragment key={`${defect.change} ${defect.id}`}>
            {headingOf(defect) !== (index === 0 ? '' : headingOf(shown[index - 1]!)) && <h3>{headingOf(defect)}</h3>}
            <DefectCard defect={defect} findings={job!.findings} isShown={name === `defect-${defect.id}.yaml`} />
          </Fragment>
        ))}
        {job && !job.running && job.unreached.length > 0 && (
          <p className="note">Never reached: {job.unreached.join(', ')}</p>
        )}
      </div>
    </section>
  );
}
