// A run is its scenario and its seed, so every knob and button is an edit to the scenario's text.
import { isMap } from 'yaml';
import { Mistake, Names, parseDuration, spellDuration } from '../../text/index.ts';
import { refuseTaken, remove, rename } from './cast-edits.ts';
import type { EditCommand } from '../protocol/commands.ts';
import type { PinnedFaults } from './pinned-faults.ts';
import { pairOf, type ScenarioDocument } from './scenario-document.ts';
import { isShelved, shelvedText, type Shelf } from './shelf.ts';
import { expectationsOf } from './state-expectations.ts';
import type { Timeline } from '../playback/timeline.ts';
import { clickTime, holdRules, outOfRangeRules } from '../views/ue-view.ts';

/** Where the new run is to stand. By default it keeps the cursor's time, and goes as far as the old one had. */
export interface Outcome {
  readonly time?: number;
  /** What came after the cursor is gone. */
  readonly branch?: boolean;
  readonly play?: boolean;
  /** The user is holding a button down. */
  readonly inRealTime?: boolean;
  /** It leaves nothing to save. */
  readonly clean?: boolean;
}

const RUN_ON_MS = 5000;

export function applyEdit(
  command: EditCommand,
  document: ScenarioDocument,
  timeline: Timeline,
  shelf: Shelf,
  pins: PinnedFaults,
): Outcome {
  const { scenario } = timeline;
  const at = clickTime(timeline);
  const after = at > 0 ? spellDuration(at) : undefined;
  const known = (cast: 'ues' | 'groups'): Names<{ name: string }> =>
    Names.of<{ name: string }>(cast, cast === 'ues' ? scenario.nodes : scenario.groups);
  const endRules = (indexes: number[], keys = ['before']): void => {
    for (const index of indexes.toReversed()) {
      const unused = scenario.faults.find((fault) => fault.index === index)!.after === at;
      if (unused) document.delete(['faults', index]);
      else for (const key of keys) document.set(['faults', index, key], spellDuration(at));
    }
  };

  switch (command.type) {
    case 'act':
      if (timeline.isInPast) pins.branchAt(at);
      return {
        ...act(document, timeline, command.entry),
        inRealTime:
          !command.latched &&
          scenario.spec.indications.find(typeof command.entry.do === 'string' ? command.entry.do : '')?.button ===
            'down',
      };
    case 'link':
      if (at === 0) document.set(['link', command.key], command.value);
      else appendEntry(document, timeline, { link: { [command.key]: command.value } });
      return { time: at === 0 ? undefined : at };
    case 'dropNext':
      document.append(['faults'], { drop: command.message, after, nth: 1 });
      return {};
    case 'range':
      if (command.inRange) endRules(outOfRangeRules(timeline, Names.of('UE', scenario.nodes).get(command.ue)));
      else
        document.append(['faults'], { drop: 'any', from: command.ue, after }, { drop: 'any', to: command.ue, after });
      return {};
    case 'holdMode':
      if (command.on) document.append(['faults'], { hold: 'any', after });
      else endRules(holdRules(timeline), ['before', 'until']);
      if (!command.on) keepRunning(document, timeline, at);
      return command.on || at === 0 ? {} : { time: at, play: true };
    case 'arrow':
      return editArrow(command, document, timeline, pins);
    case 'expectState':
      return expectState(document, timeline);
    case 'set':
      if (command.path[0] === 'revision') document.delete(['defaults', 'revision']);
      if (command.value === null) document.delete(command.path);
      else if (command.path.at(-1) === 'revision' && isShelved(String(command.value)))
        document.set(command.path, document.foreign(shelvedText(shelf.changes, String(command.value))));
      else document.set(command.path, command.value);
      if (command.path[0] === 'groups') nameGroups(document, timeline);
      return {};
    case 'add':
      refuseTaken(command.name, known(command.cast));
      nameGroups(document, timeline);
      document.set(
        [command.cast, command.name],
        command.cast === 'ues'
          ? {}
          : { members: scenario.nodes.flatMap(({ name, isServer }) => (isServer ? [] : name)) },
      );
      for (const group of command.cast === 'ues' ? (command.groups ?? [scenario.groups[0]?.name]) : [])
        if (group !== undefined) document.append(['groups', known('groups').get(group).name, 'members'], command.name);
      return {};
    case 'rename':
      rename(document, command.cast, command.from, command.to, known(command.cast));
      return {};
    case 'remove':
      nameGroups(document, timeline);
      remove(document, command.cast, command.name, known(command.cast));
      return {};
  }
}

