// Every export, from one chart model. The heavy formats load only when they are asked for.
import type { SweepPoint } from '../analysis/index.ts';
import type { Scenario } from '../sim/index.ts';
import { ieNames, machineConfig, type Spec } from '../spec/index.ts';
import { formatDuration, Mistake, Names } from '../text/index.ts';
import { makeComparison } from './comparison.ts';
import { drawComparison, layComparison } from './draw-comparison.ts';
import { drawFigure, picturesOf, type Drawn } from './draw-figure.ts';
import { drawSweep } from './draw-sweep.ts';
import { makeFigure, type Figure } from './figure.ts';
import { toCsv } from './formats/csv.ts';
import { limitsPassed, toDiagram } from './formats/diagrams.ts';
import { luaDissector } from './formats/dissector.ts';
import { svgMetadata } from './formats/embedded.ts';
import type { SystemFonts } from './formats/fonts.ts';
import { paginate, tooSmall } from './formats/pages.ts';
import { toPcapng } from './formats/pcapng.ts';
import { toSvg } from './formats/svg.ts';
import type { FigureOptions } from './framer.ts';
import { chartRows } from './rows.ts';
import { PALETTES, type Picture, type Style } from './shapes.ts';
import { ieWords } from './wording.ts';
import { withStatesWorded } from './wording.ts';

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
  /** The N of a DOCX caption's "Figure N", and whether the steps are listed below the chart. */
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
const CAPTION_POINTS = 56;
const text = (content: string): Exported => ({ bytes: new TextEncoder().encode(content), warnings: [] });

/** Throws a `Mistake` with the reason if the chart does not fit the format. */
export async function exportChart(subject: Subject, given: ExportOptions): Promise<Exported> {
  const scenario = {
    ...subject.scenario,
    title: given.title ?? withStatesWorded(subject.scenario.spec, subject.scenario.title),
  };
  const lifelines = Names.of('UE', scenario.nodes);
  const { format } = given;
  if (given.ues?.length === 0) throw new Mistake('choose at least one UE');
  if ((given.from ?? 0) > (given.to ?? Infinity)) throw new Mistake('the range ends before it starts');
  const specs = [
    ...new Set(
      [scenario, subject.against ?? scenario].flatMap(({ spec, nodes }) => [spec, ...nodes.map((node) => node.spec)]),
    ),
  ];
  const options = {
    ...given,
    ues: given.ues?.map((name) => lifelines.get(name).name),
    ies: ieKeys(given.ies ?? [], specs),
  };
  if (format === 'json') {
    if (!subject.graph) throw new Mistake('JSON is for a state machine; choose one');
    return text(`${JSON.stringify(machineConfig(scenario.spec.machines.get(subject.graph)), null, 2)}\n`);
  }
  const { against, graph, sweep } = subject;
  if (format === 'svg' || format === 'png') {
    const picture = await pictureOf({ ...subject, scenario }, options);
    const { bytes, warnings } = await exportPicture(picture, subject, options);
    return { bytes, warnings: [...warnings, ...(against && !graph ? tooSmall(picture.width) : [])] };
  }
  if (graph ?? sweep) throw new Mistake('a state graph or a sweep exports as SVG or PNG');
  if (format === 'pdf' || format === 'docx') return exportPages({ ...subject, scenario }, options);
  if (against) throw new Mistake('a comparison exports as SVG, PNG, PDF or DOCX');
  if (format === 'csv') return text(toCsv(scenario, options));
  if (format === 'lua') return text(luaDissector(specs.map(({ coding }) => coding)));
  if (format === 'pcapng') return { bytes: toPcapng(scenario, options), warnings: [] };

  const source = toDiagram(figureOf(scenario, options), format, PALETTES[options.style]);
  return { ...text(source), warnings: limitsPassed(source, format) };
}

/** An IE may be asked for by its key, or as a figure spells it. */
function ieKeys(wanted: readonly string[], specs: readonly Spec[]): string[] {
  const known = specs.flatMap((spec) =>
    ieNames(spec.heard.all, spec).names.flatMap((key) =>
      [key, ieWords(spec, key), ieWords(spec, key).replace(/[<>]/g, '')].map((name) => [name, key] as const),
    ),
  );
  const names = new Names('IE', known);
  return wanted.flatMap((name) => {
    // Keys may also be parted by spaces.
    const keys = name.split(/\s+/).map((word) => names.find(word));
    return names.find(name) ?? (keys.every((key) => key !== undefined) ? keys : names.get(name));
  });
}

/** In Word, the title and the steps are text of the document and not of the picture. */
async function exportPages({ scenario, against, fonts }: Subject, options: ExportOptions): Promise<Exported> {
  const inWord = options.format === 'docx';
  const palette = PALETTES[options.style];
  const shown = inWord ? { ...scenario, title: '' } : scenario;
  const figure = against ? undefined : figureOf(shown, options);
  const drawn = figure
    ? drawFigure(inWord ? { ...figure, steps: [] } : figure)
    : comparisonOf(shown, against!, options);
  const pages = paginate(drawn, inWord ? CAPTION_POINTS : 0);
  const { fallbacks, warnings } = (await import('./formats/fonts.ts')).chooseFonts(pages.pictures, fonts);
  const title = scenario.title || 'Message sequence chart';
  const caption = `Figure ${options.figure ?? 1}: ${title}${against ? ', before and after' : ''}`;
  const bytes = inWord
    ? await (await import('./formats/docx.ts')).toDocx(pages, palette, caption, figure?.steps ?? [], fallbacks)
    : await (await import('./formats/pdf.ts')).toPdf(pages, palette, scenario.title, fallbacks);
  return { bytes, warnings: [...pages.warnings, ...warnings] };
}

const comparisonOf = (before: Scenario, after: Scenario, options: ExportOptions): Drawn =>
  layComparison(makeComparison(before, after, options));

function figureOf(scenario: Scenario, options: ExportOptions): Figure {
  const figure = makeFigure(scenario, chartRows(scenario), options);
  const { from = 0, to = scenario.until } = options;
  if (figure.lines.length === 0 && (options.from ?? options.to) !== undefined)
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
  const size = figure.lines
    .flatMap(({ items }) => items)
    .reduce((sum, item) => sum + (item.kind === 'arrow' ? item.ends.length : 1), 0);
  if (size > MOST_SVG_ITEMS) {
    throw new Mistake(
      `the chart has ${size} rows and arrows, too many for one picture (${MOST_SVG_ITEMS}); choose fewer UEs or a shorter range`,
    );
  }
  return picturesOf(drawFigure(figure))[0]!;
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
