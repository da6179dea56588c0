// One scenario being worked on: its text, the history of that text, and the run that it gives.
import { revisionLabel, stateGraph } from '../chart/index.ts';
import { loadScenario, type Fault, type Scenario } from '../sim/index.ts';
import { builtInRevision, REVISIONS, type Files, type Spec } from '../spec/index.ts';
import { BadInput, formatDuration, Mistake, Names, type Problem } from '../text/index.ts';
import { isEdit, isPlayback, type QueryCommand, type SessionCommand } from './protocol/commands.ts';
import { withOverrides } from './editing/derived-scenarios.ts';
import { detailView } from './views/detail-view.ts';
import { ScenarioDocument, selfContained } from './editing/scenario-document.ts';
import { applyEdit, type Outcome } from './editing/edits.ts';
import { encodeInjection } from './views/injection.ts';
import { inspectionView, statelyPage, type MachineChoice } from './views/inspection.ts';
import { Playback } from './playback/playback.ts';
import { withProcedureEdit } from './editing/procedure-edits.ts';
import { procedureViews } from './views/procedure-views.ts';
import { asReply } from './protocol/reply.ts';
import { Timeline } from './playback/timeline.ts';
import type { DocumentView, Reply, Update } from './protocol/views.ts';
import { groupSettings, vocabularyView } from './views/vocabulary-view.ts';

/** What only the host may ask, since it names files. */
export type HostCommand =
  | {
      readonly type: 'load';
      readonly text: string;
      readonly name: string;
      readonly file?: string | undefined;
      readonly unsaved?: boolean;
      readonly toEnd?: boolean;
    }
  | { readonly type: 'saved'; readonly text: string; readonly name: string; readonly file?: string | undefined }
  | { readonly type: 'useRevision'; readonly text: string }
  | { readonly type: 'snapshot' }
  | ({ readonly type: 'statelyPage' } & MachineChoice);

export interface Snapshot {
  readonly name: string;
  readonly file: string | undefined;
  /** As the user sees it, mistakes and all. */
  readonly text: string;
  readonly dirty: boolean;
  /** The run's text with its change files written in; and the same, lasting as long as the run has been played. */
  readonly source: string;
  readonly played: string;
}

interface Version {
  readonly text: string;
  readonly time: number;
  readonly reached: number;
}

const MOST_UNDOS = 500;

export class Session {
  private readonly files: Files;
  private readonly emit: (update: Update) => void;
  private readonly playback = new Playback();
  private name = '';
  private file: string | undefined;
  private text = '';
  private savedText: string | undefined;
  /** Text that the user is typing and that does not load yet. */
  private draft: { text: string; problems: readonly Problem[] } | undefined;
  private undos: Version[] = [];
  private redos: Version[] = [];
  /** Successive edits from one editor make one step of undo, and a procedure's all start from the same text. */
  private streak: { source: string; base: string } | undefined;
  private runVersion = 0;
  private specVersion = 0;
  private readonly sent = new Map<string, string>();
  private sentStep = -1;

  constructor(files: Files, emit: (update: Update) => void) {
    this.files = files;
    this.emit = emit;
  }

  get playing(): boolean {
    return this.playback.player.playing;
  }

  /** The host calls this while playing, with the real time that has passed. */
  tick(realMs: number): void {
    this.playback.player.tick(this.timeline, realMs);
    this.publish(this.timeline.step !== this.sentStep ? 'moment' : 'clock');
  }

  request(command: SessionCommand | HostCommand): Reply {
    try {
      return { value: this.handle(command) };
    } catch (error) {
      return asReply(error);
    }
  }

  private get timeline(): Timeline {
    return this.playback.timeline;
  }

  private get path(): string {
    return this.file ?? this.name;
  }

