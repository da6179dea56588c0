// One INVITE, in the spellings that RFC 3261, MIME and XML allow.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { CODECS, toHex } from '../../core/wire/index.ts';
import { fire, root, run } from '../helpers.ts';

const fixture = (name) => readFileSync(join(root, `test/fixtures/input/sip-${name}.sip`), 'latin1');
const octetsOf = (text) => new Uint8Array(Buffer.from(text, 'latin1'));
const decode = (text) => CODECS.sip.decode(octetsOf(text));
const CONTROL = fixture('control');
const { ies: WANTED } = decode(CONTROL);
const XML = /<\?xml[^]*<\/mcpttinfo>/.exec(CONTROL)[0];
const INFO_TYPE = 'Content-Type: application/vnd.3gpp.mcptt-info+xml';

/** The control with these replacements, and its Content-Length put right. */
function changed(...pairs) {
  let text = CONTROL;
  for (let at = 0; at < pairs.length; at += 2) {
    const before = text;
    text = text.replace(pairs[at], pairs[at + 1]);
    expect(text).not.toBe(before);
  }
  return text.replace('744', text.length - text.indexOf('\r\n\r\n', 4) - 4);
}
const coded = (header, content) => changed(`\r\n\r\n${XML}`, () => `${header}\r\n\r\n${content}`);
const COMPACT = {
  Via: 'v',
  From: 'F',
  To: 't',
  'Call-ID': 'i',
  Contact: 'm',
  'Content-Type': 'c',
  'Content-Length': 'l',
};

test('the control says what it should', () => {
  expect(WANTED).toMatchObject({
    from: 'sip:alice@mcptt.example',
    fromTag: 'f1',
    contact: 'sip:ue@192.0.2.1:5060',
    mcpttRequestUri: 'sip:fire@groups.mcptt.example',
    emergencyInd: true,
    alertInd: false,
    implicitFloor: true,
    featureTags: true,
  });
});

test.each([
  ...['no-angle-brackets', 'info-charset', 'type-case', 'compact-accept-contact'].map((name) => [name, fixture(name)]),
  ['compact forms', changed(...Object.entries(COMPACT).flatMap(([name, short]) => [`\n${name}:`, `\n${short}:`]))],
  ['names in any case', changed(/^[A-Z][\w-]+:/gm, (name) => name.toUpperCase(), ';tag', ';TAG', 'mcpttp', 'MCPTTP')],
  ['folding and spaces', changed('From: ', 'From \t:\r\n\t', ';tag=', ' ;\r\n tag = ', 'CSeq: 1 ', 'CSeq:0001\r\n  ')],
  ['empty lines in front', `\r\n\r\n${CONTROL}`],
  ['display names', changed('From: ', 'From: "A \\"<x>;tag=no\\", Zo\xc3\xab" ', 'To: ', 'To: The Server')],
  ['a second contact', changed(';+g.3gpp.mcptt\r', ';+g.3gpp.mcptt;q="a,b", <sip:x@y>\r')],
  ['a list in one line', changed('\r\nAccept-Contact: *;+g.3gpp.icsi', ' , *;+g.3gpp.icsi')],
  ['both tags in one value', changed(/;require;explicit\r\nAccept-Contact: \*/, '="TRUE"', '"urn%3A', '"urn:x,urn%3a')],
  ['no Content-Length', changed('Content-Length: 744\r\n', '')],
  [
    'a quoted boundary',
    changed('mixed;boundary=b1', 'Related; type="a/b;c" ; BOUNDARY="b:1 (+)"', /--b1/g, '--b:1 (+)'),
  ],
  ['padding after a boundary', changed(/--b1\r/g, '--b1 \t\r')],
  ['a line that starts like the boundary', changed('</mcpttinfo>', '</mcpttinfo><?x\r\n--b1x?>')],
  [
    'nested parts',
    changed(
      INFO_TYPE,
      `Content-Type: multipart/mixed;\r\n boundary=in\r\n\r\n--in\r\n${INFO_TYPE}`,
      '--b1--',
      '--in--\r\n--b1--',
    ),
  ],
  ['base64', coded('\r\nContent-Transfer-Encoding: BASE64', btoa(XML).replace(/.{76}/g, '$&\r\n'))],
  ['quoted-printable', coded('\r\nContent-Transfer-Encoding: quoted-printable', XML.replaceAll('=', '=\r\n=3D'))],
  ['gzip', coded('\r\nContent-Encoding: gzip', gzipSync(XML).toString('latin1'))],
  ['UTF-16', coded(';charset=UTF-16', Buffer.from(`\uFEFF${XML}`, 'utf16le').toString('latin1'))],
  ['Latin-1', coded('', `${XML.replace('UTF-8', 'ISO-8859-1')}<!-- \xe9 -->`)],
  ['a byte-order mark', coded('', `\xef\xbb\xbf${XML}`)],
  ['a prefix', changed(/<(\/?)(?=\w+[ >-])/g, '<$1m:', 'xmlns=', 'xmlns:m=')],
  [
    'references, CDATA and comments',
    changed('>true<', '>\n &#116;r<!-- x -->u&#x65; <', '>prearranged<', '><![CDATA[prearranged]]><'),
  ],
  [
    'an entity',
    changed('<mcpttinfo', '<!DOCTYPE mcpttinfo [<!ENTITY yes "1">]><mcpttinfo', '>true<', '>&yes;<', '>false<', '>0<'),
  ],
])('%s makes no difference', (_, text) => {
  const { error, ies, warnings } = decode(text);
  expect({ error, ies, warnings }).toEqual({ ies: WANTED });
});

