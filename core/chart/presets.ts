// Ready choices of what a figure shows. The window runs this file too.
import type { FigureOptions } from './framer.ts';
import type { Style } from './shapes.ts';

export type Look = Required<Pick<FigureOptions, 'layers' | 'roles' | 'unfold' | 'flow'>> & {
  readonly style: Style;
  readonly steps: boolean;
};

const standard: Look = {
  layers: ['states', 'timers', 'clauses', 'times', 'notices', 'checks'],
  style: 'colour',
  roles: false,
  unfold: false,
  flow: false,
  steps: false,
};

export const PRESETS = {
  standard,
  messages: { ...standard, layers: [] },
  full: { ...standard, layers: [...standard.layers, 'priority'], unfold: true },
  'stage-2': { ...standard, layers: ['notices', 'numbers'], style: 'mono', roles: true, flow: true, steps: true },
  'stage-3': { ...standard, layers: ['states', 'timers', 'clauses'], style: 'mono', roles: true },
} as const satisfies Record<string, Look>;
export type Preset = keyof typeof PRESETS;
