// A specification of any length in our own words and 3GPP's styles, with the XML that Word leaves after years of editing:
// sentences cut into runs, revision ids, languages, bookmarks, proofing marks and a table of contents made of fields.
import { strToU8, zipSync } from 'fflate';

const PARAGRAPHS_PER_PAGE = 60;
const OOXML = 'http://schemas.openxmlformats.org';
const NAMESPACES = `xmlns:w="${OOXML}/wordprocessingml/2006/main" xmlns:w14="http://schemas.microsoft.com/office/word/2010/wordml"`;
const DECLARATION = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\r\n';
const STYLES = { Heading2: 'heading 2', Heading4: 'heading 4', TOC4: 'toc 4' };
for (const name of ['Normal', 'B1', 'B2', 'NO', 'TH', 'TAH', 'TAL']) STYLES[name] = name;

const THINGS = ['beacon', 'relay', 'roster', 'patrol', 'handover', 'muster', 'convoy', 'lookout'];
const VERBS = ['REQUEST', 'ANSWER', 'NOTICE', 'REFUSAL', 'FAREWELL'];
const FORMATS = [
  '',
  '<w:rPr><w:lang w:eastAsia="ko-KR"/></w:rPr>',
  '<w:rPr><w:noProof/><w:lang w:val="en-US" w:eastAsia="zh-CN"/></w:rPr>',
  '<w:rPr><w:rFonts w:eastAsia="Malgun Gothic" w:hint="eastAsia"/><w:lang w:eastAsia="ko-KR"/></w:rPr>',
];

/** Writes paragraphs as Word does. Its draws are seeded, so the same length always gives the same file. */
class Writer {
  seed = 24379;
  paragraphs = 0;
  marks = 0;
  sessions = Array.from({ length: 500 }, () => this.hex());

  below(limit) {
    this.seed = (this.seed * 48271) % 2147483647;
    return this.seed % limit;
  }

  pick(items) {
    return items[this.below(items.length)];
  }

  hex() {
    return this.below(2 ** 30)
      .toString(16)
      .toUpperCase()
      .padStart(8, '0');
  }

  run(content) {
    return `<w:r w:rsidRPr="${this.pick(this.sessions)}">${this.pick(FORMATS)}${content}</w:r>`;
  }

  runs(text, tag = 'w:t') {
    const cut = (words) => {
      let xml = '';
      for (let at = 0, length; at < words.length; at += length) {
        length = 4 + this.below(44);
        if (!this.below(25)) xml += '<w:proofErr w:type="spellStart"/><w:proofErr w:type="spellEnd"/>';
        xml += this.run(`<${tag} xml:space="preserve">${words.slice(at, at + length)}</${tag}>`);
      }
      return xml;
    };
    return text.split('\t').map(cut).join(this.run('<w:tab/>'));
  }

  changed(tag, text) {
    const runs = this.runs(text, tag === 'del' ? 'w:delText' : 'w:t');
    return `<w:${tag} w:id="${this.marks++}" w:author="Rapporteur" w:date="2026-01-01T00:00:00Z">${runs}</w:${tag}>`;
  }

  bookmark(name) {
    return `<w:bookmarkStart w:id="${this.marks}" w:name="${name}"/><w:bookmarkEnd w:id="${this.marks++}"/>`;
  }

  field(instruction, result) {
    const mark = (type) => this.run(`<w:fldChar w:fldCharType="${type}"/>`);
    return mark('begin') + this.runs(instruction, 'w:instrText') + mark('separate') + this.runs(result) + mark('end');
  }

  paragraph(style, text, more = '') {
    this.paragraphs++;
    const ids = `w14:paraId="${this.hex()}" w14:textId="77777777" w:rsidR="${this.pick(this.sessions)}" w:rsidRDefault="${this.pick(this.sessions)}"`;
    return `<w:p ${ids}><w:pPr><w:pStyle w:val="${style}"/>${this.pick(FORMATS)}</w:pPr>${this.runs(text)}${more}</w:p>`;
  }

  table(rows) {
    const cell = (text, row) =>
      `<w:tc><w:tcPr><w:tcW w:w="3000" w:type="dxa"/><w:tcBorders><w:top w:val="single" w:sz="6" w:space="0" w:color="000000"/></w:tcBorders></w:tcPr>${this.paragraph(row ? 'TAL' : 'TAH', text)}</w:tc>`;
    const body = rows.map(
      (cells, row) => `<w:tr><w:trPr><w:cantSplit/></w:trPr>${cells.map((text) => cell(text, row)).join('')}</w:tr>`,
    );
    return `<w:tbl><w:tblPr><w:tblW w:w="0" w:type="auto"/></w:tblPr><w:tblGrid>${'<w:gridCol w:w="3000"/>'.repeat(3)}</w:tblGrid>${body.join('')}</w:tbl>`;
  }
}