test.each([
  ['lf-only', fixture('lf-only'), {}, 'LF'],
  ['a binary part', fixture('binary-part'), {}, 'application/octet-stream'],
  ['a bare emergency-ind', fixture('bare-emergency-ind'), { alertInd: undefined }, 'outside the schema'],
  ['TRUE', changed('>true<', '>TRUE<'), {}, 'outside the schema'],
  ['no namespace', changed(/ xmlns=".*?"/, ''), {}, 'outside the schema'],
  ['no boolean', changed('>true<', '>yes<'), { emergencyInd: undefined }, 'yes is not a boolean'],
  ['encryption', changed('ind type="Normal"', 'ind type="Encrypted"'), { emergencyInd: undefined }, 'encrypted'],
  ['a repeated element', changed('</mcptt-P', '<session-type>chat</session-type></mcptt-P'), {}, 'repeated'],
  ['another element', changed('</mcptt-P', '<mc-org>x</mc-org></mcptt-P'), {}, '<mc-org>'],
  ['a namesake', changed('<session', '<x:alert-ind xmlns:x="urn:x">true</x:alert-ind><session'), {}, 'of urn:x'],
  ['a preamble', changed('\r\n\r\n--b1', '\r\n\r\nhello\r\n--b1'), {}, 'hello'],
  ['a second From', changed('To:', 'f: <sip:eve@x>\r\nTo:'), {}, 'sip:eve@x'],
  ['octets after the body', `${CONTROL}left over`, {}, 'left over'],
])('%s is read with a warning', (_, text, differences, warning) => {
  const { ies, warnings } = decode(text);
  expect({ ies, warnings }).toEqual({
    ies: { ...WANTED, ...differences },
    warnings: [expect.stringContaining(warning)],
  });
});

test('every value, header field and body is kept', () => {
  expect(decode(fixture('tel-from')).ies).toEqual({ ...WANTED, from: 'tel:+15555550100' });
  expect(decode(fixture('list-of-two')).ies).toEqual({
    ...WANTED,
    resourceList: ['sip:bob@mcptt.example', 'sip:carol@mcptt.example'],
  });
  expect(decode(fixture('two-priorities')).ies.resourcePriority).toBe('wps.2, mcpttp.15');
  expect(decode(changed('Via: ', 'Via: SIP / 2.0 / TCP [2001:db8::1] : 5061 ;rport; branch=p ,')).ies).toMatchObject({
    via: '[2001:db8::1]:5061',
    branch: 'p',
    vias: [expect.stringContaining('rport'), ...WANTED.vias],
  });
  expect(decode(changed('To:', 'X-Own: 1\r\nTo:')).headers).toContainEqual(['X-Own', '1']);
  expect(decode(fixture('binary-part')).bodies.at(-1)).toEqual({
    type: 'application/octet-stream',
    hex: '011a0580fe91c3a2',
  });
  expect(decode(CONTROL + fixture('tel-from')).more).toMatchObject([{ ies: { from: 'tel:+15555550100' } }]);
});

test.each([
  [CONTROL.slice(0, -9), 'cut short'],
  [changed('Call-ID', 'X'), 'no Call-ID'],
  [changed('1 INVITE', '1 BYE'), 'CSeq names BYE'],
  [changed('<sip:alice@mcptt.example>', '<>'), 'From holds no URI'],
  [changed('</mcptt-Params>', ''), 'not well-formed'],
  [changed('=b1', '=b2'), 'boundary b2'],
])('a broken message is refused with its cause (%#)', (text, cause) => expect(decode(text).error).toContain(cause));

const inject = (text) =>
  run({ ...fire(), until: '100ms', script: [{ at: 0, ue: 'server', from: 'alice', inject: text }] });

test.each(['no-angle-brackets', 'two-vias', 'tel-from', 'binary-part', 'list-of-two', 'two-priorities', 'lf-only'])(
  'the server takes %s, and its answer matches',
  (name) => {
    const { sent, states } = inject(toHex(octetsOf(fixture(name))));
    const { vias, from, fromTag, to, callId, cseq } = decode(fixture(name)).ies;
    expect(sent('server', 'SIP 200')[0].ies).toMatchObject({ vias, from, fromTag, to, callId, cseq });
    expect(states('bob', 'MEG')).toEqual(['MEG2']);
  },
);

test('SIP may be injected as text, and the chart shows its warnings', () => {
  const { states, lines } = inject(fixture('lf-only').trim());
  expect(states('bob', 'MEG')).toEqual(['MEG2']);
  expect(lines('notice', 'server')[0].text).toContain('lines end in LF');
});

test('a group is found under any spelling of its URI, and an unknown one is refused', () => {
  const answerTo = (uri) => inject(changed('sip:fire@groups.mcptt.example', uri)).sent('server').at(-1).message;
  expect(inject(changed('sip:fire@groups', 'SIP:%66ire@Groups')).states('bob', 'MEG')).toEqual(['MEG2']);
  expect(answerTo('sip:other@groups.mcptt.example')).toBe('SIP 403');
});
