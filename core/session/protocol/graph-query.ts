// The window's question for a state graph.
import type * as z from 'zod/mini';
import { command, name } from './fields.ts';

export const GRAPH_QUERY = command('graph', { ue: name, machine: name });
export type GraphQuery = z.infer<typeof GRAPH_QUERY>;
