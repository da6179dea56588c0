// The names that editors complete, and the settings that dialogs list.
import { searchableFamilies } from '../../analysis/index.ts';
import { stateWords } from '../../chart/index.ts';
import { scenarioSchema, type Group, type Node, type Scenario } from '../../sim/index.ts';
import { BUILT_INS, commonMessages, definitionsOf, GROUP_DEFAULTS, GROUP_FIELDS, ieNames } from '../../spec/index.ts';
import { OPERATIONS, REVISIONS, STEP_FORMS, TESTS } from '../../spec/index.ts';
import { spellDuration } from '../../text/index.ts';
import type { Setting, VocabularyView } from '../protocol/views.ts';
import { injectable } from './injection.ts';

const spell = (value: boolean | number | string): string | boolean =>
  typeof value === 'boolean' ? value : String(value);

function ueSettings({ spec, timers, limits, profile }: Node): VocabularyView['settings'][string] {
  const fixed = spec.timers.all.filter((timer) => !timer.formula && timer.role !== 'hidden' && timer.default);
  return {
    timers: fixed.map(({ name, title, default: normal = 0 }) => ({
      key: name,
      title,
      value: spellDuration(timers.get(name) ?? normal),
      inherited: spellDuration(normal),
    })),
    counters: spec.counters.all.map(({ name, title, limit }) => ({
      key: name,
      title,
      value: spell(limits.get(name) ?? limit),
      inherited: spell(limit),
    })),
    profile: spec.profile.all.map(({ name, title, default: normal }) => ({
      key: name,
      title,
      value: spell(profile[name]!),
      inherited: spell(normal),
    })),
  };
}

export function groupSettings(group: Group): Setting[] {
  return Object.entries(GROUP_FIELDS).map(([name, { schema }]) => {
    const key = name as keyof typeof GROUP_FIELDS;
    const [value, inherited] = [group[key], GROUP_DEFAULTS[key]].map((raw) =>
      schema.pattern ? spellDuration(Number(raw)) : spell(raw),
    );
    return {
      key,
      title: String(schema.description),
      value: value!,
      inherited: inherited!,
      options: schema.enum as string[] | undefined,
    };
  });
}

/** The commonest steps, as the specification words them. */
function englishSteps(spec: Scenario['spec']): string[] {
  const timers = spec.timers.all.filter(({ role }) => !role);
  return [
    ...['start', 'stop', 'restart'].flatMap((verb) => timers.map(({ name }) => `shall ${verb} timer ${name}`)),
    ...spec.states.all.map(
      ({ name, title }) =>
        `shall enter the "${name.includes(':') ? `${name.split(':')[0]}: ${title}` : `${name}: ${title}`}" state`,
    ),
    ...[...spec.coding.monp.byName.keys()].flatMap((name) => [
      `shall generate a ${name} message`,
      `shall send the ${name} message`,
    ]),
    ...spec.counters.names.flatMap((name) => [
      `shall initialize the counter ${name} with the value set to 1`,
      `shall increment the value of the counter ${name} by 1`,
    ]),
    'shall terminate the media session',
    'shall remain in the current state',
  ];
}

export function vocabularyView(scenario: Scenario, shown: readonly string[]): VocabularyView {
  const { spec, nodes } = scenario;
  const specs = [...new Set([spec, ...nodes.map((node) => node.spec)])];
  const all = (pick: (of: Scenario['spec']) => readonly string[]): string[] => [...new Set(specs.flatMap(pick))];
  const words = (labels: readonly string[], detail: string, prefix = ''): VocabularyView['words'] =>
    labels.map((label) => ({ label: prefix + label, detail }));
  const indications = specs.flatMap((one) => one.indications.all);
  const args: Record<string, string[]> = {};
  for (const [key, kind] of indications.flatMap((indication) => Object.entries(indication.args))) {
    args[key] = [...new Set([...(args[key] ?? []), ...(kind === 'flag' ? ['true', 'false'] : kind)])];
  }
  return {
    revisions: REVISIONS.names.map((name) => ({ name, title: definitionsOf(name).title })),
    messages: all(commonMessages),
    monpMessages: all(({ coding }) => [...coding.monp.byName.keys()]),
    injectable: injectable(scenario),
    machines: all(({ machines }) => machines.names),
    states: all(({ states }) => states.names),
    stateLabels: Object.fromEntries(
      specs.flatMap((one) => one.states.names.map((name) => [name, stateWords(one, name)])),
    ),
    timers: all(({ timers }) => timers.names),
    clauses: all(({ procedures }) => procedures.map(({ record }) => record.clause)),
    indications: all((one) => one.indications.names),
    args,
    families: searchableFamilies(scenario),
    words: [
      ...words(
        all(({ slots }) => slots.names),
        'stored value',
      ),
      ...[...spec.terms].map(([label, { text }]) => ({ label, detail: text })),
      ...Object.entries(BUILT_INS).map(([label, [detail]]) => ({ label, detail })),
      ...Object.entries(OPERATIONS).map(([label, { help }]) => ({ label, detail: help })),
      ...words(TESTS, 'test'),
      ...words(
        all((one) => ieNames(one.heard.all, one).names),
        'IE of the message received',
        'msg.',
      ),
      ...words(Object.keys(args), 'argument of the indication', 'user.'),
      ...spec.ies.all.flatMap(({ name, values }) =>
        words(
          values.flatMap((value) => (value ? `"${value}"` : [])),
          name,
        ),
      ),
      ...spec.profile.all.map(({ name, title }) => ({ label: `profile.${name}`, detail: title })),
      ...words(Object.keys(GROUP_FIELDS), 'group setting', 'group.'),
    ],
    steps: STEP_FORMS,
    english: all(englishSteps),
    schema: scenarioSchema(indications),
    settings: Object.fromEntries(
      nodes.filter(({ name }) => shown.includes(name)).map((node) => [node.name, ueSettings(node)]),
    ),
  };
}
