// Hands a UE a message that nobody sent, built field by field or given as octets.
import { useState, type ReactElement } from 'react';
import { capitalised, messageWords } from '../../core/chart/wording.ts';
import { ask, showDialog, useAnswer, useBench, useVocabulary } from '../store.ts';
import { Field, Modal, Select, TextField } from '../ui/controls.tsx';

const SERVER = 'server';
const PROTOCOLS = { monp: 'Call control (MONP)', floor: 'Floor control', sip: 'SIP' } as const;

export function InjectDialog(): ReactElement {
  const ues = useBench(({ document }) => document.nodes).flatMap(({ name, isServer }) => (isServer ? [] : name));
  const all = useVocabulary()?.injectable ?? [];
  const offNetwork = { ue: ues[1] ?? ues[0]!, from: ues[0]! };
  const [head, setHead] = useState({ ...offNetwork, message: 'PRIVATE CALL RELEASE' });
  const [ies, setIes] = useState<Record<string, string>>({});
  const [typedHex, setTypedHex] = useState<string>();
  const protocol = all.find(({ message }) => message === head.message)?.protocol ?? 'monp';
  const names = protocol === 'sip' ? [...ues, SERVER] : ues;
  const answer = useAnswer({ type: 'encode', ...head, ies }, 0);
  const { fields = [], hex = '', error = answer.error, entry = { ue: head.ue, from: head.from } } = answer.value ?? {};
  const change = (part: Partial<typeof head>): void => {
    setHead({ ...head, ...part });
    setIes({});
    setTypedHex(undefined);
  };
  const chooseProtocol = (chosen: string): void =>
    change({
      message: all.find((one) => one.protocol === chosen)!.message,
      ...(chosen === 'sip' ? { from: SERVER } : protocol === 'sip' && offNetwork),
    });
  // One end of SIP is the server.
  const chooseEnd =
    (key: 'from' | 'ue', other: 'from' | 'ue') =>
    (name: string): void => {
      const opposite = name !== SERVER ? SERVER : head[other] === SERVER ? head[key] : head[other];
      change({ [key]: name, ...(protocol === 'sip' && { [other]: opposite }) });
    };
  const inject = (): void =>
    void ask({ type: 'act', entry: { ...entry, inject: typedHex ?? hex } }).then(
      (outcome) => outcome.error ?? showDialog(undefined),
    );
  return (
    <Modal title="Inject a message" size="medium">
      <div className="modal-body stack form">
        <Field label="Kind">
          <Select value={protocol} options={Object.entries(PROTOCOLS)} onChange={chooseProtocol} />
        </Field>
        <Field label="Message">
          <Select
            value={head.message}
            options={all.flatMap(({ message, protocol: own }) =>
              own === protocol ? [[message, messageWords(message)] as const] : [],
            )}
            onChange={(message) => change({ message })}
          />
        </Field>
        <Field label="From">
          <Select value={head.from} options={names} onChange={chooseEnd('from', 'ue')} />
        </Field>
        <Field label="To">
          <Select value={head.ue} options={names} onChange={chooseEnd('ue', 'from')} />
        </Field>
        <hr />
        {fields.map(({ key, name, value, options }) => {
          const fill = (next: string): void => (setIes({ ...ies, [key]: next }), setTypedHex(undefined));
          if (options)
            return (
              <Field key={key} label={capitalised(name)}>
                <Select value={ies[key] ?? value} options={options} onChange={fill} />
              </Field>
            );
          if (!key.startsWith('sdp'))
            return <TextField key={key} label={capitalised(name)} value={ies[key] ?? value} onChange={fill} />;
          return (
            <Field key={key} label={capitalised(name)}>
              <textarea rows={4} value={ies[key] ?? value} onChange={(event) => fill(event.target.value)} />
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
