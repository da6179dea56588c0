import { useState, type ReactElement } from 'react';
import { LAYERS, type Layer } from '../../core/chart/item.ts';
import { PRESETS, type Look, type Preset } from '../../core/chart/presets.ts';
import type { ExportRequest } from '../../core/session/protocol/commands.ts';
import { LAYER_LABELS } from '../chart/chart-tools.tsx';
import { ask, get, toast, useAnswer, useBench, useVocabulary, type DialogState } from '../store.ts';
import { Check, CheckList, Empty, Field, Modal, Select, TextField } from '../ui/controls.tsx';
import { RequestButton } from './request.tsx';

type Format = ExportRequest['format'];

const FORMATS: Readonly<Record<Format, readonly [label: string, about: string]>> = {
  svg: ['SVG', 'Word keeps it as a drawing. Opening it here restores the run.'],
  png: ['PNG', 'At 300 dpi. Opening it here restores the run.'],
  pdf: ['PDF', 'On A4 pages, with the UE names repeated.'],
  docx: ['Word (DOCX)', 'The figure in style TH and its caption in style TF, on A4 pages.'],
  signalling: ['Msc-generator', 'Editable source.'],
  puml: ['PlantUML', 'Editable source.'],
  mmd: ['Mermaid', 'Editable source.'],
  pcapng: ['Capture (pcapng)', 'Every packet, for Wireshark. It needs the Lua dissector for MONP.'],
  lua: ['Wireshark dissector (Lua)', 'Start Wireshark with -X lua_script:FILE.'],
  csv: ['Trace (CSV)', 'A line for each event.'],
  html: ['Live page (HTML)', 'The whole bench on this scenario, in one file that opens offline.'],
  json: ['XState JSON', 'The machine, as Stately’s editor imports it.'],
};
const TEXT: readonly Format[] = ['signalling', 'puml', 'mmd', 'lua', 'csv', 'json'];
const NOT_DRAWN: readonly Format[] = ['pcapng', 'lua', 'csv', 'html', 'json'];
const PICTURES: readonly Format[] = ['svg', 'png', 'pdf', 'docx'];
const PREVIEW_DELAY_MS = 250;

const PRESET_LABELS: Readonly<Record<Preset, string>> = {
  standard: 'Standard',
  messages: 'Messages only',
  full: 'Everything, unfolded',
  'stage-2': 'Stage 2 flow, with its steps',
  'stage-3': 'Stage 3 figure',
};

/** The preset that the form amounts to, if any. */
function presetOf(form: ExportRequest): string {
  const sign = ({ layers, style, roles, unfold, flow, steps }: Look | ExportRequest): string =>
    [LAYERS.filter((layer) => layers.includes(layer)), style, ...[roles, unfold, flow, steps].map(Boolean)].join();
  return Object.entries(PRESETS).find(([, look]) => sign(look) === sign(form))?.[0] ?? '';
}

/** A chart's times are in seconds, so a bare number is too. */
const inSeconds = (typed: string | undefined): string | undefined => typed?.replace(/^\s*[\d.]+\s*$/, '$&s');

/** A contribution is confidential until it is submitted, so the user is told what a file would give away. */
function embedding(format: Format, bare: boolean | undefined, paper: string): string {
  if (bare && format !== 'html') return `This export will not carry the text of ${paper}.`;
  const carrier = ['svg', 'png', 'html'].includes(format)
    ? 'This export'
    : 'A copy as a picture, but not the saved file,';
  return `${carrier} will carry the text of ${paper}, with its cover sheet and comments, so that it can restore the run.`;
}

