import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { stringify } from 'yaml';
import { runChecked } from '../../core/analysis/index.ts';
import { mend } from '../../core/analysis/mend/index.ts';

import { builtInRevision, stepLines } from '../../core/spec/index.ts';
import { load, pair, root, script } from '../helpers.ts';

const SLOW = 120_000;
const CALL = '0s alice private.call to=bob';
const duo = { ...pair, groups: { fire: { members: ['alice', 'bob'] } } };

/** Stops at the first proposal, where a test needs no more. */
const first = (progress) => (progress().repairs.length > 0 ? 'the first' : undefined);
const mended = (scenario, options) => mend(stringify(scenario), options);
const holds = (scenario, changes, property) =>
  runChecked(load({ ...scenario, revision: { base: scenario.revision, changes }, expect: [{ holds: property }] }))
    .failures.length === 0;

describe("3GPP's own repair", () => {
  const settings = (spec) =>
    spec.procedures.flatMap(({ record: { title, steps }, machine }) =>
      stepLines(steps).flatMap(({ text }) =>
        machine.name === 'Q' && text.startsWith('set callType') ? `${title}: ${text}` : [],
      ),
    );
  const before = settings(builtInRevision('implicit-downgrade'));
  const added = settings(builtInRevision('stored-call-type')).filter((step) => !before.includes(step));
  const addedBy = ({ changes }) =>
    settings(load({ ...pair, revision: { base: 'implicit-downgrade', changes } }).spec).filter(
      (step) => !before.includes(step),
    );
  const source = () => readFileSync(join(root, 'scenarios/revision-forgets-call-type.yaml'), 'utf8');

  test(
    'is the first proposal for the run at hand',
    () => {
      const [best] = mend(source()).repairs;
      expect(best.clauses).toEqual(expect.arrayContaining(['11.2.3.4.5.1', '11.2.3.4.5.6']));
      expect(added).toEqual(expect.arrayContaining(addedBy(best)));
      expect(addedBy(best)).toHaveLength(best.changes.length);
      expect(best.edits[0]).toMatch(
        /^In 11\.2\.3\.4\.5\.1 \(User upgrades the call\), add “shall set the stored .*call type/,
      );
      expect(best.introduces).toEqual([]);
    },
    SLOW,
  );

  test(
    'is found whole when the defect is mended everywhere',
    () => {
      // No search makes a peer refuse an upgrade, so the script does.
      const refused = script(CALL, { at: '1s', ue: 'bob', set: { mediaFails: true } }, '2s alice private.upgrade');
      const [best] = mended({ revision: 'implicit-downgrade', ...pair, script: refused }, { everywhere: true }).repairs;
      expect(addedBy(best).sort()).toEqual(added.toSorted());
      expect(best.edits).toHaveLength(2);
      expect(best.mends).toContainEqual(expect.objectContaining({ id: 'private-stored-type', partly: false }));
    },
    SLOW,
  );
});

describe('each kind of edit', () => {
  const alerting = { ...duo, script: script('0s alice alert.send', '1s alice alert.cancel') };
  const broadcasting = { ...duo, script: script('0s alice broadcast.call', '1s alice broadcast.release') };
  test.each([
    ['an insertion', alerting, { clause: '12.2.3.5', remove: 'stop TFE2' }, { insert: ['stop TFE2'] }],
    [
      'a deletion',
      broadcasting,
      { clause: '10.3.2.4.8', after: 'end media', insert: ['start TFB3'] },
      { remove: 'start TFB3' },
    ],
    [
      'a move',
      broadcasting,
      {
        clause: '10.3.2.4.1',
        steps: [
          'set sdp = groupSdp(1)',
          'set originatingUserId = self',
          'set groupId = group.id',
          'set callType = "BROADCAST GROUP CALL"',
          'set callIdentifier = 7',
          'send GROUP CALL BROADCAST',
          'set callIdentifier = newIdentifier',
          'establish media from sdp',
          'start TFB1',
          'start TFB2',
          'enter B2',
        ],
      },
      { remove: expect.stringMatching(/^(set callIdentifier|send)/) },
    ],
    ['a condition', broadcasting, { clause: '10.3.2.4.6', if: 'always' }, { if: 'originatingUserId != self' }],
    ['a state', { ...broadcasting, until: '40s' }, { clause: '10.3.2.4.8', in: ['B4'] }, { in: ['B4', 'B2'] }],
  ])(
    '%s undoes a planted fault, in the short form',
    (_, scenario, plant, entry) => {
      const { repairs } = mended({ ...scenario, revision: { changes: [plant] } });
      expect(repairs.flatMap(({ changes }) => changes)).toContainEqual(
        expect.objectContaining({ clause: plant.clause, ...entry }),
      );
      expect(repairs[0].leaves).toEqual([]);
    },
    SLOW,
  );

  test(
    'three go together, and a fourth is beyond the bounds',
    () => {
      const plants = [
        { clause: '10.3.2.4.7', remove: ['end media', 'stop TFB2'] },
        { clause: '10.3.2.4.8', remove: 'stop TFB1' },
      ];
      const scenario = { ...broadcasting, revision: { changes: plants } };
      const [best] = mended(scenario).repairs;
      expect(best.edits).toHaveLength(3);
      expect(['stray-timer', 'media-left-up'].map((property) => holds(scenario, best.changes, property))).toEqual([
        true,
        true,
      ]);

      const more = [...plants, { clause: '10.3.2.4.7', after: 'send', insert: ['start TFB3'] }];
      for (const { edits, leaves } of mended({ ...broadcasting, revision: { changes: more } }).repairs) {
        expect(edits.length).toBeLessThanOrEqual(3);
        expect(leaves).not.toEqual([]);
      }
    },
    SLOW,
  );
});

