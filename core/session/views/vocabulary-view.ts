// The names that editors complete, and the settings that dialogs list.
import { scenarioFile, type Group, type Node, type Scenario } from '../../sim/index.ts';
import {
  BUILT_INS,
  COMMON_MESSAGES,
  definitionsOf,
  GROUP_DEFAULTS,
  GROUP_FIELDS,
  ieNames,
  INDICATIONS,
} from '../../spec/index.ts';
import { HEARD_MESSAGES, OPERATIONS, REVISIONS, STEP_FORMS, TESTS } from '../../spec/index.ts';
import { spellDuration } from '../../text/index.ts';
import { MONP_MESSAGES } from '../../wire/index.ts';
import type { Setting, VocabularyView } from '../protocol/views.ts';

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

export function vocabularyView({ spec, nodes }: Scenario, shown: readonly string[]): VocabularyView {
  const specs = [...new Set([spec, ...nodes.map((node) => node.spec)])];
  const all = (pick: (of: Scenario['spec']) => readonly string[]): string[] => [...new Set(specs.flatMap(pick))];
  const words = (labels: readonly string[], detail: string, prefix = ''): VocabularyView['words'] =>
    labels.map((label) => ({ label: prefix + label, detail }));
  return {
    revisions: REVISIONS.names.map((name) => ({ name, title: definitionsOf(name).title })),
    messages: COMMON_MESSAGES,
    monpMessages: MONP_MESSAGES.map(({ name }) => name),
    machines: all(({ machines }) => machines.names),
    states: all(({ states }) => states.names),
    timers: all(({ timers }) => timers.names),
    clauses: all(({ procedures }) => procedures.map(({ record }) => record.clause)),
    indications: INDICATIONS.names,
    words: [
      ...words(
        all(({ slots }) => slots.names),
        'stored value',
      ),
      ...[...spec.terms].map(([label, { text }]) => ({ label, detail: text })),
      ...Object.entries(BUILT_INS).map(([label, [detail]]) => ({ label, detail })),
      ...Object.entries(OPERATIONS).map(([label, { help }]) => ({ label, detail: help })),
      ...words(TESTS, 'test'),
      ...words(ieNames(HEARD_MESSAGES.all).names, 'IE of the message received', 'msg.'),
      ...spec.profile.all.map(({ name, title }) => ({ label: `profile.${name}`, detail: title })),
      ...words(Object.keys(GROUP_FIELDS), 'group setting', 'group.'),
    ],
    steps: STEP_FORMS,
    schema: scenarioFile.schema,
    settings: Object.fromEntries(
      nodes.filter(({ name }) => shown.includes(name)).map((node) => [node.name, ueSettings(node)]),
    ),
  };
}
