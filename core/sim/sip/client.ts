// Client transactions and the requesting side of a dialog: RFC 3261 sections 12.2.1, 13.2, 14.1 and 17.1.
import { CannotEncode, PARTICIPATING_URI, PRE_ESTABLISHED_URI, type Ies, type Value } from '../../wire/index.ts';
import type { Site } from '../sites.ts';
import { makeEvent } from '../executor.ts';
import type { Node } from '../scenario.ts';
import { asRequest, type Endpoint } from './endpoint.ts';
import type { Dialog, Transaction } from './state.ts';

export function sendRequest(end: Endpoint, site: Site, peer: Node, name: string, content: Ies, clause?: string): void {
  if (name === 'SIP INVITE' || name === 'SIP MESSAGE') {
    return begin(end, site, peer, name, outOfDialog(end, site, peer, name, content), content, clause);
  }
  if (name === 'SIP ACK') throw new CannotEncode('the transaction layer sends each ACK itself');
  const dialog = end.dialogWith(site, peer, name === 'SIP REFER');
  if (!dialog)
    throw new CannotEncode(
      `there is no ${name === 'SIP REFER' ? 'pre-established session' : 'dialog'} with ${peer.name}`,
    );
  if (name === 'SIP INFO') return sendInDialog(end, dialog, name, content, clause);
  end.keep({ ...dialog, waiting: [...(name === 'SIP BYE' ? [] : dialog.waiting), { name, ies: content, clause }] });
  sendWaiting(end, dialog.callId);
}

function mustWait(end: Endpoint, { callId, site }: Dialog, name: string): boolean {
  const invite = end.openInvite(callId);
  // A BYE may not pass the 2xx that it would end; and a REFER that passed the one before could rejoin before leaving.
  if (name === 'SIP BYE') return invite?.phase === 'completed';
  if (name === 'SIP REFER')
    return end.find((open) => open.site === site && open.name === name && open.phase !== 'done') !== undefined;
  return invite !== undefined || end.world.read(site).timers.some(({ key }) => key === callId);
}

function outOfDialog(end: Endpoint, site: Site, peer: Node, name: string, content: Ies): Ies {
  const { node } = end;
  const head = { callId: `${end.unique()}@${node.address}`, cseq: 1, from: node.id, fromTag: end.unique() };
  if (node.isServer) {
    const body = { mcpttRequestUri: peer.id, mcpttCallingGroupId: site.group?.id };
    return { ...body, ...content, ...head, requestUri: peer.id, to: peer.id };
  }
  const mcpttClientId = `urn:uuid:00000000-0000-4000-8000-${String(node.index + 1).padStart(12, '0')}`;
  const body = content.sessionType ? { mcpttClientId, ...content } : content;
  if (name !== 'SIP REFER') {
    const requestUri = content.preEstablished ? PRE_ESTABLISHED_URI : PARTICIPATING_URI;
    return { ...body, ...head, requestUri, to: requestUri };
  }
  const session = end.dialogWith(site, peer, true)!;
  // RFC 4538 3: the tags are local and remote as the recipient sees them.
  const targetDialog = `${session.callId};local-tag=${session.remote.tag};remote-tag=${session.local.tag}`;
  const referTo = end.sessionOf(site);
  return { ...body, ...head, requestUri: session.target, to: session.target, targetDialog, referTo };
}

export function sendInDialog(end: Endpoint, dialog: Dialog, name: string, content: Ies, clause?: string): void {
  const { callId, local, remote, site, peer, target, route } = dialog;
  const { cseq } = end.keep({ ...dialog, cseq: dialog.cseq + 1 });
  const head = {
    callId,
    cseq,
    requestUri: content.toSession ? end.sessionOf(site) : target,
    route,
    from: local.uri,
    fromTag: local.tag,
    to: remote.uri,
    toTag: remote.tag,
  };
  begin(end, site, peer, name, { ...end.versioned(callId, content), ...head }, content, clause);
  if (name === 'SIP BYE') end.state.dialogs.delete(callId);
}

function begin(end: Endpoint, site: Site, peer: Node, name: string, fields: Ies, content: Ies, clause?: string): void {
  const method = name.replace(/^SIP (re-)?/, '');
  const branch = `z9hG4bK${end.unique()}`;
  const request = { ...fields, method, branch, via: end.hostPort, contact: end.contact(site, fields.callId) };
  end.transmit(site, peer, name, request, clause);
  const started = end.world.now;
  const repeat = { name, ies: request };
  const transaction = end.save({
    key: branch,
    role: 'client',
    site,
    peer,
    started,
    name,
    request,
    content,
    phase: 'trying',
    repeat,
  });
  for (const timer of method === 'INVITE' ? ['A', 'B'] : ['E', 'F']) end.startTimer(transaction, timer);
}

