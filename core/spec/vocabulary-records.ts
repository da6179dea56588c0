// The records that give a revision its families, messages, IEs and indications. A role tells the core what a thing
// is for, so that the core need not know its name.
import type { Phrase, Place } from '../text/index.ts';
import type { IeLayout } from '../wire/index.ts';

/**
 * `user` holds what is one per UE, and `client` and `server` are the two ends of SIP. `floor` has no context of its
 * own: its indications go to the call that is meant. An `alert` is each sender's own, and a `broadcast` its originator's.
 */
export const FAMILY_ROLES = ['user', 'client', 'server', 'floor', 'alert', 'broadcast'] as const;
export type FamilyRole = (typeof FAMILY_ROLES)[number];

/** The machines of one family share stored values and timers, in one context for each peer, for each group, or in all. */
export interface FamilyRecord {
  readonly name: string;
  readonly title: string;
  readonly per: 'peer' | 'group' | 'ue';
  readonly role?: FamilyRole;
  /** How long periodic messages may take to mend a disagreement; `refresh` is three of the group's intervals. */
  readonly heals?: number | 'refresh';
  readonly place: Place;
}

export interface IeRecord extends IeLayout {
  /** Values that it has in other revisions. Steps may name them, so that one change file serves all. */
  readonly former: readonly string[];
  readonly stored?: string | undefined;
  readonly also?: readonly string[] | undefined;
  readonly default?: Phrase | undefined;
  /** `group` tells the receiver which group is meant; a `reason` is shown with its message. */
  readonly role?: 'group' | 'reason' | undefined;
  readonly place: Place;
}

export interface MessageRecord {
  readonly name: string;
  readonly protocol: 'monp' | 'floor';
  readonly type: number;
  readonly family?: Phrase | undefined;
  /** `alert`: it is drawn as an emergency, although it has no call type. */
  readonly role?: 'alert' | undefined;
  /** The clause that defines it. */
  readonly defined?: string | undefined;
  /** The states in which what is received counts as a response to it, where the message itself does not tell. */
  readonly awaited?: readonly string[] | undefined;
  /** The keys of its IEs. */
  readonly mandatory: readonly string[];
  readonly optional: readonly string[];
  /** IEs that it has in other revisions. Steps may name them, and they are not sent. */
  readonly former: readonly string[];
  readonly place: Place;
}

/** A list of words, whose first is the default, or a flag. */
export type Argument = readonly string[] | 'flag';

/** What starts something new; what raises a call to an emergency; what ends an emergency. */
export const INDICATION_ROLES = ['start', 'upgrade', 'cancel'] as const;

export interface IndicationRecord {
  readonly name: string;
  readonly label: string;
  readonly family: Phrase;
  readonly role?: (typeof INDICATION_ROLES)[number] | undefined;
  /** What it does to the push-to-talk button: whoever starts a call is holding it. */
  readonly button?: 'down' | 'up' | undefined;
  readonly args: Readonly<Record<string, Argument>>;
  readonly searched?: readonly string[] | undefined;
  /** What a text says that the user asks to do. */
  readonly also?: readonly string[] | undefined;
}

export const STORED_ROLES = [
  'peer',
  'callee',
  'originator',
  'call-identifier',
  'call-type',
  'priority',
  'media',
  'floor-session',
  'users-in-emergency',
] as const;
export type StoredRole = (typeof STORED_ROLES)[number];

/** Says more about a value that some machine `stores`. */
export interface StoredRecord {
  readonly name: string;
  readonly role?: StoredRole;
  /** What texts call it. */
  readonly also?: readonly string[];
  /** Expressions: the value that a text means when it generates it, and the one that the user has asked for. */
  readonly generated?: string;
  readonly requested?: string;
  readonly place: Place;
}

/** `MCPTT user ID of the caller` gives `mcpttUserIdOfTheCaller`. A key stays as it is. */
export function camelCase(name: string): string {
  if (/^[a-z][A-Za-z\d]*$/.test(name)) return name;
  const words =
    name
      .toLowerCase()
      .replace(/['’]/g, '')
      .match(/[a-z\d]+/g) ?? [];
  return words.map((word, index) => (index === 0 ? word : word[0]!.toUpperCase() + word.slice(1))).join('');
}
