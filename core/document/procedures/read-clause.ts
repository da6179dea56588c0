// One clause: its passages become procedures, a timer's formula or a term, or are left as prose.
import type { Machine } from '../../spec/index.ts';
import type { Draft } from '../grammar/drafts.ts';
import type { Lexicon } from '../grammar/lexicon.ts';
import { any, butNot } from '../grammar/logic.ts';
import type { Occasion } from '../grammar/occasion.ts';
import { guardedEvent, opening, type Opening } from '../grammar/openings.ts';
import { COMPLETE } from '../grammar/sayings.ts';
import { frameFor, type Frame } from '../grammar/scene.ts';
import { understand } from '../grammar/understand.ts';
import { isAside, type Clause } from '../outline/clauses.ts';
import { everyItem, labelOf, passagesOf, type Item } from '../outline/passages.ts';
import type { ClauseKind } from '../reading.ts';
import { decision } from './decisions.ts';
import { FORMULA, readFormula } from './formulas.ts';
import type { Ledger, Spot } from './ledger.ts';
import type { Setting, Settings } from './machines.ts';
import { everyDraft, flatten, StepReader } from './step-tree.ts';

export interface ReadProcedure {
  readonly clause: string;
  /** The name that a heading within its clause gives it. */
  readonly part?: string | undefined;
  readonly title: string;
  /** Its clause says that nothing more is implied. */
  readonly isComplete: boolean;
  readonly machine: Machine;
  readonly in: readonly string[];
  /** Empty for a procedure that others follow. */
  readonly on: readonly string[];
  readonly if: string;
  readonly steps: readonly Draft[];
  readonly spot: Spot;
  /** The names of the implied records that have been applied to it. */
  readonly departs: readonly string[];
}

export interface ReadClause {
  readonly clause: Clause;
  kind: ClauseKind;
  readonly procedures: ReadProcedure[];
  /** Entries of a change file for what is not a procedure. */
  readonly entries: object[];
  /** The first opening, or sentence beside the steps, that could not be read. */
  unread?: string | undefined;
  /** The machine for which it says that unexpected events are discarded. */
  unexpected?: Machine;
}

const ROLES = String.raw`(?:(?:originating|terminating|receiving|calling|called|participating|controlling|non-controlling)\s+)?`;
const ACTOR = String.raw`(?:the\s+)?(${ROLES}(?:MCPTT\s+(?:client|UE|server|function)|floor\s+(?:participant|arbitrator|control\s+(?:server|arbitration\s+logic|interface)(?:(?:\s+towards\s+the\s+MCPTT\s+client)?\s+in\s+the\s+floor\s+control\s+server)?)|client|UE))`;
const LEADS_IN = new RegExp(
  String.raw`(?:^|[\s,;]+)(?:then\s+)?${ACTOR}(?:\s+(shall|may))?(?:\s+(?:performs?\s+the\s+following(?:\s+(?:steps|actions))?|proceeds?\s+as\s+follows))?\s*[:,;.]?\s*$`,
  'i',
);
const ONE_SENTENCE = new RegExp(String.raw`[\s,;]+(?:then\s+)?${ACTOR}\s+(?=(?:shall|may|should)\s)`, 'i');
const ACTOR_FIRST = new RegExp(String.raw`^${ACTOR},? ((?:up)?on .*?|when .*?)(?:,? shall)?:\s*$`, 'i');
const THEN = /,?\s+then\s*:\s*$/;
const TRIGGERED = /^(When|Whenever|While|Upon|If|On|In|At|After|Each time|Otherwise)\b/;
const OPENS = /(?:^|\.\s+)(?:When|While|In)\b[^.\n]*\bstate\b[^.\n]*\b(?:upon|on (?:receipt|expiry))\b/m;
const ONE_SIDE = /^(originating|terminating|calling|called)\b|\b(server|function)$/;
const MODAL = /\b(shall|may|should)\b/;

