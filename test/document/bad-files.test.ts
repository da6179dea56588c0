import fc from 'fast-check';
import { strToU8 } from 'fflate';
import { expect, test } from 'vitest';
import { linesOf, readPaper } from '../../core/document/file/index.ts';
import { BadInput, LIMITS } from '../../core/text/index.ts';
import { holds } from '../seeded.ts';
import { testWith } from '../tools.ts';
import { FEATURES } from './features.ts';
import { IN_LIST, makeCompound, makeDoc } from './make-doc.ts';
import { docxParts, makeDocx, makeZip, part } from './make-docx.ts';
import { converted, texts } from './papers.ts';

const MB = 2 ** 20;
const PARTS = docxParts(['wave the flag']);
const DOCX = makeZip(PARTS);
const PIECES = [{ text: 'wave\r', paragraph: IN_LIST(2) }];
const withMain = (xml, level) => makeZip({ ...PARTS, 'word/document.xml': xml }, level);
const withBody = (xml, level) => withMain(part('document', `<w:body>${xml}</w:body>`), level);
const otherPackage = (main) => makeZip({ '_rels/.rels': PARTS['_rels/.rels'].replace('word/document', main) });

function patched(bytes, edit) {
  const copy = Buffer.from(bytes);
  edit(copy);
  return copy;
}

/** Rewrites a field of an entry in the directory of a zip. */
const withField = (zip, offset, value, name = 'word/document.xml') =>
  patched(zip, (bytes) => bytes.writeUInt32LE(value, bytes.lastIndexOf(name) - 46 + offset));

function lockFile() {
  const bytes = Buffer.alloc(162, ' ');
  bytes.write('\x03Ann');
  bytes.write('\x03Ann', 54, 'utf16le');
  return bytes;
}

const looping = (bytes) => {
  const directory = bytes.readUInt32LE(0x30);
  bytes.writeUInt32LE(directory, 512 * (bytes.readUInt32LE(0x4c) + 1) + 4 * directory);
};

const CAUSES = [
  ['no octets', () => new Uint8Array(), 'the file is empty'],
  ['only blanks', () => strToU8(' \n\t\n        '), 'the document is empty'],
  ['no words', () => makeDocx(['', ' ']), 'the document is empty'],
  ['only a picture', () => withBody('<w:p><w:r><w:drawing/></w:r></w:p>'), 'empty; 1 picture'],
  ["Word's lock file", lockFile, 'lock file'],
  ['a PDF', () => strToU8('%PDF-1.7\n'), 'this is a PDF'],
  ['RTF', () => strToU8('{\\rtf1 wave}'), 'an RTF file'],
  ['a web page', () => strToU8('<html><body>wave'), 'a web page'],
  ["Word's flat XML", () => strToU8('<?xml version="1.0"?><w:wordDocument/>'), 'an XML file'],
  ['OpenDocument', () => makeZip({ mimetype: 'application/vnd.oasis.opendocument.text' }), 'OpenDocument text'],
  ['a workbook', () => otherPackage('xl/workbook'), 'an Excel workbook'],
  ['slides', () => otherPackage('ppt/presentation'), 'a PowerPoint presentation'],
  ['an old workbook', () => makeCompound({ Workbook: [1] }), 'an Excel workbook'],
  ['another archive', () => strToU8('Rar!\x1A\x07\0'), 'other than a zip'],
  ['Word 95', () => makeDoc(PIECES, { version: 104 }), 'Word 95'],
  ['an encrypted .docx', () => makeCompound({ EncryptionInfo: [4], EncryptedPackage: [1] }), 'document is encrypted'],
  ['an encrypted .doc', () => makeDoc(PIECES, { flags: 0x100 }), 'document is encrypted'],
  ['an encrypted zip', () => withField(makeZip({ 'cr.docx': DOCX }), 8, 1, 'cr.docx'), 'zip is encrypted'],
  ['another packing', () => withField(DOCX, 8, 14 << 16), 'other than deflate'],
  ['half a .docx', () => DOCX.subarray(0, DOCX.length / 2), 'the end of the zip is missing'],
  ['half a .doc', () => makeDoc(PIECES).subarray(0, 2048), 'damaged or incomplete'],
  ['a lost beginning', () => new Uint8Array(4096), 'damaged or incomplete'],
  ['sectors in a loop', () => patched(makeDoc(PIECES), looping), 'in a loop'],
  [
    'an altered word',
    () => patched(makeZip(PARTS, 0), (bytes) => bytes.write('save', bytes.indexOf('wave'))),
    'checksum',
  ],
  ['broken XML', () => withBody('<w:p>'), 'not well-formed'],
  ['no main part', () => otherPackage('word/lost'), 'its text is missing'],
  ['an empty zip', () => makeZip({}), 'the zip is empty'],
  ['a zip of other things', () => makeZip({ 'flag.png': 'x' }), 'no Word document, only "flag.png"'],
  ['two documents', () => makeZip({ 'a.docx': DOCX, 'b.doc': 'x' }), 'holds 2 documents ("a.docx", "b.doc")'],
  ['a PDF in a zip', () => makeZip({ 'a.pdf': '%PDF-1.7' }), 'cr.docx/a.pdf: this is a PDF'],
  ['too many octets', () => new Uint8Array(LIMITS.documentBytes + 1), 'limit of 128 MB'],
  ['a bomb', () => withMain(new Uint8Array(9 * MB)), 'limit of 250 times its size'],
  ['a bomb that owns up', () => withField(DOCX, 24, 4000 * MB), 'limit of 256 MB'],
  ['a bomb that lies', () => withField(withBody(' '.repeat(9 * MB)), 24, 1000), 'more than its header says'],
  ['a bomb in a zip', () => makeZip({ 'a.docx': withMain(new Uint8Array(9 * MB)) }), 'zip bomb'],
  ['zips in zips', () => [1, 2, 3, 4].reduce((inner) => makeZip({ 'a.zip': inner }), DOCX), 'nested deeper'],
  ['entities', () => withMain('<!DOCTYPE a [<!ENTITY b "c"><!ENTITY d "&b;&b;">]><a>&d;</a>'), 'entities'],
  ['deep XML', () => withBody('<w:sdt>'.repeat(300)), 'limit of 256 levels'],
  ['an endless tag', () => withBody(`<w:p w:a="${'x'.repeat(17 * MB)}`, 0), 'limit of 16 MB'],
  ['endless paragraphs', () => withBody('<w:p/>'.repeat(LIMITS.paragraphs + 1)), 'limit of 500,000 paragraphs'],
  ['endless lines', () => strToU8('a\n'.repeat(LIMITS.paragraphs + 1)), 'limit of 500,000 paragraphs'],
];

