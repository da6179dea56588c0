// Gauges the search: each step that it reaches is deleted in turn, and the deletion should give a new finding.
// The private call is always tried. MCPTT_PLANT=all adds the group call and floor control, which take minutes.
import { expect, test } from 'vitest';
import { explore } from '../../core/analysis/index.ts';
import { builtInRevision, stepLines } from '../../core/spec/index.ts';
import { load, pair, script } from '../helpers.ts';

const duo = (settings) => ({ ...pair, groups: { fire: { members: ['alice', 'bob'], ...settings } } });
const CASES = [
  ['PQ', 'private', { ...pair, script: script('0s alice private.call to=bob') }, 0.9],
  ['ST', 'group', { ...duo(), script: script('0s alice group.call') }, 0.75],
  ['O', 'floor', { ...duo({ floorControl: true, queueing: true }), script: script('0s alice group.call') }, 0.15],
].slice(0, process.env.MCPTT_PLANT === 'all' ? undefined : 1);

test.each(CASES)(
  'deletions in %s are caught',
  (machines, family, scenario, share) => {
    const search = (changes, drops) =>
      explore(load({ ...scenario, revision: { changes } }), {
        families: [family],
        indications: 2,
        drops,
        followUp: false,
      });
    const sound = [0, 1].map((drops) => search([], drops));
    const known = new Set(sound.flatMap(({ findings }) => findings.map(({ cause }) => cause)));
    const plants = builtInRevision('published')
      .procedures.filter(({ id, machine }) => machines.includes(machine.name) && !sound[0].unreached.includes(id))
      .flatMap(({ record: { clause, part, steps } }) =>
        [...new Set(stepLines(steps).map(({ text }) => text))].map((remove) => ({
          clause,
          ...(part && { part }),
          remove,
        })),
      )
      .filter(({ remove }) => /^(send|start|stop|enter|end media|set callType)/.test(remove));
    const fateOf = (plant) => {
      let last;
      for (const drops of [0, 1]) {
        last = search([plant], drops);
        if (last.findings.some(({ cause }) => !known.has(cause))) return 'caught';
      }
      return last.states === sound[1].states && last.transitions === sound[1].transitions ? 'idle' : 'survives';
    };
    const fates = plants.map(fateOf);
    const those = (fate) => plants.filter((_, index) => fates[index] === fate);
    const [caught, survivors] = [those('caught').length, those('survives')];
    const list = survivors.map(({ clause, remove }) => `\n  ${clause}: ${remove}`).join('');
    console.log(
      `${machines}: of ${plants.length}, ${caught} caught, ${those('idle').length} change nothing; survivors:${list}`,
    );
    expect(caught / (caught + survivors.length)).toBeGreaterThan(share);
  },
  1_200_000,
);
