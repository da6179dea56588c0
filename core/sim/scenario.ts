// A scenario once it is read and checked: every name is resolved, and every default is filled in.
import type { Family, GroupView, Indication, Profile, Spec } from '../spec/index.ts';
import type { Problem } from '../text/index.ts';
import type { Ies, Protocol } from '../wire/index.ts';
import type { Severity } from './properties.ts';

export const SERVER = 'server';

/** A lifeline: a UE, or the on-network server. */
export interface Node {
  readonly index: number;
  readonly name: string;
  readonly id: string;
  readonly address: string;
  readonly isServer: boolean;
  readonly spec: Spec;
  readonly timers: ReadonlyMap<string, number>;
  readonly limits: ReadonlyMap<string, number>;
  readonly profile: Profile;
  readonly groups: Group[];
}

export interface Group extends GroupView {
  readonly name: string;
  readonly members: readonly Node[];
}

export interface Link {
  readonly delay: number;
  readonly jitter: number;
  readonly loss: number;
}

export interface UserAction {
  readonly indication: Indication;
  readonly args: Ies;
  /** The callee, or the call that is meant. */
  readonly peer?: Node;
  readonly group?: Group;
}

export interface Injection {
  readonly octets: Uint8Array;
  readonly protocol: Protocol;
  readonly from: Node;
  readonly group?: Group;
  readonly family?: Family;
}

export type ScriptEntry = { readonly at: number; readonly index: number } & (
  | ({ readonly kind: 'do'; readonly node: Node } & UserAction)
  | { readonly kind: 'set'; readonly node: Node; readonly profile: Profile }
  | { readonly kind: 'inject'; readonly node: Node; readonly injection: Injection }
  | { readonly kind: 'answer'; readonly node: Node; readonly status: number }
  | { readonly kind: 'link'; readonly link: Partial<Link> }
);

export const FAULT_KINDS = ['drop', 'delay', 'duplicate', 'corrupt', 'hold', 'deliver'] as const;
export type FaultKind = (typeof FAULT_KINDS)[number];

export interface Fault {
  readonly index: number;
  readonly kind: FaultKind;
  /** Any message if absent. */
  readonly message?: string;
  readonly by: number;
  readonly from?: Node;
  readonly to?: Node;
  readonly after: number;
  readonly before: number;
  /** When a hold lets go of its messages. */
  readonly until?: number;
  readonly nth?: readonly number[];
  readonly probability?: number;
}

export interface Expectation {
  readonly index: number;
  /** The end of the run, for a count over all of it. */
  readonly at: number;
  readonly node: Node;
  readonly peer?: Node;
  readonly group?: Group;
  readonly states: readonly string[];
  readonly running: readonly string[];
  readonly stopped: readonly string[];
  readonly stored: ReadonlyMap<string, string>;
  readonly sent?: { readonly message: string; readonly ies: ReadonlyMap<string, string>; readonly count?: number };
  /** No finding of this property has been made by then. The watcher of the properties decides it. */
  readonly holds?: { readonly property: string; readonly ue?: string | undefined; readonly timer?: string | undefined };
}

export interface OwnProperty {
  readonly name: string;
  readonly condition: string;
  /** How long it may be false at a time. */
  readonly within: number;
  readonly severity: Severity;
  /** Given a `World`: undefined if it holds; else the UEs at which it fails, or none if it is about them all. */
  readonly brokenAt: (world: object) => readonly Node[] | undefined;
}

export interface KnownDefect {
  readonly defect: string;
  readonly severity?: Severity | undefined;
  readonly clauses?: readonly string[] | undefined;
}

export interface Note {
  readonly at: number;
  readonly ue?: string;
  readonly text: string;
}

export interface Scenario {
  readonly file: string;
  readonly title: string;
  readonly story: string;
  readonly spec: Spec;
  readonly seed: number;
  readonly until: number;
  readonly link: Link;
  /** In the file's order, then the server if the scenario uses it. */
  readonly nodes: readonly Node[];
  readonly nodesById: ReadonlyMap<string, Node>;
  readonly groups: readonly Group[];
  readonly groupsById: ReadonlyMap<string, Group>;
  readonly server?: Node;
  /** These three are sorted by time. */
  readonly script: readonly ScriptEntry[];
  readonly expectations: readonly Expectation[];
  readonly notes: readonly Note[];
  readonly faults: readonly Fault[];
  readonly properties: readonly OwnProperty[];
  readonly known: readonly KnownDefect[];
  /** The time at which a window shows it first. */
  readonly opensAt?: number | undefined;
  readonly warnings: readonly Problem[];
}

/** As a spread, but the copies share a layout in memory, without which a search reads them far more slowly. */
export const varied = (scenario: Scenario, changes: Partial<Scenario>): Scenario =>
  Object.assign({}, scenario, changes);

/** The keys of a script entry that makes this indication. */
export function spellAction({ indication, args, peer, group }: UserAction): Record<string, unknown> {
  const given = Object.entries(args).filter(([key, value]) => key !== 'to' && value !== indication.defaults[key]);
  const target = peer ? { [indication.callee ? 'to' : 'peer']: peer.name } : group && { group: group.name };
  return { do: indication.name, ...target, ...Object.fromEntries(given) };
}

/** Text with each MCPTT ID replaced by the name that the scenario gives it. */
export function withNames(scenario: Scenario, text: string): string {
  return text.replace(/sip:[^@\s"]+@[a-z.]*[a-z]/g, (id) => {
    return (scenario.nodesById.get(id) ?? scenario.groupsById.get(id))?.name ?? id;
  });
}
