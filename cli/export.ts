import { extname, resolve } from 'node:path';
import {
  exportChart,
  FORMATS,
  LAYERS,
  pageWith,
  PRESETS,
  type ExportOptions,
  type Preset,
  type Style,
} from '../core/chart/index.ts';
import { readingsOf } from '../core/document/index.ts';
import type { Scenario } from '../core/sim/index.ts';
import { Mistake, Names, quote } from '../core/text/index.ts';
import { writeAtomically } from '../host/files.ts';
import { systemFonts } from '../host/fonts.ts';
import { readPage } from '../host/paths.ts';
import { readInput } from './input.ts';
import { complain, EXIT, say } from './output.ts';
import { sourceOf } from '../host/source.ts';

export interface ExportFlags extends Pick<
  ExportOptions,
  'from' | 'to' | 'ies' | 'title' | 'figure' | 'steps' | 'roles' | 'unfold'
> {
  readonly output: string;
  readonly revision?: readonly string[];
  readonly seed?: number;
  readonly ue?: readonly string[];
  readonly layers?: readonly string[];
  readonly preset: Preset;
  readonly style?: Style;
  readonly graph?: string;
}

/** A contribution is confidential until it is submitted, and a picture does not look as if it held one. */
export function sayIfEmbedding({ spec, nodes }: Scenario, output: string): void {
  const readings = [spec, ...nodes.map((node) => node.spec)].flatMap(readingsOf);
  const names = [...new Set(readings.map(({ name }) => name))].join(' and ');
  if (names)
    complain(
      `warning: ${output} will embed the text of the clauses read from ${names}, so that it opens in the bench; a PDF or DOCX does not`,
    );
}

export async function exportFile(file: string, flags: ExportFlags): Promise<number> {
  const { output, revision = [], seed, graph } = flags;
  const format = [...FORMATS, 'html' as const].find((known) => `.${known}` === extname(output).toLowerCase());
  if (!format)
    throw new Mistake(`cannot tell the format of ${quote(output)}; end its name in .${FORMATS.join(', .')} or .html`);
  if (revision.length > 2) throw new Mistake('give --revision once, or twice for a before-and-after figure');
  if (resolve(output) === resolve(file) && format === 'json')
    throw new Mistake('the export would replace the scenario itself');
  const input = readInput(file, revision, seed);
  const [scenario, against] = input.scenarios;
  const source = ['svg', 'png', 'html'].includes(format) ? sourceOf(input, revision.at(-1), seed) : '';
  if (source) sayIfEmbedding(input.scenarios.at(-1)!, output);
  const write = (target: string, content: Uint8Array | string): void => {
    writeAtomically(target, content);
    say(`Wrote ${target}`);
  };
  if (format === 'html') {
    write(output, pageWith(readPage(), source));
    return EXIT.well;
  }
  const layerNames = Names.words('layer', LAYERS);
  const preset = PRESETS[flags.preset];
  const layers = flags.layers?.flatMap((name) => (name === 'none' ? [] : layerNames.get(name))) ?? preset.layers;
  const options = { ...preset, ...flags, format, layers, ues: flags.ue };
  const { bytes, warnings } = await exportChart({ scenario, source, against, graph, fonts: systemFonts }, options);
  write(output, bytes);
  if (format === 'pcapng')
    write(
      `${output.slice(0, -format.length)}lua`,
      (await exportChart({ scenario, source }, { ...options, format: 'lua' })).bytes,
    );
  for (const warning of warnings) complain(`warning: ${warning}`);
  return EXIT.well;
}