test.each(CAUSES)('%s is refused with its cause', (_, make, cause) => {
  const bytes = make();
  const read = () => readPaper(bytes, 'cr.docx');
  expect(read).toThrow(BadInput);
  expect(read).toThrow(cause);
});

test('a lock file is also known by its name, but a document of such a name is read', () => {
  expect(() => readPaper(strToU8('Ann'), 'drafts/~$cr.docx')).toThrow('drafts/~$cr.docx: this is the lock file');
  expect(texts(readPaper(DOCX, '~$cr.docx'))).toEqual(['wave the flag']);
});

const WHOLE = Object.values(FEATURES).flatMap(({ lines }) => lines);
const OPTIONS = {
  ...FEATURES['comments and footnotes'],
  numbering: FEATURES['lists that restart or override a level'].numbering,
  cover: { title: 'All' },
};
const edits = fc.array(fc.tuple(fc.nat(), fc.oneof(fc.nat(255), fc.constantFrom(0, 1, 127, 255))), {
  minLength: 1,
  maxLength: 12,
});

function readsOrRefuses(bytes) {
  try {
    const { paragraphs } = readPaper(bytes, 'cr.docx');
    for (const side of ['before', 'after']) linesOf(paragraphs, side);
  } catch (error) {
    if (!(error instanceof BadInput)) throw error;
  }
}

function fuzz(runs, sample) {
  // Most of a .doc is padding, so the damage is aimed at the rest.
  const places = [...sample.keys()].filter((at) => sample[at] % 255 || sample[at - 1] % 255);
  holds(runs, edits, fc.nat(8 * sample.length), (changes, length) => {
    const bytes = sample.slice(0, length);
    for (const [at, octet] of changes) bytes[places[at % places.length]] = octet;
    readsOrRefuses(bytes);
  });
}

test('a damaged zip is read or refused, and nothing else', () => {
  fuzz(1000, DOCX);
  fuzz(300, makeZip({ 'cr.docx': DOCX }));
});

test('so is a damaged .doc', () => fuzz(2000, makeDoc(PIECES)));

testWith('soffice')('so is a damaged .doc with every feature', () => {
  fuzz(1000, new Uint8Array(converted({ 'all.docx': makeDocx(WHOLE, OPTIONS) }, 'doc').all));
});

test('so is well-formed XML whose elements and values are mixed up', () => {
  const parts = docxParts(WHOLE, OPTIONS);
  const names = [
    ...new Set(
      Object.values(parts)
        .join('')
        .match(/(?<=<)(w|m|mc):\w+/g),
    ),
    'constructor',
  ];
  const values = ['', '-1', '0', '9', '1e99', '99999999999', 'B1', 'constructor', '__proto__', '%9%1', 'end'];
  const files = Object.keys(parts).filter((name) => name.startsWith('word/'));
  const mix = fc.tuple(
    fc.constantFrom(...files),
    fc.constantFrom(...names),
    fc.constantFrom(...names),
    fc.nat(20),
    fc.constantFrom(...values),
  );
  holds(400, fc.array(mix, { minLength: 1, maxLength: 8 }), (mixes) => {
    const mixed = { ...parts };
    for (const [file, from, to, nth, value] of mixes) {
      let count = 0;
      mixed[file] = mixed[file]
        .replace(new RegExp(`(</?)${from}\\b`, 'g'), `$1${to}`)
        .replace(/( [wm]:\w+=)"[^"]*"/g, (whole, name) => (count++ % 21 === nth ? `${name}"${value}"` : whole));
    }
    readsOrRefuses(makeZip(mixed, 0));
  });
});
