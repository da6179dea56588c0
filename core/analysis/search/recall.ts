// What one event did to one side of a call, by what else the step looked at: a decision tree, grown from the steps run.
// A step is deterministic, so wherever its looks give the same answers, it looks no further and does the same.
import { drawsMade, type Look, type World } from '../../sim/index.ts';

function answerTo(look: Look, world: World): number {
  const { site } = look;
  switch (look.at) {
    case 'draw':
      return drawsMade(world.read(site), look.purpose);
    case 'second':
      return Math.floor(world.now / 1000);
    case 'other-calls':
      return world.otherCalls(site);
    case 'anywhere': {
      const { state } = look;
      const others = world.sites.of(site.node).filter((other) => other !== site && world.read(other).owner);
      return Number(others.some((other) => world.stateOf(other, state.machine) === state));
    }
    default:
      return world.now;
  }
}

export class Recall<Result> {
  private look: Look | undefined;
  private answers: Map<number, Recall<Result>> | undefined;
  private result: Result | undefined;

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
