import { describe, expect, test } from 'vitest';
import { decodeFile, LIMITS } from '../../core/text/index.ts';
import { errorOf, load, run } from '../helpers.ts';

const CLEAN = `title: Zoë’s call
ues:
  zoë: {}
  bob:
    timers: { TFP4: 55ms }
faults:
  - { drop: PRIVATE CALL ACCEPT, nth: 1 }
script:
  - { at: 0s, ue: zoë, do: private.call, to: bob, mode: automatic }
  - { at: 1.5s, ue: bob, do: private.upgrade }
expect:
  - { at: 2s, ue: bob, state: [P4, Q2], running: [TFP8] }
`;
const utf16 = (text) => Buffer.from(text, 'utf16le');

describe('a file as people save it gives the same run', () => {
  test.each([
    ['with a BOM', `\uFEFF${CLEAN}`],
    ['in UTF-16', utf16(`\uFEFF${CLEAN}`)],
    ['in big-endian UTF-16', utf16(`\uFEFF${CLEAN}`).swap16()],
    ['in UTF-16 without a BOM', utf16(CLEAN)],
    ['in Windows-1252', Buffer.from(CLEAN.replace('’', '\x92'), 'latin1')],
    ['with CRLF', CLEAN.replaceAll('\n', '\r\n')],
    ['with no-break spaces', CLEAN.replaceAll(' ', '\u00A0')],
    [
      'in other letter case',
      CLEAN.replace(/\b(script|at|do|private\.call|automatic|timers|55ms)\b/g, (word) => word.toUpperCase()).replace(
        /P4, Q2|TFP8|PRIVATE CALL ACCEPT/g,
        (word) => word.toLowerCase(),
      ),
    ],
    ['with empty entries', CLEAN.replace('zoë: {}', 'zoë:').replace('script:', 'groups:\nscript:\n  -\n  - {}')],
    [
      'with curly quotes',
      CLEAN.replace('to: bob', 'to: “bob”').replace('PRIVATE CALL ACCEPT', '‘PRIVATE CALL ACCEPT’'),
    ],
    ['with a space before the unit', CLEAN.replace('1.5s', '1500 ms')],
  ])('%s', (_, content) => {
    const text = decodeFile(Buffer.from(content), 'test.yaml');
    expect(load(text).title).toBe('Zoë’s call');
    expect(run(text).trace).toEqual(run(CLEAN).trace);
  });
});

describe('a mistake is named with its line', () => {
  test.each([
    ['timers:', 'timer:', 'test.yaml:5: unknown key "timer"; the nearest known one is "timers"'],
    ['TFP4', 'TPF4', 'test.yaml:5: unknown timer "TPF4"; the nearest known one is "TFP4"'],
    [
      'PRIVATE CALL ACCEPT',
      'ACCEPT ACK',
      ':7: unknown message "ACCEPT ACK"; the nearest known one is "PRIVATE CALL ACCEPT ACK"',
    ],
    [
      'private.upgrade',
      'private.upgarde',
      ':10: unknown indication "private.upgarde"; the nearest known one is "private.upgrade"',
    ],
    ['to: bob', 'to: rob', ':9: unknown UE "rob"; the nearest known one is "bob"'],
    ['to: bob', 'to: zoë', ':9: zoë cannot have a private call with zoë'],
    [', to: bob', '', ':9: private.call needs "to"'],
    ['private.upgrade', 'private.upgrade, mode: manual', ':10: "mode" does not go with private.upgrade'],
    ['private.upgrade', 'group.call', ':10: group.call needs "group", since bob is in no group'],
    ['Q2]', 'Q7]', ':12: unknown state "Q7"'],
    ['nth: 1', 'nth: 1, nth: 2', ':7: the key "nth" is repeated'],
    ['nth: 1', 'by: 5ms', ':7: "delay" goes together with "by"'],
    ['1.5s', '1,5s', ':10: "1,5s" has a decimal comma'],
    ['{ TFP4: 55ms }', '\n      TFP4: 0,5s', ':6: "0,5s" has a comma'],
    ['1.5s', '-1s', ':10: a duration cannot be negative'],
    ['  bob:', '\tbob:', ':4: a tab indents this line'],
    ['title:', 'format: 2\ntitle:', ':1: format 2 needs a newer mcptt-bench'],
    ['title:', 'revision: drat\ntitle:', ':1: unknown revision "drat"; the nearest known one is "draft"'],
    ['title:', 'until: 1s\ntitle:', ':13: this is after the run ends'],
    ['  bob:', `  ${'x'.repeat(65)}: {}\n  bob:`, ':4: a name has 1 to 64 characters'],
  ])('%s as %s', (from, to, message) => expect(errorOf(() => load(CLEAN.replace(from, to)))).toContain(message));

  test('in a large JSON file too', () => {
    const entries = Array.from({ length: 200 }, (_, at) => `{"at": ${at}, "ue": "a", "do": "emergency.cancel"}`);
    const json = (last) => `{"ues": {"a": {}}, "script": [\n${[...entries, last].join(',\n')}\n]}`;
    expect(errorOf(() => load(json('{"at": 1, "at": 2}')))).toBe('test.yaml:202: the key "at" is repeated');
    expect(errorOf(() => load(json('{"at": 1, "ue": "b", "do": "emergency.cancel"}')))).toContain(
      'test.yaml:202: unknown UE "b"',
    );
  });
});

