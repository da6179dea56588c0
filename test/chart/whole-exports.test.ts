// An export leaves nothing out in silence.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { exportChart } from '../../core/chart/index.ts';
import { systemFonts } from '../../host/fonts.ts';
import { loadFile, root } from '../helpers.ts';
import { isInstalled, testNeeding, testWith, workspace } from '../tools.ts';

const input = (name) => join(root, `test/fixtures/input/${name}.yaml`);

// Our own wording, with a step that no grammar reads.
const CLAUSE = `11.2.3.4.6.1\tEnding the emergency
When in the "Q2: in-progress emergency" state, upon an indication from the user to downgrade the call, the client:
1)\tshall stop timer TFP8;
2)\tshall wave the flag politely; and
3)\tshall enter the "Q1: in-progress private call" state.
`;
const CALL = `ues: { alice: {}, bob: {} }
script:
  - { at: 0s, ue: alice, do: private.call, to: bob, type: emergency }
  - { at: 1s, ue: alice, do: private.downgrade }
`;
const { folder, path, exec, bench } = workspace({ 'clause.txt': CLAUSE, 'call.yaml': CALL });
const ON_DOCUMENT = ['call.yaml', '--revision', 'clause.txt'];

test.each([
  [[input('csv-drops-finding')], ['finding']],
  [ON_DOCUMENT, ['step', 'unread', 'provenance', 'verdict']],
])('the CSV of %s has the lines of run --json', (args, kinds) => {
  bench('export', ...args, '-o', 'a.csv');
  const rows = readFileSync(path('a.csv'), 'utf8')
    .trimEnd()
    .split(/\r\n(?=\d)/)
    .slice(1);
  const lines = bench('run', ...args, '--json').json;
  expect(rows.map((row) => row.split(',', 2).join())).toEqual(lines.map(({ t, kind }) => `${t},${kind}`));
  expect(lines.map(({ kind }) => kind)).toEqual(expect.arrayContaining(kinds));
  lines.forEach(({ property, label, text }, at) => {
    for (const field of [property, label, text]) if (field) expect(rows[at]).toContain(field);
  });
});

test.each(['svg', 'puml', 'mmd', 'signalling'])('a step that was not read shows in the %s', (format) => {
  expect(bench('export', ...ON_DOCUMENT, '-o', `unread.${format}`).status).toBe(0);
  expect(readFileSync(path(`unread.${format}`), 'utf8').replace(/<metadata[^]*<\/metadata>/, '')).toContain('politely');
});

test.each(['svg', 'png', 'html', 'pdf', 'pcapng'])("a %s says whether it embeds a document's clauses", (format) => {
  const { status, stderr } = bench('export', ...ON_DOCUMENT, '-o', `paper.${format}`);
  const embeds = format !== 'pdf' && format !== 'pcapng';
  expect([status, stderr]).toEqual([0, embeds ? expect.stringMatching(/will embed .* clause\.txt/) : '']);
});

testWith('tshark')('a capture has the injected packets, and any number of dissectors load together', () => {
  bench('export', input('pcap-omits-injected'), '-o', 'a.pcapng');
  writeFileSync(path('b.lua'), readFileSync(path('a.lua')));
  writeFileSync(
    path('other.lua'),
    'local p = Proto("monp", "MCPTT Off-Network Protocol")\np.fields = { ProtoField.string("monp.type", "Type") }\n',
  );
  for (const [names, filter] of [
    ['a', 'monp'],
    ['a b other', 'monp.type'],
    ['other a b', 'bench_monp2.type'],
  ]) {
    const scripts = names.split(' ').flatMap((name) => ['-X', `lua_script:${name}.lua`]);
    const { stdout, stderr } = exec('tshark', ...scripts, '-r', 'a.pcapng', '-Y', filter);
    expect(stderr).not.toContain('Lua');
    expect(stdout.trim().split('\n')).toHaveLength(5);
    expect(stdout).toContain('GROUP CALL PROBE');
  }
});

test('a source that is too long for Mermaid draws a warning', () => {
  expect(bench('export', input('long-chart'), '-o', 'long.mmd', '--unfold').stderr).toContain('maxTextSize');
  expect(bench('export', input('long-chart'), '-o', 'long.mmd', '--unfold', '--to', '1min').stderr).toBe('');
});

testWith('plantuml')('PlantUML draws a long chart in pages, and crops none', () => {
  bench('export', input('long-chart'), '-o', 'long.puml', '--unfold', '--to', '25s');
  expect(exec('plantuml', 'long.puml').status).toBe(0);
  const pages = readdirSync(folder).filter((name) => /^long.*\.png$/.test(name));
  expect(pages.length).toBeGreaterThan(1);
  for (const page of pages) expect(readFileSync(path(page)).readUInt32BE(20)).toBeLessThan(4096);
});

const hasCjk = isInstalled('fc-list') && exec('fc-list', ':lang=zh').stdout !== '';

testNeeding('a Chinese font and pdftotext', hasCjk && isInstalled('pdftotext'))(
  'a system font draws what the bundled one lacks',
  async () => {
    for (const format of ['png', 'pdf', 'docx'])
      expect(bench('export', input('cjk-name'), '-o', `cjk.${format}`).stderr).toBe('');
    expect(exec('pdftotext', '-raw', 'cjk.pdf', '-').stdout).toContain('消防');

    const scenario = loadFile(input('cjk-name'));
    const drawn = (title, fonts) =>
      exportChart({ scenario, source: '', fonts }, { format: 'png', style: 'mono', layers: [], to: 0, title });
    const differ = async (fonts) =>
      Buffer.compare((await drawn('山', fonts)).bytes, (await drawn('川', fonts)).bytes) !== 0;
    expect([await differ(systemFonts), await differ(undefined)]).toEqual([true, false]);
    expect((await drawn('山')).warnings).toEqual([expect.stringContaining('山 (U+5C71)')]);
  },
);
