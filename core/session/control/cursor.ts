// The one cursor: playing, stepping, selecting and seeking all move it, and the window is told what it sees there.
import { describeProvenance, describeUnread } from '../../analysis/index.ts';
import { withStatesWorded, type Row } from '../../chart/index.ts';
import { Mistake, quote } from '../../text/index.ts';
import { ChartView, DEFAULT_FILTER, type Filter, type Opening } from '../playback/chart-view.ts';
import type { PlaybackCommand } from '../protocol/commands.ts';
import type { Lit } from '../protocol/paper-views.ts';
import type { Accused, DefectPart, Focus } from '../protocol/host-commands.ts';
import { litAt, paperOf, sentenceAgain } from '../views/paper-view.ts';
import { captionOf } from '../views/detail-view.ts';
import { blamedProcedures, blamedRow, harmRow, provokingRows } from '../playback/defect-rows.ts';
import { Player } from '../playback/player.ts';
import type { Timeline } from '../playback/timeline.ts';
import { holdRules, UeViewer } from '../views/ue-view.ts';
import type { ClockView, DetailView, MomentView, UeView } from '../protocol/views.ts';

/** A step can show nothing, as the steady flow of RTP does; so many of those are passed before giving up. */
const MOST_BLANK_STEPS = 50_000;

export class Cursor {
  readonly player = new Player();
  timeline!: Timeline;
  chart!: ChartView;
  private viewer!: UeViewer;
  private filter: Filter = DEFAULT_FILTER;
  private selected: Row | undefined;
  /** The defect whose run this is. */
  private accused: Accused | undefined;
  private readonly folds = new Map<number, boolean>();
  /** The step to which the user last stepped, or whose row they chose. */
  private aimedAt: number | undefined;
  private readonly opening = (): Opening => ({
    chosen: this.folds,
    row: this.row?.index,
    aimed: this.aimedAt === this.timeline.step,
  });

  attach(timeline: Timeline, fresh: boolean): void {
    if (fresh) {
      this.filter = { ...this.filter, ues: undefined, text: '' };
      this.folds.clear();
      this.accused = undefined;
      this.player.improvising = false;
      this.player.breakpoints = [];
      this.player.pause();
    }
    this.player.breakpoints = this.player.breakpoints.flatMap((breakpoint) => {
      if (breakpoint.sentence === undefined) return breakpoint;
      const again = sentenceAgain(breakpoint.sentence, this.timeline.scenario, timeline.scenario);
      return again ? { ...breakpoint, sentence: again.id, value: `${again.clause} ${again.label}`.trim() } : [];
    });
    this.timeline = timeline;
    this.viewer = new UeViewer(timeline);
    this.chart = new ChartView(timeline, this.filter, this.opening);
    this.selected = this.aimedAt = undefined;
  }

  handle(command: PlaybackCommand): void {
    const { timeline, player, chart } = this;
    switch (command.type) {
      case 'play':
        return player.start();
      case 'speed':
        return void Object.assign(player, { speed: command.speed, slowing: command.slowing });
      case 'breakpoints':
        return void (player.breakpoints = command.breakpoints);
      case 'filter':
        this.filter = command;
        return void (this.chart = new ChartView(timeline, command, this.opening));
      case 'fold':
        return void this.folds.set(command.row, command.open);
      case 'skip':
        this.forward(Infinity);
        while (timeline.nextTime() === timeline.time && timeline.advance());
        return;
      case 'end':
        return player.runUntil(timeline, this.end);
    }
    player.pause();
    switch (command.type) {
      case 'step':
        this.forward(player.improvising ? Infinity : this.end);
        return this.aim();
      case 'back':
        timeline.seekStep(chart.rows[chart.countUpTo(Math.min(timeline.step, this.row?.step ?? 0) - 1) - 1]?.step ?? 0);
        return this.aim();
      case 'reset':
        player.improvising = false;
        return timeline.seekStep(0);
      case 'seek':
        return timeline.seekTime(command.time);
      case 'select':
        return this.select(timeline.rows[command.row]);
      case 'showSentence':
        return this.showSentence(command.sentence);
      case 'move':
        return this.select(
          chart.rows[
            Math.max(0, Math.min(chart.rows.length - 1, chart.positionOf(this.row?.index ?? -1) + command.by))
          ],
        );
      case 'find': {
        const row = chart.find(command.text, chart.positionOf(this.row?.index ?? -1), command.backwards ? -1 : 1);
        if (!row) throw new Mistake(`no row so far has ${quote(command.text)}`);
        return this.select(row);
      }
    }
  }

  /** Selects the row that best shows these sentences at work. */
  focus({ time, sentences }: Focus): void {
    const { all } = this.timeline.passages;
    const reaching = all.filter(({ ran }) => ran.some((sentence) => sentences.includes(sentence)));
    const passage = reaching.findLast(({ t }) => t <= time) ?? reaching[0] ?? all.findLast(({ t }) => t <= time);
    if (passage) this.selectSentence(passage.step, sentences);
    else if (time > 0) this.timeline.seekTime(time);
  }

