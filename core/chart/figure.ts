// A run as a figure: its lines, with routine folded and the steps numbered.
import type { Scenario } from '../sim/index.ts';
import { REVISIONS, UNTITLED } from '../spec/index.ts';
import { Framer, type FigureOptions } from './framer.ts';
import type { Item, Layer, Line } from './item.ts';
import { Outline } from './outline.ts';
import { PRESETS } from './presets.ts';
import type { Fold } from './routine.ts';
import type { Row } from './rows.ts';
import { numberSteps, stepsOf } from './steps.ts';

export const DEFAULT_LAYERS: readonly Layer[] = PRESETS.standard.layers;

/** What the lines of a figure are drawn on. */
export interface Frame {
  /** The headings of the lifelines. */
  readonly lanes: readonly string[];
  readonly layers: readonly Layer[];
  readonly flow: boolean;
}

export interface Figure extends Frame {
  readonly title: string;
  /** Says what the figure rests on: the revision and the seed. */
  readonly subtitle: string;
  readonly lines: readonly Line[];
  /** The text of each numbered step, if the steps are to be listed. */
  readonly steps: readonly string[];
  /** Each row that it shows or folds, in the order of the trace. */
  everyItem(): Item[];
}

/** A change file goes by its title, since its path means nothing to the reader of a figure. */
export function revisionLabel({ spec }: Pick<Scenario, 'spec'>): string {
  if (!REVISIONS.find(spec.name) && spec.title !== UNTITLED) return spec.title;
  return spec.name === 'published' ? 'published (reconstructed)' : spec.name;
}

/** `folds` says which stretches of routine may be folded. */
export function makeFigure(
  scenario: Scenario,
  rows: readonly Row[],
  options: FigureOptions & { readonly steps?: boolean | undefined },
  folds: (fold: Fold) => boolean = () => true,
): Figure {
  const { from = 0, to = Infinity, unfold, flow = false } = options;
  const layers = options.steps || flow ? [...new Set([...options.layers, 'numbers' as const])] : options.layers;
  const framer = new Framer(scenario, options);
  // A range that cuts into a fold asks for what is in it, and so does one that holds nothing else.
  const isWhole = ({ first, end }: Fold): boolean => rows[first]!.t >= from && rows[end - 1]!.t <= to;
  const outline = new Outline(scenario, rows, (row) => framer.shows(row)).update();
  const folded = outline.entries((fold) => (!unfold && isWhole(fold) && folds(fold) ? 'closed' : 'none'));
  const entries = folded.every(({ fold }) => fold) ? outline.entries(() => 'none') : folded;
  const plain = entries.map((entry) => framer.line(entry, rows));
  const lines = layers.includes('numbers') ? numberSteps(plain, rows, flow) : plain;
  const steps = options.steps ? stepsOf(lines, { scenario, rows, entries, options }) : [];
  const mixed = scenario.nodes
    .filter(({ spec }) => spec !== scenario.spec)
    .map((node) => `${framer.titleOf(node.name)}: ${revisionLabel(node)}`);
  const subtitle = [`Revision: ${revisionLabel(scenario)}`, ...mixed.slice(0, 4), `seed ${scenario.seed}`].join(' · ');
  const everyItem = (): Item[] => rows.flatMap((row) => (framer.shows(row) ? framer.item(row) : []));
  return { title: scenario.title, subtitle, lanes: framer.titles, layers, flow, lines, steps, everyItem };
}
