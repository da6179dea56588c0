// The SIP transaction and dialog layer, between the procedures and the bus.
// Procedures see each new request and each first final response; repeats, time-outs and glare are settled here.
import type { Message } from '../../spec/index.ts';
import { CannotEncode, type Ies } from '../../wire/index.ts';
import type { RunningTimer } from '../agenda.ts';
import type { Site } from '../sites.ts';
import type { Executor } from '../executor.ts';
import type { Node } from '../scenario.ts';
import type { World } from '../world.ts';
import { receiveResponse, sendRequest, sendWaiting, timeOut } from './client.ts';
import { Endpoint } from './endpoint.ts';
import { giveUpOnAck, receiveRequest, respond, sendResponse } from './server.ts';

/** RFC 3261's T2, the longest wait between repeats of anything but an INVITE. */
const T2 = 4000;

export class SipLayer {
  private readonly world: World;
  private readonly executor: Executor;

  constructor(world: World, executor: Executor) {
    this.world = world;
    this.executor = executor;
  }

  /** Without `to`, a client sends to the server, and the server to whoever it has just heard from. */
  send(site: Site, name: string, ies: Ies, to: Node | undefined, clause: string | undefined): void {
    const { server, nodesById } = this.world.scenario;
    const peer = to ?? (site.node.isServer ? nodesById.get(this.executor.sender ?? '') : server);
    if (!peer) throw new CannotEncode('there is nobody to send it to');
    const status = Number(name.slice('SIP '.length));
    if (status) sendResponse(this.endpoint(site.node), site, peer, status, ies, clause);
    else sendRequest(this.endpoint(site.node), site, peer, name, ies, clause);
  }

  /** Returns why the message is discarded, if it is. */
  receive(node: Node, from: Node, message: Message, ies: Ies): string | undefined {
    const end = this.endpoint(node);
    return ies.status ? receiveResponse(end, ies) : receiveRequest(end, from, message, ies);
  }

  expire({ site, timer: { name }, key, duration }: RunningTimer): void {
    const end = this.endpoint(site.node);
    const transaction = end.state.transactions.get(key);
    if (!transaction) return sendWaiting(end, key);
    if (name === 'B' || name === 'F') return timeOut(end, transaction);
    if (name === 'H') return giveUpOnAck(end, transaction);
    if (name === 'TRYING') return respond(end, transaction, 100);
    end.repeat(transaction);
    end.startTimer(transaction, name, name === 'A' ? 2 * duration : Math.min(2 * duration, T2));
  }

  answerNext(node: Node, status: number): void {
    this.endpoint(node).state.forcedStatus = status;
  }

  private endpoint(node: Node): Endpoint {
    return new Endpoint(this.world, this.executor, node);
  }
}
