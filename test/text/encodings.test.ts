import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { decodeFile, encodingWarning } from '../../core/text/index.ts';
import { root } from '../helpers.ts';
import { workspace } from '../tools.ts';

const stray = readFileSync(join(root, 'test/fixtures/input/one-stray-byte.yaml'));

test('one stray byte does not garble the rest of a UTF-8 file', () => {
  expect(decodeFile(stray, 'f')).toContain('title: Zoë calls Jürgen\n# Bob’s note');
  expect(decodeFile(Buffer.from('Zo\xeb \x80 J\xfcrgen \xe9t\xe9', 'latin1'), 'f')).toBe('Zoë € Jürgen été');
});

test('an encoding is assumed only where the file is neither UTF-8 nor UTF-16', () => {
  expect(encodingWarning(Buffer.from('a\r\nb\r\xe9 \xe9', 'latin1'), 'f')).toMatchObject({
    line: 3,
    cause: expect.stringMatching(/Windows-1252.* é; .*1 more/),
  });
  for (const bytes of [Buffer.from('Zoë \uFFFD'), Buffer.from('\uFEFFZoë', 'utf16le')])
    expect(encodingWarning(bytes, 'f')).toBeUndefined();
});

test('the command line names the line and the encoding, in a scenario and in its change file', () => {
  const change = Buffer.from('base: draft\nchanges: []\ntitle: \x93Mine\x94\n', 'latin1');
  const { status, stderr } = workspace({ 'a.yaml': stray, 'b.yaml': change }).bench(
    'run',
    'a.yaml',
    '--revision',
    'b.yaml',
  );
  expect(status).toBe(0);
  expect(stderr).toMatch(/^a.yaml:2: warning: .*Windows-1252.*\nb.yaml:3: warning: .*Windows-1252.*\n$/);
});
