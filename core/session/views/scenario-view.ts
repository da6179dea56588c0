// What the window shows of a scenario as a whole: its title, its cast and its faults.
import { messageWords, revisionLabel, withStatesWorded } from '../../chart/index.ts';
import type { Fault, Scenario } from '../../sim/index.ts';
import { REVISIONS, UNTITLED, type Spec } from '../../spec/index.ts';
import { formatDuration } from '../../text/index.ts';
import { nameOf } from '../files/disk.ts';
import type { ScenarioView } from '../protocol/views.ts';
import { groupSettings } from './vocabulary-view.ts';

/** The end of the title of a change that its author has not named. */
export const UNNAMED = ', edited';

const changeOf = ({ name, title }: Spec): string | undefined =>
  REVISIONS.find(name) ? undefined : title === UNTITLED || title.endsWith(UNNAMED) ? '' : title;

/** A change file without a title goes by its path, of which the name is enough. */
export const revisionName = ({ spec }: Scenario): string =>
  spec.title === UNTITLED ? nameOf(spec.name) : revisionLabel({ spec });

export function scenarioView(scenario: Scenario): ScenarioView {
  const { title, story, warnings, seed, until, spec } = scenario;
  return {
    title: withStatesWorded(spec, title),
    story: withStatesWorded(spec, story),
    warnings,
    seed,
    until,
    scripted: scenario.script.length > 0,
    revision: revisionName(scenario),
    edited: !REVISIONS.find(spec.name),
    change: changeOf(spec),
    nodes: scenario.nodes.map((node) => ({
      name: node.name,
      isServer: node.isServer,
      revision: node.spec === spec ? undefined : node.spec.name,
      change: changeOf(node.spec),
    })),
    groups: scenario.groups.map((group) => ({
      name: group.name,
      members: group.members.map(({ name }) => name),
      settings: groupSettings(group),
    })),
    faults: scenario.faults.slice(0, 200).map((fault) => ({ index: fault.index, text: describeFault(fault) })),
  };
}

function describeFault({ kind, message, by, from, to, after, before, until, nth, probability }: Fault): string {
  return [
    `${kind} ${messageWords(message ?? 'any message')}`,
    nth && `no. ${nth.join(', ')}`,
    kind === 'delay' && `by ${formatDuration(by)}`,
    from && `from ${from.name}`,
    to && `to ${to.name}`,
    after > 0 && `after ${formatDuration(after)}`,
    before < Infinity && `before ${formatDuration(before)}`,
    until !== undefined && `until ${formatDuration(until)}`,
    probability !== undefined && `with probability ${probability}`,
  ]
    .filter(Boolean)
    .join(' ');
}
