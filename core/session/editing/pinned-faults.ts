// A rule with `nth` counts messages, so a click that adds or saves one would move its fault to another. Here each such
// rule is kept on its message: the new run is tried, and a rule that has slipped is made to count from the script entry
// that its message follows from. A rule that has not slipped stays as it was written.
import { isMap, type YAMLMap } from 'yaml';
import type { Fault, Scenario } from '../../sim/index.ts';
import { BadInput, spellDuration } from '../../text/index.ts';
import { pairOf, type ScenarioDocument } from './scenario-document.ts';
import { fits, transmissionsOf, type Narrowing, type Transmission } from './transmissions.ts';

interface Pin {
  readonly rule: Fault;
  node: YAMLMap;
  /** As they were before the click. */
  messages: readonly Transmission[];
}

const isCounting = ({ nth, probability }: Fault): boolean => nth !== undefined && probability === undefined;

/** Its place among the transmissions of that run that the rule would count. */
const countOf = (rule: Narrowing, sent: Transmission, run: readonly Transmission[], from: number): number =>
  run.filter((one) => one.t >= from && one.id <= sent.id && fits(rule, one)).length;

export class PinnedFaults {
  private readonly document: ScenarioDocument;
  private readonly scenario: Scenario;
  private readonly until: number;
  private readonly nodes: readonly unknown[];
  private readonly now: number;
  private before: readonly Transmission[] | undefined;
  private pinned: Pin[] | undefined;

  /** Made before the click is written into the document. */
  constructor(document: ScenarioDocument, scenario: Scenario, now: number, reached: number) {
    this.document = document;
    this.scenario = scenario;
    this.now = now;
    this.until = Math.max(scenario.until, reached);
    this.nodes = [...document.entries(['faults'])];
  }

  /** The keys of a new rule for just this message. */
  pinFor(id: number, to: string | undefined): object {
    const sent = this.sent(id);
    const receiver = this.scenario.nodes.find(
      ({ name }) => name === (to ?? (sent.receivers.includes(sent.to) && sent.to)),
    );
    const nth = countOf({ message: sent.message, from: { name: sent.from }, to: receiver }, sent, this.run, sent.since);
    return { from: sent.from, to: receiver?.name, after: sent.since > 0 ? spellDuration(sent.since) : undefined, nth };
  }

  /** Takes this message out of the rules of that kind that name it. False if a wider one still acts on it. */
  lift(kind: Fault['kind'], id: number, to: string | undefined): boolean {
    const sent = this.sent(id);
    const acting = this.scenario.faults.filter(
      (rule) => rule.kind === kind && sent.rules.includes(rule.index) && (!to || (rule.to?.name ?? to) === to),
    );
    const lifted = this.pins.filter(({ rule }) => acting.includes(rule) && (!to || rule.to || !sent.receivers[1]));
    for (const pin of lifted) {
      pin.messages = pin.messages.filter((one) => one !== sent);
      if (pin.messages.length === 0) this.remove(pin);
    }
    return lifted.length === acting.length;
  }

  /** The script's entries from this time on have gone, and the faults of their messages go with them. */
  branchAt(time: number): void {
    for (const pin of this.pins) {
      pin.messages = pin.messages.filter(({ since }) => since < time);
      if (pin.messages.length === 0) this.remove(pin);
    }
  }

  /** Once the click is written. Each round mends the first slip, since all that follows it may change. */
  keep(load: (text: string) => Scenario): void {
    const { document } = this;
    const rounds = 1 + 3 * this.pins.reduce((sum, { messages }) => sum + messages.length, 0);
    for (let round = 0; round < rounds; round++) {
      this.pinned = this.pins.filter((pin) => this.indexOf(pin) >= 0);
      if (this.pinned.length === 0) return;
      let run: Transmission[];
      try {
        const scenario = load(document.toString());
        run = transmissionsOf(scenario, Math.max(scenario.until, this.until));
      } catch (error) {
        // Whoever loads the text next says what is wrong with it.
        if (error instanceof BadInput) return;
        throw error;
      }
      const slipped = this.firstSlip(run);
      if (!slipped) return this.setAside(run);
      if (slipped.messages.length > 1) this.split(slipped, run);
      else this.write(slipped, run);
    }
  }

  private get run(): readonly Transmission[] {
    return (this.before ??= transmissionsOf(this.scenario, this.until));
  }

  private get pins(): Pin[] {
    return (this.pinned ??= this.scenario.faults.filter(isCounting).flatMap((rule) => {
      const node = this.nodes[rule.index];
      const messages = this.run.filter(({ rules }) => rules.includes(rule.index));
      // "Drop the next" has no message until that has been sent.
      const isOpen =
        !rule.from && rule.nth!.join() === '1' && rule.after <= this.now && messages.every(({ t }) => t >= this.now);
      return isMap(node) && messages.length > 0 && !isOpen ? { rule, node, messages } : [];
    }));
  }

  private sent(id: number): Transmission {
    return this.run.find((one) => one.id === id)!;
  }

  private indexOf({ node }: Pin): number {
    return this.document.entries(['faults']).indexOf(node);
  }

  private remove(pin: Pin): void {
    this.document.prune(['faults'], (entry) => entry === pin.node);
  }

  private firstSlip(run: readonly Transmission[]): Pin | undefined {
    const placed = this.pins.map((pin) => ({ pin, index: this.indexOf(pin) }));
    for (const { key, rules } of run) {
      const wrong = placed.find(
        ({ pin, index }) => rules.includes(index) !== pin.messages.some((one) => one.key === key),
      );
      if (wrong) return wrong.pin;
    }
    return undefined;
  }

  /** A rule whose message is no longer sent would lie in wait for the user's next. */
  private setAside(run: readonly Transmission[]): void {
    const keys = new Set(run.map(({ key }) => key));
    for (const pin of this.pins.filter(({ messages }) => messages.every(({ key }) => !keys.has(key))))
      this.split(pin, run);
  }

  /** One rule for each of its messages. */
  private split(pin: Pin, run: readonly Transmission[]): void {
    const others = pin.messages.slice(1).map((one): Pin => {
      const node = Object.assign(pin.node.clone() as YAMLMap, { commentBefore: null, comment: null });
      return { ...pin, node, messages: [one] };
    });
    pin.messages = pin.messages.slice(0, 1);
    this.document.append(['faults'], ...others.map(({ node }) => node));
    this.pinned = [...this.pins, ...others];
    for (const one of [pin, ...others]) this.write(one, run);
  }

  /** Where its message is not sent any more, the rule holds only for the instant at which it was. */
  private write(pin: Pin, run: readonly Transmission[]): void {
    const [old] = pin.messages as [Transmission];
    const sent = run.find(({ key }) => key === old.key);
    const keys = {
      from: sent ? old.from : pin.rule.from?.name,
      after: spellDuration(sent ? sent.since : old.t),
      before: sent ? undefined : spellDuration(old.t + 1),
      nth: sent
        ? countOf({ ...pin.rule, from: { name: old.from } }, sent, run, sent.since)
        : countOf(pin.rule, old, this.run, old.t),
    };
    const { node } = pin;
    node.items = node.items.filter((pair) => !Object.keys(keys).some((key) => pairOf(node, key) === pair));
    node.items.push(...(this.document.node(keys) as YAMLMap).items);
  }
}
