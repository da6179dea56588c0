// Word files from a compact notation. This file has no types, so Node 22.18 and later can import it from a script.
//
//   makeDocx([
//     ['Heading 5', '11.9.1\tTitle'],                     a style and its text
//     'A paragraph in the style Normal.',
//     ['B1', '1)\tshall {-stop-}{+start+} timer X;'],     tracked words
//     ['B1', '{+2)\tshall wait.+}'],                      a paragraph that is all one change has its mark tracked too
//     ['B2', 'a)\tsplit here', { mark: 'inserted', styleBefore: 'B1', comment: 'Why?' }],
//     { row: ['Timer', 'Value'], style: 'TAH' },          rows that follow one another make a table
//     { row: ['TX1', '4 s'], change: 'inserted' },        a cell may also be a list of lines
//     { xml: '<w:p>…</w:p>' },
//   ], { cover: { spec: '24.379', cr: '0001', version: '18.0.0', title: 'A title', clausesAffected: '11.9.1' } })
//
// A paragraph's options also take `list` and `level`. Further options: `styles` and `numbering` (XML), and `parts`.
import { strToU8, zipSync } from 'fflate';

export const W = 'http://schemas.openxmlformats.org/wordprocessingml/2006/main';
const RELATIONS = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';
const NAMESPACES = Object.entries({
  w: W,
  r: RELATIONS,
  m: 'http://schemas.openxmlformats.org/officeDocument/2006/math',
  mc: 'http://schemas.openxmlformats.org/markup-compatibility/2006',
  wps: 'http://schemas.microsoft.com/office/word/2010/wordprocessingShape',
  w14: 'http://schemas.microsoft.com/office/word/2010/wordml',
  v: 'urn:schemas-microsoft-com:vml',
})
  .map(([prefix, name]) => `xmlns:${prefix}="${name}"`)
  .join(' ');
const DECLARATION = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';
const ELEMENTS = { '\t': 'tab', '\n': 'br', '\u2011': 'noBreakHyphen', '\u00AD': 'softHyphen' };
const TAGS = { inserted: 'ins', deleted: 'del' };

export const BY = 'w:id="0" w:author="Author" w:date="2026-01-01T00:00:00Z"';
export const part = (root, xml) => `${DECLARATION}<w:${root} ${NAMESPACES}>${xml}</w:${root}>`;
const escaped = (text) => text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;');
const idOf = (style) => style.replace(/\W/g, '');
const nameOf = (style) =>
  style === 'EditorsNote' ? "Editor's Note" : style.replace(/^(Heading|TOC) /, (word) => word.toLowerCase());

function run(text, tag) {
  const content = text
    .split(/([\t\n\u2011\u00AD])/)
    .filter(Boolean)
    .map((piece) =>
      Object.hasOwn(ELEMENTS, piece)
        ? `<w:${ELEMENTS[piece]}/>`
        : `<w:${tag} xml:space="preserve">${escaped(piece)}</w:${tag}>`,
    );
  return content.length ? `<w:r>${content.join('')}</w:r>` : '';
}

/** The runs of a text with `{+insertions+}` and `{-deletions-}`; a deletion may stand inside an insertion. */
export function runs(text) {
  return text
    .split(/(\{\+.*?\+\}|\{-.*?-\})/s)
    .map((piece, index) => {
      if (index % 2 === 0) return run(piece, 't');
      const inner = piece.slice(2, -2);
      return piece[1] === '+' ? `<w:ins ${BY}>${runs(inner)}</w:ins>` : `<w:del ${BY}>${run(inner, 'delText')}</w:del>`;
    })
    .join('');
}

function wholeChange(text) {
  if (text.startsWith('{+') && text.indexOf('+}') === text.length - 2) return 'inserted';
  return text.startsWith('{-') && text.indexOf('-}') === text.length - 2 ? 'deleted' : undefined;
}

function paragraph(line, found, row) {
  const [style, text, options = {}] = typeof line === 'string' ? [row ? (row.style ?? 'TAL') : 'Normal', line] : line;
  const { mark = row ? row.change : wholeChange(text), styleBefore, comment, list, level = 0 } = options;
  const styled = (name) => (found.styles.add(name), `<w:pStyle w:val="${idOf(name)}"/>`);
  const properties = [
    styled(style),
    list === undefined ? '' : `<w:numPr><w:ilvl w:val="${level}"/><w:numId w:val="${list}"/></w:numPr>`,
    mark ? `<w:rPr><w:${TAGS[mark]} ${BY}/></w:rPr>` : '',
    styleBefore ? `<w:pPrChange ${BY}><w:pPr>${styled(styleBefore)}</w:pPr></w:pPrChange>` : '',
  ];
  const reference = comment ? `<w:r><w:commentReference w:id="${found.comments.push(comment)}"/></w:r>` : '';
  const changed = { inserted: `{+${text}+}`, deleted: `{-${text}-}` }[row?.change];
  return `<w:p><w:pPr>${properties.join('')}</w:pPr>${runs(changed && !wholeChange(text) ? changed : text)}${reference}</w:p>`;
}

