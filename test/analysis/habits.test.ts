// The properties that hold timers and floor control to the habits of their own text.
import { expect, test } from 'vitest';
import { explore } from '../../core/analysis/index.ts';
import { load, pair, script } from '../helpers.ts';

const search = (family, changes) =>
  explore(
    load({
      ...pair,
      groups: { fire: { members: ['alice', 'bob'], floorControl: family === 'floor', queueing: true } },
      script: script('0s alice group.call'),
      revision: { changes },
    }),
    { families: [family], indications: 2, drops: 0, followUp: false },
  );

test.each([
  ['group', '10.2.2.4.3.1', 'start TFG6', 'missing-timer', 'enters S3 without starting TFG6'],
  ['group', '10.2.3.4.8.2', 'start TFG11', 'missing-timer', 'without starting TFG11'],
  ['group', '10.2.2.4.2.1', 'send GROUP CALL PROBE', 'nothing-to-repeat', 'starts TFG3 without sending'],
  ['floor', '7.2.3.8.11', 'start T204', 'missing-timer', 'without starting T204'],
  ['floor', '7.2.3.3.2', 'stop T230', 'stray-timer', 'without stopping T230'],
  ['floor', '7.2.3.5.5', 'send FLOOR RELEASE', 'floor-agreement', 'not told that the floor is free'],
  ['floor', '7.2.3.8.2', 'start T203', 'talker-unheard', 'does not restart T203'],
])(
  'in a search of %s, %s without "%s" breaks %s, and is blamed',
  (family, clause, remove, property, fault) => {
    const { defects } = search(family, [{ clause, remove }]);
    const blamed = defects.filter(({ witness, clauses }) => witness.property === property && clauses.includes(clause));
    expect(blamed.map(({ detail }) => detail).join(' ')).toContain(fault);
  },
  60_000,
);

test.each(['group', 'floor'])('the sound text of %s control misses no timer', (family) => {
  const properties = search(family, []).findings.map(({ property }) => property);
  expect(
    properties.filter((one) => /missing-timer|nothing-to-repeat|floor-agreement|talker-unheard/.test(one)),
  ).toEqual([]);
});
