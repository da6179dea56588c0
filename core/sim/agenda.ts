// Virtual time: one priority queue. Events due at the same instant run in the order in which they were scheduled.
import type { Family, Timer } from '../spec/index.ts';
import type { Coding, Decoding, Protocol } from '../wire/index.ts';
import type { Site } from './sites.ts';
import type { Group, Node } from './scenario.ts';

/** One transmission. Everything but the octets stands for its IP and UDP headers, or is for the trace alone. */
export interface Packet {
  readonly id: number;
  readonly message: string;
  readonly protocol: Protocol;
  readonly octets: Uint8Array;
  readonly from: Node;
  readonly group: Group | undefined;
  /** Which call's ports it uses. */
  readonly family: Family | undefined;
  readonly sentAt: number;
  /** Receivers of one revision share the work of decoding. */
  decoded: Decoding | undefined;
  decodedBy: Coding | undefined;
}

interface Due {
  readonly t: number;
  readonly order: number;
  /** How many events led to this one without the clock moving. */
  readonly chain: number;
}

export interface RunningTimer extends Due {
  readonly kind: 'timer';
  readonly site: Site;
  readonly timer: Timer;
  /** Tells apart the instances of a timer that runs once per user or transaction. */
  readonly key: string;
  readonly duration: number;
  readonly startedBy: string | undefined;
}

export interface Delivery extends Due {
  readonly kind: 'delivery';
  readonly packet: Packet;
  readonly to: Node;
}

export type Scheduled = RunningTimer | Delivery;

const earlier = (a: Due, b: Due): boolean => a.t < b.t || (a.t === b.t && a.order < b.order);

/** A binary heap. Entries never change, so a copy of the array is a copy of the queue. */
export class Agenda {
  readonly entries: Scheduled[];

  constructor(entries: Scheduled[] = []) {
    this.entries = entries;
  }

  get first(): Scheduled | undefined {
    return this.entries[0];
  }

  add(entry: Scheduled): void {
    const { entries } = this;
    let at = entries.length;
    while (at > 0) {
      const parent = (at - 1) >> 1;
      if (!earlier(entry, entries[parent]!)) break;
      entries[at] = entries[parent]!;
      at = parent;
    }
    entries[at] = entry;
  }

  /** Drops what is no longer live and sorts the rest. A sorted array is still a heap. */
  tidy(judge: { isLive(entry: Scheduled): boolean }): void {
    const { entries } = this;
    let kept = 0;
    for (const entry of entries) if (judge.isLive(entry)) entries[kept++] = entry;
    while (entries.length > kept) entries.pop();
    if (kept > 16) return void entries.sort((a, b) => (earlier(a, b) ? -1 : 1));
    // A search does this for every state, with a handful of entries, where insertion is several times faster.
    for (let i = 1; i < kept; i++) {
      const entry = entries[i]!;
      let at = i;
      for (; at > 0 && earlier(entry, entries[at - 1]!); at--) entries[at] = entries[at - 1]!;
      entries[at] = entry;
    }
  }

  removeFirst(): void {
    const { entries } = this;
    const last = entries.pop();
    const { length } = entries;
    if (!last || length === 0) return;
    let at = 0;
    for (let child = 1; child < length; child = 2 * at + 1) {
      if (child + 1 < length && earlier(entries[child + 1]!, entries[child]!)) child++;
      if (!earlier(entries[child]!, last)) break;
      entries[at] = entries[child]!;
      at = child;
    }
    entries[at] = last;
  }
}
