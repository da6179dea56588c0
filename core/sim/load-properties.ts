// A scenario's own properties, and the expectations that a property holds.
import { Mistake, Names } from '../text/index.ts';
import { KeyMistake, lookUp, optional, type Cast } from './load-entries.ts';
import { compileProperty } from './own-properties.ts';
import { PROPERTIES } from './properties.ts';
import type { AnyExpectationEntry, PropertyEntry } from './scenario-shape.ts';
import type { Expectation, OwnProperty } from './scenario.ts';

/** A scenario of format 1 may have a property of its own by such a name, which then comes first. */
const YIELDING: readonly string[] = ['floor-kept'];

export function propertyNames(own: readonly OwnProperty[], yielding = YIELDING): Names<string> {
  const taken = [...Object.keys(PROPERTIES).filter((name) => !YIELDING.includes(name)), ...own.map(({ name }) => name)];
  const names = Names.words('property', taken);
  return Names.words('property', [...taken, ...yielding.filter((name) => !names.find(name))]);
}

export function ownProperty(entry: PropertyEntry, earlier: readonly OwnProperty[], { nodes }: Cast): OwnProperty {
  const { holds: condition, within = 0, severity = 'harmful' } = entry;
  const name = entry.name.trim();
  if (!/^[^|\n]{1,100}$/.test(name))
    throw new KeyMistake('name', 'a name is one line of 1 to 100 characters, without "|"');
  if (propertyNames(earlier, []).find(name)) throw new KeyMistake('name', `there is a property ${name} already`);
  const brokenAt = lookUp('holds', { get: (text) => compileProperty(text, nodes.all) }, condition);
  return { name, condition, within, severity, brokenAt };
}

export function propertyExpectation(
  { holds, timer, ue, at, ...others }: AnyExpectationEntry,
  index: number,
  until: number,
  own: readonly OwnProperty[],
  { nodes, known }: Cast,
): Expectation {
  const [other] = Object.keys(others);
  if (other) throw new KeyMistake(other, `"${other}" does not go together with "holds"`);
  if (at !== undefined && at > until) throw new KeyMistake('at', 'this is after the run ends');
  const property = lookUp('holds', propertyNames(own), holds!);
  if (timer !== undefined && property !== 'stray-timer') throw new Mistake('"timer" goes with "holds: stray-timer"');
  const only = optional('ue', nodes, ue);
  const node = only ?? nodes.all[0]!;
  return {
    index,
    at: at ?? until,
    node,
    holds: {
      property,
      ue: only?.name,
      timer: optional('timer', { get: (name) => known.get('timers', name, node.spec) }, timer),
    },
    states: [],
    running: [],
    stopped: [],
    // Only a run that the properties watch has a verdict. In any other this check must fail, and not pass unseen.
    stored: new Map([[`the verdict on ${property}`, 'holds']]),
  };
}