function table(rows, found) {
  const columns = Math.max(...rows.map(({ row }) => row.length));
  const body = rows.map((row) => {
    const cells = row.row.map((cell) => `<w:tc>${blocks(typeof cell === 'string' ? [cell] : cell, found, row)}</w:tc>`);
    return `<w:tr>${row.change ? `<w:trPr><w:${TAGS[row.change]} ${BY}/></w:trPr>` : ''}${cells.join('')}</w:tr>`;
  });
  const grid = `<w:gridCol w:w="${Math.floor(9600 / columns)}"/>`.repeat(columns);
  return `<w:tbl><w:tblPr><w:tblW w:w="0" w:type="auto"/></w:tblPr><w:tblGrid>${grid}</w:tblGrid>${body.join('')}</w:tbl>`;
}

function blocks(lines, found, row) {
  let xml = '';
  let rows = [];
  for (const [index, line] of lines.entries()) {
    if (!line.row) xml += line.xml ?? paragraph(line, found, row);
    else if (rows.push(line) && !lines[index + 1]?.row) [xml, rows] = [xml + table(rows, found), []];
  }
  return xml;
}

function coverSheet({ spec = '', cr = '', version = '', title = '', reason = '', summary = '', clausesAffected = '' }) {
  const row = (...cells) => ({ row: cells.map((cell) => cell.split('\n')), style: 'CRCoverPage' });
  return [
    row('CHANGE REQUEST'),
    row('', spec, 'CR', cr, 'rev', '-', 'Current version:', version),
    '',
    row('Title:', title),
    row('Reason for change:', reason),
    row('Summary of change:', summary),
    row('Clauses affected:', clausesAffected),
    row('Other comments:', ''),
    '',
  ];
}

const relations = (targets) =>
  `${DECLARATION}<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">${targets
    .map(([type, target]) => `<Relationship Id="${type}" Type="${RELATIONS}/${type}" Target="${target}"/>`)
    .join('')}</Relationships>`;

/** The parts of the document by name, as text. */
export function docxParts(lines, { cover, styles = '', numbering, parts = {} } = {}) {
  const found = { styles: new Set(['Normal']), comments: [] };
  const body = blocks([...(cover ? coverSheet(cover) : []), ...lines], found);
  const definitions = [...found.styles]
    .filter((style) => !styles.includes(`w:styleId="${idOf(style)}"`))
    .map(
      (style) => `<w:style w:type="paragraph" w:styleId="${idOf(style)}"><w:name w:val="${nameOf(style)}"/></w:style>`,
    );
  const comments = found.comments.map(
    (text, index) => `<w:comment w:id="${index + 1}" w:author="Reviewer"><w:p>${runs(text)}</w:p></w:comment>`,
  );
  const all = {
    'word/document.xml': part('document', `<w:body>${body}</w:body>`),
    'word/styles.xml': part('styles', definitions.join('') + styles),
    ...(numbering && { 'word/numbering.xml': part('numbering', numbering) }),
    ...(comments.length && { 'word/comments.xml': part('comments', comments.join('')) }),
    ...parts,
  };
  const kinds = ['styles', 'numbering', 'comments', 'footnotes', 'endnotes'].filter((kind) => all[`word/${kind}.xml`]);
  const override = (name, type) =>
    `<Override PartName="/word/${name}.xml" ContentType="application/vnd.openxmlformats-officedocument.wordprocessingml.${type}+xml"/>`;
  return {
    '[Content_Types].xml':
      `${DECLARATION}<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types">` +
      '<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>' +
      `${override('document', 'document.main')}${kinds.map((kind) => override(kind, kind)).join('')}</Types>`,
    '_rels/.rels': relations([['officeDocument', 'word/document.xml']]),
    'word/_rels/document.xml.rels': relations(kinds.map((kind) => [kind, `${kind}.xml`])),
    ...all,
  };
}

/** A zip of texts or bytes by name; the same files give the same bytes. */
export function makeZip(files, level = 6) {
  const entries = Object.entries(files).map(([name, content]) => [
    name,
    typeof content === 'string' ? strToU8(content) : content,
  ]);
  return zipSync(Object.fromEntries(entries), { level, mtime: new Date(2026, 0, 1) });
}

export const makeDocx = (lines, options) => makeZip(docxParts(lines, options));
