import { expect, test } from 'vitest';
import { loadRevision } from '../../core/document/index.ts';
import { BASES, builtInRevision, NO_FILES, REVISIONS } from '../../core/spec/index.ts';

const HEAD = `# Clauses and their basis

Each procedure record has a basis, which the window shows beside it.

| basis | the record follows |
| --- | --- |
| \`text\` | a contribution to 3GPP, or for floor control TS 24.380 of Release 20, whose words we have |
| \`published\` | the published specification, as far as excerpts of it could be confirmed |
| \`inferred\` | anything else: mostly NIST's implementation, or the neighbouring clauses |

A number marked † is recalled, not confirmed. Numbers that start with 7 are in TS 24.380, 10.9.3.x is the stage 2 contribution, and the rest are in TS 24.379. A word after a number tells apart the records of one clause.

This page is written by \`test/spec/clause-list.test.ts\`; \`npx vitest run test/spec -u\` renews it.
`;

const row = (...cells) => `| ${cells.join(' | ')} |`;
const table = (head, rows) => [row(...head), row(...head.map(() => '---')), ...rows].join('\n');
const line = ({ id, machine, record }) =>
  row(`${id}${record.unconfirmed ? ' †' : ''}`, machine.name, record.title, record.basis);
const content = ({ id, record }) => JSON.stringify([id, record], (key, value) => (key === 'place' ? undefined : value));

function page() {
  const specs = [...new Set(['published', ...REVISIONS.names.toReversed()])].map(builtInRevision);
  const [published] = specs;
  const known = new Set(published.procedures.map(content));
  const count = (procedures) => BASES.map((basis) => procedures.filter(({ record }) => record.basis === basis).length);
  const sections = specs.map((spec) => {
    const listed = spec === published ? spec.procedures : spec.procedures.filter((one) => !known.has(content(one)));
    const title = spec === published ? 'published' : `${spec.name}, where it differs`;
    return `## ${title}\n\n${table(['clause', 'machine', 'title', 'basis'], listed.map(line))}\n`;
  });
  const totals = specs.map(({ name, procedures }) => row(name, procedures.length, ...count(procedures)));
  return [HEAD, `${table(['revision', 'records', ...BASES], totals)}\n`, ...sections].join('\n');
}

test('docs/clauses.md lists every procedure', () => expect(page()).toMatchFileSnapshot('../../docs/clauses.md'));

// Built-in revisions are compiled on demand, and a change file in full.
test.each(REVISIONS.names)('every step of %s compiles', (name) => {
  const place = { file: 'test' };
  const { procedures } = loadRevision({ target: { base: { target: name, place } }, place }, NO_FILES);
  expect(procedures.map(({ id }) => id)).toEqual(builtInRevision(name).procedures.map(({ id }) => id));
});
