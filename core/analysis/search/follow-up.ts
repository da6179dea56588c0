// Whether a stray timer does harm later: a small search of its own, on from the moment at which the timer is left over.
import { Bench, varied, type RunningTimer, type Site, type World } from '../../sim/index.ts';
import type { Discovery } from '../defects/defects.ts';
import { Search } from './search.ts';
import { Tally, type Examined } from './tally.ts';

/** Enough for a new call and an upgrade. */
const BUDGET = { indications: 2, drops: 0 };
/** A shorter timer has run out before a user can act. */
const LONG_TIMER_MS = 1000;

function* harmAfter(
  { discovery, scenario }: Examined,
  interrupt: () => string | undefined,
): Generator<void, Discovery | undefined> {
  const { t, family, defect, recipe, length, ue, subject } = discovery;
  const start = varied(scenario, { script: [...scenario.script, { kind: 'link', at: t, index: -1, link: {} }] });
  const tally = new Tally();
  // Only that UE's calls can come to harm, and only while the timer runs from that start.
  const node = scenario.nodes.find(({ name }) => name === ue)!;
  const isStray = ({ timer, t: due, duration }: RunningTimer): boolean =>
    timer.name === subject && due - duration <= t + 1e-6;
  const homes = (world: World): Site[] => world.sites.of(node).filter((site) => world.read(site).timers.some(isStray));
  const [home] = homes(new Bench(start).runUntil(t).world);
  if (!home) return undefined;
  const cast = { nodes: home.peer ? [node, home.peer] : scenario.nodes, group: home.group };
  yield* new Search(start, [family], BUDGET, tally, interrupt, {
    cast,
    isLive: (world) => homes(world).length > 0,
  }).run();
  const harm = tally
    .list(({ property, unavoidable }) => property === 'agreement' && !unavoidable)
    .find((one) => one.discovery.defect === defect)?.discovery;
  return (
    harm && {
      ...harm,
      length: length + harm.length,
      recipe: { script: [...recipe.script, ...harm.recipe.script], faults: recipe.faults },
    }
  );
}

/** Tries each long timer of each latent defect once, and adds the first harm that each defect is seen to do. */
export function* findHarms(
  found: readonly Examined[],
  interrupt: () => string | undefined,
  harms: Discovery[],
): Generator<void> {
  const settled = new Set(found.flatMap(({ discovery: one }) => (one.severity === 'harmful' ? one.defect : [])));
  const tried = new Set<string>();
  for (const examined of found) {
    const { property, severity, defect, subject, ue, t } = examined.discovery;
    const { nodes, script } = examined.scenario;
    if (property !== 'stray-timer' || severity !== 'latent' || settled.has(defect)) continue;
    const { timers, spec } = nodes.find(({ name }) => name === ue)!;
    const duration = timers.get(subject) ?? spec.timers.get(subject).default ?? Infinity;
    const isScripted = script.some(({ at }) => at > t);
    if (duration < LONG_TIMER_MS || isScripted || tried.has(`${defect} ${subject}`)) continue;
    tried.add(`${defect} ${subject}`);
    const harm = yield* harmAfter(examined, interrupt);
    if (!harm) continue;
    settled.add(defect);
    harms.push(harm);
  }
}
