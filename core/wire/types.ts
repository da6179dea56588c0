/** What an information element or a stored value can hold. Lists and records are never changed in place. */
export type Value = string | number | boolean | null | readonly Value[] | { readonly [key: string]: Value };

/** Information elements by their camel-case name. An absent IE has no key. */
export type Ies = Readonly<Record<string, Value | undefined>>;

export type Protocol = 'monp' | 'floor' | 'rtp' | 'sip';

export interface Decoded {
  readonly message: string;
  readonly ies: Ies;
  readonly error?: undefined;
}

/** The peer's mistake: it becomes a traced discard, never an exception. */
export interface Malformed {
  readonly error: string;
}

export type Decoding = Decoded | Malformed;

/** A procedure asked for a message that its coding cannot carry. */
export class CannotEncode extends Error {}
