// What one SIP endpoint remembers. The records never change; the maps that hold them do.
import type { Ies, Value } from '../../wire/index.ts';
import type { Site } from '../sites.ts';
import type { Node } from '../scenario.ts';

export interface Dialog {
  readonly callId: string;
  readonly peer: Node;
  readonly site: Site;
  readonly local: { readonly uri: string; readonly tag: string };
  readonly remote: { readonly uri: string; readonly tag: string };
  readonly target: string;
  /** The proxies that asked to stay on the path, the nearest first. */
  readonly route?: readonly Value[] | undefined;
  readonly cseq: number;
  /** The highest CSeq received. */
  readonly remoteCseq?: number;
  readonly ownsCallId: boolean;
  readonly preEstablished: boolean;
  readonly sdp?: { readonly body: string; readonly version: number };
  /** Requests that wait for an open transaction to finish (RFC 3261 14.1, 15). */
  readonly waiting: readonly { readonly name: string; readonly ies: Ies; readonly clause: string | undefined }[];
}

export interface Transaction {
  readonly key: string;
  readonly role: 'client' | 'server';
  readonly site: Site;
  readonly peer: Node;
  readonly started: number;
  /** The request: its name and fields, and for a client the part that the procedure gave. */
  readonly name: string;
  readonly request: Ies;
  readonly content?: Ies;
  /** `completed`: a final response to an INVITE waits for its ACK. */
  readonly phase: 'trying' | 'proceeding' | 'completed' | 'done';
  /** What is sent again: the request, the last response, or a client's ACK. */
  readonly repeat?: { readonly name: string; readonly ies: Ies };
}

export interface SipState {
  readonly dialogs: Map<string, Dialog>;
  readonly transactions: Map<string, Transaction>;
  /** Makes each Call-ID, tag and branch unique. */
  serial: number;
  forcedStatus?: number;
}

export function copySipState(state: SipState): SipState {
  return { ...state, dialogs: new Map(state.dialogs), transactions: new Map(state.transactions) };
}