/** Sends the first request that waits on this dialog, if its turn has come. */
export function sendWaiting(end: Endpoint, callId: unknown): void {
  const queued = end.state.dialogs.get(callId as string);
  const [next, ...waiting] = queued?.waiting ?? [];
  if (!queued || !next || mustWait(end, queued, next.name)) return;
  const dialog = end.keep({ ...queued, waiting });
  const { name, ies, clause } = next;
  if (name === 'SIP REFER')
    begin(end, dialog.site, dialog.peer, name, outOfDialog(end, dialog.site, dialog.peer, name, ies), ies, clause);
  else sendInDialog(end, dialog, name, ies, clause);
}

/** Returns why the response is discarded, if it is. */
export function receiveResponse(end: Endpoint, response: Ies): string | undefined {
  const transaction = end.state.transactions.get(response.branch as string);
  if (transaction?.role !== 'client' || transaction.request.method !== response.method)
    return 'no transaction is waiting for this response';
  const status = Number(response.status);
  const isInvite = transaction.request.method === 'INVITE';
  if (transaction.phase === 'done') {
    if (status < 200 || !transaction.repeat) return 'the transaction is over';
    end.repeat(transaction);
  } else if (status < 200) {
    // Timer B goes on, where RFC 3261 leaves the wait to the caller, so that no INVITE hangs for ever.
    if (isInvite) end.stopTimers(transaction, 'A');
    end.save({ ...transaction, phase: 'proceeding' });
  } else {
    if (transaction.name === 'SIP INVITE' && status < 300) openDialog(end, transaction, response);
    if (transaction.name === 'SIP re-INVITE' && status < 300)
      end.retarget(transaction.request.callId, response.contact);
    finish(end, transaction, response, isInvite ? acknowledgement(end, transaction, response) : undefined);
  }
  return undefined;
}

function acknowledgement(end: Endpoint, { request }: Transaction, response: Ies): Ies {
  const { callId, cseq, from, fromTag, to, via } = request;
  const success = Number(response.status) < 300;
  const branch = success ? `z9hG4bK${end.unique()}` : request.branch;
  const requestUri = (success && response.contact) || request.requestUri;
  const route = success ? end.state.dialogs.get(callId as string)?.route : request.route;
  return { method: 'ACK', callId, cseq, from, fromTag, to, toTag: response.toTag, via, branch, requestUri, route };
}

function openDialog(end: Endpoint, { request, site, peer }: Transaction, response: Ies): void {
  const { callId, from, fromTag, to, sdp } = request as Record<string, string>;
  end.keep({
    callId: callId!,
    peer,
    site,
    local: { uri: from!, tag: fromTag! },
    remote: { uri: to!, tag: response.toTag as string },
    target: (response.contact ?? to) as string,
    route: (response.recordRoute as readonly Value[] | undefined)?.toReversed(),
    cseq: 1,
    ownsCallId: true,
    preEstablished: Boolean(request.preEstablished),
    sdp: sdp === undefined ? undefined : { body: sdp, version: 1 },
    waiting: [],
  });
}

/** A time-out counts as 408. */
export function timeOut(end: Endpoint, transaction: Transaction): void {
  finish(end, transaction, { status: 408, method: transaction.request.method }, undefined);
}

function finish(end: Endpoint, open: Transaction, response: Ies, ack: Ies | undefined): void {
  const { site, peer, request, name } = open;
  const status = Number(response.status);
  end.stopTimers(open, 'A', 'B', 'E', 'F');
  end.repeat(end.save({ ...open, phase: 'done', repeat: ack && { name: 'SIP ACK', ies: ack } }));

  const glared =
    status === 491 && name === 'SIP re-INVITE' && end.node.isServer && end.state.dialogs.get(request.callId as string);
  if (glared) {
    // A client rolls its states back and asks again through its procedures; the server has only to repeat itself.
    end.keep({ ...glared, waiting: [{ name, ies: open.content ?? {}, clause: undefined }, ...glared.waiting] });
    const wait = glared.ownsCallId ? 2100 + 10 * Math.floor(end.random() * 191) : 10 * Math.floor(end.random() * 201);
    return end.startTimer({ site, key: glared.callId }, 'RETRY', wait);
  }
  const { trigger } = end.node.spec.messages.get(status < 300 ? 'SIP 200' : 'SIP 400');
  end.executor.handle(site, makeEvent(trigger, peer.id, response, asRequest(open)));

  const dialog = end.dialogOfOwn(request);
  if (dialog && status === 408) sendInDialog(end, dialog, 'SIP BYE', {});
  if (dialog && (status === 408 || status === 481)) end.lose(dialog);
  sendWaiting(end, dialog?.callId);
}
