// A run as the choices that make it, and those choices as a scenario file.
import { FAULT_KINDS } from '../../sim/index.ts';
import type { Spec } from '../../spec/index.ts';
import { spellDuration } from '../../text/index.ts';

export const UES = ['alice', 'bob', 'carol'] as const;
export const GROUP = 'fire';

/** Who takes part, and what they may try. */
export interface Cast {
  readonly ues: number;
  /** The first is the kind of call that the run is about. */
  readonly families: readonly string[];
  readonly hasGroup: boolean;
  /** That kind of call is between two UEs. */
  readonly isPrivate: boolean;
  /** The change is unlikely to need it, so the other casts go first. */
  readonly isAside: boolean;
  readonly floor?: 'plain' | 'queueing' | undefined;
}

export type Fields = Readonly<Record<string, unknown>>;

export type Choice =
  /** An entry of the script. A hasty one does not wait for the last exchange to end. */
  | { readonly kind: 'act'; readonly at: number; readonly fields: Fields; readonly hasty: boolean }
  | { readonly kind: 'fault'; readonly fields: Fields }
  | { readonly kind: 'profile'; readonly ue: string; readonly key: string; readonly value: boolean | number }
  | { readonly kind: 'group'; readonly key: string; readonly value: boolean | number | string }
  | { readonly kind: 'timer'; readonly key: string; readonly value: number };

export interface Plan {
  readonly cast: Cast;
  readonly choices: readonly Choice[];
}

export const chosen = <Kind extends Choice['kind']>({ choices }: Plan, kind: Kind): (Choice & { kind: Kind })[] =>
  choices.filter((choice): choice is Choice & { kind: Kind } => choice.kind === kind);

/** How much a reader has to take in. */
export const costOf = ({ cast, choices }: Plan): number =>
  choices.reduce(
    (sum, choice) =>
      sum +
      (choice.kind === 'act' && choice.hasty ? 1.5 : 1) +
      ('fields' in choice ? Object.keys(choice.fields).length / 100 : 0),
    (cast.ues - 2) / 2 + (cast.floor ? 0.2 : 0) + (cast.floor === 'queueing' ? 0.2 : 0),
  );

export interface ScenarioTree extends Fields {
  readonly script: readonly Fields[];
  readonly faults?: readonly Fields[];
}

export function treeOf(plan: Plan): ScenarioTree {
  const { ues, hasGroup, floor } = plan.cast;
  const names = UES.slice(0, ues);
  const some = (key: string, pairs: readonly (readonly [string, unknown])[]): Fields =>
    pairs.length > 0 ? { [key]: Object.fromEntries(pairs) } : {};
  const profileOf = (name: string): Fields =>
    some('profile', [
      ...(floor === 'queueing' && plan.cast.isPrivate ? [['queueing', true] as const] : []),
      ...chosen(plan, 'profile').flatMap(({ ue, key, value }) => (ue === name ? [[key, value] as const] : [])),
    ]);
  const timers = chosen(plan, 'timer').map(({ key, value }) => [key, spellDuration(value)] as const);
  const group = {
    members: names,
    ...(floor && { floorControl: true }),
    ...(floor === 'queueing' && { queueing: true }),
    ...Object.fromEntries(chosen(plan, 'group').map(({ key, value }) => [key, value])),
  };
  const faults = chosen(plan, 'fault').map(({ fields }) => fields);
  return {
    ...(timers.length > 0 && { defaults: some('timers', timers) }),
    ues: Object.fromEntries(names.map((name) => [name, profileOf(name)])),
    ...(hasGroup && { groups: { [GROUP]: group } }),
    ...(faults.length > 0 && { faults }),
    script: chosen(plan, 'act').map(({ at, fields }) => ({ at: spellDuration(at), ...fields })),
  };
}

export const faultKindOf = (fields: Fields): string => FAULT_KINDS.find((kind) => kind in fields)!;

const ENTRY_KEYS = ['at', 'ue', 'do', 'to', 'peer', 'group', 'answer'];

/** Without what this revision has no name for. It would ignore all of that anyway. */
export function knownTo(spec: Spec, tree: ScenarioTree): ScenarioTree {
  const only = (fields: unknown, test: (key: string) => unknown): Fields =>
    Object.fromEntries(Object.entries(fields ?? {}).filter(([key]) => test(key)));
  const settings = (fields: Fields): Fields => ({
    ...(fields.timers !== undefined && { timers: only(fields.timers, (key) => spec.timers.find(key)) }),
    ...(fields.profile !== undefined && { profile: only(fields.profile, (key) => spec.profile.find(key)) }),
  });
  const isKnown = (message: unknown): boolean => message === 'any' || !!spec.messages.find(String(message));
  return {
    ...tree,
    ...(tree.defaults !== undefined && { defaults: settings(tree.defaults as Fields) }),
    ues: Object.fromEntries(Object.entries(tree.ues as Record<string, Fields>).map(([ue, own]) => [ue, settings(own)])),
    ...(tree.faults && { faults: tree.faults.filter((fault) => isKnown(fault[faultKindOf(fault)])) }),
    script: tree.script.flatMap((entry): Fields[] => {
      if (typeof entry.do !== 'string') return [entry];
      const indication = spec.indications.find(entry.do);
      return indication ? [only(entry, (key) => ENTRY_KEYS.includes(key) || key in indication.args)] : [];
    }),
  };
}
