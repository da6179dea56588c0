// Every export, from one chart model. The heavy formats load only when they are asked for.
import type { SweepPoint } from '../analysis/index.ts';
import type { Scenario } from '../sim/index.ts';
import { ieNames, machineConfig } from '../spec/index.ts';
import { formatDuration, Mistake, Names } from '../text/index.ts';
import { drawComparison, makeComparison } from './comparison.ts';
import { drawFigure } from './draw-figure.ts';
import { drawSweep } from './draw-sweep.ts';
import { makeFigure, type Figure, type FigureOptions } from './figure.ts';
import { toCsv } from './formats/csv.ts';
import { limitsPassed, toDiagram } from './formats/diagrams.ts';
import { luaDissector } from './formats/dissector.ts';
import { svgMetadata } from './formats/embedded.ts';
import type { SystemFonts } from './formats/fonts.ts';
import { paginate } from './formats/pages.ts';
import { toPcapng } from './formats/pcapng.ts';
import { toSvg } from './formats/svg.ts';
import { chartRows } from './rows.ts';
import { PALETTES, type Picture, type Style } from './shapes.ts';

export const FORMATS = [
  'svg',
  'png',
  'pdf',
  'docx',
  'signalling',
  'puml',
  'mmd',
  'pcapng',
  'lua',
  'csv',
  'json',
] as const;
export type Format = (typeof FORMATS)[number];

export interface ExportOptions extends FigureOptions {
  readonly format: Format;
  readonly style: Style;
  readonly title?: string | undefined;
  /** The N of a DOCX caption's "Figure N", and whether the steps are listed below it. */
  readonly figure?: string | undefined;
  readonly steps?: boolean | undefined;
}

/** The run's chart, unless one of the others is given. */
export interface Subject {
  readonly scenario: Scenario;
  /** The scenario's text with its changes written in, for the picture to carry. */
  readonly source: string;
  readonly against?: Scenario | undefined;
  readonly graph?: string | undefined;
  readonly sweep?: readonly SweepPoint[] | undefined;
  /** For the characters that the bundled font lacks. A browser has none to give. */
  readonly fonts?: SystemFonts | undefined;
}

export interface Exported {
  readonly bytes: Uint8Array;
  readonly warnings: readonly string[];
}

const MOST_SVG_ITEMS = 50_000;
const text = (content: string): Exported => ({ bytes: new TextEncoder().encode(content), warnings: [] });

/** Throws a `Mistake` with the reason if the chart does not fit the format. */
export async function exportChart(subject: Subject, given: ExportOptions): Promise<Exported> {
  const scenario = { ...subject.scenario, title: given.title ?? subject.scenario.title };
  const lifelines = Names.of('UE', scenario.nodes);
  const layers = given.steps && given.format === 'docx' ? [...given.layers, 'numbers' as const] : given.layers;
  const options = { ...given, layers, ues: given.ues?.map((name) => lifelines.get(name).name) };
  const { format } = options;
  const palette = PALETTES[options.style];
  if (options.ues?.length === 0) throw new Mistake('choose at least one UE');
  if ((options.from ?? 0) > (options.to ?? Infinity)) throw new Mistake('the range ends before it starts');
  const specs = [
    ...new Set(
      [scenario, subject.against ?? scenario].flatMap(({ spec, nodes }) => [spec, ...nodes.map((node) => node.spec)]),
    ),
  ];
  const ies = Names.words(
    'IE',
    specs.flatMap((spec) => ieNames(spec.heard.all, spec).names),
  );
  for (const name of options.ies ?? []) ies.get(name);
  if (format === 'json') {
    if (!subject.graph) throw new Mistake('JSON is for a state machine; choose one');
    return text(`${JSON.stringify(machineConfig(scenario.spec.machines.get(subject.graph)), null, 2)}\n`);
  }
  if (format === 'svg' || format === 'png')
    return exportPicture(await pictureOf({ ...subject, scenario }, options), subject, options);
  if (subject.against ?? subject.graph ?? subject.sweep)
    throw new Mistake('a comparison, a state graph or a sweep exports as SVG or PNG');
  if (format === 'csv') return text(toCsv(scenario, options));
  if (format === 'lua') return text(luaDissector(specs.map(({ coding }) => coding)));
  if (format === 'pcapng') return { bytes: toPcapng(scenario, options), warnings: [] };

  const figure = figureOf(scenario, options);
  if (format !== 'pdf' && format !== 'docx') {
    const source = toDiagram(figure, format, palette);
    return { ...text(source), warnings: limitsPassed(source, format) };
  }
  const { chooseFonts } = await import('./formats/fonts.ts');
  if (format === 'pdf') {
    const pages = paginate(figure, 0);
    const { toPdf } = await import('./formats/pdf.ts');
    const { fallbacks, warnings } = chooseFonts(pages.pictures, subject.fonts);
    return { bytes: await toPdf(pages, palette, figure.title, fallbacks), warnings };
  }
  const pages = paginate({ ...figure, title: '' }, 56);
  const caption = `Figure ${options.figure ?? 1}: ${figure.title || 'Message sequence chart'}`;
  const { toDocx } = await import('./formats/docx.ts');
  const { fallbacks, warnings } = chooseFonts(pages.pictures, subject.fonts);
  return { bytes: await toDocx(pages, palette, caption, options.steps ? figure.steps : [], fallbacks), warnings };
}

function figureOf(scenario: Scenario, options: ExportOptions): Figure {
  const figure = makeFigure(scenario, chartRows(scenario), options);
  const { from = 0, to = scenario.until } = options;
  if (figure.items.length === 0 && (options.from ?? options.to) !== undefined)
    throw new Mistake(
      `nothing happens from ${formatDuration(from)} to ${formatDuration(to)}; a bare number means milliseconds`,
    );
  return figure;
}

async function pictureOf({ scenario, against, graph, sweep }: Subject, options: ExportOptions): Promise<Picture> {
  if (sweep) return drawSweep(scenario.title, sweep);
  if (graph) return (await import('./graph-picture.ts')).graphPicture(graph, scenario, against);
  if (against) return drawComparison(makeComparison(scenario, against, options));
  const figure = figureOf(scenario, options);
  const size = figure.items.reduce((sum, item) => sum + (item.kind === 'arrow' ? item.ends.length : 1), 0);
  if (size > MOST_SVG_ITEMS) {
    throw new Mistake(
      `the chart has ${size} rows and arrows, too many for one picture (${MOST_SVG_ITEMS}); choose fewer UEs or a shorter range`,
    );
  }
  return drawFigure(figure)[0]!;
}

async function exportPicture(
  picture: Picture,
  { source, fonts }: Subject,
  { format, style }: ExportOptions,
): Promise<Exported> {
  if (format === 'svg') return text(toSvg(picture, PALETTES[style], svgMetadata(source)));
  const [{ PRINT_DPI, resolutionFor, toPng }, { chooseFonts }] = await Promise.all([
    import('./formats/png.ts'),
    import('./formats/fonts.ts'),
  ]);
  const dpi = resolutionFor(picture);
  const lowered = dpi < PRINT_DPI ? [`the chart is large, so it is drawn at ${dpi} dpi instead of ${PRINT_DPI}`] : [];
  const { fallbacks, warnings } = chooseFonts([picture], fonts);
  return {
    bytes: await toPng(picture, PALETTES[style], dpi, fallbacks, source),
    warnings: [...lowered, ...warnings],
  };
}
