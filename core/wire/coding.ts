// How one revision lays out its MONP and floor control messages. The tables come from the revision's records.

export const IE_FORMATS = ['code', 'number', 'text', 'flag', 'octets', 'queue'] as const;
export type IeFormat = (typeof IE_FORMATS)[number];

export interface IeLayout {
  readonly name: string;
  readonly key: string;
  readonly format: IeFormat;
  /** Of a number or a code, in octets. */
  readonly size: number;
  /** The name of each code; null where it is reserved. */
  readonly values: readonly (string | null)[];
  /** In MONP, what marks it where it is optional. */
  readonly iei?: number | undefined;
  /** In floor control, its field ID. IEs that share one stand side by side in that field. */
  readonly field?: number | undefined;
  /** Octets of its floor control field that follow the value. */
  readonly spare: number;
}

export interface MessageLayout {
  readonly name: string;
  /** The MONP message type, or the RTCP subtype. */
  readonly type: number;
  readonly mandatory: readonly IeLayout[];
  readonly optional: readonly IeLayout[];
}

export class Layouts {
  readonly all: readonly MessageLayout[];
  readonly byName: ReadonlyMap<string, MessageLayout>;
  readonly byType: ReadonlyMap<number, MessageLayout>;

  constructor(all: readonly MessageLayout[]) {
    this.all = all;
    this.byName = new Map(all.map((layout) => [layout.name, layout]));
    this.byType = new Map(all.map((layout) => [layout.type, layout]));
  }
}

export interface Coding {
  readonly monp: Layouts;
  readonly floor: Layouts;
  /** The IEs of each floor control field, by its ID. */
  readonly fields: ReadonlyMap<number, readonly IeLayout[]>;
}

/** These MONP types carry another service's message, which the bench leaves as octets. */
export const CARRIERS: Readonly<Record<number, string>> = {
  0x15: 'MCDATA MESSAGE CARRIER',
  0x16: 'MCVIDEO MESSAGE CARRIER',
};

/** Annex I, I.2.2.7 to I.2.2.9: the IEI alone tells how many octets of length follow it. */
export const lengthSizeOf = (iei: number): number => (iei >= 0x80 ? 0 : iei >= 0x78 ? 2 : 1);
