// One node's SIP state, with what both halves of the transaction layer do to it.
import { DIALOG_LOST, type Timer } from '../../spec/index.ts';
import { encodeSip, PORTS, sessionUri, withParameters, type Ies } from '../../wire/index.ts';
import { makePacket, transmit } from '../bus.ts';
import type { Site } from '../sites.ts';
import { makeEvent, type Executor } from '../executor.ts';
import { mix, uniform } from '../random.ts';
import type { Node } from '../scenario.ts';
import type { World } from '../world.ts';
import type { Dialog, SipState, Transaction } from './state.ts';

/** Twice timers D and J: after this long no copy of a finished transaction's messages is expected. */
const REMEMBERED_MS = 64_000;

const sameTag = (known: string | undefined, given: unknown): boolean =>
  known?.toLowerCase() === (given as string | undefined)?.toLowerCase();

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

  /** The MCPTT session identity of a group's call. */
  sessionOf({ group }: Site): string {
    return sessionUri(group ? this.world.scenario.groups.indexOf(group) + 1 : 'pre-established');
  }

  /** A client's own address. The server's names the session, and a pre-established one keeps its name in every call. */
  contact(site: Site, callId: unknown): string {
    if (!this.node.isServer) return `sip:ue@${this.hostPort}`;
    return this.state.dialogs.get(callId as string)?.preEstablished
      ? sessionUri('pre-established')
      : this.sessionOf(site);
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

  /** The dialog that a received request is in (RFC 3261 12.2.2), or that it names (RFC 4538 4). */
  dialogOf({ callId, fromTag, toTag, targetDialog }: Ies): Dialog | undefined {
    const named = typeof targetDialog === 'string' ? withParameters(targetDialog) : undefined;
    const [id, local, remote] = named
      ? [named.value, named.parameters.get('local-tag'), named.parameters.get('remote-tag')]
      : [callId, toTag, fromTag];
    const dialog = this.state.dialogs.get(id as string);
    return dialog && sameTag(dialog.local.tag, local) && sameTag(dialog.remote.tag, remote) ? dialog : undefined;
  }

  /** The dialog of a request that this node has sent. */
  dialogOfOwn({ callId, toTag, targetDialog }: Ies): Dialog | undefined {
    const id = typeof targetDialog === 'string' ? withParameters(targetDialog).value : toTag && callId;
    return this.state.dialogs.get(id as string);
  }

  /** RFC 3261 12.2: an accepted re-INVITE, and its 2xx, may move the peer. */
  retarget(callId: unknown, contact: unknown): void {
    const dialog = this.state.dialogs.get(callId as string);
    if (dialog && typeof contact === 'string') this.keep({ ...dialog, target: contact });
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