export function ExportDialog({ graph, compare, sweep }: DialogState & { kind: 'export' }): ReactElement {
  const nodes = useBench(({ document }) => document.nodes);
  const paper = useBench(({ document }) => document.paper?.name);
  const machines = useVocabulary()?.machines ?? [];
  const [form, setForm] = useState<ExportRequest>(() => {
    const { moment, document } = get();
    const layers = moment.layers.filter((layer) => layer !== 'priority' && layer !== 'checks');
    return {
      format: 'svg',
      style: 'colour',
      layers,
      ues: [...moment.lanes],
      roles: moment.roles,
      unfold: moment.unfold,
      title: document.title,
      figure: '1',
      graph,
      compare,
      sweep,
    };
  });
  const [ies, setIes] = useState('');
  const change = (part: Partial<ExportRequest>): void => setForm({ ...form, ...part });
  const options = {
    ...form,
    from: inSeconds(form.from),
    to: inSeconds(form.to),
    ies: ies
      .split(',')
      .map((name) => name.trim())
      .filter(Boolean),
  };
  const { format } = form;
  const { value, error } = useAnswer({ type: 'export', options, to: 'preview' }, 0, PREVIEW_DELAY_MS);
  const isText = TEXT.includes(format);
  const isPicture = value?.preview?.startsWith('<?xml');
  const drawn = !NOT_DRAWN.includes(format);
  const ofRun = !form.graph && !sweep && format !== 'html' && format !== 'lua';
  const formats = (Object.keys(FORMATS) as Format[]).filter((key) =>
    form.graph
      ? ['svg', 'png', 'json'].includes(key)
      : sweep
        ? key === 'svg' || key === 'png'
        : compare
          ? PICTURES.includes(key)
          : key !== 'json',
  );
  const deliver = (to: 'file' | 'clipboard', as = format): void =>
    void ask({ type: 'export', options: { ...options, format: as }, to }).then(
      (outcome) => outcome.value?.warnings[0] && toast(`Note: ${outcome.value.warnings.join('; ')}`, true),
    );

  return (
    <Modal
      title={compare ? 'Export the comparison' : sweep ? 'Export the plot' : 'Export'}
      tools={!compare && !sweep && <RequestButton />}
    >
      <div className="two-panes export">
        <div className="options">
          <div className="modal-body stack form">
            {!compare && !sweep && (
              <Field label="What">
                <Select
                  value={form.graph ?? ''}
                  options={[['', 'The run'], ...machines.map((name) => [name, `State graph of ${name}`] as const)]}
                  onChange={(name) => change({ graph: name || undefined, format: 'svg' })}
                />
              </Field>
            )}
            <Field label="Format">
              <Select
                value={format}
                options={formats.map((key) => [key, FORMATS[key][0]])}
                onChange={(key) => change({ format: key as Format })}
              />
            </Field>
            <small className="muted">{FORMATS[format][1]}</small>
            {ofRun && drawn && (
              <Field label="Preset">
                <Select
                  value={presetOf(form)}
                  options={[
                    ...(presetOf(form) ? [] : [['', 'Your own choice'] as const]),
                    ...Object.entries(PRESET_LABELS),
                  ]}
                  onChange={(name) =>
                    name && change({ ...PRESETS[name as Preset], layers: [...PRESETS[name as Preset].layers] })
                  }
                />
              </Field>
            )}
            {drawn && (
              <Field label="Style">
                <Select
                  value={form.style}
                  options={[
                    ['colour', 'Colour'],
                    ['mono', 'Black and white, as in 3GPP'],
                  ]}
                  onChange={(style) => change({ style: style as 'mono' })}
                />
              </Field>
            )}
            {drawn && !form.graph && (
              <TextField label="Title" value={form.title} onChange={(title) => change({ title })} />
            )}
            {format === 'docx' && (
              <TextField label="Figure number" value={form.figure} onChange={(figure) => change({ figure })} />
            )}
            {ofRun && drawn && (
              <Check
                label={compare ? 'Fold what is the same in both' : 'Fold what is routine'}
                checked={!form.unfold}
                onChange={(fold) => change({ unfold: !fold })}
              />
            )}
            {ofRun && drawn && (
              <Check
                label="Name the lifelines by role"
                checked={form.roles ?? false}
                onChange={(roles) => change({ roles })}
              />
            )}
            {ofRun && drawn && !compare && (
              <Check
                label="List the numbered steps below it"
                checked={form.steps ?? false}
                onChange={(steps) => change({ steps })}
              />
            )}
            {ofRun && (
              <TextField
                label="From"
                placeholder="the start, or 1s"
                value={form.from ?? ''}
                onChange={(from) => change({ from })}
              />
            )}
            {ofRun && (
              <TextField label="To" placeholder="the end" value={form.to ?? ''} onChange={(to) => change({ to })} />
            )}
            {ofRun && drawn && <TextField label="IEs" placeholder="Call type, Reason" value={ies} onChange={setIes} />}
            <div className="columns">
              {ofRun && (
                <CheckList
                  legend="UEs"
                  all={nodes.map(({ name }) => name)}
                  chosen={form.ues ?? []}
                  onChange={(ues) => change({ ues })}
                />
              )}
              {ofRun && drawn && (
                <CheckList<Layer>
                  legend="Layers"
                  all={LAYERS}
                  labels={LAYER_LABELS}
                  chosen={form.layers}
                  onChange={(layers) => change({ layers })}
                />
              )}
            </div>
          </div>
          {paper && (format === 'html' || (drawn && !isText)) && (
            <div className="embeds" role="note">
              <p>{embedding(format, form.bare, paper)}</p>
              {format !== 'html' && (
                <Check
                  label="Leave the scenario and the text out"
                  checked={form.bare ?? false}
                  onChange={(bare) => change({ bare })}
                />
              )}
            </div>
          )}
          <div className="actions foot">
            {(drawn || isText) && (
              <button onClick={() => deliver('clipboard')}>{isText ? 'Copy as text' : 'Copy as picture'}</button>
            )}
            {format === 'pcapng' && <button onClick={() => deliver('file', 'lua')}>Save the dissector…</button>}
            <button className="primary push" onClick={() => deliver('file')}>
              Save…
            </button>
          </div>
        </div>
        <div className="preview" tabIndex={0} role="group" aria-label="Preview">
          {error !== undefined && (
            <p className="problem" role="alert">
              {error}
            </p>
          )}
          {value?.preview === undefined && error === undefined && <Empty>Drawing…</Empty>}
          {isPicture ? (
            <img alt="Preview of the export" src={`data:image/svg+xml,${encodeURIComponent(value!.preview!)}`} />
          ) : (
            value?.preview && <pre>{value.preview}</pre>
          )}
        </div>
      </div>
    </Modal>
  );
}
