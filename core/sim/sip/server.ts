// Server transactions and the answering side of a dialog: RFC 3261 sections 12.2.2, 13.3, 14.2 and 17.2.
import type { Message } from '../../spec/index.ts';
import { familyWith } from '../../spec/index.ts';
import { CannotEncode, plainUri, show, type Ies, type Value } from '../../wire/index.ts';
import type { Site } from '../sites.ts';
import { makeEvent } from '../executor.ts';
import type { Node } from '../scenario.ts';
import { sendInDialog, sendWaiting } from './client.ts';
import { asRequest, type Endpoint } from './endpoint.ts';
import type { Dialog, Transaction } from './state.ts';

/** Returns why the request is discarded, if it is. */
export function receiveRequest(
  end: Endpoint,
  peer: Node,
  { name, trigger }: Message,
  request: Ies,
): string | undefined {
  if (name === 'SIP ACK') return receiveAck(end, peer, trigger, request);
  const key = keyOf(request);
  const known = end.state.transactions.get(key);
  if (known) {
    end.repeat(known);
    return known.repeat ? undefined : 'a repeated request that is not answered yet';
  }

  const dialog = end.dialogOf(request);
  const site = siteOf(end, request, dialog);
  const glare = name === 'SIP re-INVITE' ? end.openInvite(request.callId) : undefined;
  const started = end.world.now;
  const transaction = end.save({ key, role: 'server', site, peer, started, name, request, phase: 'trying' });
  const { forcedStatus } = end.state;

  // 12.2.2. A number that was used before is a copy that has outlived its transaction.
  const inDialog = dialog?.callId === request.callId ? dialog : undefined;
  const isStale = inDialog && Number(request.cseq) <= (inDialog.remoteCseq ?? -1);
  if (inDialog && !isStale) end.keep({ ...inDialog, remoteCseq: Number(request.cseq) });
  if (!isStale) end.state.forcedStatus = undefined;

  if (isStale) respond(end, transaction, 500);
  else if (forcedStatus) respond(end, transaction, forcedStatus);
  else if ((request.toTag || request.targetDialog) && !dialog) respond(end, transaction, 481);
  else if (glare?.role === 'client') respond(end, transaction, 491);
  else if (glare && glare.phase !== 'completed')
    respond(end, transaction, 500, { retryAfter: Math.floor(end.random() * 11) });
  else {
    // A new offer shows that the last answer arrived, even if its ACK did not.
    if (glare) acknowledged(end, glare, 'receive SIP ACK', {});
    if (dialog && name === 'SIP REFER') end.keep({ ...end.state.dialogs.get(dialog.callId)!, site });
    if (dialog && name === 'SIP BYE') {
      const superseded = end.dialogWith(site, peer)?.callId !== dialog.callId;
      end.state.dialogs.delete(dialog.callId);
      // The user has joined again meanwhile, and stays.
      if (superseded) {
        respond(end, transaction, 200);
        return undefined;
      }
    }
    const heard = name === 'SIP INFO' ? { ...request, toSession: namesSession(end, request, dialog) } : request;
    if (!end.executor.handle(site, makeEvent(trigger, peer.id, heard))) {
      respond(end, transaction, 481);
      return 'no procedure applies';
    }
    const unanswered = end.state.transactions.get(key)?.phase === 'trying';
    if (unanswered && request.method === 'INVITE') end.startTimer(transaction, 'TRYING');
  }
  return undefined;
}

/** 17.2.3. The Call-ID and CSeq tell apart the requests of a sender that gives no branch. */
const keyOf = ({ branch, via, method, callId, cseq }: Ies): string =>
  `from ${(branch ?? [callId, cseq].map(show).join()) as string} ${via as string} ${method as string}`;

/** The identity came in the server's Contact; in a pre-established session, it would have come in a Connect. */
function namesSession(end: Endpoint, { requestUri }: Ies, dialog: Dialog | undefined): boolean {
  const identity = dialog && (dialog.preEstablished ? end.sessionOf(dialog.site) : dialog.target);
  return identity !== undefined && plainUri(requestUri as string) === plainUri(identity);
}

function siteOf({ world, node }: Endpoint, request: Ies, dialog: Dialog | undefined): Site {
  const uri = (node.isServer ? request.mcpttRequestUri : request.mcpttCallingGroupId) as string | undefined;
  const { groupsById } = world.scenario;
  const named = uri === undefined ? undefined : (groupsById.get(uri) ?? groupsById.get(plainUri(uri)));
  if (dialog && (request.toTag || !named)) return dialog.site;
  return world.sites.get(node, familyWith(node.spec, node.isServer ? 'server' : 'client'), undefined, named);
}

/** Answers the latest request of that peer, in that call, that has no final response yet. */
export function sendResponse(
  end: Endpoint,
  site: Site,
  peer: Node,
  status: number,
  content: Ies,
  clause?: string,
): void {
  const transaction = end.find(
    (open) =>
      open.role === 'server' &&
      open.site === site &&
      open.peer === peer &&
      (open.phase === 'trying' || open.phase === 'proceeding'),
  );
  if (!transaction) throw new CannotEncode(`no request of ${peer.name} is waiting for an answer`);
  respond(end, transaction, status, content, clause);
}

