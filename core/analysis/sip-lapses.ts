// The properties of the on-network procedures. They are judged while no transaction is open anywhere,
// and no request is about to be made again.
import type { Site, World } from '../sim/index.ts';
import type { State, Tone } from '../spec/index.ts';
import type { Lapse } from './lasting.ts';
import { QUIET_MS } from './settling.ts';

const isBusy = (world: World): boolean =>
  world.agenda.entries.some((entry) =>
    entry.kind === 'delivery' ? entry.packet.protocol === 'sip' : entry.timer.role === 'sip' && world.isLive(entry),
  );

const statesAt = (world: World, site: Site): State[] =>
  site.node.spec.machines.all
    .filter(({ families }) => families.includes(site.family.name))
    .map((machine) => world.stateOf(site, machine));

/** Neither where its machine starts, nor a call or a type that has been reached. */
const isPending = (state: State): boolean => state !== state.machine.states[0] && !state.type && !state.call;

function lapseOf(property: string, subject: string, sites: readonly Site[], sentence: string): Lapse {
  return {
    violation: { property, subject, ue: sites[0]!.node.name, detail: () => sentence },
    sites,
    patience: QUIET_MS,
  };
}

/** As long as a transaction may take, RFC 3261 section 17.1.1.2. */
const LONGEST_RETRY_MS = 32_000;

/** Such as the wait after a 491, at whose end the request is made again. */
const isRetrying = (world: World, site: Site): boolean =>
  world.read(site).timers.some(({ duration }) => duration <= LONGEST_RETRY_MS);

function unanswered(world: World, site: Site): Lapse[] {
  const pending = statesAt(world, site).filter(isPending);
  const where = pending.map(({ name, title }) => `${name} (${title})`).join(' and ');
  const sentence = `${site.node.name} still waits in ${where}, although no request is under way any more.`;
  return pending.length > 0 ? [lapseOf('unanswered-request', pending[0]!.name, [site], sentence)] : [];
}

function disagreement(world: World, client: Site, server: Site): Lapse[] {
  const { name: ue } = client.node;
  const dialogs = world.read(world.sites.home(server.node)).sip?.dialogs.values() ?? [];
  const own = [...dialogs].filter(({ site, peer }) => site === server && peer === client.node);
  const state = world.stateOf(client, client.family.control!);
  const about = (subject: string, sentence: string): Lapse[] => [
    lapseOf('server-agreement', subject, [client, server], sentence),
  ];
  // A pre-established session outlives its calls.
  if (state.call === 'none' && own.some(({ preEstablished }) => !preEstablished))
    return about(
      'existence',
      `${ue} has left the call for ${state.name}, but the server still holds a session with it.`,
    );
  if (state.call !== 'up') return [];
  if (own.length === 0 || !world.isEngaged(server))
    return about('existence', `${ue} is in ${state.name}, but the server has no call with it.`);
  const held = statesAt(world, client).filter(({ machine, type }) => type && !machine.shared);
  const serving = server.family.typed && world.stateOf(server, server.family.typed);
  const holds = (tone: Tone): boolean => held.some(({ type }) => type === tone);
  const tone = holds('emergency') ? 'emergency' : holds('imminent-peril') ? 'imminent-peril' : 'basic';
  if (!serving || tone === (serving.type ?? 'basic')) return [];
  const view =
    held.length > 0 ? `is in ${held.map(({ name }) => name).join(' and ')}` : 'takes the call to be an ordinary one';
  return about('type', `${ue} ${view}, while the server has the group in ${serving.name}.`);
}

/** `servers` are the server's sides of the calls that there have been. */
export function sipLapses(world: World, servers: readonly Site[]): Lapse[] {
  if (servers.length === 0 || isBusy(world)) return [];
  return servers.flatMap((server) =>
    isRetrying(world, server)
      ? []
      : [
          ...unanswered(world, server),
          ...(server.group?.members ?? []).flatMap((node) => {
            const family = node.spec.families.all.find(({ role }) => role === 'client');
            if (!family) return [];
            const client = world.sites.get(node, family, undefined, server.group);
            if (isRetrying(world, client)) return [];
            const waiting = unanswered(world, client);
            return waiting.length > 0 ? waiting : disagreement(world, client, server);
          }),
        ],
  );
}