  private handle(command: SessionCommand | HostCommand): unknown {
    if (isPlayback(command)) {
      // Reset also forgets what was played beyond the scenario's end, which an export would include.
      const { scenario, reached } = this.timeline;
      const forget = command.type === 'reset' && reached > scenario.until && !this.draft;
      if (forget) this.restore(scenario, { text: this.text, time: -1, reached: scenario.until });
      this.playback.handle(command);
      return this.publish(forget ? 'document' : 'moment');
    }
    if (isEdit(command)) {
      this.refuseDraft();
      const document = new ScenarioDocument(this.text);
      const outcome = applyEdit(command, document, this.timeline);
      return withoutPlaces(() => this.change(document.toString(), outcome));
    }
    switch (command.type) {
      case 'load':
        return this.load(command);
      case 'saved':
        [this.name, this.file, this.savedText] = [command.name, command.file, command.text];
        if (!this.draft) this.text = command.text;
        return this.publish('document');
      case 'useRevision':
        this.refuseDraft();
        return this.change(withOverrides(this.text, { revision: { text: command.text } }), {});
      case 'snapshot':
        return this.snapshot();
      case 'statelyPage':
        return statelyPage(this.timeline, command);
      case 'text':
        return this.type(command.text);
      case 'editProcedure': {
        this.refuseDraft();
        const source = `procedure ${command.editor}`;
        const base = this.streak?.source === source ? this.streak.base : this.text;
        return problemsOf(() =>
          this.change(withProcedureEdit(base, this.path, this.files, command.ue, command.text), {}, source),
        );
      }
      case 'undo':
        return this.travel(this.undos, this.redos);
      case 'redo':
        return this.travel(this.redos, this.undos);
      default:
        return this.answer(command);
    }
  }

  private answer(query: QueryCommand): unknown {
    const { timeline, chart } = this.playback;
    const { scenario } = timeline;
    const specOf = (ue?: string): Spec =>
      ue === undefined ? scenario.spec : Names.of('UE', scenario.nodes).get(ue).spec;
    const revision = (name?: string): Spec | undefined =>
      name === undefined ? undefined : name ? builtInRevision(REVISIONS.get(name)) : scenario.spec;
    switch (query.type) {
      case 'hello':
        this.sent.clear();
        return this.publish('document');
      case 'rows':
        return chart.items(query.start, query.count);
      case 'detail': {
        const row = timeline.rows[query.row];
        return row && detailView(timeline, row, row.step === timeline.step ? timeline.heard : []);
      }
      case 'graph':
        return stateGraph(specOf(query.ue), specOf(query.ue).machines.get(query.machine));
      case 'procedures': {
        const spec = revision(query.revision) ?? specOf(query.ue);
        const runs = scenario.nodes.some((node) => node.spec === spec);
        return procedureViews(spec, (id) => runs && timeline.covered.has(id), revision(query.against));
      }
      case 'vocabulary':
        return vocabularyView(scenario, chart.framer.lanes);
      case 'encode':
        return encodeInjection(timeline.cursor.world, query);
      case 'inspection':
        return inspectionView(timeline, query);
    }
  }

  private load({ text, name, file, unsaved, toEnd }: HostCommand & { type: 'load' }): void {
    const scenario = loadScenario(file ?? name, text, { files: this.files });
    Object.assign(this, { name, file, savedText: unsaved ? undefined : text, undos: [], redos: [], streak: undefined });
    this.rerun(scenario, text, true);
    if (toEnd) this.timeline.seekTime(scenario.until);
    this.publish('document');
  }

  private type(text: string): readonly Problem[] {
    const problems = problemsOf(() => this.change(text, {}, 'typing'));
    if (problems.length > 0) this.draft = { text, problems };
    this.publish('document');
    return problems;
  }

  private refuseDraft(): void {
    if (this.draft) throw new Mistake("the scenario's text has a mistake; mend it in the Scenario tab, or undo");
  }

  private version(): Version {
    return {
      text: this.text,
      time: this.timeline.step === 0 ? -1 : this.timeline.time,
      reached: this.timeline.reached,
    };
  }

  private change(text: string, { time, branch, play }: Outcome, source?: string): void {
    this.draft = text === this.text ? undefined : this.draft;
    if (text === this.text) return;
    const scenario = loadScenario(this.path, text, { files: this.files });
    const before = this.version();
    if (source === undefined || this.streak?.source !== source) {
      this.undos = [...this.undos.slice(-MOST_UNDOS), before];
      this.streak = source === undefined ? undefined : { source, base: before.text };
    }
    this.redos = [];
    this.restore(scenario, { text, time: time ?? before.time, reached: branch ? 0 : before.reached });
    const { player } = this.playback;
    player.improvising ||= Boolean(branch);
    if (this.timeline.heard.some(([event]) => event.kind === 'hold')) player.pause('A message is held');
    else if (play) player.start();
    this.publish('document');
  }

