// A document as a change file keeps it: one line of JSON for each paragraph, which no editor's quotes can garble.
import { definitionsOf, REVISIONS, type KeptDocument } from '../spec/index.ts';
import { LIMITS, Mistake, refuse, shape } from '../text/index.ts';
import {
  isDocumentName,
  type Cover,
  type Paper,
  type Paragraph,
  type Side,
  type Span,
  type Stress,
} from './file/index.ts';
import { reader } from './on-demand.ts';
import { parentOf } from './outline/clauses.ts';

const SIGNS = { inserted: '+', deleted: '-' } as const;
const json = (value: unknown): string =>
  JSON.stringify(value).replace(/[^ -~]/g, (sign) => `\\u${sign.charCodeAt(0).toString(16).padStart(4, '0')}`);

export function printPaper({ paragraphs, ...head }: Paper): string {
  const line = ({ spans, style, ...more }: Paragraph): string =>
    json([
      Object.keys(more).length > 0 ? { style, ...more } : (style ?? ''),
      ...spans.map(({ text, change }) => (change ? { [SIGNS[change]]: text } : text)),
    ]);
  return `${[json(head), ...paragraphs.map(line)].join('\n')}\n`;
}

const isText = (value: unknown): value is string => typeof value === 'string';
const textOf = (value: unknown): string | undefined => (isText(value) ? value : undefined);
const fieldsOf = (value: unknown): Record<string, unknown> => (shape.isMapping(value) ? value : {});

const isStress = (value: unknown): value is Stress =>
  Array.isArray(value) && Number.isInteger(value[0]) && Number.isInteger(value[1]) && isText(value[2]);

function paragraphOf([head, ...pieces]: unknown[]): Paragraph {
  const { style = head, styleBefore, mark, cell, comments, stresses } = fieldsOf(head);
  const spans = pieces.map((piece): Span => {
    const { '+': inserted, '-': deleted } = fieldsOf(piece);
    const text = [piece, inserted, deleted].find(isText);
    if (text === undefined) throw new SyntaxError();
    return text === piece ? { text } : { text, change: isText(inserted) ? 'inserted' : 'deleted' };
  });
  const { table, row, column } = fieldsOf(cell);
  return {
    spans,
    ...(Array.isArray(stresses) && { stresses: stresses.filter(isStress) }),
    ...(isText(style) && style && { style }),
    ...(isText(styleBefore) && { styleBefore }),
    ...((mark === 'inserted' || mark === 'deleted') && { mark }),
    ...(cell !== undefined && {
      cell: { table: Number(table), row: Number(row), column: Math.min(99, Math.abs(Math.trunc(Number(column))) || 0) },
    }),
    ...(Array.isArray(comments) && {
      comments: comments.map((one) => ({
        author: textOf(fieldsOf(one).author) ?? '',
        text: textOf(fieldsOf(one).text) ?? '',
      })),
    }),
  };
}

/** Throws a `Mistake` if the text has been damaged. */
export function parsePaper(text: string): Paper {
  const lines = text.split('\n').filter((line) => line.trim());
  let at = 0;
  try {
    const { format, cover, tracked, warnings } = fieldsOf(JSON.parse(lines[0] ?? ''));
    const { end, ...fields } = fieldsOf(cover);
    const paragraphs = lines
      .slice(1)
      .map((line, index) => ((at = index + 1), paragraphOf(JSON.parse(line) as unknown[])));
    return {
      format: format === 'docx' || format === 'doc' ? format : 'text',
      tracked: tracked === true,
      warnings: Array.isArray(warnings) ? warnings.filter(isText) : [],
      ...(cover !== undefined && {
        cover: {
          ...Object.fromEntries(Object.entries(fields).filter(([, value]) => isText(value))),
          end: Number(end) || 0,
        } as Cover,
      }),
      paragraphs,
    };
  } catch (error) {
    if (error instanceof SyntaxError || error instanceof TypeError)
      throw new Mistake(`the document's kept paragraphs are damaged at no. ${at}; open the document itself again`);
    throw error;
  }
}

/** The built-in revision that a request from the bench's own pen says it changes. */
export function statedBase(paragraphs: string): string | undefined {
  const { cover } = parsePaper(paragraphs.trimStart().split('\n', 1)[0]!);
  return REVISIONS.find(cover?.base ?? '');
}

/** Above this many paragraphs, only what the bench could run is kept whole. */
const KEPT_WHOLE = 2000;
const DEFINING =
  /\bas follows:|\bto determine the\b|\bno handling specified\b|^(Timer|Counter|IEI|Information [Ee]lement|Bits)\b|^\s*void/m;
/** The rest of a file's limit is for the scenario itself, and for the indentation. */
const MOST_KEPT = 0.8 * LIMITS.yamlBytes;

