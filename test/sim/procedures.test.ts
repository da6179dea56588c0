import { basename } from 'node:path';
import { describe, expect, test } from 'vitest';
import { XStateDispatcher } from '../../core/sim/index.ts';
import { builtInRevision, procedureId, REVISIONS } from '../../core/spec/index.ts';
import { filesIn, fire, load, loadFile, pair, play, run, script } from '../helpers.ts';
import { STORIES } from '../stories/index.ts';

const EXAMPLES = filesIn('scenarios', /\.yaml$/);
const FILES = [
  ...EXAMPLES,
  ...filesIn('test/fixtures/reference', /(?<!expected)\.json$/),
  ...filesIn('test/fixtures/cases', /\.yaml$/),
];
const everyScenario = (options) => [
  ...FILES.map((file) => loadFile(file, options)),
  ...Object.values(STORIES)
    .flat()
    .map((story) => load(story, options)),
];

for (const [family, stories] of Object.entries(STORIES)) {
  describe(family, () => {
    for (const story of stories) {
      test(story.title, () => {
        const { failures, lines } = run(story);
        expect(failures).toEqual([]);
        expect(lines('expect')).toHaveLength(story.expect.length);
        expect(lines('ignored').filter(({ reason }) => reason.startsWith('cannot be sent'))).toEqual([]);
      });
    }
  });
}

describe('the gallery', () => {
  test('has at least 20 examples', () => expect(EXAMPLES.length).toBeGreaterThanOrEqual(20));

  for (const file of EXAMPLES) {
    test(`${basename(file)} has a story, notes and expectations that hold`, () => {
      const scenario = loadFile(file);
      const { failures, trace } = play(scenario);
      expect(failures).toEqual([]);
      expect(scenario.warnings).toEqual([]);
      expect(scenario.story && scenario.notes.length && scenario.expectations.length).toBeTruthy();
      const silent = scenario.notes.filter(({ at, ue }) => !trace.some((line) => line.t === at && line.ue === ue));
      expect(silent).toEqual([]);
    });
  }
});

test.each(REVISIONS.names)('every procedure of %s is run by some scenario', (name) => {
  const revision = builtInRevision(name);
  const ran = new Set();
  for (const scenario of everyScenario({ revision })) {
    const own = new Set(scenario.nodes.filter(({ spec }) => spec === revision).map((node) => node.name));
    for (const line of play(scenario).lines('procedure')) if (own.has(line.ue)) ran.add(procedureId(line));
  }
  // Only the draft starts floor control while it runs.
  const unreachable = name === 'draft' ? [] : ['7.2.2 (restart)'];
  expect(revision.procedures.map(({ id }) => id).filter((id) => !ran.has(id))).toEqual(unreachable);
});

test('XState and the direct dispatcher give the same trace for every scenario', () => {
  for (const scenario of everyScenario()) {
    const traces = [play(scenario), play(scenario, { dispatcher: new XStateDispatcher() })];
    expect(JSON.stringify(traces[1].trace) === JSON.stringify(traces[0].trace), scenario.title).toBe(true);
  }
});

test('a user who has moved sends the new location', () => {
  const { sent } = run({
    ...fire(),
    script: [...script('0s alice alert.send'), { at: '1s', ue: 'alice', set: { location: 7 } }],
    until: '6s',
  });
  const places = sent('alice', 'GROUP EMERGENCY ALERT').map(({ ies }) =>
    Buffer.from(ies.userLocation, 'hex').toString(),
  );
  expect(places).toEqual(['43.6163,7.0553', '43.6170,7.0553']);
});

test('the user is told when an accept is never confirmed', () => {
  const faults = [{ drop: 'PRIVATE CALL ACCEPT ACK' }];
  const { lines } = run({ ...pair, faults, script: script('0s alice private.call to=bob') });
  expect(lines('notice', 'bob')).toMatchObject([{ clause: '11.2.2.4.3.5', text: 'Call set-up failed' }]);
});