export function respond(end: Endpoint, open: Transaction, status: number, content: Ies = {}, clause?: string): void {
  const { site, peer, request } = open;
  const { method, callId, cseq, vias, from, fromTag, to, sessionExpires, referSub } = request;
  const toTag = request.toTag ?? open.repeat?.ies.toTag ?? (status > 100 ? end.unique() : undefined);
  const accepts = status >= 200 && status < 300;
  if (open.name === 'SIP INVITE' && accepts) openDialog(end, open, toTag as string);
  if (open.name === 'SIP re-INVITE' && accepts) end.retarget(callId, request.contact);
  if (content.withdraw) withdraw(end, request, [content.withdraw].flat(), clause);
  const ies = {
    ...end.versioned(callId, content),
    method,
    callId,
    cseq,
    vias,
    recordRoute: status > 100 && status < 300 ? request.recordRoute : undefined,
    sessionExpires,
    referSub,
    from,
    fromTag,
    to,
    toTag,
    contact: end.contact(site, callId),
  };
  const phase = status < 200 ? 'proceeding' : method === 'INVITE' ? 'completed' : 'done';
  const name = `SIP ${status}`;
  end.transmit(site, peer, name, ies, clause);
  end.save({ ...open, phase, repeat: { name, ies } });
  end.stopTimers(open, 'TRYING');
  if (phase === 'completed') for (const timer of ['G', 'H']) end.startTimer(open, timer);
}

/** What a re-INVITE announces, in the words of `withdraw`. */
const changesOf = ({ emergencyInd, imminentperilInd }: Ies): string[] => [
  ...(emergencyInd === undefined ? [] : [emergencyInd ? 'emergency' : 'end emergency']),
  ...(imminentperilInd === undefined ? [] : [imminentperilInd ? 'imminent peril' : 'end imminent peril']),
];

/** RFC 3261 14.1 repeats a change only if it is still wanted, which is for a procedure to say. */
function withdraw(end: Endpoint, request: Ies, changes: readonly Value[], clause: string | undefined): void {
  const dialog = end.dialogOf(request);
  if (!dialog) return;
  const { world, node } = end;
  const waiting = dialog.waiting.filter(({ name, ies }) => {
    const change = changesOf(ies).find((one) => changes.includes(one));
    const reason = `withdrawn, since a request of ${dialog.peer.name} has overtaken it (${change})`;
    if (change) world.sink?.({ t: world.now, kind: 'ignored', ue: node.name, clause, what: name, reason }, dialog.site);
    return !change;
  });
  end.keep({ ...dialog, waiting });
}

function openDialog(end: Endpoint, { request, site, peer }: Transaction, tag: string): void {
  const { callId, from, fromTag, to, contact } = request as Record<string, string>;
  end.keep({
    callId: callId!,
    peer,
    site,
    local: { uri: to!, tag },
    remote: { uri: from!, tag: fromTag! },
    target: contact ?? from!,
    route: request.recordRoute as readonly Value[] | undefined,
    cseq: 0,
    remoteCseq: Number(request.cseq),
    ownsCallId: false,
    preEstablished: Boolean(request.preEstablished),
    waiting: [],
  });
}

function receiveAck(end: Endpoint, peer: Node, trigger: string, ack: Ies): string | undefined {
  const transaction = end.find(
    ({ role, request, phase, peer: from }) =>
      role === 'server' &&
      phase === 'completed' &&
      from === peer &&
      request.callId === ack.callId &&
      request.cseq === ack.cseq,
  );
  if (!transaction) return 'no response is waiting for this ACK';
  acknowledged(end, transaction, trigger, ack);
  sendWaiting(end, ack.callId);
  return undefined;
}

/** With an ACK, `request` is the INVITE, together with the status and warning of its answer. */
function acknowledged(end: Endpoint, transaction: Transaction, trigger: string, ack: Ies): void {
  const { site, peer, repeat } = transaction;
  end.stopTimers(transaction, 'G', 'H');
  end.save({ ...transaction, phase: 'done' });
  const request = { ...asRequest(transaction), status: statusOf(transaction), warning: repeat?.ies.warning };
  end.executor.handle(site, makeEvent(trigger, peer.id, ack, request));
}

const statusOf = ({ repeat }: Transaction): number => Number(repeat?.name.slice('SIP '.length));

/** A 2xx that is never acknowledged ends its dialog. */
export function giveUpOnAck(end: Endpoint, transaction: Transaction): void {
  end.stopTimers(transaction, 'G');
  end.save({ ...transaction, phase: 'done' });
  const dialog = end.state.dialogs.get(transaction.request.callId as string);
  if (!dialog || statusOf(transaction) >= 300) return sendWaiting(end, transaction.request.callId);
  sendInDialog(end, dialog, 'SIP BYE', {});
  end.lose(dialog);
}