describe('the service', () => {
  test(
    'is not given up to make a property hold',
    () => {
      const { repairs, summary, complete } = mended({
        ...duo,
        script: script('0s alice alert.send'),
        properties: [{ name: 'no repeats', holds: 'not running(TFE2)' }],
      });
      expect([repairs, complete]).toEqual([[], true]);
      expect(summary).toMatch(/^There is no repair within the bounds: .* taking away something that works/);
    },
    SLOW,
  );

  const planted = {
    ...duo,
    revision: { changes: [{ clause: '12.2.3.5', remove: 'stop TFE2' }] },
    script: script('0s alice alert.send', '1s alice alert.cancel'),
  };

  test(
    'includes what the scenario expects, even where that fails as yet',
    () => {
      const scenario = {
        ...planted,
        revision: { changes: [{ clause: '12.2.3.6', remove: 'send GROUP EMERGENCY ALERT CANCEL ACK' }] },
        expect: [{ ue: 'bob', sent: 'GROUP EMERGENCY ALERT CANCEL ACK', count: 1 }],
      };
      const [{ changes }] = mended(scenario).repairs;
      expect(runChecked(load(scenario)).failures).toHaveLength(1);
      expect(runChecked(load({ ...scenario, revision: { base: scenario.revision, changes } })).failures).toEqual([]);
    },
    SLOW,
  );

  test(
    'does not include an expectation of the fault itself, and the repair says so',
    () => {
      const [best] = mended(
        { ...planted, expect: [{ at: '2s', ue: 'alice', running: ['TFE2'] }] },
        { interrupt: first },
      ).repairs;
      expect(best.changes).toMatchObject([{ insert: ['stop TFE2'] }]);
      expect(best.outdates).toEqual([expect.stringContaining('TFE2')]);
    },
    SLOW,
  );
});

test(
  'a repair that introduces a defect says which',
  () => {
    const scenario = {
      revision: 'implicit-downgrade',
      ...pair,
      script: script(CALL, '1s alice private.upgrade', '1001ms bob private.upgrade'),
    };
    const { repairs } = mended(scenario, { defect: 'private-cannot-cancel' });
    const widened = repairs.find(
      ({ changes }) => changes.length === 1 && changes[0].if?.endsWith('or profile.cancelPriority'),
    );
    expect(widened.mends.map(({ id }) => id)).toContain('private-cannot-cancel');
    expect(widened.introduces).toContainEqual(
      expect.objectContaining({ id: 'private-q-leaves-timers-running', partly: true }),
    );
    expect(widened.leaves.map(({ id }) => id)).toEqual(['private-stored-type']);
  },
  SLOW,
);

test(
  'a UE with a revision of its own is left as it is',
  () => {
    const { repairs, summary } = mended({
      ...duo,
      ues: { alice: { revision: { changes: [{ clause: '12.2.3.5', remove: 'stop TFE2' }] } }, bob: {} },
      script: script('0s alice alert.send', '1s alice alert.cancel'),
    });
    expect(repairs).toEqual([]);
    expect(summary).toContain('not the one that is set for alice');
  },
  SLOW,
);

test('a sound run has nothing to mend, and a defect that it lacks is a mistake', () => {
  const scenario = { ...pair, script: script(CALL) };
  expect(mended(scenario)).toMatchObject({
    repairs: [],
    tried: 0,
    summary: expect.stringContaining('nothing to mend'),
  });
  expect(() => mended(scenario, { defect: 'private-stuck' })).toThrow('does not have the defect "private-stuck"');
});

test(
  'it tells its progress, and stops with the repairs so far',
  () => {
    const shares = [];
    const result = mended(
      { ...pair, script: script(CALL, '1ms alice private.release') },
      { interrupt: (progress) => (shares.push(progress().progress), first(progress)) },
    );
    expect(result).toMatchObject({ complete: false, stopped: 'the first' });
    expect(result.repairs[0].changes).toMatchObject([{ clause: '11.2.2.4.4.8', insert: ['end media'] }]);
    expect(shares).toEqual(shares.toSorted((a, b) => a - b));
    expect(shares.at(-1)).toBeGreaterThan(0);
    expect(structuredClone(result)).toEqual(result);
  },
  SLOW,
);
