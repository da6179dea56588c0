// The values in an expectation. One that the IE or stored value can never hold is refused, since with `count: 0` the
// check would pass whatever happens.
import { builtInRevision, REVISIONS, type IeRecord, type Message, type Spec, type Step } from '../spec/index.ts';
import { Mistake, Names, quote, shape, unknown } from '../text/index.ts';
import { fromHex, SIP_KEY_KINDS, SIP_METHODS, toHex, utf8, type SipKeyKind } from '../wire/index.ts';
import type { Cast } from './load-entries.ts';

const NONE = 'none';
const isNone = (typed: string): boolean => typed.trim().toLowerCase() === NONE;

const METHODS = Names.words(
  'method',
  SIP_METHODS.filter((method) => !method.startsWith('re-')),
);
const LEVELS = Array.from({ length: 16 }, (_, level) => level);
const SIP_WORDS: Partial<Record<SipKeyKind, readonly string[]>> = {
  priority: ['mcpttp', 'mcpttq'].flatMap((namespace) => LEVELS.map((level) => `${namespace}.${level}`)),
  session: ['prearranged', 'chat'],
  report: ['Emergency', 'NonEmergency'],
};

/** For the IE or stored value `key`. Each method returns the value as the check compares it, or throws a `Mistake`. */
export class ExpectedValue {
  private readonly key: string;
  private readonly own: Spec;
  private readonly cast: Cast;

  constructor(key: string, own: Spec, cast: Cast) {
    this.key = key;
    this.own = own;
    this.cast = cast;
  }

  ofIe(message: Message, typed: string): string {
    const { key } = this;
    if (key === 'withdraw') throw new Mistake('withdraw is for the transaction layer, and is not sent');
    const kind = message.protocol === 'sip' ? SIP_KEY_KINDS[key] : undefined;
    if (isNone(typed)) return kind === 'flag' ? 'false' : NONE;
    if (message.protocol === 'sip') return this.ofSip(message.name, key, kind, typed);
    if (key === 'marker') return this.flag(typed);
    const ie = this.ie(key);
    // The rest are the fields of the RTP and RTCP headers.
    return ie ? this.inFormat(ie, typed) : this.number(key, typed, 2 ** 32 - 1);
  }

  /** A stored value has the format of the IE that carries it, unless a step gives it a word of its own. */
  ofStored(typed: string): string {
    const ie = this.ie(this.key);
    if (isNone(typed) || !ie || (ie.format !== 'code' && ie.format !== 'text') || this.isLiteral(typed)) return typed;
    return this.inFormat(ie, typed);
  }

  private inFormat(ie: IeRecord, typed: string): string {
    const { format, key, name } = ie;
    if (format === 'flag') return this.flag(typed);
    if (format === 'number') return this.number(name, typed, 256 ** ie.size - 1);
    if (format === 'code') return this.code(ie, typed);
    if (format === 'queue') return this.users(typed);
    if (format === 'octets') {
      const octets = fromHex(typed);
      if (!octets?.length) throw new Mistake(`${name} holds octets in hexadecimal, and not ${quote(typed)}`);
      return toHex(octets);
    }
    if (ie.role === 'group') return this.party(typed, 'group');
    if (/^sdp(Offer|Answer)?$/.test(key)) return this.sdp(typed);
    return /userId|^lastUserTo/i.test(key) ? this.party(typed, 'UE') : typed;
  }

  private ofSip(message: string, key: string, kind: SipKeyKind | undefined, typed: string): string {
    const what = message.replace(/^SIP (re-)?/, '');
    const isResponse = /^\d/.test(what);
    if (
      key === 'status' ? typed.trim() !== what : key === 'method' && !isResponse && typed.trim().toUpperCase() !== what
    )
      throw new Mistake(`a ${message} never has the ${key} ${quote(typed)}`);
    if (key === 'requestUri' && isResponse) throw new Mistake('a response has no Request-URI');
    if (key === 'method') return METHODS.get(typed);
    if (kind === 'flag' || kind === 'boolean') return this.flag(typed);
    if (kind === 'number') return this.number(key, typed, 2 ** 32 - 1);
    if (kind === 'UE' || kind === 'group' || kind === 'party') return this.party(typed, kind);
    if (kind === 'sdp') return this.sdp(typed);
    const words = kind && SIP_WORDS[kind];
    return words ? this.word(key, typed, words) : typed;
  }

