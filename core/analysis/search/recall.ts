// What one event did to one side of a call, by what else the step looked at: a decision tree, grown from the steps run.
// A step is deterministic, so wherever its looks give the same answers, it looks no further and does the same.
import { drawsMade, type Look, type Site, type World } from '../../sim/index.ts';
import type { State } from '../../spec/index.ts';

function isElsewhereIn(world: World, site: Site, state: State): boolean {
  for (const other of world.sites.of(site.node))
    if (other !== site && world.read(other).owner && world.stateOf(other, state.machine) === state) return true;
  return false;
}

function answerTo(look: Look, world: World): number {
  const { site } = look;
  switch (look.at) {
    case 'draw':
      return drawsMade(world.read(site).draws, look.purpose);
    case 'second':
      return Math.floor(world.now / 1000);
    case 'other-calls':
      return world.otherCalls(site);
    case 'anywhere':
      return Number(isElsewhereIn(world, site, look.state));
    default:
      return world.now;
  }
}

export class Recall<Result> {
  /** The side of the UE's home for which a tree holds, and the tree for another. */
  readonly home: unknown;
  readonly other: Recall<Result> | undefined;
  private look: Look | undefined = undefined;
  private answers: Map<number, Recall<Result>> | undefined = undefined;
  private result: Result | undefined = undefined;

  constructor(home?: unknown, other?: Recall<Result>) {
    this.home = home;
    this.other = other;
  }

  find(world: World): Result | undefined {
    return this.look ? this.answers!.get(answerTo(this.look, world))?.find(world) : this.result;
  }

  /** `before` is the world as the step found it. */
  keep(result: Result, looks: readonly Look[], before: World, depth = 0): void {
    this.look = looks[depth];
    if (!this.look) return void (this.result = result);
    const answer = answerTo(this.look, before);
    const next = (this.answers ??= new Map()).get(answer) ?? new Recall<Result>();
    this.answers.set(answer, next);
    next.keep(result, looks, before, depth + 1);
  }
}