  /**
   * Selects that part of a defect; of several provocations, the next. False if it has no row. The clause to blame is
   * then still to be seen, at the row at which it goes wrong.
   */
  showPart(accused: Accused, part: DefectPart): boolean {
    const { timeline } = this;
    this.accused = accused;
    this.player.pause();
    timeline.extendTo(this.end);
    const harm = harmRow(timeline, accused);
    const provoking = part === 'provocation' ? provokingRows(timeline) : [];
    const next = provoking[(provoking.findIndex((row) => row === this.row) + 1) % provoking.length];
    const row = { harm, provocation: next, blame: blamedRow(timeline, accused) }[part];
    this.select(row ?? (part === 'blame' ? harm : undefined));
    return row !== undefined;
  }

  /** The clause to blame, at its own step and at the row at which it goes wrong. */
  blamedAt(row: Row): DetailView['blamed'] {
    const { accused, timeline } = this;
    if (!accused?.blame) return undefined;
    const step = blamedRow(timeline, accused);
    if (row !== step && row !== harmRow(timeline, accused)) return undefined;
    return { ids: blamedProcedures(timeline.scenario, accused.blame), hasRow: step !== undefined };
  }

  /** To where a document's words first run, or else to the end. */
  showPaper(): void {
    this.player.pause();
    this.timeline.seekTime(this.end);
    const [first] = this.timeline.passages.all;
    if (first) this.selectSentence(first.step, []);
  }

  returnTo({ t, ue }: Lit): void {
    const passage = this.timeline.passages.all.find((one) => one.t === t && one.ue === ue);
    if (passage) this.selectSentence(passage.step, []);
  }

  /** The selected row; otherwise the one that best stands for the latest step. */
  get row(): Row | undefined {
    const { step } = this.timeline;
    if (this.selected?.step === step) return this.selected;
    const { rows } = this.chart;
    const end = this.chart.countUpTo(step);
    let start = end;
    while (start > 0 && rows[start - 1]!.step === rows[end - 1]!.step) start--;
    const latest = rows.slice(start, end);
    return latest.find(({ kind }) => kind === 'send') ?? latest[0];
  }

  clock(): ClockView {
    const { time, reached, failure } = this.timeline;
    const { playing, speed, slowing, stop } = this.player;
    return { time, reached, playing, speed, slowing, stop: failure ?? stop };
  }

  moment(): MomentView {
    const { timeline, chart, row } = this;
    const { ran, unread } = timeline.provenance.result;
    const paper = paperOf(timeline.scenario);
    return {
      step: timeline.step,
      lanes: chart.framer.lanes,
      titles: chart.framer.titles,
      roles: this.filter.roles ?? false,
      unfold: this.filter.unfold ?? false,
      layers: this.filter.layers,
      filterText: this.filter.text,
      rowCount: chart.rows.length,
      pastRows: chart.countUpTo(timeline.step),
      ...chart.extent(),
      row: row?.index,
      caption: withStatesWorded(timeline.scenario.spec, captionOf(timeline, row)),
      actor: row?.ue,
      link: timeline.cursor.world.link,
      holdMode: holdRules(timeline).length > 0,
      breakpoints: this.player.breakpoints,
      expectations: timeline.scenario.expectations.length,
      provenance: {
        counts: {
          document: ran.document.length,
          change: ran.change.length,
          text: ran.text.length,
          reconstructed: ran.reconstructed.length,
        },
        text: describeProvenance({ ran, unread }),
        incomplete: unread.length > 0 ? describeUnread(unread) : undefined,
      },
      lit: paper && litAt(timeline, row, paper.reading),
      ...chart.lists(),
    };
  }

  ues(): UeView[] {
    const lanes = new Set(this.chart.framer.lanes);
    return this.timeline.scenario.nodes.filter(({ name }) => lanes.has(name)).map((node) => this.viewer.view(node));
  }

  private select(row: Row | undefined): void {
    if (!row) return;
    this.selected = row;
    this.timeline.seekStep(row.step);
    this.aim();
  }

  /** The cursor's row is to be seen, even in a fold that the user has closed. */
  private aim(): void {
    this.aimedAt = this.timeline.step;
    for (const [first, open] of this.folds) if (!open) this.folds.delete(first);
  }

  /** The next time that it runs, going round at the end. */
  private showSentence(sentence: number): void {
    const { timeline } = this;
    timeline.extendTo(this.end);
    const reaching = timeline.passages.all.filter(({ ran }) => ran.includes(sentence));
    const passage = reaching.find(({ step }) => step > timeline.step) ?? reaching[0];
    if (!passage) throw new Mistake('this run does not reach that sentence');
    this.selectSentence(passage.step, [sentence]);
  }

  private selectSentence(step: number, sentences: readonly number[]): void {
    const { rows, passages } = this.timeline;
    const own = rows.filter((row) => row.step === step);
    const made = own.filter(({ events, procedure }) => passages.behind(events, procedure) !== undefined);
    this.select(
      made.find(({ events, procedure }) => sentences.includes(passages.behind(events, procedure)!)) ??
        made[0] ??
        own[0],
    );
  }

  private get end(): number {
    return Math.max(this.timeline.scenario.until, this.timeline.reached);
  }

  /** On to the next step that has a row, unless the end comes first. */
  private forward(end: number): void {
    const { timeline, chart } = this;
    const before = chart.countUpTo(timeline.step);
    for (let blank = 0; blank < MOST_BLANK_STEPS && chart.countUpTo(timeline.step) === before; blank++) {
      if (timeline.nextTime() > end) return this.player.runUntil(timeline, end);
      if (!timeline.advance()) return this.player.pause(timeline.failure ?? 'Nothing more is due');
    }
  }
}
