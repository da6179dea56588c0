// A story and its notes tell of the run that they came with. From the moment at which the run differs from that one,
// they are set aside, and the bench's own captions take their place.
import type { Scenario, TraceEvent } from '../../sim/index.ts';
import { formatDuration, parseDuration } from '../../text/index.ts';
import { listenTo } from '../playback/trial.ts';
import { pairOf, ScenarioDocument, textOf } from './scenario-document.ts';

/** Without a time it is the story, which tells of the whole run. */
interface Caption {
  readonly at?: number;
  readonly text: string;
}

type Happenings = readonly (readonly [t: number, what: string])[];

const ALTERED = ' (altered)';

const altered = (title: string): string => (title.endsWith(ALTERED) ? title : title + ALTERED);
const keyOf = ({ at, text }: Caption): string => `${at} ${text}`;
const captionsOf = ({ story, notes }: Scenario): Caption[] => [...(story ? [{ text: story }] : []), ...notes];

/** What a caption may speak of. Clause numbers and codings differ between texts that do the same. */
function gistOf(event: TraceEvent): unknown {
  if ('message' in event) return event.protocol === 'rtp' && event.kind !== 'drop' ? undefined : event.message;
  if (event.kind === 'state') return event.to;
  if (event.kind === 'indication') return [event.do, event.args];
  if (event.kind === 'timer') return [event.timer, event.action, event.duration];
  return event.kind === 'stored' ? [event.name, event.value] : undefined;
}

function happeningsOf(scenario: Scenario, until: number): Happenings {
  const all: [number, string][] = [];
  listenTo(scenario, until, (event) => {
    const gist = gistOf(event);
    if (gist !== undefined) all.push([event.t, JSON.stringify([event.kind, event.ue, gist])]);
  });
  return all;
}

function partingOf(old: Happenings, now: Happenings): number {
  for (let index = 0; index < Math.max(old.length, now.length); index++) {
    const [a, b] = [old[index], now[index]];
    if (a?.[0] !== b?.[0] || a?.[1] !== b?.[1]) return Math.min(a?.[0] ?? Infinity, b?.[0] ?? Infinity);
  }
  return Infinity;
}

export class Captions {
  stale: readonly Caption[] = [];
  /** By caption, the first scenario that had it. */
  private readonly origins = new Map<string, Scenario>();
  private readonly happenings = new WeakMap<Scenario, Happenings>();
  /** Those that went stale while the user was typing in the text, with them in plain sight. */
  private typedOver = new Set<string>();

  /** The scenario as it is shown. */
  shown(scenario: Scenario, isTyped: boolean): Scenario {
    const partings = new Map<Scenario, number>();
    const isStale = (caption: Caption): boolean => {
      const origin = this.origins.get(keyOf(caption)) ?? scenario;
      this.origins.set(keyOf(caption), origin);
      if (origin === scenario) return false;
      if (!this.happenings.has(origin)) this.happenings.set(origin, happeningsOf(origin, origin.until));
      if (!partings.has(origin))
        partings.set(origin, partingOf(this.happenings.get(origin)!, happeningsOf(scenario, origin.until)));
      return partings.get(origin)! <= (caption.at ?? origin.until);
    };
    const earlier = new Set(this.stale.map(keyOf));
    const stale = (this.stale = captionsOf(scenario).filter(isStale));
    this.typedOver = new Set(stale.map(keyOf).filter((key) => (earlier.has(key) ? this.typedOver.has(key) : isTyped)));
    if (stale.length === 0) return scenario;
    return {
      ...scenario,
      title: scenario.title && altered(scenario.title),
      story: stale.some(({ at }) => at === undefined) ? '' : scenario.story,
      notes: scenario.notes.filter((note) => !stale.includes(note)),
    };
  }

  /** They are to count as written for the next scenario shown. */
  forget(): void {
    this.origins.clear();
  }

  /** For a file: the stale ones become comments, so that they are neither told again nor lost. The title says so. */
  forSaving(text: string): string {
    const aside = this.stale.filter((caption) => !this.typedOver.has(keyOf(caption)));
    if (aside.length === 0) return text;
    const lines = aside.map(({ at, text: words }) => `${at === undefined ? 'story' : formatDuration(at)}: ${words}`);
    const document = without(text, aside);
    const title = textOf(document.get(['title']));
    return (title ? document.set(['title'], altered(title)) : document)
      .remark(['Captions of this run before it was altered:', ...lines])
      .toString();
  }

  /** For a chart or a page, under the title that the window shows. */
  forExport(text: string, title: string): string {
    if (this.stale.length === 0) return text;
    const document = without(text, this.stale);
    return (title ? document.set(['title'], title) : document).toString();
  }
}

function without(text: string, captions: readonly Caption[]): ScenarioDocument {
  const document = new ScenarioDocument(text);
  const keys = new Set(captions.map(keyOf));
  const isStale = (entry: unknown, key: string): boolean => {
    const [at, words] = ['at', key].map((name) => textOf(pairOf(entry, name)?.value));
    return at !== undefined && words !== undefined && keys.has(keyOf({ at: parseDuration(at), text: words }));
  };
  if (captions.some(({ at }) => at === undefined)) document.delete(['story']);
  for (const [index, entry] of document.entries(['script']).entries())
    if (isStale(entry, 'note')) document.delete(['script', index, 'note']);
  return document.prune(['notes'], (entry) => isStale(entry, 'text'));
}
