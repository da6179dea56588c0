// Checks the `expect` list of a scenario against the bench.
import { hasPeer, type Machine } from '../spec/index.ts';
import { formatDuration } from '../text/index.ts';
import { SIP_KEY_KINDS, type Value } from '../wire/index.ts';
import type { Packet } from './agenda.ts';
import { decodePacket } from './packets.ts';
import type { Site } from './sites.ts';
import { withNames, type Expectation, type Scenario } from './scenario.ts';
import type { World } from './world.ts';

/** A value as a person would write it: users by name, lists with commas. */
export function spellValue(scenario: Scenario, value: Value | undefined): string {
  if (value === null || value === undefined) return 'none';
  if (Array.isArray(value)) return value.map((item: Value) => spellValue(scenario, item)).join(', ') || 'none';
  if (typeof value === 'object') return spellValue(scenario, (value as Record<string, Value>).queuedUserId);
  return withNames(scenario, String(value));
}

function matches(scenario: Scenario, wanted: string, actual: Value | undefined): boolean {
  const folded = wanted.trim().toLowerCase();
  return folded === spellValue(scenario, actual).toLowerCase() || wanted === actual;
}

const picks = ({ peer, group }: Expectation, site: Site): boolean =>
  (!peer || site.peer === peer || (!site.peer && hasPeer(site.family))) && (!group || site.group === group);

export function countSent(world: World, packet: Packet, site: Site): void {
  const { scenario } = world;
  scenario.expectations.forEach((expectation, index) => {
    const { sent, node } = expectation;
    if (sent?.message !== packet.message || node !== packet.from || !picks(expectation, site)) return;
    const decoding = decodePacket(packet, node.spec.coding);
    const ies = decoding.error === undefined ? decoding.ies : {};
    // A flag is absent when false; an absent element of a SIP body is not false.
    const absent = (key: string, wanted: string): Value =>
      wanted === 'false' && (packet.protocol !== 'sip' || SIP_KEY_KINDS[key] === 'flag') ? false : null;
    if ([...sent.ies].every(([key, wanted]) => matches(scenario, wanted, ies[key] ?? absent(key, wanted))))
      world.sentCounts[index]!++;
  });
}

/** With no call picked, those in which the machine is most active count. */
function statesOf(world: World, expectation: Expectation, sites: readonly Site[], machine: Machine): string[] {
  const own = machine.shared
    ? [world.sites.home(expectation.node)]
    : sites.filter(({ family }) => machine.families.includes(family.name));
  const moved = own.map((site) => world.stateOf(site, machine)).filter((state) => state !== machine.states[0]);
  const active = moved.filter(({ call }) => call !== 'none');
  return (active.length > 0 ? active : moved.length > 0 ? moved : machine.states.slice(0, 1)).map(({ name }) => name);
}

export function checkExpectation(world: World, position: number): { ok: boolean; detail: string } {
  const { scenario } = world;
  const expectation = scenario.expectations[position]!;
  const { node, sent } = expectation;
  const sites = world.sitesOf(node).filter((site) => picks(expectation, site));
  const held: string[] = [];
  const failed: string[] = [];
  const check = (claim: string, ok: boolean, found: string): number =>
    ok ? held.push(claim) : failed.push(`expected ${claim}, but ${found}`);

  for (const name of expectation.states) {
    const machine = node.spec.states.find(name)?.machine;
    const states = machine ? statesOf(world, expectation, sites, machine) : [];
    check(
      name,
      states.includes(name),
      machine ? `it is in ${states.join(' and ')}` : 'this revision has no such state',
    );
  }
  const runs = (name: string): boolean =>
    sites.some((site) => world.read(site).timers.some(({ timer }) => timer.name === name));
  for (const name of expectation.running) check(`${name} running`, runs(name), 'it is stopped');
  for (const name of expectation.stopped) check(`${name} stopped`, !runs(name), 'it is running');
  for (const [name, wanted] of expectation.stored) {
    const index = node.spec.slots.find(name)?.index ?? -1;
    const present = sites.map((site) => world.read(site).values[index] ?? null).filter((value) => value !== null);
    const values = present.length > 0 ? present : [null];
    const found = `it is ${values.map((value) => spellValue(scenario, value)).join(' and ')}`;
    check(
      `${name} = ${wanted}`,
      values.some((value) => matches(scenario, wanted, value)),
      found,
    );
  }
  if (sent) {
    const count = world.sentCounts[position]!;
    const ies = sent.ies.size > 0 ? ` with ${[...sent.ies].map((pair) => pair.join(' = ')).join(', ')}` : '';
    const claim = `${sent.count ?? 'some'} × ${sent.message}${ies}`;
    check(claim, sent.count === undefined ? count > 0 : count === sent.count, `it sent ${count}`);
  }
  const ok = failed.length === 0;
  return {
    ok,
    detail: `${node.name} at ${formatDuration(expectation.at)}: ${ok ? held.join(', ') : failed.join('; ')}`,
  };
}