  private travel(from: Version[], to: Version[]): void {
    const version = this.draft ? this.version() : from.at(-1);
    if (!version) return;
    const scenario = loadScenario(this.path, version.text, { files: this.files });
    if (!this.draft) to.push(this.version());
    if (!this.draft) from.pop();
    this.streak = undefined;
    this.playback.player.pause();
    this.restore(scenario, version);
    this.publish('document');
  }

  private restore(scenario: Scenario, { text, time, reached }: Version): void {
    this.rerun(scenario, text, false);
    if (reached > 0) this.timeline.extendTo(reached);
    if (time >= 0) this.timeline.seekTime(time);
  }

  private rerun(scenario: Scenario, text: string, fresh: boolean): void {
    const signature = ({ nodes }: Scenario): string =>
      JSON.stringify(
        [...new Set(nodes.map(({ spec }) => spec))].map((spec) => [
          nodes.flatMap((node) => (node.spec === spec ? node.name : [])),
          spec.name,
        ]),
      );
    const custom = scenario.nodes.some(({ spec }) => !REVISIONS.find(spec.name));
    if (fresh || custom || signature(scenario) !== signature(this.timeline.scenario)) this.specVersion++;
    this.runVersion++;
    this.text = text;
    this.draft = undefined;
    this.playback.attach(new Timeline(scenario), fresh);
  }

  private snapshot(): Snapshot {
    const { name, file, timeline } = this;
    const text = this.draft?.text ?? this.text;
    const source = selfContained(this.text, this.path, this.files);
    const until = timeline.reached > timeline.scenario.until ? Math.ceil(timeline.reached) : undefined;
    return { name, file, text, dirty: text !== this.savedText, source, played: withOverrides(source, { until }) };
  }

  private documentView(): DocumentView {
    const { scenario } = this.timeline;
    const { title, story, warnings, seed, until, spec } = scenario;
    const text = this.draft?.text ?? this.text;
    return {
      name: this.name,
      file: this.file,
      title,
      story,
      scripted: scenario.script.length > 0,
      text,
      warnings,
      seed,
      until,
      dirty: text !== this.savedText,
      problems: this.draft?.problems ?? [],
      canUndo: this.undos.length > 0 || this.draft !== undefined,
      canRedo: this.redos.length > 0,
      revision: revisionLabel(scenario),
      edited: !REVISIONS.find(spec.name),
      nodes: scenario.nodes.map((node) => ({
        name: node.name,
        isServer: node.isServer,
        revision: node.spec === spec ? undefined : node.spec.name,
      })),
      groups: scenario.groups.map((group) => ({
        name: group.name,
        members: group.members.map(({ name }) => name),
        settings: groupSettings(group),
      })),
      faults: scenario.faults.slice(0, 200).map((fault) => ({ index: fault.index, text: describeFault(fault) })),
      runVersion: this.runVersion,
      specVersion: this.specVersion,
    };
  }

  private publish(depth: 'clock' | 'moment' | 'document'): void {
    const { playback } = this;
    const clock = playback.clock();
    if (depth === 'clock') return this.emit({ clock });
    this.sentStep = this.timeline.step;
    const ues = playback.ues().filter((ue) => {
      const json = JSON.stringify(ue);
      return this.sent.get(ue.name) !== json && this.sent.set(ue.name, json);
    });
    this.emit({
      clock,
      moment: playback.moment(),
      ues,
      ...(depth === 'document' && { document: this.documentView() }),
    });
  }
}

function problemsOf(work: () => void): readonly Problem[] {
  try {
    work();
    return [];
  } catch (error) {
    if (error instanceof BadInput) return error.problems;
    throw error;
  }
}

/** A knob's mistake has no line that its user has seen. */
function withoutPlaces(work: () => void): void {
  const [problem] = problemsOf(work);
  if (problem) throw new Mistake(problem.cause);
}

function describeFault({ kind, message, by, from, to, after, before, nth, probability }: Fault): string {
  return [
    `${kind} ${message ?? 'any message'}`,
    nth && `no. ${nth.join(', ')}`,
    kind === 'delay' && `by ${formatDuration(by)}`,
    from && `from ${from.name}`,
    to && `to ${to.name}`,
    after > 0 && `after ${formatDuration(after)}`,
    before < Infinity && `before ${formatDuration(before)}`,
    probability !== undefined && `with probability ${probability}`,
  ]
    .filter(Boolean)
    .join(' ');
}
