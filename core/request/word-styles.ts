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

export const STYLES: IStylesOptions = {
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
    style('H6', { run: arial(20), paragraph: { keepNext: true, spacing: { before: 120 } } }),
    style('NO', { paragraph: { ...hanging(1135, 851), keepLines: true } }),
    style('EditorsNote', {
      name: "Editor's Note",
      run: { color: 'FF0000' },
      paragraph: { ...hanging(1135, 851), keepLines: true },
    }),
    style('TH', {
      run: arial(20, true),
      paragraph: { ...centred, keepNext: true, spacing: { before: 60, after: 180 } },
    }),
    style('TF', { run: arial(20, true), paragraph: { ...centred, keepLines: true, spacing: { after: 240 } } }),
    style('TAL', { run: arial(18), paragraph: tight }),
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