/** It finds the mention of a state, old or new, of one of the bench's machines. */
function statePattern(): RegExp {
  const letters = [...definitionsOf('published').states.keys()].flatMap(
    (name) => /^([A-Z])[\d:]/.exec(name)?.[1] ?? [],
  );
  const letter = `[${[...new Set(letters)].join('')}]`;
  return new RegExp(`["“‘']\\s*${letter}\\d{0,2}\\s*:|\\bstate ${letter}\\d|\\b${letter}\\d\\d? state\\b`);
}

/** Of a whole specification: every heading, and the clauses that are changed, name one of our states, or have a table of timers or IEs. */
export function excerptOf(paper: Paper): Paper {
  if (paper.paragraphs.length <= KEPT_WHOLE) return paper;
  const [end, state] = [paper.cover?.end ?? 0, statePattern()];
  const kept = new Set(Array.from({ length: end }, (_, index) => index));
  for (const side of paper.tracked ? (['before', 'after'] as const) : (['after'] as const)) {
    const clauses = reader().clausesOfSide(paper, side);
    const stateSections = [
      ...new Set(
        clauses.flatMap(({ number, title }) =>
          /^State\b/i.test(title) && state.test(title) ? `${parentOf(number)}.` : [],
        ),
      ),
    ];
    clauses.forEach(({ number, heading, body, change }, index) => {
      const isWanted =
        body.some(({ text }) => state.test(text) || DEFINING.test(text)) ||
        stateSections.some((section) => number.startsWith(section));
      for (const { paragraphs } of [heading, ...(isWanted ? body : [])])
        for (const paragraph of paragraphs) kept.add(paragraph);
      const own = [heading, ...body].flatMap(({ paragraphs }) => paragraphs);
      // With its empty cells, since a request may be written from it.
      if (own.some((at) => paper.paragraphs[at]!.spans.some((span) => span.change)))
        for (let at = own[0]!; at <= own.at(-1)!; at++) kept.add(at);
      // What stands between two changes of a change request tells where a section was cut.
      const previous = clauses[index - 1];
      if (previous && previous.change !== change) {
        for (
          let at = (previous.body.at(-1) ?? previous.heading).paragraphs.at(-1) ?? 0;
          at < (heading.paragraphs[0] ?? 0);
          at++
        )
          kept.add(at);
      }
    });
  }
  const warning =
    'Of a document this long, only the clauses about the bench’s machines, timers and messages, and those with tracked changes, are kept whole.';
  return {
    ...paper,
    paragraphs: paper.paragraphs.filter((_, index) => kept.has(index)),
    warnings: [...paper.warnings, warning],
  };
}

/** `cr.docx#before` is the file `cr.docx`, before its tracked changes. */
export function splitSide(path: string): [file: string, side: Side] {
  const [, file = path, side = 'after'] = /^(.*)#(before|after)$/is.exec(path) ?? [];
  return [file, side.toLowerCase() as Side];
}

/** A scenario or a change file may be saved as .txt too. */
export function isDocument(file: string, bytes: Uint8Array): boolean {
  if (!/\.txt$/i.test(file)) return isDocumentName(file);
  const start = String.fromCharCode(...bytes.subarray(0, 20_000).filter((octet) => octet > 0 && octet < 128));
  return !/^[\s{]*"?(changes|base|ues|format|document)"?\s*:/im.test(start);
}

const printed = new WeakMap<Uint8Array, string>();

/** Reading a long document takes seconds, so a host may do it elsewhere, and say here what came of these octets. */
export const rememberParagraphs = (bytes: Uint8Array, paragraphs: string): void => void printed.set(bytes, paragraphs);

export function paragraphsOf(bytes: Uint8Array, file: string, progress?: (share: number) => void): string {
  if (!printed.has(bytes)) printed.set(bytes, printPaper(excerptOf(reader().readPaper(bytes, file, progress))));
  if (printed.get(bytes)!.length > MOST_KEPT)
    refuse({ file }, 'its procedures are more than a scenario can keep; open a part of it, or use "mcptt-bench read"');
  return printed.get(bytes)!;
}

/** The text of a change file that does nothing but keep the document. */
export function asChangeFile(bytes: Uint8Array, file: string, side: Side): string {
  const document: KeptDocument = { name: file.replace(/^.*[\\/]/, ''), side, paragraphs: paragraphsOf(bytes, file) };
  const title = `${document.name}${side === 'before' ? ', before' : ''}`;
  return `title: ${json(title)}\ndocument:\n  name: ${json(document.name)}\n  side: ${side}\n  paragraphs: |\n${document.paragraphs.replace(/^(?=.)/gm, '    ')}`;
}
