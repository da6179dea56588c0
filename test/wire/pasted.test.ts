// What people hand to `decode`.
import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fromDump } from '../../core/wire/dump.ts';
import { fromHex, toHex } from '../../core/wire/index.ts';
import { root } from '../helpers.ts';
import { holds } from '../seeded.ts';
import { testWith, workspace } from '../tools.ts';

const input = (name) => join(root, 'test/fixtures/input', name);
const { path, exec, bench } = workspace();
const hexOf = (text) => fromDump(text) && toHex(fromDump(text));

test.each([
  '01 00 02 61 62',
  '0100 0261 62',
  '01000261 62',
  '01:00:02:61:62',
  '01-00-02-61-62',
  '0x01, 0x00,\n0x02, 0x61, 0x62',
  '01 00 02 # the length\n61 62 # ab',
  '0000   01 00 02 61 62',
  '0000   01 00 02 61 62                                    ...ab',
  '0000   01 00 02   ···\r\n0003   61 62      ab\r\n',
  '0020  01 00 02\n0023  61 62',
  '\t0x0000:  0100 0261 62     ...ab',
  'Frame (5 bytes):\n0000  01 00 02 61 62   ...ab',
  '/* Frame (5 bytes) */\nstatic const unsigned char pkt1[5] = {\n0x01, 0x00, 0x02, /* ... */\n0x61, 0x62 /* ab */\n};',
  '{ 0x1, 0x0, 0x2, 0x61, 0x62, }',
  '[0x01, 0x00, 0x02, 0x61, 0x62]',
  '"\\x01\\x00\\x02" \\\n"\\x61\\x62"',
])('%j is five octets', (text) => expect(hexOf(text)).toBe('0100026162'));

test.each(['xyz', '012', '0000  01 02\n0010  03', '0000  01 02\n0000  01 02', '0000  01 zz 02', '{ 1, 2 }'])(
  '%j is refused',
  (text) => expect(fromDump(text)).toBeUndefined(),
);

const DUMPS = ['xxd', 'xxd -g1', 'xxd -u -c8', 'xxd -p', 'xxd -i', 'hexdump -C', 'hexdump', 'od -Ax -tx1z', 'od -tx1'];
const SAMPLES = [
  Buffer.from('\x01\x00\x0fsip:g@x.example'),
  Buffer.from('\x01 ab cd 0010 |{x}| /* 12 34 // # 0020 "deadbeef"ab'),
  Buffer.concat([Buffer.of(8), Buffer.alloc(80, 0x30), Buffer.of(0xff, 0x20)]),
];

testWith('xxd', 'hexdump', 'od').each(DUMPS)('what %s prints is read back', (command) => {
  const [program, ...flags] = command.split(' ');
  for (const sample of SAMPLES) {
    writeFileSync(path('sample'), sample);
    expect(hexOf(exec(program, ...flags, 'sample').stdout)).toBe(sample.toString('hex'));
  }
});

testWith('xxd', 'hexdump').each(['xxd', 'hexdump -C'])(
  'so it is when a shell has joined the lines of %s',
  (command) => {
    const [program, ...flags] = command.split(' ');
    for (const sample of SAMPLES.slice(0, 2)) {
      writeFileSync(path('sample'), sample);
      expect(hexOf(exec(program, ...flags, 'sample').stdout.replace(/\s+/g, ' '))).toBe(sample.toString('hex'));
    }
  },
);

test('no column of characters is taken for octets', () => {
  const octet = fc.oneof(fc.constantFrom(...Buffer.from('0123abcdef |')), fc.nat(255));
  holds(500, fc.array(octet, { minLength: 1, maxLength: 40 }), (octets) => {
    const rows = Array.from({ length: Math.ceil(octets.length / 16) }, (_, row) => {
      const own = Buffer.from(octets.slice(16 * row, 16 * row + 16));
      const pairs = toHex(own).replace(/../g, '$& ').padEnd(50);
      return `00${row}0   ${pairs}${own.toString('latin1').replace(/[^ -~]/g, '.')}`;
    });
    expect(hexOf(rows.join('\n'))).toBe(toHex(octets));
  });
});

const piped = (bytes, ...args) =>
  spawnSync(process.execPath, [join(root, 'bin/mcptt-bench.mjs'), 'decode', '--json', ...args], {
    input: bytes,
    encoding: 'utf8',
  });

test('decode takes words, a file in any encoding, and standard input', () => {
  const dump = readFileSync(input('wireshark-hex-dump.txt'), 'utf8');
  const probe = '{"message":"GROUP CALL PROBE","ies":{"mcpttGroupId":"sip:g@x.example"}}\n';
  writeFileSync(path('wide.txt'), Buffer.from(`\uFEFF${dump}`, 'utf16le'));
  expect(bench('decode', '--json', ...dump.trim().split(/\s+/)).stdout).toBe(probe);
  expect(bench('decode', '--json', input('wireshark-hex-dump.txt'), 'wide.txt').stdout).toBe(probe + probe);
  expect(piped(dump).stdout).toBe(probe);
  expect(piped(fromDump(dump), '-').stdout).toBe(probe);
  expect(bench('decode', 'gone.txt')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('no file "gone.txt"'),
  });
});

test('decode knows SIP and floor control by their looks, and prints all of them', () => {
  const text = readFileSync(input('sip-control.sip'), 'utf8');
  expect(bench('decode', '--json', text.slice(0, -1)).json).toMatchObject([{ ies: { emergencyInd: true } }]);
  const { stdout, stderr, status } = bench('decode', input('sip-binary-part.sip'));
  expect(stdout).toMatch(/^SIP INVITE\n[^]*Max-Forwards +70[^]*<emergency-ind[^]*011a0580fe91c3a2/);
  expect([status, stderr]).toEqual([0, expect.stringContaining('warning: ')]);
  const floor = ['two-in-one-datagram', 'idle', 'taken-granted-party'].map((name) => input(`floor-${name}.hex`));
  expect(bench('decode', '--json', ...floor).json).toMatchObject([
    { message: 'FLOOR RELEASE' },
    { message: 'FLOOR REQUEST' },
    { message: 'FLOOR IDLE' },
    { message: 'FLOOR TAKEN', ies: { grantedPartysIdentity: 'sip:a@x.example' } },
  ]);
});

testWith('tshark')('a whole frame, as tshark prints it, is read from its payload', () => {
  bench('export', input('pcap-omits-injected.yaml'), '-o', 'call.pcapng');
  const { stdout, stderr } = piped(exec('tshark', '-r', 'call.pcapng', '-x', '-c', '1').stdout);
  expect([JSON.parse(stdout).message, stderr]).toEqual([
    'PRIVATE CALL SETUP REQUEST',
    expect.stringContaining('28 octets'),
  ]);
  expect(bench('decode', 'call.pcapng').stderr).toContain('is a capture');
  const ethernet =
    '01005e000001 020000000001 0800 45000020 00000000 01110000 c0000201 e9fc0001 22692269 000c0000 01000161';
  expect(piped(Buffer.concat([fromHex(ethernet), Buffer.alloc(14)])).stdout).toContain('GROUP CALL PROBE');
});