describe('limits are refusals, not hangs', () => {
  const bomb = [
    'a0: &a0 [x, x, x, x, x, x, x, x]',
    ...Array.from({ length: 12 }, (_, i) => `a${i + 1}: &a${i + 1} [${Array(8).fill(`*a${i}`).join()}]`),
  ].join('\n');
  test.each([
    ['an empty file', '', 'the file is empty'],
    ['deep brackets', `ues: ${'['.repeat(100_000)}`, 'nested deeper'],
    ['deep lists', '- '.repeat(50_000), 'nested deeper'],
    ['an alias bomb', bomb, 'aliases expand past the limit'],
    ['an alias of itself', 'ues: &a { b: *a }', 'nested deeper'],
    [
      'too many UEs',
      JSON.stringify({ ues: Object.fromEntries(Array.from({ length: LIMITS.ues + 1 }, (_, i) => [`u${i}`, {}])) }),
      'more UEs than the limit',
    ],
    ['huge YAML', `# ${'x'.repeat(LIMITS.yamlBytes)}`, 'must be valid JSON'],
  ])('%s', (_, text, cause) => expect(errorOf(() => load(text))).toContain(cause));

  test('a file that is not text', () =>
    expect(errorOf(() => decodeFile(Uint8Array.of(200, 201, 0, 0, 1), 'f'))).toBe('f: this is not a text file'));
});

test('names are kept as typed, in the order of the file', () => {
  const { nodes } = load(
    'ues: { b: {}, 007: {}, 1: {}, true: {}, 1e3: {}, __proto__: {}, B: {} }\nscript: [{ at: 0, ue: 007, do: private.call, to: __proto__ }]',
  );
  expect(nodes.map(({ name }) => name)).toEqual(['b', '007', '1', 'true', '1e3', '__proto__', 'B']);
});

test('a timer above its maximum warns, and one that the revision lacks is allowed', () => {
  const { warnings } = load('revision: draft\nues:\n  a: { timers: { TFP2: 2min, TFP9: 1s } }');
  expect(warnings).toMatchObject([
    { line: 3, cause: expect.stringContaining("above the specification's maximum of 60 s") },
  ]);
});

test('a long script that repeats itself is read as its entries are one by one', () => {
  const lines = [
    { ue: 'alice', do: 'private.call', to: 'bob' },
    { ue: 'bob', do: 'private.call', to: 'alice', mode: 'manual', note: 'again' },
    { ue: 'bob', set: { mediaFails: true } },
    { ue: 'alice', do: 'private.release' },
  ];
  const script = Array.from({ length: 1200 }, (_, index) => ({ at: (index * 7) % 1000, ...lines[index % 4] }));
  const read = (entries) => load(JSON.stringify({ ues: { alice: {}, bob: {} }, script: entries }, null, 1));
  const told = ({ script: entries, notes }) => [
    entries.map(({ kind, at, index, node, indication, args }) => [kind, at, index, node.name, indication?.name, args]),
    notes,
  ];
  expect(told(read(script))).toEqual(told(read(script.map((entry) => ({ ...entry, at: `${entry.at}ms` })))));
  expect(errorOf(() => read(script.with(1199, { ...script[3], at: -1 })))).toMatch(/^test.yaml:\d{4}: /);
});
