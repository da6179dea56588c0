// The before-and-after figure.
import { ImageRun, Paragraph } from 'docx';
import type { Both } from '../analysis/change/index.ts';
import { chooseFonts, type SystemFonts } from '../chart/formats/fonts.ts';
import { toPng } from '../chart/formats/png.ts';
import { drawComparison, makeComparison } from '../chart/index.ts';
import { PALETTES } from '../chart/shapes.ts';
import type { Scenario } from '../sim/index.ts';
import type { Illustration } from './word.ts';

export interface Figure extends Illustration {
  /** The first difference; undefined if the two runs are alike. */
  readonly difference: string | undefined;
  readonly warnings: readonly string[];
}

export async function figureOf({ before, after }: Both<Scenario>, fonts: SystemFonts | undefined): Promise<Figure> {
  const comparison = makeComparison(before, after, { layers: ['states', 'timers', 'clauses', 'times', 'checks'] });
  const picture = drawComparison({ ...comparison, title: '' });
  const { fallbacks, warnings } = chooseFonts([picture], fonts);
  const scale = Math.min(640 / picture.width, 880 / picture.height);
  const image = new ImageRun({
    type: 'png',
    data: await toPng(picture, PALETTES.mono, Math.min(192, 400 * scale), fallbacks),
    transformation: { width: picture.width * scale, height: picture.height * scale },
  });
  const paragraphs = [
    new Paragraph({ style: 'TH', children: [image] }),
    new Paragraph({ style: 'TF', text: 'Figure 1: Before and after the change' }),
  ];
  return { paragraphs, landscape: false, difference: comparison.differences[0]?.detail, warnings };
}
