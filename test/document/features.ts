// Made-up documents, one for each feature of Word, and what each must read as. `before` defaults to `after`.
// They are read as .docx, and again after LibreOffice has saved them as .doc, unless `lostInDoc` says why not.
import { BY, part, runs } from './make-docx.ts';

const p = (...content) => ({ xml: `<w:p>${content.join('')}</w:p>` });
const r = (content, properties = '') => `<w:r><w:rPr>${properties}</w:rPr>${content}</w:r>`;
const mark = (type, content = '') => r(`<w:fldChar w:fldCharType="${type}">${content}</w:fldChar>`);
const instruction = (text) => r(`<w:instrText xml:space="preserve">${text}</w:instrText>`);
const field = (code, result) => mark('begin') + code + mark('separate') + result + mark('end');
const form = (code, data) => mark('begin', `<w:ffData>${data}</w:ffData>`) + instruction(code) + mark('end');
const marked = (...changes) => `<w:pPr><w:rPr>${changes.map((tag) => `<w:${tag} ${BY}/>`).join('')}</w:rPr></w:pPr>`;
const boxContent = (text) =>
  `<w:txbxContent><w:p><w:pPr><w:pStyle w:val="TAC"/></w:pPr>${runs(text)}</w:p></w:txbxContent>`;
const box = (text) =>
  `<w:pict><v:shape type="#_x0000_t202" style="position:absolute;width:90pt;height:40pt"><v:textbox>${boxContent(text)}</v:textbox></v:shape></w:pict>`;
const m = (name, ...content) => `<m:${name}>${content.join('')}</m:${name}>`;
const sign = (text) => m('r', m('t', text));

const level = (index, format, text, more = '') =>
  `<w:lvl w:ilvl="${index}"><w:start w:val="1"/><w:numFmt w:val="${format}"/>${more}<w:lvlText w:val="${text}"/></w:lvl>`;
const definition = (id, ...levels) => `<w:abstractNum w:abstractNumId="${id}">${levels.join('')}</w:abstractNum>`;
const list = (id, of, overrides = '') => `<w:num w:numId="${id}"><w:abstractNumId w:val="${of}"/>${overrides}</w:num>`;
const STEPS = definition(0, level(0, 'decimal', '%1)'), level(1, 'lowerLetter', '%2)'), level(2, 'lowerRoman', '%3)'));
const item = (text, list, level = 0, more = {}) => ['B1', text, { list, level, ...more }];
const numberedStyle = (id, name, numbering) =>
  `<w:style w:type="paragraph" w:styleId="${id}"><w:name w:val="${name}"/><w:pPr><w:numPr>${numbering}</w:numPr></w:pPr></w:style>`;
const plain = (...lines) => lines.map((line) => `Normal|${line}`);
const steps = (...lines) => lines.map((line) => `B1|${line}`);

