// Hands a UE a message that nobody sent, built field by field or given as octets.
import { useState, type ReactElement } from 'react';
import { ask, showDialog, useAnswer, useBench, useVocabulary } from '../store.ts';
import { Field, Modal, Select, TextField } from '../ui/controls.tsx';

export function InjectDialog(): ReactElement {
  const names = useBench(({ document }) => document.nodes).flatMap(({ name, isServer }) => (isServer ? [] : name));
  const messages = useVocabulary()?.monpMessages ?? [];
  const [head, setHead] = useState({ ue: names[1] ?? names[0]!, from: names[0]!, message: 'PRIVATE CALL RELEASE' });
  const [ies, setIes] = useState<Record<string, string>>({});
  const [typedHex, setTypedHex] = useState<string>();
  const { fields = [], hex = '', error } = useAnswer({ type: 'encode', ...head, ies }, 0).value ?? {};
  const choose =
    (key: keyof typeof head) =>
    (value: string): void => {
      setHead({ ...head, [key]: value });
      setIes({});
      setTypedHex(undefined);
    };
  const inject = (): void =>
    void ask({ type: 'act', entry: { ue: head.ue, from: head.from, inject: typedHex ?? hex } }).then(
      (outcome) => outcome.error ?? showDialog(undefined),
    );
  return (
    <Modal title="Inject a message" size="medium">
      <div className="modal-body stack form">
        <Field label="From">
          <Select value={head.from} options={names} onChange={choose('from')} />
        </Field>
        <Field label="To">
          <Select value={head.ue} options={names} onChange={choose('ue')} />
        </Field>
        <Field label="Message">
          <Select value={head.message} options={messages} onChange={choose('message')} />
        </Field>
        <hr />
        {fields.map(({ key, name, value, options }) => {
          const change = (next: string): void => (setIes({ ...ies, [key]: next }), setTypedHex(undefined));
          if (options)
            return (
              <Field key={key} label={name}>
                <Select value={ies[key] ?? value} options={options} onChange={change} />
              </Field>
            );
          if (!key.startsWith('sdp'))
            return <TextField key={key} label={name} value={ies[key] ?? value} onChange={change} />;
          return (
            <Field key={key} label={name}>
              <textarea rows={4} value={ies[key] ?? value} onChange={(event) => change(event.target.value)} />
            </Field>
          );
        })}
        <hr />
        <Field label="Octets; or paste your own">
          <textarea rows={3} value={typedHex ?? hex} onChange={(event) => setTypedHex(event.target.value)} />
        </Field>
        {error && typedHex === undefined && (
          <p className="problem" role="alert">
            {error}
          </p>
        )}
        <button className="primary push" disabled={!(typedHex ?? hex)} onClick={inject}>
          Inject
        </button>
      </div>
    </Modal>
  );
}
