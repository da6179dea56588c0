/** What an information element or a stored value can hold. Lists and records are never changed in place. */
export type Value = string | number | boolean | null | readonly Value[] | { readonly [key: string]: Value };

/** Information elements by their camel-case name. An absent IE has no key. */
export type Ies = Readonly<Record<string, Value | undefined>>;

export type Protocol = 'monp' | 'floor' | 'rtp' | 'sip';

type Fields = readonly (readonly [name: string, value: string])[];

/** One body of a SIP message: its `text`, or its `hex` if it is none. */
export interface ShownBody {
  readonly type: string;
  readonly headers?: Fields;
  readonly text?: string;
  readonly hex?: string;
}

export interface Decoded {
  readonly message: string;
  readonly ies: Ies;
  /** All of a SIP message, whether or not the bench acts on it. */
  readonly headers?: Fields;
  readonly bodies?: readonly ShownBody[];
  /** What was passed over, or read in spite of its form. */
  readonly warnings?: readonly string[];
  readonly error?: undefined;
}

/** The peer's mistake: it becomes a traced discard, never an exception. */
export interface Malformed {
  readonly error: string;
}

/** `more` holds the further messages of the same datagram. */
export type Decoding = (Decoded | Malformed) & { readonly more?: readonly Decoding[] };

/** A procedure asked for a message that its coding cannot carry. */
export class CannotEncode extends Error {}