/** False where the click cannot change which messages there have been, so that the run need not be tried. */
export function mayMoveFaults({ type }: EditCommand, { scenario, reached, isInPast }: Timeline): boolean {
  if (type === 'rename' || type === 'expectState') return false;
  return type !== 'act' || isInPast || reached < scenario.until;
}

/** A script may leave out the group of a UE that has only one, which stops being so when the groups change. */
function nameGroups(document: ScenarioDocument, { scenario }: Timeline): void {
  const entries = document.entries(['script']);
  for (const entry of scenario.script) {
    const written = entries[entry.index];
    if (entry.kind === 'do' && entry.group && isMap(written) && !pairOf(written, 'group'))
      document.set(['script', entry.index, 'group'], entry.group.name);
  }
}

function keepRunning(document: ScenarioDocument, { scenario }: Timeline, time: number): void {
  if (document.get(['until']) && time + 1000 > scenario.until)
    document.set(['until'], spellDuration(Math.ceil(time / 1000) * 1000 + RUN_ON_MS));
}

function appendEntry(document: ScenarioDocument, timeline: Timeline, entry: object): void {
  const at = clickTime(timeline);
  document.append(['script'], { at: spellDuration(at), ...entry });
  keepRunning(document, timeline, at);
}

/** Acting in the past branches the run: what the script did after that moment, and what was expected of it, goes. */
function act(document: ScenarioDocument, timeline: Timeline, entry: object): Outcome {
  const at = clickTime(timeline);
  const { script, expectations } = timeline.scenario;
  if (timeline.isInPast) {
    for (const [list, entries] of [
      ['script', script],
      ['expect', expectations],
    ] as const) {
      const later = new Set(entries.flatMap((timed) => (timed.at >= at ? timed.index : [])));
      document.prune([list], (_, index) => later.has(index));
    }
  }
  appendEntry(document, timeline, entry);
  return { time: at, branch: true, play: true };
}

function editArrow(
  { row: index, to, action, by }: EditCommand & { type: 'arrow' },
  document: ScenarioDocument,
  timeline: Timeline,
  pins: PinnedFaults,
): Outcome {
  const row = timeline.rows[index];
  const sent = row?.events[0];
  if (!row?.ends || row.kind !== 'send' || sent?.kind !== 'send') throw new Mistake('that row is not a message');
  const rule = pins.pinFor(sent.id, to);
  const held = [...row.ends].some(([name, fate]) => fate === 'held' && (to ?? name) === name);
  if (action === 'deliver') {
    const { delay, jitter } = timeline.cursor.world.link;
    const wait = Math.max(0, clickTime(timeline) - row.t - delay);
    document.append(['faults'], { delay: sent.message, by: spellDuration(wait), ...rule });
    keepRunning(document, timeline, row.t + wait);
    return { time: row.t + delay + wait + jitter, branch: true };
  }
  if (action === 'restore') {
    const { link, script } = timeline.scenario;
    const isLossy = link.loss > 0 || script.some((entry) => entry.kind === 'link' && entry.link.loss);
    if (!pins.lift('drop', sent.id, to) || isLossy) document.append(['faults'], { deliver: sent.message, ...rule });
    return { time: row.t, play: true };
  }
  if (action === 'drop' && !pins.lift('deliver', sent.id, to))
    throw new Mistake('a fault rule delivers this message to more than that; remove the rule first');
  document.append(['faults'], {
    [action]: sent.message,
    by: action === 'delay' ? spellDuration(parseDuration(by ?? 100)) : undefined,
    ...rule,
  });
  return held ? {} : { time: row.t, play: true };
}

function expectState(document: ScenarioDocument, timeline: Timeline): Outcome {
  const at = Math.max(timeline.cursor.world.now, Math.floor(timeline.time));
  const { world } = timeline.cursor.fork().runUntil(at);
  const entries = expectationsOf(
    world,
    at,
    timeline.scenario.nodes.slice(0, 20).map(({ name }) => name),
  );
  if (entries.length === 0) throw new Mistake('nothing has happened yet, so there is nothing to expect');
  document.append(['expect'], ...entries);
  keepRunning(document, timeline, at);
  return { time: at };
}