/** Within a clause, it names the procedure that follows. */
export const PART_HEADING = /^Procedure ["“]([^"”]+)["”](?::\s*(.*))?$/;

/** An opening may lead into steps that have no "shall". */
const addresses = (text: string): boolean => TRIGGERED.test(text) && /:\s*$/.test(text) && LEADS_IN.test(text);

interface Split {
  readonly head: string;
  readonly actor: string;
  readonly mark?: 'may' | undefined;
  readonly steps: readonly Item[];
}

/** Cuts a passage into its opening, whom that addresses, and the steps. */
function split(passage: Item, text: string, steps: readonly Item[]): Split | undefined {
  const [, first, head] = (steps.length > 0 && ACTOR_FIRST.exec(text)) || [];
  if (first && head) return { head, actor: first, steps };
  const inline = TRIGGERED.test(text) ? ONE_SENTENCE.exec(text) : null;
  const leading = steps.length > 0 ? LEADS_IN.exec(text) : null;
  if (inline && inline.index !== leading?.index) {
    const only: Item = {
      block: passage.block,
      path: [],
      text: text.slice(inline.index + inline[0].length),
      items: [...steps],
    };
    return { head: text.slice(0, inline.index), actor: inline[1]!, steps: [only] };
  }
  return leading
    ? { head: text.slice(0, leading.index), actor: leading[1]!, mark: leading[2] === 'may' ? 'may' : undefined, steps }
    : steps.length > 0 && TRIGGERED.test(text) && THEN.test(text)
      ? { head: text.replace(THEN, ''), actor: '', steps }
      : undefined;
}

const describe = ({ states = [], on, if: guard }: Occasion): string =>
  [states.length > 0 && `in ${states.join(', ')}`, `on ${on.join(' or ')}`, guard !== 'true' && `if ${guard}`]
    .filter(Boolean)
    .join('; ');

/** Occasions that differ in their triggers alone are one. */
function merged(occasions: readonly Occasion[]): Occasion[] {
  const found: Occasion[] = [];
  for (const one of occasions) {
    const same = (key: 'on' | 'if') => (other: Occasion) =>
      other.states?.join() === one.states?.join() && String(other[key]) === String(one[key]);
    const [byGuard, byTrigger] = [found.findIndex(same('if')), found.findIndex(same('on'))];
    if (byGuard >= 0) found[byGuard] = { ...one, on: [...new Set([...found[byGuard]!.on, ...one.on])] };
    else if (byTrigger >= 0) found[byTrigger] = { ...one, if: any([found[byTrigger]!.if, one.if]) };
    else found.push(one);
  }
  return found;
}

export class ClauseReader {
  private readonly ledger: Ledger;
  private readonly lexicon: Lexicon;
  private readonly settings: Settings;
  private result!: ReadClause;
  /** What an "Otherwise" goes on from: the first opening's frame and occasions, and the guards that have failed since. */
  private last:
    { readonly frame: Frame; readonly occasions: readonly Occasion[]; readonly failed: readonly string[] } | undefined;
  private isHinted = false;
  private heading: { readonly part?: string; readonly title?: string } = {};

  constructor(ledger: Ledger, lexicon: Lexicon, settings: Settings) {
    this.ledger = ledger;
    this.lexicon = lexicon;
    this.settings = settings;
  }

  read(clause: Clause): ReadClause {
    this.result = { clause, kind: 'prose', procedures: [], entries: [] };
    this.last = undefined;
    if (clause.body.some(({ text }) => MODAL.test(text) || addresses(text))) this.passages(clause);
    if (this.result.kind === 'prose' && this.isProcedureInProse(clause)) this.result.kind = 'procedure';
    return this.result;
  }

  private passages(clause: Clause): void {
    const passages = passagesOf(clause.body);
    const left = passages.filter((passage, index) => {
      const [, part, title] = PART_HEADING.exec(passages[index - 1]?.text ?? '') ?? [];
      this.heading = { part, title };
      return !PART_HEADING.test(passage.text) && !this.formula(passage) && !this.passage(passage);
    });
    this.heading = {};
    // In a procedure's clause, whatever says "shall" is part of the behaviour.
    if (this.result.procedures.length > 0 || this.result.unread !== undefined) {
      for (const passage of left)
        if (everyItem(passage).some(({ text }) => /\bshall\b/.test(text))) this.passage(passage, true);
    }
  }

  /** It has no passage in a procedure's form, but opens like one, or has the number and the names of one of the base. */
  private isProcedureInProse(clause: Clause): boolean {
    const { settings, lexicon } = this;
    const text = clause.body.flatMap((block) => (block.cell || isAside(block) ? [] : block.text)).join('\n');
    const opens = OPENS.test(text);
    const replaces = settings.records.some((record) => record.clause === clause.number);
    if ((!opens && !replaces) || /^General\b/i.test(clause.title) || settings.stateDefinedBy(clause)) return false;
    const { machine, isCertain } = settings.of(clause, '', '');
    const namesTimer = text.match(/\bT[A-Z]*\d+\b/g)?.some((name) => lexicon.vocabulary.timers.find(name));
    return machine !== undefined && (isCertain || (replaces && (namesTimer === true || /\bMCPTT\b/.test(text))));
  }

  private spotOf(item: Item, runs: boolean): Spot {
    return {
      clause: this.result.clause.number,
      label: labelOf(item),
      text: item.text,
      paragraphs: item.block.paragraphs,
      runs,
    };
  }

  private formula(passage: Item): boolean {
    const name = passage.items.length > 0 ? FORMULA.exec(passage.text)?.[1] : undefined;
    if (!name) return false;
    const { definitions, vocabulary } = this.lexicon;
    const taker = definitions.procedures.find(({ on }) => on.some(({ text }) => text === `expiry ${name}`));
    const machine =
      vocabulary.states.find(taker?.in[0]?.text ?? '')?.machine ?? this.settings.of(this.result.clause, '', '').machine;
    if (!machine || !this.settings.machines.includes(machine)) return false;
    const entry = readFormula(passage, this.result.clause.number, machine, this.ledger, this.lexicon);
    if (entry) this.result.entries.push(entry);
    else this.result.unread ??= passage.text;
    this.result.kind = 'vocabulary';
    return true;
  }

  private passage(passage: Item, isForced = false): boolean {
    const { result, ledger, lexicon } = this;
    const { clause } = result;
    const { text, parts, steps } = flatten(passage);
    const hasSteps =
      steps.flatMap(everyItem).some((item) => MODAL.test(item.text)) ||
      (steps.length > 0 && (/\b(shall|may)\s*:$/.test(text) || addresses(text)));
    if (!isForced && !hasSteps && !(TRIGGERED.test(text) && MODAL.test(text))) return false;
    const cut = split(passage, text, steps);
    const setting = this.settings.of(clause, text, cut?.actor ?? '');
    const { machine } = setting;
    const replaces = this.settings.records.some(
      (record) => record.clause === clause.number && record.machine === machine,
    );
    const isGeneral = /^General\b/i.test(clause.title);
    const isOurs =
      machine !== undefined &&
      (hasSteps ? setting.isCertain || cut !== undefined || replaces : !isGeneral && (cut !== undefined || replaces));
    const isTheirs =
      cut !== undefined && /MCPTT|floor/i.test(cut.actor) && (hasSteps || (setting.isCertain && !isGeneral));
    if (!isForced && !isOurs && !isTheirs) return false;
    if (result.kind !== 'procedure') result.kind = machine ? 'procedure' : 'foreign';

    const spot = this.spotOf(passage, machine !== undefined);
    const fresh = frameFor(machine, machine && lexicon.vocabulary.families.get(machine.families[0]!));
    const goesOn = /^(Otherwise|Else|Once)\b/.test(text) && this.last;
    const frame = {
      ...fresh,
      here: setting.here,
      actor: cut?.actor.toLowerCase() ?? '',
      triggers: goesOn ? this.last!.frame.triggers : [],
    };
    const outcome = !cut
      ? { why: 'it does not say who acts, and on what', meaning: undefined }
      : cut.head.trim() === ''
        ? { meaning: { occasions: [] } as Opening, scene: { frame } }
        : ledger.read(opening, cut.head, spot, lexicon, frame, ({ occasions, otherwise }) =>
            machine && !otherwise && occasions.some(({ states = setting.states }) => states.length === 0)
              ? 'it does not say in which state it applies'
              : undefined,
          );
    const opened = 'scene' in outcome && outcome.meaning ? outcome.scene.frame : undefined;
    const occasions = outcome.meaning ? this.occasionsOf(outcome.meaning, setting, opened!) : [];
    const isUnexpected = outcome.meaning?.unexpected === true;
    const as = opened?.decides ? `term ${opened.decides}` : occasions.map(describe).join(' | ') || 'nothing';
    const isInline = cut?.steps[0]?.block === passage.block;
    const first = ledger.sentences.length;
    for (const item of [passage, ...parts]) {
      if (opened) ledger.note(this.spotOf(item, spot.runs), isUnexpected ? 'inert' : 'read', as);
      else ledger.note(this.spotOf(item, spot.runs), 'unread', '', 'why' in outcome ? outcome.why : undefined);
    }

    if (opened && machine && machine.role !== 'floor' && !this.settings.spelt(text) && ONE_SIDE.test(frame.actor))
      ledger.remark('interpretation', spot, `It addresses the ${cut!.actor}, and is read as holding for any client.`);

    const own = ledger.sentences.length;
    const drafts = new StepReader(clause.number, ledger, lexicon, opened ?? this.guessedFrame(frame, text)).read(
      cut?.steps ?? steps,
      cut?.mark,
    );
    if (isInline) {
      // The opening and its one step are one sentence.
      const [head, step] = [ledger.sentences[first]!, ledger.sentences.splice(own, 1)[0]!];
      const status = head.status === 'unread' ? head.status : step.status;
      ledger.sentences[first] = {
        ...head,
        status,
        why: head.why ?? step.why,
        as: status === 'read' ? `${head.as}: ${step.as}` : status === 'inert' ? 'nothing' : '',
      };
    }
    if (!opened) this.last = undefined;
    if (machine) this.keep(machine, opened, occasions, drafts, spot, isUnexpected);
    return true;
  }

  /** Below an opening that is unread, the steps are still read as far as they can be, for the messages that it names. */
  private guessedFrame(frame: Frame, text: string): Frame {
    const names = this.lexicon.definitions.messages.keys();
    return {
      ...frame,
      triggers: [...names].flatMap((name) => (text.toUpperCase().includes(name) ? `receive ${name}` : [])),
    };
  }

  private occasionsOf({ occasions, otherwise }: Opening, setting: Setting, frame: Frame): Occasion[] {
    const { last } = this;
    this.isHinted = false;
    if (otherwise && last) {
      const guard = occasions[0]!.if;
      this.last = { ...last, frame, failed: [...last.failed, guard] };
      return last.occasions.map((one) => ({ ...one, if: butNot(guard, [one.if, ...last.failed]) }));
    }
    const found = merged(
      occasions.map((one) => ({
        ...one,
        states: one.states ?? setting.states,
        if: one.if === 'true' ? this.hinted(one, frame) : one.if,
      })),
    );
    this.last = { frame, occasions: found, failed: [] };
    return found;
  }

  /** In TS 24.380 a heading names the transition, and may have a condition that the opening leaves out. */
  private hinted({ on }: Occasion, frame: Frame): string {
    if (frame.machine?.role !== 'floor') return 'true';
    const { title } = this.result.clause;
    const pieces = [/\((.*)\)\s*$/.exec(title)?.[1], title.split(/\s[–-]\s/)[0]];
    const hints = pieces.flatMap(
      (piece) => (piece && understand(guardedEvent, piece, this.lexicon, frame).meaning) || [],
    );
    const guard = hints.find((hint) => hint.on.join() === on.join())?.if ?? 'true';
    this.isHinted ||= guard !== 'true';
    return guard;
  }

  private keep(
    machine: Machine,
    opened: Frame | undefined,
    occasions: readonly Occasion[],
    steps: readonly Draft[],
    spot: Spot,
    isUnexpected: boolean,
  ): void {
    const { result } = this;
    const { number: clause, title } = result.clause;
    const isWhole = !everyDraft(steps).some(({ text }) => text.startsWith('unread '));
    if (!opened || ((opened.decides ?? isUnexpected) && !isWhole)) result.unread ??= spot.text;
    else if (opened.decides) result.entries.push({ term: opened.decides, means: decision(steps, opened.decides) });
    else if (isUnexpected) result.unexpected = machine;
    else {
      const each = occasions.length > 0 ? occasions : [{ states: [], on: [], if: 'true' }];
      for (const { states, on, if: guard } of each)
        result.procedures.push({
          clause,
          part: each.length === 1 ? this.heading.part : undefined,
          title: this.heading.title ?? title,
          isComplete: result.clause.body.some(({ text }) => text.includes(COMPLETE)),
          machine,
          in: states!,
          on,
          if: guard,
          steps,
          spot,
          departs: this.isHinted ? ['conditionInHeading'] : [],
        });
    }
  }
}
