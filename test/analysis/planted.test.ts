// Gauges the search: each step that it reaches is deleted in turn, and the deletion should give a new finding.
// The private call is always tried. MCPTT_PLANT=all adds the group call and floor control, which take minutes.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { explore } from '../../core/analysis/index.ts';
import { runScenario } from '../../core/sim/index.ts';
import { builtInRevision, stepLines } from '../../core/spec/index.ts';
import { load, pair, script } from '../helpers.ts';

const duo = (settings) => ({ ...pair, groups: { fire: { members: ['alice', 'bob'], ...settings } } });
const CASES = [
  {
    machines: 'PQ',
    family: 'private',
    scenario: { ...pair, until: '700s', script: script('0s alice private.call to=bob') },
    indications: [
      'call',
      'call mode=manual',
      'call type=emergency',
      'accept',
      'reject',
      'release',
      'upgrade',
      'downgrade',
    ],
  },
  {
    machines: 'ST',
    family: 'group',
    scenario: { ...duo(), until: '400s', script: script('0s alice group.call') },
    indications: [
      'call',
      'call type=emergency',
      'call type=imminent-peril',
      'release',
      'upgrade',
      'upgrade type=imminent-peril',
      'downgrade',
    ],
  },
  {
    machines: 'O',
    family: 'floor',
    scenario: { ...duo({ floorControl: true, queueing: true }), until: '35s', script: script('0s alice group.call') },
    indications: ['press', 'release', 'accept', 'position'],
  },
].filter(({ machines }) => ['all', machines].includes(process.env.MCPTT_PLANT ?? 'PQ'));

/** Runs with up to three more indications, half of them on a link that loses messages. */
function randomRuns(family, scenario, indications) {
  const entry = fc
    .tuple(fc.constantFrom(2, 20, 100, 152, 200, 1000, 1007, 1500, 6000), fc.boolean(), fc.constantFrom(...indications))
    .map(([at, isAlice, words]) => {
      const [ue, other] = isAlice ? ['alice', 'bob'] : ['bob', 'alice'];
      return `${at}ms ${ue} ${family}.${words}${family === 'private' && words.startsWith('call') ? ` to=${other}` : ''}`;
    });
  return fc.sample(fc.array(entry, { maxLength: 3 }), { seed: 24379, numRuns: 80 }).map((lines, seed) => ({
    ...scenario,
    seed,
    link: { loss: seed % 2 ? 0.2 : 0 },
    script: [...scenario.script, ...script(...lines)],
  }));
}

/** What the UEs do: the messages that they send and the states that they enter, with their times. */
function conductOf(scenario) {
  let conduct = '';
  runScenario(scenario, {
    sink({ kind, t, ue, to, octets, protocol }) {
      if (kind === 'state' || kind === 'send') conduct += `${t} ${ue} ${to} ${protocol === 'rtp' || octets}\n`;
    },
  });
  return conduct;
}

test.each(CASES)(
  'nine in ten deletions in $machines are caught',
  ({ machines, family, scenario, indications }) => {
    const planted = (changes) => load({ ...scenario, revision: { changes } });
    const search = (changes, drops) =>
      explore(planted(changes), { families: [family], indications: 2, drops, followUp: false });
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

    const runs = randomRuns(family, scenario, indications);
    const conducts = runs.map((run) => conductOf(load(run)));
    const fateOf = (plant) => {
      let last;
      for (const drops of [0, 1]) {
        last = search([plant], drops);
        if (last.findings.some(({ cause }) => !known.has(cause))) return 'caught';
      }
      if (last.states !== sound[1].states || last.transitions !== sound[1].transitions) return 'survives';
      const { spec } = planted([plant]);
      return runs.every((run, index) => conductOf(load(run, { revision: spec })) === conducts[index])
        ? 'idle'
        : 'survives';
    };
    const fates = plants.map(fateOf);
    const those = (fate) => plants.filter((_, index) => fates[index] === fate);
    const [caught, survivors] = [those('caught').length, those('survives')];
    const list = survivors.map(({ clause, remove }) => `\n  ${clause}: ${remove}`).join('');
    console.log(
      `${machines}: of ${plants.length}, ${caught} caught; ${those('idle').length} change nothing; survivors:${list}`,
    );
    expect(caught / (caught + survivors.length)).toBeGreaterThanOrEqual(0.9);
  },
  3_600_000,
);