export const FEATURES = {
  'styles by their usual names': {
    lines: [
      ['Heading 5', '9.1\tWaving'],
      ['TOC 3', 'Waving\t7'],
      ['EditorsNote', 'Which hand?'],
      ['B2', 'a)\twave'],
    ],
    after: ['Heading 5|9.1\tWaving', 'TOC 3|Waving\t7', 'EditorsNote|Which hand?', 'B2|a)\twave'],
  },
  'styles with translated ids and aliases': {
    lines: [p('<w:pPr><w:pStyle w:val="berschrift2"/></w:pPr>', runs('9\tFlags'))],
    styles: '<w:style w:type="paragraph" w:styleId="berschrift2"><w:name w:val="heading 2,H2"/></w:style>',
    after: ['Heading 2|9\tFlags'],
  },
  'inserted and deleted words': {
    lines: [['B1', '1)\tshall {-lower-}{+raise+} the flag{+ at once+};']],
    before: steps('1)\tshall lower the flag;'),
    after: steps('1)\tshall raise the flag at once;'),
  },
  'inserted and deleted paragraphs': {
    lines: [
      ['B1', 'one'],
      ['B2', '{+new+}'],
      ['NO', '{-old-}'],
      ['B1', 'two'],
    ],
    before: ['B1|one', 'NO|old', 'B1|two'],
    after: ['B1|one', 'B2|new', 'B1|two'],
    lostInDoc: 'LibreOffice loses the change of the deleted mark',
  },
  'a paragraph split, and two joined': {
    lines: [
      ['B1', 'wave ', { mark: 'inserted' }],
      ['B1', 'twice'],
      ['B1', 'bow ', { mark: 'deleted' }],
      ['B1', 'once'],
    ],
    before: steps('wave twice', 'bow ', 'once'),
    after: steps('wave ', 'twice', 'bow once'),
  },
  'a paragraph typed on from the end of a heading': {
    lines: [['Heading 3', '9.2\tBowing', { mark: 'inserted' }], ['B1', '{+bow+}', { mark: null }], 'end'],
    before: ['Heading 3|9.2\tBowing', 'Normal|end'],
    after: ['Heading 3|9.2\tBowing', 'B1|bow', 'Normal|end'],
  },
  'changes upon changes': {
    lines: ['wave {+very {-very -}slowly+}{-fast-}', p(marked('ins', 'del'), runs('bow ')), 'low'],
    before: plain('wave fast', 'bow low'),
    after: plain('wave very slowly', 'bow low'),
    lostInDoc: 'LibreOffice writes only one of two changes',
  },
  moves: {
    lines: [
      p(marked('moveFrom'), `<w:moveFrom ${BY}>${runs('wave')}</w:moveFrom>`),
      'bow',
      p(marked('moveTo'), `<w:moveTo ${BY}>${runs('wave')}</w:moveTo>`),
      'leave',
    ],
    before: plain('wave', 'bow', 'leave'),
    after: plain('bow', 'wave', 'leave'),
  },
  'a changed style': {
    lines: [['B2', 'wave', { styleBefore: 'B1' }]],
    before: ['B1|wave'],
    after: ['B2|wave'],
    lostInDoc: 'LibreOffice does not write the old properties',
  },
  'formatting that was changed, which is no change of the text': {
    lines: [p(r('<w:t>wave</w:t>', `<w:b/><w:rPrChange ${BY}><w:rPr><w:vanish/></w:rPr></w:rPrChange>`))],
    after: plain('wave'),
  },
  'emphasis, and text that is only struck through': {
    lines: [
      p(
        r('<w:t>ab</w:t>', '<w:b/>'),
        r('<w:t>c</w:t>', '<w:b/><w:i/>'),
        r('<w:t>d</w:t>', '<w:b w:val="0"/><w:u w:val="none"/>'),
        r('<w:t>e</w:t>', '<w:u w:val="single"/>'),
        r('<w:t>f</w:t>', '<w:vertAlign w:val="subscript"/>'),
        r('<w:t>g</w:t>', '<w:vertAlign w:val="superscript"/>'),
      ),
      p(runs('wave '), r('<w:t>twice</w:t>', '<w:strike/>')),
      'plain',
    ],
    after: plain('abcdefg', 'wave twice', 'plain'),
    stresses: [
      [
        [0, 2, 'b'],
        [2, 3, 'bi'],
        [4, 5, 'u'],
        [5, 6, '_'],
        [6, 7, '^'],
      ],
      [[5, 10, 's']],
      undefined,
    ],
    warnings: ['text that is struck through, but is no tracked deletion, still counts: "twice"'],
  },
  'tables, with tracked rows': {
    lines: [
      { row: ['Flag', ['Colour', 'or pattern']] },
      { row: ['F1', 'red'], change: 'deleted' },
      { row: ['F2', 'blue'], change: 'inserted' },
      { row: ['', '{-dots-}{+stripes+}'] },
      'between',
      { row: ['again'] },
      '',
    ],
    before: [
      '0.0.0|Flag',
      '0.0.1|Colour',
      '0.0.1|or pattern',
      '0.1.0|F1',
      '0.1.1|red',
      '0.3.1|dots',
      'Normal|between',
      '1.0.0|again',
    ],
    after: [
      '0.0.0|Flag',
      '0.0.1|Colour',
      '0.0.1|or pattern',
      '0.2.0|F2',
      '0.2.1|blue',
      '0.3.1|stripes',
      'Normal|between',
      '1.0.0|again',
    ],
  },
  'a row and a cell that alone are marked': {
    lines: [
      {
        xml:
          `<w:tbl><w:tr><w:trPr><w:del ${BY}/></w:trPr><w:tc>${p(runs('gone')).xml}</w:tc></w:tr>` +
          `<w:tr><w:tc><w:tcPr><w:cellIns ${BY}/></w:tcPr>${p(runs('new')).xml}</w:tc><w:tc>${p(runs('kept')).xml}</w:tc></w:tr></w:tbl>`,
      },
    ],
    before: ['0.0.0|gone', '0.1.1|kept'],
    after: ['0.1.0|new', '0.1.1|kept'],
    lostInDoc: 'the format has no tracked cells',
  },
  'a deleted mark that cannot join across the edge of a cell': {
    lines: [['Normal', 'above', { mark: 'deleted' }], { row: [[['TAL', 'left', { mark: 'deleted' }]], 'right'] }, ''],
    after: ['Normal|above', '0.0.0|left', '0.0.1|right'],
  },
  'nested tables': {
    lines: [{ row: ['a', ['b', { row: ['c', 'd'] }, { row: ['e', 'f'] }, 'g'], 'h'] }, { row: ['i', 'j', 'k'] }, 'l'],
    after: [
      '0.0.0|a',
      '0.0.1|b',
      '1.0.0|c',
      '1.0.1|d',
      '1.1.0|e',
      '1.1.1|f',
      '0.0.1|g',
      '0.0.2|h',
      '0.1.0|i',
      '0.1.1|j',
      '0.1.2|k',
      'Normal|l',
    ],
  },
  'fields and hyperlinks': {
    lines: [
      p(runs('see '), field(instruction(' HYPERLINK \\l "flags" '), runs('clause 9')), runs(' and ')),
      p(`<w:hyperlink w:anchor="flags">${runs('{-this-}{+that+}')}</w:hyperlink>`),
      p(`<w:fldSimple w:instr=" DOCPROPERTY Flag ">${runs('F1')}</w:fldSimple>`),
    ],
    before: plain('see clause 9 and ', 'this', 'F1'),
    after: plain('see clause 9 and ', 'that', 'F1'),
  },
  'fields in fields, over paragraphs, and left open': {
    lines: [
      p(field(instruction('IF ') + field(instruction('PAGE'), runs('7')) + instruction(' = 7'), runs('yes'))),
      p(mark('begin'), instruction('TOC'), mark('separate'), runs('first')),
      p(runs('second'), mark('end')),
      p(runs('open'), mark('begin'), instruction('REF lost')),
      'still read',
    ],
    after: plain('yes', 'first', 'second', 'open', 'still read'),
    lostInDoc: 'LibreOffice works the fields out anew',
  },
  'legacy forms': {
    lines: [
      p(form(' FORMCHECKBOX ', '<w:checkBox><w:default w:val="0"/><w:checked/></w:checkBox>'), runs(' flags')),
      p(
        form(
          ' FORMDROPDOWN ',
          '<w:ddList><w:result w:val="1"/><w:listEntry w:val="red"/><w:listEntry w:val="blue"/></w:ddList>',
        ),
      ),
    ],
    after: plain('☒ flags', 'blue'),
  },
  'content controls and smart tags': {
    lines: [
      {
        xml: `<w:sdt><w:sdtPr><w:rPr><w:vanish/></w:rPr></w:sdtPr><w:sdtContent>${p(runs('block')).xml}</w:sdtContent></w:sdt>`,
      },
      p(
        `<w:smartTag w:element="place">${runs('the ')}<w:customXml w:element="x">${runs('quay')}</w:customXml></w:smartTag>`,
      ),
    ],
    after: plain('block', 'the quay'),
  },
  'a text box, after the sentence that it is anchored in': {
    lines: [p(runs('wave '), r(box('in {-a-}{+the+} box')), runs('twice')), 'next'],
    styles: '<w:style w:type="paragraph" w:styleId="TAC"><w:name w:val="TAC"/></w:style>',
    before: ['Normal|wave twice', 'TAC|in a box', 'Normal|next'],
    after: ['Normal|wave twice', 'TAC|in the box', 'Normal|next'],
  },
  'alternatives, of which only one is read': {
    lines: [
      p(
        r(
          `<mc:AlternateContent><mc:Choice Requires="wps"><w:drawing>${boxContent('once')}</w:drawing></mc:Choice><mc:Fallback>${box('once')}</mc:Fallback></mc:AlternateContent>`,
        ),
      ),
      p(
        `<mc:AlternateContent><mc:Choice Requires="v">${runs('?')}</mc:Choice><mc:Fallback>${runs('fallback')}</mc:Fallback></mc:AlternateContent>`,
      ),
      p(`<w:ins ${BY}>${r(box('new box'))}</w:ins>`),
    ],
    before: ['TAC|once', 'Normal|fallback'],
    after: ['TAC|once', 'Normal|fallback', 'TAC|new box'],
    lostInDoc: 'the format has no alternatives',
  },
  symbols: {
    lines: [
      p(
        runs('n '),
        r('<w:sym w:font="Symbol" w:char="F0A3"/>'),
        runs(' 4 '),
        r('<w:t>m</w:t>', '<w:rFonts w:ascii="Symbol" w:hAnsi="Symbol"/>'),
        runs('s'),
      ),
    ],
    after: plain('n ≤ 4 μs'),
  },
  'symbols from fields, and characters by number': {
    lines: [
      p(
        mark('begin'),
        instruction('SYMBOL 174 \\f "Symbol"'),
        mark('end'),
        r('<w:t>&#x1F6A9;&#65;&amp;lt;<![CDATA[<&>]]></w:t>'),
      ),
    ],
    after: plain('→🚩A&lt;<&>'),
    lostInDoc: 'LibreOffice works the fields out anew',
  },
  equations: {
    lines: [
      p(
        m(
          'oMath',
          sign('t='),
          m('f', m('num', sign('1')), m('den', sign('2'))),
          m('sSup', m('e', sign('n')), m('sup', sign('k'))),
        ),
      ),
      p(
        m(
          'oMath',
          m(
            'rad',
            m('deg'),
            m(
              'e',
              m('d', m('dPr', '<m:begChr m:val="["/><m:endChr m:val="]"/>'), m('e', sign('a')), m('e', sign('b'))),
            ),
          ),
        ),
      ),
      p(m('oMath', sign('x'), `<w:ins ${BY}>${m('sSub', m('e', sign('+y')), m('sub', sign('1')))}</w:ins>`)),
      p(m('oMath', m('sSup', m('e', sign('z')), m('sup', m('r', `<w:del ${BY}>${m('t', '2')}</w:del>`))))),
    ],
    before: plain('t=(1)/(2)n^(k)', '√([a|b])', 'x', 'z^(2)'),
    after: plain('t=(1)/(2)n^(k)', '√([a|b])', 'x+y_(1)', 'z'),
    lostInDoc: 'there an equation is an embedded object',
  },
  'hidden text': {
    lines: [
      p(runs('wave'), r('<w:t>, they say</w:t>', '<w:vanish/>'), r('<w:t>!</w:t>', '<w:vanish w:val="0"/>')),
      ['Aside', ' psst'],
      'end',
    ],
    styles: '<w:style w:type="paragraph" w:styleId="Aside"><w:name w:val="Aside"/><w:rPr><w:vanish/></w:rPr></w:style>',
    after: plain('wave!', 'end'),
    warnings: ['hidden text was left out (15 characters): ", they say psst"'],
  },
  'breaks, hyphens, spaces and quotes as typed': {
    lines: ['re\u2011send\u00A0“flag\u00ADpole” ‘€’\nbelow ж 旗', p(r('<w:br w:type="page"/>'), runs('new page'))],
    after: plain('re\u2011send\u00A0“flag\u00ADpole” ‘€’\nbelow ж 旗', 'new page'),
  },
  'automatic numbers on three levels': {
    lines: [
      item('a', 1),
      item('b', 1, 1),
      item('c', 1, 2),
      item('d', 1, 2),
      item('e', 1, 1),
      item('f', 1),
      item('g', 1, 1),
    ],
    numbering: STEPS + list(1, 0),
    after: steps('1)\ta', 'a)\tb', 'i)\tc', 'ii)\td', 'b)\te', '2)\tf', 'a)\tg'),
  },
  'automatic numbers, counted for each side': {
    lines: [
      item('a', 1),
      item('{+b+}', 1),
      item('c', 1),
      item('{-d-}', 1),
      item('e', 1, 0, { mark: 'deleted' }),
      item('f', 1),
      '',
    ],
    numbering: STEPS + list(1, 0),
    before: steps('1)\ta', '2)\tc', '3)\td', '4)\te', '5)\tf'),
    after: steps('1)\ta', '2)\tb', '3)\tc', '4)\tef'),
    lostInDoc: 'LibreOffice loses the changes of some marks',
  },
  'lists that restart or override a level': {
    lines: [item('a', 1), item('b', 1), item('c', 2), item('d', 2), item('e', 3)],
    numbering:
      STEPS +
      list(1, 0) +
      list(2, 0, '<w:lvlOverride w:ilvl="0"><w:startOverride w:val="1"/></w:lvlOverride>') +
      list(
        3,
        0,
        `<w:lvlOverride w:ilvl="0"><w:startOverride w:val="1"/>${level(0, 'upperLetter', '(%1)')}</w:lvlOverride>`,
      ),
    after: steps('1)\ta', '2)\tb', '1)\tc', '2)\td', '(A)\te'),
    lostInDoc: 'LibreOffice splits the restarted list in two',
  },
  'lists that count on, never restart, or are legal': {
    lines: [item('a', 1), item('b', 1, 1), item('c', 2), item('d', 2, 1), item('e', 2, 2)],
    numbering:
      definition(
        0,
        level(0, 'upperRoman', '%1'),
        level(1, 'lowerLetter', '%2', '<w:lvlRestart w:val="0"/>'),
        level(2, 'decimal', '%1.%2.%3', '<w:isLgl/>'),
      ) +
      list(1, 0) +
      list(2, 0),
    after: steps('I\ta', 'a\tb', 'II\tc', 'b\td', '2.2.1\te'),
    lostInDoc: 'LibreOffice has no levels that never restart',
  },
  'numbers that come with the style, unless switched off': {
    lines: [
      ['Heading 1', 'Flags'],
      ['Heading 2', 'Raising'],
      ['Heading 2', 'Aside', { list: 0 }],
      ['Heading 2', 'Lowering'],
    ],
    styles:
      numberedStyle('Heading1', 'heading 1', '<w:numId w:val="1"/>') +
      numberedStyle('Heading2', 'heading 2', '<w:ilvl w:val="1"/><w:numId w:val="1"/>'),
    numbering:
      definition(
        0,
        level(0, 'decimal', '%1', '<w:pStyle w:val="Heading1"/>'),
        level(1, 'decimal', '%1.%2', '<w:pStyle w:val="Heading2"/>'),
      ) + list(1, 0),
    after: ['Heading 1|1\tFlags', 'Heading 2|1.1\tRaising', 'Heading 2|Aside', 'Heading 2|1.2\tLowering'],
  },
  'a number that a tracked change gave': {
    lines: [item('a', 1, 0, { styleBefore: 'B1' }), item('b', 1)],
    numbering: STEPS + list(1, 0),
    before: steps('a', '1)\tb'),
    after: steps('1)\ta', '2)\tb'),
    lostInDoc: 'LibreOffice does not write the old properties',
  },
  bullets: {
    lines: [item('a', 1)],
    numbering:
      definition(
        0,
        level(0, 'bullet', '\uF0B7').replace(
          '</w:lvl>',
          '<w:rPr><w:rFonts w:ascii="Symbol" w:hAnsi="Symbol"/></w:rPr></w:lvl>',
        ),
      ) + list(1, 0),
    after: steps('•\ta'),
  },
  'comments and footnotes': {
    lines: [['B1', 'wave', { comment: 'Which hand?' }], p(runs('bow'), r('<w:footnoteReference w:id="2"/>'))],
    parts: {
      'word/footnotes.xml': part(
        'footnotes',
        `<w:footnote w:id="2">${p(r('<w:footnoteRef/>'), runs(' Not too low.')).xml}</w:footnote>`,
      ),
    },
    after: ['B1|wave', 'Normal|bow'],
    comments: [
      { author: 'Reviewer', text: 'Which hand?' },
      { author: 'Footnote', text: 'Not too low.' },
    ],
  },
  'what cannot be read': {
    lines: [
      p(runs('see'), r('<w:object/>')),
      { xml: '<w:altChunk/>' },
      p(mark('begin'), instruction('LISTNUM'), mark('end')),
    ],
    after: plain('see'),
    warnings: [
      'a document embedded in this one, or linked from it, was not read',
      'the file stores no text for its LISTNUM fields, so they were left out',
      '1 picture or embedded object was not read',
    ],
    lostInDoc: 'the objects are empty',
  },
};
