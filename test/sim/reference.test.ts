import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { describe, expect, test } from 'vitest';
import { filesIn, loadFile, play } from '../helpers.ts';

// Implementations differ on when they go back to these.
const UNCOMPARED = ['Q0', 'T0', 'O:start-stop'];

/** The actual entries, with each time that is close enough replaced by the expected one. */
const within = (tolerance, expected, actual) =>
  actual.map(([t, name], index) => {
    const wanted = expected[index]?.[0];
    return [wanted === null || Math.abs(wanted - t) <= tolerance ? wanted : t, name];
  });

describe("agrees with NIST's implementation", () => {
  for (const file of filesIn('test/fixtures/reference', /\.expected\.json$/)) {
    test(basename(file, '.expected.json'), () => {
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
