// The paragraph styles of a 3GPP document, by their usual names, so that the text keeps its look when it is pasted into one.
import { AlignmentType, type IParagraphStyleOptions, type IStylesOptions } from 'docx';

const arial = (size: number, bold = false): IParagraphStyleOptions['run'] => ({
  font: 'Arial',
  size,
  bold,
  color: '000000',
});
const hanging = (left: number, by: number): IParagraphStyleOptions['paragraph'] => ({ indent: { left, hanging: by } });
const style = (id: string, options: Partial<IParagraphStyleOptions>): IParagraphStyleOptions => ({
  id,
  name: id,
  basedOn: 'Normal',
  quickFormat: true,
  ...options,
});

/** Its size in half points, and how far its number hangs. */
const headingOf = (level: number, size: number, by: number): Pick<IParagraphStyleOptions, 'run' | 'paragraph'> => ({
  run: arial(size),
  paragraph: {
    ...hanging(by, by),
    keepNext: true,
    keepLines: true,
    spacing: { before: 120, after: 180 },
    outlineLevel: level - 1,
  },
});

const [centred, tight] = [{ alignment: AlignmentType.CENTER }, { spacing: { after: 0 } }];

const STYLES: IStylesOptions = {
  default: {
    document: { run: { font: 'Times New Roman', size: 20, language: { value: 'en-GB' } } },
    heading1: headingOf(1, 36, 1134),
    heading2: headingOf(2, 32, 1134),
    heading3: headingOf(3, 28, 1134),
    heading4: headingOf(4, 24, 1418),
    heading5: headingOf(5, 22, 1701),
    heading6: headingOf(6, 20, 1985),
  },
  paragraphStyles: [
    { id: 'Normal', name: 'Normal', quickFormat: true, paragraph: { spacing: { after: 180 } } },
    ...[1, 2, 3, 4, 5].map((depth) => style(`B${depth}`, { paragraph: hanging(284 + 284 * depth, 284) })),
    style('Heading7', { name: 'heading 7', ...headingOf(7, 20, 1985) }),
    style('Heading8', { name: 'heading 8', ...headingOf(8, 36, 0) }),
    style('Heading9', { name: 'heading 9', ...headingOf(9, 36, 0) }),
    style('H6', { run: arial(20), paragraph: { keepNext: true, spacing: { before: 120 } } }),
    style('NO', { paragraph: { ...hanging(1135, 851), keepLines: true } }),
    style('EditorsNote', {
      name: "Editor's Note",
      run: { color: 'FF0000' },
      paragraph: { ...hanging(1135, 851), keepLines: true },
    }),
    style('NW', { paragraph: { ...hanging(1135, 851), ...tight } }),
    style('NF', { run: arial(18), paragraph: { ...hanging(1135, 851), ...tight } }),
    style('EX', { paragraph: hanging(1702, 1418) }),
    style('EW', { paragraph: { ...hanging(1702, 1418), ...tight } }),
    style('FP', { paragraph: tight }),
    style('PL', { run: { font: 'Courier New', size: 16 }, paragraph: tight }),
    style('TH', {
      run: arial(20, true),
      paragraph: { ...centred, keepNext: true, spacing: { before: 60, after: 180 } },
    }),
    style('TF', { run: arial(20, true), paragraph: { ...centred, keepLines: true, spacing: { after: 240 } } }),
    style('TAL', { run: arial(18), paragraph: tight }),
    style('TAC', { run: arial(18), paragraph: { ...centred, ...tight } }),
    style('TAR', { run: arial(18), paragraph: { alignment: AlignmentType.RIGHT, ...tight } }),
    style('TAN', { run: arial(18), paragraph: { ...hanging(851, 851), ...tight } }),
    style('TAH', { run: arial(18, true), paragraph: { ...centred, ...tight, keepNext: true } }),
    style('CRCoverPage', { name: 'CR Cover Page', run: arial(18), paragraph: { spacing: { before: 40, after: 40 } } }),
    style('CRSeparator', {
      name: 'CR Separator',
      run: { ...arial(24), color: '0000FF' },
      paragraph: { ...centred, keepNext: true, spacing: { before: 300, after: 180 } },
    }),
    style('CRHeading', {
      name: 'CR Heading',
      run: arial(24, true),
      paragraph: { keepNext: true, spacing: { before: 360 } },
    }),
  ],
};

/** The styles of one file. An author's style that we lack keeps its name, and looks plain. */
export class Styles {
  private readonly theirs = new Map<string, string>();

  idOf(name = 'Normal'): string {
    const id = name.replace(/^Heading ([1-9])$/, 'Heading$1');
    if (/^Heading[1-9]$/.test(id) || STYLES.paragraphStyles!.some((one) => one.id === id)) return id;
    return this.theirs.get(name) ?? this.theirs.set(name, `Own${this.theirs.size + 1}`).get(name)!;
  }

  get all(): IStylesOptions {
    const theirs = [...this.theirs].map(([name, id]) => style(id, { name }));
    return { ...STYLES, paragraphStyles: [...STYLES.paragraphStyles!, ...theirs] };
  }
}
