// The real tools read what the built command line writes.
import { readFileSync, writeFileSync } from 'node:fs';
import { strFromU8, unzipSync } from 'fflate';
import { expect, test } from 'vitest';
import { stringify } from 'yaml';
import { builtInRevision } from '../../core/spec/index.ts';
import { fire, script } from '../helpers.ts';
import { testWith, workspace } from '../tools.ts';
import { AWKWARD } from './awkward.ts';

const NAMES = Object.keys(AWKWARD.ues);
const { path, exec, bench } = workspace({ 'awkward.yaml': stringify(AWKWARD) });
const squeezed = (text) => text.replace(/\s/g, '');

function exported(name, ...flags) {
  const { status, stderr } = bench(
    'export',
    flags[0]?.endsWith('.yaml') ? flags.shift() : 'awkward.yaml',
    '-o',
    name,
    ...flags,
  );
  expect([status, stderr]).toEqual([0, '']);
  return readFileSync(path(name));
}

function expectAllText(text, wanted = [...NAMES, AWKWARD.title]) {
  for (const words of wanted) expect(squeezed(text)).toContain(squeezed(words));
}

test.each(['svg', 'png', 'pdf', 'docx', 'puml', 'mmd', 'signalling', 'pcapng', 'csv', 'html'])(
  'the same run gives the same bytes as %s',
  (format) => {
    expect(exported(`one.${format}`, '--to', '100ms').equals(exported(`two.${format}`, '--to', '100ms'))).toBe(true);
  },
);

