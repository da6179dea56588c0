// The trace: everything that happens in a run, in order. docs/trace.md describes each field.
import { toHex, type Ies, type Protocol, type Value } from '../wire/index.ts';
import type { Site } from './sites.ts';

interface Line {
  readonly t: number;
  readonly ue: string;
  readonly clause?: string | undefined;
}

export interface MessageEvent extends Line {
  readonly kind: 'send' | 'receive' | 'drop' | 'discard' | 'hold';
  readonly message: string;
  readonly from: string;
  /** The receiver; on the `send` line of a multicast, the group. */
  readonly to: string;
  readonly ies: Ies;
  readonly octets: Uint8Array;
  readonly protocol: Protocol;
  /** Numbers the transmissions, so that a `send` can be matched with its fate. */
  readonly id: number;
  readonly multicast?: boolean;
  /** The ProSe per-packet priority, off-network. */
  readonly priority?: number;
  readonly reason?: string;
  readonly injected?: boolean;
  /** On a `receive` line: what the decoder passed over, or read in spite of its form. */
  readonly warnings?: readonly string[];
}

export interface ProcedureEvent extends Line {
  readonly kind: 'procedure';
  readonly clause: string;
  readonly part?: string | undefined;
  readonly machine: string;
  readonly title: string;
  /** Absent if another procedure followed this one. */
  readonly trigger?: string | undefined;
}

export type TraceEvent =
  | MessageEvent
  | ProcedureEvent
  | (Line & { readonly kind: 'indication'; readonly do: string; readonly args: Ies })
  | (Line & { readonly kind: 'state'; readonly machine: string; readonly from: string; readonly to: string })
  | (Line & {
      readonly kind: 'timer';
      readonly timer: string;
      readonly action: 'start' | 'stop' | 'expire';
      readonly duration: number;
      readonly for?: string | undefined;
    })
  | (Line & { readonly kind: 'stored'; readonly name: string; readonly value: Value })
  | (Line & { readonly kind: 'step'; readonly label: string; readonly sentence: number })
  | (Line & { readonly kind: 'unread'; readonly label: string; readonly text: string })
  | (Line & { readonly kind: 'notice'; readonly text: string })
  | (Line & { readonly kind: 'ignored'; readonly what: string; readonly reason: string })
  | (Line & { readonly kind: 'expect'; readonly ok: boolean; readonly detail: string; readonly index: number })
  | { readonly t: number; readonly kind: 'setting'; readonly ue?: string; readonly detail: string };

/** `site` is the call that the event belongs to, where there is one. */
export type Sink = (event: TraceEvent, site?: Site) => void;

/** The event as `--json` prints it. */
export function traceLine(event: TraceEvent, site?: Site): object {
  const call = { peer: site?.peer?.name, group: site?.group?.name };
  if (!('octets' in event)) return { ...event, ...call };
  const { octets, ...rest } = event;
  return { ...rest, ...call, hex: toHex(octets) };
}
