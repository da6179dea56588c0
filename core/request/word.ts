// The whole change request as a Word file.
import {
  AlignmentType,
  Document,
  Footer,
  PageNumber,
  PageOrientation,
  Packer,
  Paragraph,
  TextRun,
  type ISectionOptions,
} from 'docx';
import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { AUTHOR, line, type Body } from './body.ts';
import type { CoverSheet } from './cover.ts';
import { coverSheet } from './word-cover.ts';
import { clean, WordText } from './word-text.ts';

export interface Illustration {
  readonly paragraphs: readonly Paragraph[];
  readonly landscape: boolean;
}

/** Where the caller gives no date, so that the same input gives the same file. */
const NO_DATE = '2023-11-14T22:13:20Z';
const [A4, MARGIN] = [{ width: 11906, height: 16838 }, 1133];

export async function toWord(
  cover: CoverSheet,
  body: Body,
  figure: Illustration | undefined,
  date = NO_DATE,
): Promise<Uint8Array> {
  const stamp = `${date.slice(0, 10)}T${/T(\d\d:\d\d:\d\d)/.exec(date)?.[1] ?? '00:00:00'}Z`;
  const text = new WordText({ bench: AUTHOR, theirs: cover.source || 'Author' }, stamp);
  const section = (children: ISectionOptions['children'], landscape = false): ISectionOptions => ({
    properties: {
      page: {
        size: { ...A4, orientation: landscape ? PageOrientation.LANDSCAPE : PageOrientation.PORTRAIT },
        margin: { top: MARGIN, right: MARGIN, bottom: MARGIN, left: MARGIN, footer: 500 },
      },
    },
    footers: {
      default: new Footer({
        children: [
          new Paragraph({
            style: 'TAL',
            alignment: AlignmentType.CENTER,
            children: [new TextRun({ children: [PageNumber.CURRENT] })],
          }),
        ],
      }),
    },
    children,
  });
  const sections = [
    section(coverSheet(cover)),
    section(text.blocks(body.main)),
    ...(figure ? [section(figure.paragraphs, figure.landscape)] : []),
    ...(body.appendix.length > 0 ? [section(text.blocks([...body.appendix, line('Normal', '')]))] : []),
  ];
  const document = new Document({
    creator: AUTHOR,
    lastModifiedBy: AUTHOR,
    title: clean(cover.title),
    styles: text.styles.all,
    comments: { children: text.comments },
    features: { trackRevisions: true },
    sections,
  });
  // The library stamps the present time on the archive and its properties.
  const files = unzipSync(new Uint8Array(await Packer.toArrayBuffer(document)));
  const properties = strFromU8(files['docProps/core.xml']!).replace(/(?<=W3CDTF">)[^<]*/g, stamp);
  const entries = Object.entries({ ...files, 'docProps/core.xml': strToU8(properties) }).filter(
    ([name]) => !name.endsWith('/'),
  );
  return zipSync(Object.fromEntries(entries), { mtime: new Date(2023, 10, 14) });
}
