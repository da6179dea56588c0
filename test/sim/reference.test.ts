import { readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { filesIn, loadFile, play, root } from '../helpers.ts';

// Implementations differ on when they go back to these.
const UNCOMPARED = ['Q0', 'T0', 'O:start-stop'];

/** NIST's floor control is Release 14's. Where its result is against the text of Release 20, the text wins. */
const DIFFERING = JSON.parse(readFileSync(join(root, 'test/fixtures/reference-differs.json'), 'utf8'));

test('floor-private-handover keeps to 7.2.3.3.5, which stores no arbitrator', () => {
  const { lines } = play(loadFile(join(root, 'test/fixtures/reference/floor-private-handover.json')));
  const moves = lines('state', 'alice').filter(({ t, machine }) => machine === 'O' && t > 2000 && t < 3000);
  expect(moves.map(({ clause, to }) => `${clause} ${to}`)).toEqual([
    '7.2.3.3.5 O:pending-granted',
    '7.2.3.7.5 O:silence',
    '7.2.3.3.3 O:has-no-permission',
  ]);
});

/** The actual entries, with each time that is close enough replaced by the expected one. */
const within = (tolerance, expected, actual) =>
  actual.map(([t, name], index) => {
    const wanted = expected[index]?.[0];
    return [wanted === null || Math.abs(wanted - t) <= tolerance ? wanted : t, name];
  });

describe("agrees with NIST's implementation", () => {
  for (const file of filesIn('test/fixtures/reference', /\.expected\.json$/)) {
    const name = basename(file, '.expected.json');
    if (name in DIFFERING) continue;
    test(name, () => {
      const { tolerance = 1, ignore = [], ues } = JSON.parse(readFileSync(file, 'utf8'));
      for (const seed of [1, 2, 3, 4, 5]) {
        const { lines } = play(loadFile(file.replace('.expected', ''), { seed }));
        for (const [ue, { states = {}, sends }] of Object.entries(ues)) {
          for (const [machine, expected] of Object.entries(states)) {
            const entered = lines('state', ue).filter(
              (line) => line.machine === machine && !UNCOMPARED.includes(line.to),
            );
            const actual = entered.map((line) => [line.t, line.to]);
            expect(within(tolerance, expected, actual), `${ue} ${machine}`).toEqual(expected);
          }
          const sent = lines('send', ue).flatMap((line) =>
            ignore.includes(line.message) ? [] : [[line.t, line.message]],
          );
          if (sends) expect(within(tolerance, sends, sent), `${ue} sends`).toEqual(sends);
        }
      }
    });
  }
});

describe('meets the expectations derived from the contributions', () => {
  for (const file of filesIn('test/fixtures/cases', /\.yaml$/)) {
    test(basename(file, '.yaml'), () => {
      const { failures, lines } = play(loadFile(file));
      expect(failures).toEqual([]);
      expect(lines('expect').length).toBeGreaterThan(0);
    });
  }
});