testWith('xmllint')('the SVG is plain enough for Word, and keeps every name', () => {
  expect(exported('a.svg').toString()).not.toMatch(/foreignObject|var\(|<style|<marker|dasharray="0/);
  expectAllText(exec('xmllint', '--xpath', 'string(/)', 'a.svg').stdout);
  expect(
    new Set(
      exported('mono.svg', '--style', 'mono')
        .toString()
        .match(/#[0-9a-f]{6}/g),
    ),
  ).toEqual(new Set(['#000000', '#ffffff']));
});

test.each(['svg', 'png', 'html'])('a %s carries its scenario and its change file', (format) => {
  writeFileSync(path('change.yaml'), 'base: draft\nchanges: [{ timer: TFP4, default: 7ms }]');
  exported(`carrier.${format}`, '--revision', 'change.yaml', '--seed', '9', '--to', '0');
  const original = bench('run', 'awkward.yaml', '--revision', 'change.yaml', '--seed', '9', '--json').stdout;
  writeFileSync(path('change.yaml'), 'gone');
  expect(bench('run', `carrier.${format}`, '--json').stdout).toBe(original);
  expect(original).toContain('"timer":"TFP4","action":"start","duration":7');
});

testWith('pdftotext')('the PDF has searchable text, and the names on every page', () => {
  exported('a.pdf');
  const pages = exec('pdftotext', '-raw', 'a.pdf', '-').stdout.split('\f').slice(0, -1);
  expect(pages.length).toBeGreaterThan(1);
  for (const page of pages) expectAllText(page, NAMES);
  expectAllText(pages[0], [AWKWARD.title, 'PRIVATE CALL SETUP REQUEST']);
});

testWith('soffice', 'pdftotext')('LibreOffice opens the DOCX, with its figures, captions and steps', () => {
  const files = unzipSync(exported('word.docx', '--figure', '10.2-1', '--steps'));
  const styles = strFromU8(files['word/document.xml'])
    .match(/(?<=<w:pStyle w:val=")\w+/g)
    .join(' ');
  expect(styles).toMatch(/^(TH TF ){2,}B1( B1)+$/);
  expect(new Set(Object.keys(files).flatMap((name) => /^word\/media\/.*\.(\w+)/.exec(name)?.[1] ?? []))).toEqual(
    new Set(['svg', 'png']),
  );
  expect(
    exec('soffice', `-env:UserInstallation=file://${path('profile')}`, '--headless', '--convert-to', 'pdf', 'word.docx')
      .status,
  ).toBe(0);
  expectAllText(exec('pdftotext', '-raw', 'word.pdf', '-').stdout, [
    `Figure 10.2-1: ${AWKWARD.title}`,
    '3. ue-1 sends PRIVATE CALL SETUP REQUEST',
    '(11.2.2.4.2.1)',
  ]);
});

testWith('plantuml', 'xmllint')('PlantUML draws its source, names and all', () => {
  expect(exported('p.puml').toString()).toMatch(/>x ue4 : GROUP CALL ANNOUNCEMENT[^]*hnote over[^]*rnote over/);
  const { status, stderr } = exec('plantuml', '-charset', 'UTF-8', '-nometadata', '-tsvg', 'p.puml');
  expect(status, stderr).toBe(0);
  expectAllText(exec('xmllint', '--xpath', 'string(/)', 'p.svg').stdout);
});

testWith('msc-gen', 'pdftotext')('Msc-generator draws its source without a complaint', () => {
  expect(exported('m.signalling').toString()).toContain('ue2->*ue4: GROUP CALL ANNOUNCEMENT');
  const { status, stdout, stderr } = exec('msc-gen', '-Pno', '-T', 'pdf', '-o', 'm.pdf', 'm.signalling');
  expect([status, /error|warning/i.test(stdout + stderr)], stderr).toEqual([0, false]);
  expectAllText(exec('pdftotext', '-raw', 'm.pdf', '-').stdout);
});

test("Mermaid's parser reads its source", async () => {
  // The sanitiser needs a DOM, which parsing does not.
  const { default: purify } = await import('dompurify');
  Object.assign(purify, { addHook: () => {}, sanitize: (text) => text });
  const { default: mermaid } = await import('mermaid');
  const source = exported('a.mmd').toString();
  await mermaid.parse(source);
  const { db } = await mermaid.mermaidAPI.getDiagramFromText(source);
  const decoded = (text) => text.replace(/ﬂ°°(\d+)¶ß/g, (_, code) => String.fromCodePoint(Number(code)));
  expect([...db.getActors().values()].map(({ description }) => decoded(description))).toEqual(NAMES);
  expect(decoded(db.getDiagramTitle())).toBe(AWKWARD.title);
  expect(source).toContain('ue2-xue4: GROUP CALL ANNOUNCEMENT');
});

const EVERY_MESSAGE = {
  ...fire({ floorControl: true, queueing: true, queueSize: 1 }, { alice: { profile: { confirmMode: true } } }),
  faults: [{ drop: 'PRIVATE CALL RINGING', nth: 1 }],
  script: script(
    ...'alice private.call to=bob mode=manual|bob private.reject|alice private.call to=bob|alice private.upgrade|alice private.downgrade|alice private.release|alice group.call|bob floor.press|carol floor.press|bob floor.position|alice floor.release|bob floor.release|carol floor.press|alice group.upgrade|alice group.downgrade|bob group.upgrade type=imminent-peril|bob group.downgrade|carol floor.release|bob broadcast.call|bob broadcast.release|bob alert.send|bob alert.cancel|alice sip.call session=pre-established type=emergency|bob sip.upgrade type=imminent-peril|carol sip.release|alice sip.downgrade|alice sip.upgrade alert=true implicitFloor=true'
      .split('|')
      .map((line, index) => `${index * 400}ms ${line}`),
  ),
};

testWith('tshark')('tshark decodes every packet of the capture, and finds none malformed', () => {
  writeFileSync(path('all.yaml'), stringify(EVERY_MESSAGE));
  exported('all.pcapng', 'all.yaml');
  const checks = ['-o', 'ip.check_checksum:TRUE', '-o', 'udp.check_checksum:TRUE'];
  const fields = [
    '_ws.col.Protocol',
    '_ws.col.Info',
    'frame.comment',
    'frame.time_relative',
    '_ws.expert.severity',
    '_ws.malformed',
    'monp.mcpttUserIdOfTheCallee',
  ];
  const { stdout } = exec(
    'tshark',
    '-X',
    'lua_script:all.lua',
    '-r',
    'all.pcapng',
    ...checks,
    '-T',
    'fields',
    ...fields.flatMap((field) => ['-e', field]),
  );
  const packets = stdout
    .trimEnd()
    .split('\n')
    .map((line) => line.split('\t'));
  const sends = bench('run', 'all.yaml', '--json').json.filter(({ kind }) => kind === 'send');
  const protocols = { monp: /^MONP$/, floor: /^RTCP$/, rtp: /^RTP$/, sip: /^SIP/ };
  expect(packets).toHaveLength(sends.length);
  packets.forEach(([protocol, info, comment, time, severity = '', malformed = '', callee = ''], index) => {
    const sent = sends[index];
    expect(protocol).toMatch(protocols[sent.protocol]);
    expect([Math.round(time * 1000), malformed, callee]).toEqual([sent.t, '', sent.ies.mcpttUserIdOfTheCallee ?? '']);
    // Wireshark ranks a warning at 0x600000; a comment or a note is below that.
    expect(Math.max(...severity.split(',').map(Number)), comment).toBeLessThan(0x600000);
    if (sent.protocol === 'monp' || sent.protocol === 'floor') expect(info.toUpperCase()).toContain(sent.message);
  });
  expect(packets[1][2]).toBe('PRIVATE CALL RINGING, bob to alice; clause 11.2.2.4.4.1; lost');
  const { monp, floor } = builtInRevision('published').coding;
  expect([...monp.all, ...floor.all].filter(({ name }) => !sends.some(({ message }) => message === name))).toEqual([]);
});

test('no cell of the CSV is a formula', () => {
  const csv = exported('a.csv').toString();
  expect(csv).toContain(",'=1+1,");
  expect(csv).toContain(',"R&D <""2"">",');
  expect(csv).not.toMatch(/(^|,)"?[=+@]/m);
});

test('a state graph exports as a picture and as XState JSON, and two revisions as one figure', () => {
  expect(exported('q.svg', '--graph', 'Q').toString()).toContain('>Q2</text>');
  expect(exported('q.png', '--graph', 'Q').subarray(1, 4).toString()).toBe('PNG');
  expect(JSON.parse(exported('q.json', '--graph', 'Q')).states.Q1.on['user private.upgrade']).toMatchObject([
    { target: 'Q2' },
  ]);
  expect(exported('c.svg', '--revision', 'draft', '--revision', 'published').toString()).toMatch(
    /First difference[^]*Before: draft[^]*After: published/,
  );
});

test('a character that no font has is reported', () => {
  const { status, stderr } = bench('export', 'awkward.yaml', '-o', 'odd.png', '--title', '\u{e01f0}', '--to', '0');
  expect(status).toBe(0);
  expect(stderr).toContain('(U+E01F0)');
});

test('a chart that is too large is refused with the reason, and the old file stays', () => {
  const ues = Object.fromEntries(Array.from({ length: 300 }, (_, index) => [`ue${index}`, {}]));
  writeFileSync(
    path('wide.yaml'),
    stringify({ ues, groups: { all: { members: Object.keys(ues) } }, script: script('0s ue0 group.call') }),
  );
  for (const [name, reason] of [
    ['wide.png', 'too large for one PNG'],
    ['wide.pdf', 'too small to read'],
  ]) {
    writeFileSync(path(name), 'old');
    expect(bench('export', 'wide.yaml', '-o', name)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(reason),
    });
    expect(readFileSync(path(name), 'utf8')).toBe('old');
  }
});
