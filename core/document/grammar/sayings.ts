// The words of sayings.yaml, for the writer and the reader alike.
import sayings from './sayings.yaml';

type Table<Words = string> = Readonly<Record<string, Words>>;

interface Sayings extends Record<'values' | 'steps' | 'triggers' | 'requests' | 'stored' | 'sip', Table> {
  readonly conditions: Table<readonly [holds: string, fails: string]>;
}

export const SAYINGS = sayings as Sayings;

/** A user's name may be that of something which every object has. */
export const sayingOf = <Words>(table: Table<Words>, code: string): Words | undefined =>
  Object.hasOwn(table, code) ? table[code] : undefined;

/** What an SDP, a header field or an element is part of, by the prefix that reads it. */
export const SIP_HOLDERS = {
  msg: 'the received SIP message',
  request: 'the SIP request of this transaction',
  included: 'the SIP message being prepared',
} as const;

/** A clause with this sentence gets none of the steps that the bench takes a text to imply. */
export const COMPLETE = 'Nothing beyond these steps is implied.';
