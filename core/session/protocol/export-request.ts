// What the window may ask of an export.
import * as z from 'zod/mini';
import { FORMATS, STYLES } from '../../chart/index.ts';
import { layers, name, names } from './fields.ts';

const { optional } = z;

export const exportOptions = z.strictObject({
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
  roles: optional(z.boolean()),
  unfold: optional(z.boolean()),
  flow: optional(z.boolean()),
  graph: optional(name),
  /** Two revisions to compare; an empty name is the scenario's own, and `#before` that before its tracked changes. */
  compare: optional(z.tuple([name, name])),
  sweep: optional(z.boolean()),
  /** A picture goes without the scenario that would restore its run. */
  bare: optional(z.boolean()),
});
export type ExportRequest = z.infer<typeof exportOptions>;
