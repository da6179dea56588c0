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

/** Up to this many entries, keeping them sorted costs no more than a heap. */
const FEW = 24;

/** A binary heap, which a sorted array is too. Entries never change, so a copy of the array is a copy of the queue. */
export class Agenda {
  readonly entries: Scheduled[];
  isSorted = true;

  constructor(sorted: Scheduled[] = []) {
    this.entries = sorted;
  }

  get first(): Scheduled | undefined {
    return this.entries[0];
  }

  add(entry: Scheduled): void {
    const { entries } = this;
    let at = entries.length;
    this.isSorted &&= at < FEW;
    while (at > 0) {
      const parent = this.isSorted ? at - 1 : (at - 1) >> 1;
      if (!earlier(entry, entries[parent]!)) break;
      entries[at] = entries[parent]!;
      at = parent;
    }
    entries[at] = entry;
  }

  /** Drops what is no longer live and sorts the rest. */
  tidy(judge: { isLive(entry: Scheduled): boolean }): void {
    const { entries } = this;
    let kept = 0;
    for (const entry of entries) if (judge.isLive(entry)) entries[kept++] = entry;
    while (entries.length > kept) entries.pop();
    if (!this.isSorted) entries.sort((a, b) => (earlier(a, b) ? -1 : 1));
    this.isSorted = true;
  }

  /** False if that would take long, and the entry stays. */
  remove(entry: Scheduled): boolean {
    const { entries } = this;
    if (!this.isSorted || entries.length > FEW) return false;
    let at = 0;
    while (at < entries.length && entries[at] !== entry) at++;
    if (at === entries.length) return true;
    for (; at + 1 < entries.length; at++) entries[at] = entries[at + 1]!;
    entries.pop();
    return true;
  }

  removeFirst(): void {
    const { entries } = this;
    if (entries.length === 0 || this.remove(entries[0]!)) return;
    this.isSorted = false;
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