  private flag(typed: string): string {
    return String(shape.boolean.read(typed, this.cast.reader));
  }

  private number(name: string, typed: string, most: number): string {
    const value = typed.trim() === '' ? NaN : Number(typed);
    if (Number.isInteger(value) && value >= 0 && value <= most) return String(value);
    throw new Mistake(`${name} holds a whole number from 0 to ${most}, and not ${quote(typed)}`);
  }

  private code({ key, name }: IeRecord, typed: string): string {
    const valuesIn = (specs: readonly Spec[]): Names<string> =>
      Names.words(
        `value of ${name}`,
        specs
          .flatMap(({ ies }) => [...(ies.find(key)?.values ?? []), ...(ies.find(key)?.former ?? [])])
          .filter((value) => value !== null),
      );
    return valuesIn(this.atHand).find(typed) ?? valuesIn([...this.atHand, ...builtIn()]).get(typed);
  }

  private word(key: string, typed: string, words: readonly string[]): string {
    return this.isLiteral(typed) ? typed : Names.words(`value of ${key}`, words).get(typed);
  }

  private sdp(typed: string): string {
    if (typed.startsWith('v=') || this.isLiteral(typed)) return typed;
    throw new Mistake(`an SDP is compared as a whole, and ${quote(typed)} is none`);
  }

  private users(typed: string): string {
    return this.cast.nodes.find(typed)
      ? typed
      : typed
          .split(',')
          .map((one) => this.party(one.trim(), 'UE'))
          .join(', ');
  }

  /** A stranger's ID can come only from an injected message, or from a step that spells it out. */
  private party(typed: string, kind: 'UE' | 'group' | 'party'): string {
    const { nodes, groups, injected } = this.cast;
    const all = [...(kind === 'group' ? [] : nodes.all), ...(kind === 'UE' ? [] : groups.all)];
    const named = Names.of(kind, all).find(typed) ?? all.find(({ id }) => id === typed.trim());
    if (named) return named.name === typed ? typed : named.id;
    if (injected.some((hex) => hex.includes(toHex(utf8(typed)))) || this.isLiteral(typed)) return typed;
    const known = all.map(({ name, id }) => (typed.includes(':') ? id : name));
    throw new Mistake(unknown(kind === 'party' ? 'UE or group' : kind, typed, known));
  }

  private get atHand(): Spec[] {
    return [...new Set([this.own, ...this.cast.known.specs])];
  }

  private ie(key: string): IeRecord | undefined {
    const among = (specs: readonly Spec[]): IeRecord | undefined => specs.flatMap(({ ies }) => ies.find(key) ?? [])[0];
    return among(this.atHand) ?? (this.own.slots.find(key) || key.endsWith('Ssrc') ? undefined : among(builtIn()));
  }

  /** A step gives the key this very text, or a term stands for it. */
  private isLiteral(typed: string): boolean {
    const quoted = JSON.stringify(typed.trim().toLowerCase());
    const gives = (step: Step): boolean => {
      const text = step.text.toLowerCase();
      return text.includes(quoted) && text.includes(`${this.key.toLowerCase()} = `);
    };
    return this.atHand.some(
      ({ procedures, terms }) =>
        [...terms.values()].some(({ text }) => text.toLowerCase() === quoted) ||
        procedures.some(({ record }) => everyStep(record.steps).some(gives)),
    );
  }
}

const builtIn = (): Spec[] => REVISIONS.names.map(builtInRevision);
const everyStep = (steps: readonly Step[]): Step[] => steps.flatMap((step) => [step, ...everyStep(step.body ?? [])]);
