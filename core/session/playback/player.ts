// Playback only paces virtual time. It slows while messages fly or short timers run, so that 40 ms can be watched.
import { inWords } from '../../chart/index.ts';
import type { Site, TraceEvent } from '../../sim/index.ts';
import type { Breakpoint } from '../protocol/commands.ts';
import { sentenceOf } from './passages.ts';
import type { Timeline } from './timeline.ts';

/** How long a message's flight lasts on screen, and how much a short timer is slowed. */
const FLIGHT_MS = 450;
const SHORT_TIMER_RATE = 1 / 20;
const SHORT_TIMER_MS = 250;
/** Keeps one tick short, so that a pause is heard at once. */
const MOST_STEPS_PER_TICK = 1500;

export class Player {
  playing = false;
  speed = 1;
  slowing = true;
  breakpoints: readonly Breakpoint[] = [];
  /** The user has acted, so playback does not stop where the scenario ends. */
  improvising = false;
  /** Why playback last stopped by itself. */
  stop: string | undefined;
  /** A finger is on a button, so a second of its time has to be one of the run's. */
  inRealTime = false;
  private readonly waitingFor = new Set<string>();
  private resumes = false;

  /** Stands still until nobody asks it to. Playing, pausing or stepping meanwhile has the last word. */
  wait(who: string, on: boolean): void {
    if (on) this.waitingFor.add(who);
    else this.waitingFor.delete(who);
    if (on && this.playing) [this.playing, this.resumes] = [false, true];
    else if (this.resumes && this.waitingFor.size === 0) this.start();
  }

  start(): void {
    this.resumes = false;
    this.playing = true;
    this.stop = undefined;
  }

  pause(reason?: string): void {
    this.playing = this.resumes = this.inRealTime = false;
    this.stop = reason;
  }

  /** Plays for this much real time. */
  tick(timeline: Timeline, realMs: number): void {
    let left = realMs;
    for (let steps = 0; this.playing && steps < MOST_STEPS_PER_TICK; steps++) {
      const { until } = timeline.scenario;
      const next = timeline.nextTime();
      const end = !this.improvising && timeline.time < until ? until : Infinity;
      const goal = Math.min(next, end);
      if (goal === Infinity) return this.pause(timeline.failure ?? 'Nothing more is due');
      if (goal > timeline.time) {
        const rate = this.speed * this.rate(timeline);
        const needed = (goal - timeline.time) / rate;
        if (needed > left) return timeline.wait(timeline.time + left * rate);
        left -= needed;
      }
      if (goal === end) return this.runUntil(timeline, end);
      this.step(timeline);
    }
  }

  /** Goes straight to that time, unless a breakpoint comes first. */
  runUntil(timeline: Timeline, time: number): void {
    this.start();
    while (this.breakpoints.length > 0 && this.playing && timeline.nextTime() <= time) this.step(timeline);
    if (!this.playing) return;
    timeline.seekTime(Math.max(time, timeline.time));
    this.pause(timeline.failure ?? 'End of the scenario');
  }

  private step(timeline: Timeline): void {
    if (!timeline.advance()) return this.pause(timeline.failure);
    for (const [event, site] of timeline.heard) {
      const hit = this.breakpoints.find((breakpoint) => hits(breakpoint, event, site));
      const what = hit && inWords(timeline.scenario.spec, [hit.kind, hit.value].filter(Boolean).join(' '));
      if (hit) return this.pause(`Breakpoint: ${what} at ${event.ue}`);
      if (event.kind === 'hold') this.pause('A message is held');
    }
  }

  private rate({ cursor }: Timeline): number {
    if (!this.slowing || this.inRealTime) return 1;
    let rate = 1;
    for (const entry of cursor.world.pending()) {
      if (entry.kind === 'delivery') {
        if (entry.packet.protocol !== 'rtp')
          rate = Math.min(rate, Math.max(0.002, (entry.t - entry.packet.sentAt) / FLIGHT_MS));
      } else if (entry.duration <= SHORT_TIMER_MS && !entry.timer.role) {
        rate = Math.min(rate, SHORT_TIMER_RATE);
      }
    }
    return rate;
  }
}

function hits({ kind, value, ue, sentence }: Breakpoint, event: TraceEvent, site: Site | undefined): boolean {
  if (ue !== undefined && event.ue !== ue) return false;
  if (kind === 'sentence')
    return site !== undefined && sentence !== undefined && sentenceOf(event, site.node.spec) === sentence;
  const is = (name: string): boolean => !value || name.toLowerCase() === value.trim().toLowerCase();
  if (kind === 'state') return event.kind === 'state' && is(event.to);
  if (kind === 'clause') return event.kind === 'procedure' && is(event.clause);
  if (kind === 'timer') return event.kind === 'timer' && event.action === 'expire' && is(event.timer);
  return event.kind === (kind === 'message' ? 'send' : 'discard') && 'message' in event && is(event.message);
}
