// Notices a user who answers a call that was never presented. The texts allow it, but no radio offers the button.
import type { Site, TraceEvent, World } from '../sim/index.ts';

const ANSWER = /\.(accept|reject)$/;

const isAutomatic = (world: World, site: Site): boolean => {
  const mode = world.stored(site, 'commencementMode');
  return typeof mode === 'string' && mode.startsWith('AUTOMATIC');
};

export class Presentation {
  private answering: Site | undefined = undefined;

  /** True of the procedure that takes such an answer. */
  hear(world: World, event: TraceEvent, site: Site): boolean {
    const isTaken = event.kind === 'procedure' && this.answering === site;
    const isAnswer = event.kind === 'indication' && ANSWER.test(event.do) && !event.do.startsWith('floor.');
    this.answering = isAnswer && isAutomatic(world, site) ? site : undefined;
    return isTaken;
  }
}
