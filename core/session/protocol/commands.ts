// Everything that a window may ask of its host. The host checks each message against these before it acts.
import * as z from 'zod/mini';
import { FORMATS, LAYERS, STYLES } from '../../chart/index.ts';
import { LIMITS } from '../../text/index.ts';

const name = z.string().check(z.maxLength(2000));
const text = z.string().check(z.maxLength(LIMITS.fileBytes));
const base64 = z.string().check(z.maxLength(2 * LIMITS.documentBytes));
const between = (least: number, most: number): z.ZodMiniNumber => z.number().check(z.gte(least), z.lte(most));
const whole = (least: number, most: number): z.ZodMiniInt => z.int().check(z.gte(least), z.lte(most));
const time = between(0, LIMITS.durationMs);
const index = whole(0, 2 ** 31);
const scalar = z.union([name, z.number(), z.boolean()]);
const names = z.array(name).check(z.maxLength(LIMITS.ues));
const cast = z.enum(['ues', 'groups']);
const layers = z.array(z.enum(LAYERS));
const side = z.enum(['before', 'after']);
const { optional } = z;

const command = <const Type extends string, Fields extends z.core.$ZodLooseShape = Record<never, never>>(
  type: Type,
  fields?: Fields,
) => z.strictObject({ type: z.literal(type), ...(fields as Fields) });

const breakpoint = z.strictObject({
  kind: z.enum(['state', 'clause', 'message', 'timer', 'discard', 'sentence']),
  value: name,
  /** A sentence of the paper, for which `value` is only its clause and label. */
  sentence: optional(index),
  ue: optional(name),
});
export type Breakpoint = z.infer<typeof breakpoint>;

const PLAYBACK = [
  command('play'),
  command('pause'),
  command('step'),
  command('back'),
  command('skip'),
  command('reset'),
  command('end'),
  command('seek', { time }),
  command('select', { row: index }),
  command('showSentence', { sentence: index }),
  command('move', { by: whole(-1000, 1000) }),
  command('find', { text: name, backwards: z.boolean() }),
  command('speed', { speed: between(0.01, 10_000), slowing: z.boolean() }),
  command('breakpoints', { breakpoints: z.array(breakpoint).check(z.maxLength(200)) }),
  command('filter', { ues: optional(names), layers, text: name }),
] as const;

const EDITS = [
  command('act', { entry: z.record(name, z.union([scalar, z.record(name, scalar)])) }),
  command('dropNext', { message: name }),
  command('range', { ue: name, inRange: z.boolean() }),
  command('holdMode', { on: z.boolean() }),
  command('link', { key: z.enum(['loss', 'delay', 'jitter']), value: scalar }),
  command('arrow', {
    row: index,
    to: optional(name),
    action: z.enum(['drop', 'delay', 'duplicate', 'deliver']),
    by: optional(name),
  }),
  command('set', {
    path: z.array(z.union([name, index])).check(z.minLength(1), z.maxLength(5)),
    value: z.nullable(z.union([scalar, names])),
  }),
  command('add', { cast, name }),
  command('rename', { cast, from: name, to: name }),
  command('remove', { cast, name }),
  command('expectState'),
] as const;

const TEXT_EDITS = [
  command('text', { text }),
  command('editProcedure', { ue: optional(name), text, editor: index }),
  command('writeInChanges'),
  command('undo'),
  command('redo'),
] as const;

const PAPER_EDITS = [
  command('paperSide', { side }),
  command('paperBase', { name }),
  command('teach', { sentence: index, phrase: name, means: name, if: optional(name) }),
  command('forget', { phrase: name }),
  command('closePaper'),
] as const;

const QUERIES = [
  command('hello'),
  command('rows', { start: index, count: whole(0, 500) }),
  command('detail', { row: index }),
  command('graph', { ue: name, machine: name }),
  command('procedures', { ue: optional(name), revision: optional(name), against: optional(name) }),
  command('vocabulary'),
  command('paper'),
  command('encode', { ue: name, from: name, message: name, ies: optional(z.record(name, name)) }),
  command('inspection', { ue: name, call: index, machine: name }),
] as const;

const exportOptions = z.strictObject({
  format: z.enum([...FORMATS, 'html']),
  style: z.enum(STYLES),
  layers,
  ues: optional(names),
  from: optional(name),
  to: optional(name),
  ies: optional(names),
  title: optional(name),
  figure: optional(name),
  steps: optional(z.boolean()),
  graph: optional(name),
  /** Two revisions to compare; an empty name is the scenario's own, and `#before` that before its tracked changes. */
  compare: optional(z.tuple([name, name])),
  sweep: optional(z.boolean()),
  /** A picture goes without the scenario that would restore its run. */
  bare: optional(z.boolean()),
});
export type ExportRequest = z.infer<typeof exportOptions>;

const defect = z.strictObject({ id: name, change: optional(z.enum(['introduces', 'mends', 'keeps'])) });
export type DefectKey = z.infer<typeof defect>;

const GATEWAY = [
  command('new'),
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
  command('cancelStudy'),
  command('openFinding', { index }),
  command('openDefect', { defect }),
  command('saveDefectTest', { defect }),
  command('markDefect', { defect, known: z.boolean() }),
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
