// Everything that a window may ask of its host. The host checks each message against these before it acts.
import * as z from 'zod/mini';
import { exportOptions } from './export-request.ts';
import { base64, between, cast, command, index, name, names, scalar, side, text, whole } from './fields.ts';
import { GRAPH_QUERY } from './graph-query.ts';
import { PLAYBACK } from './playback-commands.ts';

export type { ExportRequest } from './export-request.ts';
export type { Breakpoint } from './playback-commands.ts';

const { optional } = z;

const EDITS = [
  command('act', {
    entry: z.record(name, z.union([scalar, text, z.record(name, scalar)])),
    latched: optional(z.boolean()),
  }),
  command('dropNext', { message: name }),
  command('range', { ue: name, inRange: z.boolean() }),
  command('holdMode', { on: z.boolean() }),
  command('link', { key: z.enum(['loss', 'delay', 'jitter']), value: scalar }),
  command('arrow', {
    row: index,
    to: optional(name),
    action: z.enum(['drop', 'delay', 'duplicate', 'deliver', 'restore']),
    by: optional(name),
  }),
  command('set', {
    path: z.array(z.union([name, index])).check(z.minLength(1), z.maxLength(5)),
    value: z.nullable(z.union([scalar, names])),
  }),
  command('add', { cast, name, groups: optional(names) }),
  command('rename', { cast, from: name, to: name }),
  command('remove', { cast, name }),
  command('expectState'),
] as const;

const TEXT_EDITS = [
  command('text', { text }),
  command('editProcedure', { ue: optional(name), text, editor: index }),
  command('nameChange', { ue: optional(name), title: name }),
  command('writeInChanges'),
  command('keepCaptions'),
  command('undo'),
  command('redo'),
] as const;

const PAPER_EDITS = [
  command('paperSide', { side }),
  command('paperBase', { name }),
  command('teach', { sentence: index, phrase: name, means: name, if: optional(name) }),
  command('forget', { phrase: name }),
  command('dropEdits'),
  command('closePaper'),
] as const;

const QUERIES = [
  command('hello'),
  command('rows', { start: index, count: whole(0, 500) }),
  command('lines', { start: index, count: whole(0, 500) }),
  command('detail', { row: index }),
  GRAPH_QUERY,
  command('procedures', { ue: optional(name), revision: optional(name), against: optional(name) }),
  command('english', { id: name, ue: optional(name), revision: optional(name) }),
  command('vocabulary'),
  command('paper'),
  command('paperEdits'),
  command('encode', { ue: name, from: name, message: name, ies: optional(z.record(name, name)) }),
  command('inspection', { ue: name, call: index, machine: name }),
] as const;

const defect = z.strictObject({ id: name, change: optional(z.enum(['introduces', 'mends', 'keeps'])) });
export type DefectKey = z.infer<typeof defect>;

const GATEWAY = [
  command('new', { cast: optional(name) }),
  command('open'),
  command('openBase'),
  command('openRecent', { index }),
  command('openDropped', { name, base64 }),
  command('followDropped', { name }),
  command('droppedSaved', { name, base64 }),
  command('cancelReading'),
  command('openExample', { name, underPaper: optional(z.boolean()) }),
  command('saveExample', { name }),
  command('findRun'),
  command('studyChange'),
  command('compareCase', { id: index }),
  command('openCase', { id: index, side }),
  command('mendCase', { id: index }),
  command('cancelStudy'),
  command('openFinding', { index }),
  command('openDefect', { defect, part: optional(z.enum(['provocation', 'blame'])) }),
  command('saveDefectTest', { defect }),
  command('markDefect', { defect, known: z.boolean() }),
  command('mendDefect', { defect }),
  command('mendFinding', { row: index }),
  command('mendEverywhere'),
  command('cancelMend'),
  command('applyRepair', { id: index }),
  command('ownRequest'),
  command('saveRequest', { title: name, figure: z.enum(['run', 'found']), date: name, amends: optional(z.boolean()) }),
  command('cancelRequest'),
  command('openSearched'),
  command('openSeed', { seed: z.int(), loss: between(0, 1) }),
  command('reload'),
  command('keepFiles'),
  command('save'),
  command('saveAs'),
  command('saveChanges', { ue: optional(name) }),
  command('export', { options: exportOptions, to: z.enum(['file', 'preview', 'clipboard']) }),
  command('stately', { ue: name, call: index, machine: name }),
  command('compare', { revisions: z.tuple([name, name]) }),
  command('explore', {
    indications: whole(0, 9),
    drops: whole(0, 9),
    families: optional(names),
    before: optional(name),
  }),
  command('sweep', { losses: z.array(between(0, 1)).check(z.minLength(1), z.maxLength(50)), runs: whole(1, 1e6) }),
  command('cancel'),
] as const;

const playback = z.discriminatedUnion('type', PLAYBACK);
const edit = z.discriminatedUnion('type', EDITS);
const paper = z.discriminatedUnion('type', PAPER_EDITS);
const query = z.discriminatedUnion('type', QUERIES);
const gateway = z.discriminatedUnion('type', GATEWAY);
const any = z.discriminatedUnion('type', [
  ...PLAYBACK,
  ...EDITS,
  ...TEXT_EDITS,
  ...PAPER_EDITS,
  ...QUERIES,
  ...GATEWAY,
  // The user is thinking, in a dialog or a menu.
  command('wait', { on: z.boolean() }),
]);

export type PlaybackCommand = z.infer<typeof playback>;
export type EditCommand = z.infer<typeof edit>;
export type PaperCommand = z.infer<typeof paper>;
export type QueryCommand = z.infer<typeof query>;
export type GatewayCommand = z.infer<typeof gateway>;
export type Command = z.infer<typeof any>;
export type SessionCommand = Exclude<Command, GatewayCommand>;

/** Undefined for anything that is not exactly a command. */
export const parseCommand = (message: unknown): Command | undefined => any.safeParse(message).data;

const among = <Some extends Command>(group: readonly { def: { shape: { type: { def: { values: string[] } } } } }[]) => {
  const types = new Set(group.flatMap(({ def }) => def.shape.type.def.values));
  return (candidate: { type: string }): candidate is Some => types.has(candidate.type);
};
export const isPlayback = among<PlaybackCommand>(PLAYBACK);
export const isQuery = among<QueryCommand>(QUERIES);
export const isEdit = among<EditCommand>(EDITS);
export const isPaperEdit = among<PaperCommand>(PAPER_EDITS);
export const isForGateway = among<GatewayCommand>(GATEWAY);
