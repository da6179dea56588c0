import { Names } from '../text/index.ts';
import type { Value } from '../wire/index.ts';

/**
 * The machines of one family share stored values and timers, in one context per peer (private), per UE (user)
 * or per group (the rest).
 */
export const FAMILIES = ['private', 'group', 'broadcast', 'alert', 'sip', 'server', 'user'] as const;
export type Family = (typeof FAMILIES)[number];

/** A list of words, whose first is the default, or a flag. */
export type Argument = readonly string[] | 'flag';

export interface Indication {
  readonly name: string;
  readonly label: string;
  /** `floor` goes to whichever call is meant. */
  readonly family: Family | 'floor';
  readonly args: Readonly<Record<string, Argument>>;
  readonly defaults: Readonly<Record<string, Value>>;
  /** What it does to the push-to-talk button: whoever starts a call is holding it. */
  readonly button?: 'down' | 'up';
  readonly trigger: string;
}

const GROUP_TYPES = ['basic', 'emergency', 'imminent-peril'];
const UPGRADES = ['emergency', 'imminent-peril'];

const TABLE: [name: string, label: string, args?: Record<string, Argument>][] = [
  ['private.call', 'Call', { mode: ['automatic', 'manual'], type: ['private', 'emergency'], floorControl: 'flag' }],
  ['private.accept', 'Accept'],
  ['private.reject', 'Reject', { restrict: 'flag' }],
  ['private.upgrade', 'Upgrade', { implicitFloor: 'flag' }],
  ['private.downgrade', 'Downgrade'],
  ['private.release', 'Release'],
  ['group.call', 'Call', { type: GROUP_TYPES }],
  ['group.accept', 'Accept'],
  ['group.reject', 'Reject'],
  ['group.upgrade', 'Upgrade', { type: UPGRADES }],
  ['group.downgrade', 'Downgrade'],
  ['group.release', 'Release'],
  ['broadcast.call', 'Broadcast'],
  ['broadcast.accept', 'Accept'],
  ['broadcast.reject', 'Reject'],
  ['broadcast.release', 'Release'],
  ['alert.send', 'Send alert'],
  ['alert.cancel', 'Cancel alert'],
  ['emergency.cancel', 'Cancel emergency state'],
  ['floor.press', 'Push to talk'],
  ['floor.release', 'Stop talking'],
  ['floor.accept', 'Take the grant'],
  ['floor.position', 'Queue position'],
  [
    'sip.call',
    'Call',
    {
      type: GROUP_TYPES,
      alert: 'flag',
      session: ['on-demand', 'pre-established'],
      sessionType: ['configured', 'prearranged', 'chat'],
    },
  ],
  ['sip.upgrade', 'Upgrade', { type: UPGRADES, alert: 'flag', implicitFloor: 'flag' }],
  ['sip.downgrade', 'Downgrade', { alert: 'flag' }],
  ['sip.release', 'Leave'],
];

export const INDICATIONS: Names<Indication> = Names.of(
  'indication',
  TABLE.map(([name, label, args = {}]): Indication => {
    const prefix = name.split('.')[0] as Family | 'floor' | 'emergency';
    const pressing = name.endsWith('.call') || name === 'floor.press';
    return {
      name,
      label,
      family: prefix === 'emergency' ? 'user' : prefix,
      args,
      defaults: Object.fromEntries(
        Object.entries(args).map(([key, kind]) => [key, kind === 'flag' ? false : kind[0]!]),
      ),
      button: pressing ? 'down' : name === 'floor.release' ? 'up' : undefined,
      trigger: `user ${name}`,
    };
  }),
);

/** The indication with each combination of these arguments, the others at their defaults. */
export function variantsOf({ args, defaults }: Indication, keys: readonly string[]): Readonly<Record<string, Value>>[] {
  return keys.reduce(
    (variants, key) => {
      const kind = args[key];
      const values = kind === 'flag' ? [false, true] : kind;
      return values ? variants.flatMap((variant) => values.map((value) => ({ ...variant, [key]: value }))) : variants;
    },
    [defaults],
  );
}

export const ARGUMENT_NAMES: readonly string[] = [...new Set(INDICATIONS.all.flatMap(({ args }) => Object.keys(args)))];