function clause(writer, index) {
  const [thing, other] = [writer.pick(THINGS), writer.pick(THINGS)];
  const message = () => `${thing.toUpperCase()} ${writer.pick(VERBS)}`;
  const timer = () => `timer TX${1 + writer.below(9)} (${writer.pick(THINGS)} watch)`;
  const state = () => `"X${writer.below(6)}: ${writer.pick(['awaiting', 'keeping', 'leaving'])} ${thing}" state`;
  const section = `${20 + Math.floor(index / 400)}.${1 + (Math.floor(index / 20) % 20)}`;
  const heading = `${section}.1.${1 + (index % 20)}\tHandling a ${thing} during a ${other}`;
  const change = index % 50 ? '' : writer.changed('del', ' and') + writer.changed('ins', ' and, without delay,');
  const bookmarks = Array.from({ length: 4 }, (_, release) => writer.bookmark(`_Toc${release}${index}`));
  const paragraphs = [
    index % 20 ? '' : writer.paragraph('Heading2', `${section}\tProcedures of the ${thing}`),
    writer.paragraph('Heading4', heading, bookmarks.join('')),
    writer.paragraph(
      'Normal',
      `When in the ${state()}, upon receiving a ${message()} message that names the stored ${other}, the MCPTT client:`,
    ),
    writer.paragraph('B1', `1)\tshall stop ${timer()}, if running;`),
    writer.paragraph('B1', `2)\tshall generate a ${message()} message, in which the MCPTT client:`),
    writer.paragraph('B2', `a)\tshall set the ${thing} identifier IE to the stored ${thing} identifier; and`),
    writer.paragraph('B2', `b)\tif a ${other} is known, shall set the ${other} name IE to the name of that ${other};`),
    writer.paragraph('B1', `3)\tshall send the ${message()} message to every member of the ${other};`),
    writer.paragraph(
      'NO',
      `NOTE:\tHow a ${thing} learns that a ${other} has moved out of reach is left to the people who build it.`,
    ),
    writer.paragraph('B1', `4)\tshall start ${timer()};`, change),
    writer.paragraph('B1', `5)\tshall enter the ${state()}.`),
  ];
  if (index % 10 === 0) {
    const rows = THINGS.map((name) => [`${name} name`, writer.pick(['M', 'O']), String(1 + writer.below(8))]);
    paragraphs.push(writer.paragraph('TH', `Table ${section}-${index}: ${message()} message`));
    paragraphs.push(writer.table([['Element', 'Presence', 'Length'], ...rows]));
  }
  const contents = writer.paragraph(
    'TOC4',
    `${heading}\t`,
    writer.field(` PAGEREF _Toc0${index} \\h `, `${index >> 2}`),
  );
  return { contents, body: paragraphs.join('') };
}

const relationship = (type, target) =>
  `${DECLARATION}<Relationships xmlns="${OOXML}/package/2006/relationships"><Relationship Id="rId1" Type="${OOXML}/officeDocument/2006/relationships/${type}" Target="${target}"/></Relationships>`;

/** The bytes of a .docx. 1,000 pages are 60,000 paragraphs. */
export function longDocument(pages = 1000) {
  const writer = new Writer();
  const clauses = [];
  while (writer.paragraphs < pages * PARAGRAPHS_PER_PAGE) clauses.push(clause(writer, clauses.length));
  const body = [...clauses.map(({ contents }) => contents), ...clauses.map(({ body }) => body)].join('');
  const styles = Object.entries(STYLES).map(
    ([id, name]) => `<w:style w:type="paragraph" w:styleId="${id}"><w:name w:val="${name}"/></w:style>`,
  );
  const override = (name, type) =>
    `<Override PartName="/word/${name}.xml" ContentType="application/vnd.openxmlformats-officedocument.wordprocessingml.${type}+xml"/>`;
  const parts = {
    '[Content_Types].xml': `${DECLARATION}<Types xmlns="${OOXML}/package/2006/content-types"><Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>${override('document', 'document.main')}${override('styles', 'styles')}</Types>`,
    '_rels/.rels': relationship('officeDocument', 'word/document.xml'),
    'word/_rels/document.xml.rels': relationship('styles', 'styles.xml'),
    'word/styles.xml': `${DECLARATION}<w:styles ${NAMESPACES}>${styles.join('')}</w:styles>`,
    'word/document.xml': `${DECLARATION}<w:document ${NAMESPACES}><w:body>${body}</w:body></w:document>`,
  };
  const files = Object.entries(parts).map(([name, xml]) => [name, strToU8(xml)]);
  return zipSync(Object.fromEntries(files), { level: 3, mtime: new Date(2026, 0, 1) });
}
