// The settings of a UE and of a group. A change applies from the start of the run.
import { Trash2 } from 'lucide-react';
import type { ReactElement } from 'react';
import { capitalised, keyWords, timerWords } from '../../core/chart/wording.ts';
import type { Setting } from '../../core/session/protocol/views.ts';
import { ask, send, showDialog, useBench, useVocabulary } from '../store.ts';
import { Check, CheckList, CommitInput, Field, Modal, Select } from '../ui/controls.tsx';
import { useRevisionChoices } from '../ui/revisions.ts';
import { withUnitOf } from '../ui/units.ts';

function Settings({
  legend,
  settings = [],
  path,
}: {
  legend: string;
  settings: readonly Setting[] | undefined;
  path: readonly string[];
}): ReactElement {
  return (
    <fieldset className="settings">
      <legend>{legend}</legend>
      {settings.map(({ key, title, value, inherited, options }) => {
        const change = (next: string | boolean): void =>
          send({ type: 'set', path: [...path, key], value: next === '' ? null : next });
        // A timer and a counter have their names in the specification; any other key is only the file's.
        const isNamed = key === key.toUpperCase();
        const label = (
          <span title={key}>
            <span className={value === inherited ? '' : 'changed'}>
              {isNamed ? <b>{timerWords(key)}</b> : capitalised(title || keyWords(key))}
            </span>{' '}
            {isNamed && <span className="muted">{title}</span>}
          </span>
        );
        if (typeof value === 'boolean') return <Check key={key} label={label} checked={value} onChange={change} />;
        return (
          <Field key={key} label={label}>
            {options ? (
              <Select value={value} options={options} onChange={change} />
            ) : (
              <CommitInput
                value={value}
                placeholder={String(inherited)}
                onCommit={(typed) => change(withUnitOf(typed, value))}
              />
            )}
          </Field>
        );
      })}
    </fieldset>
  );
}

function Identity({ kind, name }: { kind: 'ue' | 'group'; name: string }): ReactElement {
  const cast = kind === 'ue' ? 'ues' : 'groups';
  const rename = (to: string): void =>
    void ask({ type: 'rename', cast, from: name, to }).then(({ error }) => error ?? showDialog({ kind, name: to }));
  const remove = (): void =>
    void ask({ type: 'remove', cast, name }).then(({ error }) => error ?? showDialog(undefined));
  return (
    <>
      <Field label="Name">
        <CommitInput value={name} onCommit={rename} />
      </Field>
      <button onClick={remove} title="Also removes what the script and the expectations say of it">
        <Trash2 size={14} aria-hidden /> Remove
      </button>
    </>
  );
}

export function UeDialog({ name }: { name: string }): ReactElement {
  const settings = useVocabulary()?.settings[name];
  const revision = useBench(({ document }) => document.nodes.find((node) => node.name === name)?.revision ?? '');
  const choices = useRevisionChoices();
  const known = choices.some(([value]) => value === revision);
  const tools = (
    <>
      <Identity kind="ue" name={name} />
      <Field label="Revision">
        <Select
          value={revision}
          options={known ? choices : [...choices, revision]}
          onChange={(value) => send({ type: 'set', path: ['ues', name, 'revision'], value: value || null })}
        />
      </Field>
    </>
  );
  return (
    <Modal title="UE settings" tools={tools}>
      <div className="modal-body columns">
        <Settings legend="Timers" settings={settings?.timers} path={['ues', name, 'timers']} />
        <Settings legend="Counter limits" settings={settings?.counters} path={['ues', name, 'counters']} />
        <Settings legend="Profile" settings={settings?.profile} path={['ues', name, 'profile']} />
      </div>
    </Modal>
  );
}

export function GroupDialog({ name }: { name: string }): ReactElement {
  const { groups, nodes } = useBench((state) => state.document);
  const group = groups.find((candidate) => candidate.name === name);
  const ues = nodes.flatMap((node) => (node.isServer ? [] : node.name));
  return (
    <Modal title="Group settings" size="medium" tools={<Identity kind="group" name={name} />}>
      <div className="modal-body columns">
        <CheckList
          legend="Members"
          all={ues}
          chosen={group?.members ?? []}
          onChange={(value) => send({ type: 'set', path: ['groups', name, 'members'], value })}
        />
        <Settings legend="Configuration" settings={group?.settings} path={['groups', name]} />
      </div>
    </Modal>
  );
}
