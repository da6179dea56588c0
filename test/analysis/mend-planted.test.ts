// Gauges `mend`: a step is deleted, a search finds the defect, and one of the first three repairs should undo it.
// A few deletions in the private call are always tried. MCPTT_PLANT=all tries every one, in the other off-network
// families too, which takes long; MCPTT_PLANT=30 tries a sample of that many in each.
import { expect, test } from 'vitest';
import { stringify } from 'yaml';
import { compareDefects, explore } from '../../core/analysis/index.ts';
import { mend } from '../../core/analysis/mend/index.ts';
import { defectScenario } from '../../core/session/editing/derived-scenarios.ts';
import { hashText, mix } from '../../core/sim/index.ts';
import { builtInRevision, stepLines } from '../../core/spec/index.ts';
import { load, pair, play, script } from '../helpers.ts';

const SEED = 2;
const { MCPTT_PLANT: wanted } = process.env;
const MOST = wanted === 'all' ? Infinity : Number(wanted) || 6;
const BOUNDS = [
  { indications: 1, drops: 0 },
  { indications: 1, drops: 1 },
  { indications: 2, drops: 0 },
];
/** A deletion may let a search run on and on. */
const MOST_TRANSITIONS = 50_000;

const duo = (first) => ({ ...pair, groups: { fire: { members: ['alice', 'bob'] } }, script: script(first) });
// The last of each row is a floor against regressions, which leaves room for a small sample. The aim is 80 %.
const CASES = [
  ['PQ', 'private', { ...pair, script: script('0s alice private.call to=bob') }, 0.65],
  ['ST', 'group', duo('0s alice group.call'), 0.5],
  ['B', 'broadcast', duo('0s alice broadcast.call'), 0.8],
  ['E', 'alert', duo('0s alice alert.send'), 0.8],
].slice(0, wanted ? undefined : 1);

/** What the UEs do, whatever the order within one instant. */
const behaviourOf = (scenario) =>
  play(scenario)
    .trace.filter(({ kind }) => ['send', 'state', 'timer'].includes(kind))
    .map(({ t, ue, hex, to, timer, action }) => JSON.stringify([t, ue, hex, to, timer, action]))
    .sort()
    .join();

function deletionsIn(machines, unreached) {
  const plants = builtInRevision('published')
    .procedures.filter(({ id, machine }) => [...machines].includes(machine.name) && !unreached.includes(id))
    .flatMap(({ record: { clause, part, steps } }) => {
      const lines = stepLines(steps).map(({ text }) => text);
      const isAlone = (line) => lines.filter((other) => `${other} `.startsWith(`${line} `)).length === 1;
      return lines.filter(isAlone).map((remove) => ({ clause, ...(part && { part }), remove }));
    })
    .filter(({ remove }) => !/^(if|else|notify|nothing|generate|include)\b/.test(remove));
  const lot = (plant) => mix(SEED, hashText(JSON.stringify(plant)));
  return plants.sort((a, b) => lot(a) - lot(b));
}

test.each(CASES)(
  'deletions in %s are repaired',
  (machines, family, scenario, least) => {
    const sourceOf = (changes) => stringify({ ...scenario, revision: { changes } });
    const search = (changes, bounds) =>
      explore(load(sourceOf(changes)), {
        ...bounds,
        families: [family],
        followUp: false,
        interrupt: (progress) => (progress().transitions > MOST_TRANSITIONS ? 'its size' : undefined),
      });
    const causesOf = (searches) => new Set(searches.flatMap(({ findings }) => findings.map(({ cause }) => cause)));
    const sound = BOUNDS.map((bounds) => search([], bounds));
    const known = causesOf(sound);

    const defectOf = (plant) => {
      for (const bounds of BOUNDS) {
        const defect = compareDefects(
          { findings: sound.flatMap(({ findings }) => findings) },
          search([plant], bounds),
        ).find(
          ({ change, severity, unpresented, witness }) =>
            change === 'introduces' && severity !== 'unavoidable' && !unpresented && !known.has(witness.cause),
        );
        if (defect) return defect;
      }
      return undefined;
    };
    // With it, the defect's run is that of the whole text, and the searches find just what they find there.
    const isEquivalent = (changes, defect) => {
      const runOf = (some) => behaviourOf(load(defectScenario(sourceOf(some), defect)));
      if (runOf(changes) !== runOf([])) return false;
      const causes = causesOf(BOUNDS.map((bounds) => search(changes, bounds)));
      return causes.size === known.size && [...causes].every((cause) => known.has(cause));
    };

    const places = new Map();
    for (const plant of deletionsIn(machines, sound.at(-1).unreached)) {
      if (places.size === MOST) break;
      const defect = defectOf(plant);
      if (!defect) continue;
      const { repairs } = mend(defectScenario(sourceOf([plant]), defect));
      places.set(
        plant,
        repairs.slice(0, 3).findIndex(({ changes }) => isEquivalent([plant, ...changes], defect)),
      );
    }
    const misses = [...places].flatMap(([{ clause, remove }, place]) => (place < 0 ? `\n  ${clause}: ${remove}` : []));
    const share = 1 - misses.length / places.size;
    const first = [...places.values()].filter((place) => place === 0).length;
    console.log(
      `${machines}: of ${places.size} deletions that a search catches, ${places.size - misses.length} (${Math.round(100 * share)} %) have an equivalent repair among the first three, and ${first} as the first; misses:${misses.join('') || ' none'}`,
    );
    expect(share).toBeGreaterThanOrEqual(least);
  },
  3_600_000,
);
