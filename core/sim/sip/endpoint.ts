// One node's SIP state, with what both halves of the transaction layer do to it.
import { DIALOG_LOST, type Timer } from '../../spec/index.ts';
import { DOMAIN, encodeSip, PORTS, type Ies } from '../../wire/index.ts';
import { makePacket, transmit } from '../bus.ts';
import type { Site } from '../sites.ts';
import { makeEvent, type Executor } from '../executor.ts';
import { mix, uniform } from '../random.ts';
import type { Node } from '../scenario.ts';
import type { World } from '../world.ts';
import type { Dialog, SipState, Transaction } from './state.ts';

/** Twice timers D and J: after this long no copy of a finished transaction's messages is expected. */
const REMEMBERED_MS = 64_000;

export class Endpoint {
  readonly world: World;
  readonly executor: Executor;
  readonly node: Node;
  readonly state: SipState;

  constructor(world: World, executor: Executor, node: Node) {
    this.world = world;
    this.executor = executor;
    this.node = node;
    this.state = world.write(world.sites.home(node)).sip ??= { dialogs: new Map(), transactions: new Map(), serial: 0 };
  }

  unique(): string {
    return `${this.node.index + 1}x${++this.state.serial}`;
  }

  random(): number {
    return uniform(mix(this.world.seed, this.world.sites.home(this.node).hash), ++this.state.serial);
  }

  get hostPort(): string {
    return `${this.node.address}:${PORTS.sip}`;
  }

  /** A client's own address; the server's names the session. */
  contact({ group }: Site): string {
    if (!this.node.isServer) return `sip:ue@${this.hostPort}`;
    return `sip:session-${group ? this.world.scenario.groups.indexOf(group) + 1 : 'pre-established'}@server.${DOMAIN}`;
  }

  transmit(site: Site, to: Node, name: string, ies: Ies, clause?: string): void {
    const { world, node } = this;
    const octets = encodeSip(name, { ...ies, fromServer: node.isServer });
    transmit(world, makePacket(world, name, 'sip', octets, node, undefined, site.family), to, { site, clause });
  }

  repeat({ site, peer, repeat }: Transaction): void {
    if (repeat) this.transmit(site, peer, repeat.name, repeat.ies);
  }

  save(transaction: Transaction): Transaction {
    const { transactions } = this.state;
    for (const old of transactions.values()) {
      if (old.phase !== 'done' || this.world.now - old.started < REMEMBERED_MS) break;
      transactions.delete(old.key);
    }
    transactions.set(transaction.key, transaction);
    return transaction;
  }

  find(test: (transaction: Transaction) => boolean): Transaction | undefined {
    return [...this.state.transactions.values()].findLast(test);
  }

  /** The INVITE transaction that is open in a dialog, in either direction. */
  openInvite(callId: unknown): Transaction | undefined {
    return this.find(
      ({ request, phase }) => request.callId === callId && request.method === 'INVITE' && phase !== 'done',
    );
  }

  startTimer({ site, key }: Pick<Transaction, 'site' | 'key'>, name: string, duration?: number): void {
    const timer = this.timer(name);
    if (timer)
      this.world.startTimer(site, timer, duration ?? this.node.timers.get(name) ?? timer.default ?? 0, key, undefined);
  }

  stopTimers({ site, key }: Transaction, ...names: string[]): void {
    for (const timer of names.flatMap((name) => this.timer(name) ?? []))
      this.world.stopTimer(site, timer, key, undefined);
  }

  private timer(name: string): Timer | undefined {
    return this.node.spec.timers.find(name);
  }

  /** An on-demand session goes before a pre-established one that happens to exist beside it. */
  dialogWith(site: Site, peer: Node, preEstablished?: boolean): Dialog | undefined {
    const dialogs = [...this.state.dialogs.values()].filter((dialog) => dialog.site === site && dialog.peer === peer);
    const of = (kind: boolean): Dialog | undefined => dialogs.findLast((dialog) => dialog.preEstablished === kind);
    return preEstablished ? of(true) : (of(false) ?? of(true));
  }

  /** The dialog that a request is in, or that a REFER names. */
  dialogOf({ callId, toTag, targetDialog }: Ies): Dialog | undefined {
    const id = typeof targetDialog === 'string' ? targetDialog.split(';')[0] : toTag && callId;
    return this.state.dialogs.get(id as string);
  }

  keep(dialog: Dialog): Dialog {
    this.state.dialogs.set(dialog.callId, dialog);
    return dialog;
  }

  /** Ends a dialog that the procedures did not end, and tells them. */
  lose({ callId, site, peer }: Dialog): void {
    this.state.dialogs.delete(callId);
    this.executor.later(() => this.executor.handle(site, makeEvent(DIALOG_LOST, peer.id)));
  }

  /** RFC 3264: the version in `o=` rises whenever the SDP of a dialog changes. */
  versioned(callId: unknown, ies: Ies): Ies {
    const dialog = this.state.dialogs.get(callId as string);
    const body = ies.sdp;
    if (!dialog || typeof body !== 'string') return ies;
    const version = (dialog.sdp?.version ?? 0) + (body === dialog.sdp?.body ? 0 : 1);
    this.keep({ ...dialog, sdp: { body, version } });
    return { ...ies, sdp: body.replace(/^(o=\S+ \S+) \d+/m, `$1 ${version}`) };
  }
}

/** The fields that a procedure sees as `request`. */
export const asRequest = ({ name, request }: Transaction): Ies => ({ ...request, method: name.slice('SIP '.length) });
