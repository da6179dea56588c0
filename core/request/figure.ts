// The before-and-after figure.
import { both, type Both } from '../analysis/change/index.ts';
import { figureParagraphs } from '../chart/formats/docx.ts';
import { chooseFonts, type SystemFonts } from '../chart/formats/fonts.ts';
import { comparisonPages } from '../chart/formats/pages.ts';
import { makeComparison, PALETTES } from '../chart/index.ts';
import type { Scenario } from '../sim/index.ts';
import { BadInput, Mistake } from '../text/index.ts';
import { FIGURE_CAPTION } from './body.ts';
import type { Illustration } from './word.ts';

export interface Figure extends Illustration {
  /** The first difference; undefined if the two runs are alike. */
  readonly difference: string | undefined;
  readonly warnings: readonly string[];
}

const LAYERS = ['states', 'timers', 'clauses', 'times', 'checks'] as const;
const CAPTION_POINTS = 56;
/** A longer figure is cut off soon after its first difference. */
const MOST_SHEETS = 2;
const AFTER_DIFFERENCE_MS = [1500, 200, 20];

/** Gives the cause, if the run cannot be drawn. */
export async function figureOf(run: Both<Scenario>, fonts: SystemFonts | undefined): Promise<Figure | string> {
  try {
    const draw = (until: number): ReturnType<typeof makeComparison> => {
      const { before, after } = both((side) => ({ ...run[side], until: Math.min(run[side].until, until) }));
      const comparison = makeComparison(before, after, { layers: LAYERS, roles: true });
      return { ...comparison, title: '', summary: '', names: ['the present text', 'with this change'] };
    };
    const comparison = draw(Infinity);
    let pages = comparisonPages(comparison, CAPTION_POINTS);
    const [first] = comparison.differences;
    for (const more of first ? AFTER_DIFFERENCE_MS : []) {
      if (pages.pictures.length <= MOST_SHEETS) break;
      pages = comparisonPages(draw(first!.t + more), CAPTION_POINTS);
    }
    const { fallbacks, warnings } = chooseFonts(pages.pictures, fonts);
    const paragraphs = await figureParagraphs(pages, PALETTES.mono, FIGURE_CAPTION, fallbacks);
    return {
      paragraphs,
      landscape: pages.landscape,
      difference: first?.detail,
      warnings: [...pages.warnings, ...warnings],
    };
  } catch (error) {
    if (error instanceof BadInput) return error.problems[0]!.cause;
    if (error instanceof Mistake) return error.message;
    throw error;
  }
}

/** A sentence about the run, with its UEs named as in the figure. */
export function byRole(sentence: string, { nodes }: Scenario): string {
  const roles = new Map(
    nodes.flatMap(({ name, index, isServer }) => (isServer ? [] : [[name, `MCPTT client ${index + 1}`] as const])),
  );
  const names = [...roles.keys()]
    .sort((a, b) => b.length - a.length)
    .map((name) => name.replace(/[$()*+.?[\\\]^{|}]/g, '\\$&'));
  return sentence.replace(
    new RegExp(`(?<![\\p{L}\\d]|\\d\\.)(?:${names.join('|')})(?![\\p{L}\\d]|\\.\\d)`, 'gu'),
    (name) => roles.get(name)!,
  );
}
