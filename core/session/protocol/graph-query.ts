// The window's question for a state graph.
import type * as z from 'zod/mini';
import { command, name } from './fields.ts';

export const GRAPH_QUERY = command('graph', { ue: name, machine: name });
export type GraphQuery = z.infer<typeof GRAPH_QUERY>;

/** The last thing that a machine has done by the cursor's step. */
export interface TakenView {
  readonly procedure: string;
  /** In the specification's words. */
  readonly trigger: string;
  readonly from: string;
  readonly to: string;
  /** `to` in the specification's words. */
  readonly label: string;
  /** It is of the cursor's own step. */
  readonly fresh: boolean;
  readonly step: number;
  readonly time: number;
  /** The step at which the machine last changed state; 0 if it never has, or only long ago. */
  readonly moved: number;
}
