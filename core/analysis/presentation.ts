// Notices a user who answers a call that was never presented. The texts allow it, but no radio offers the button.
import type { Site, TraceEvent } from '../sim/index.ts';

const ANSWER = /\.(accept|reject)$/;

export class Presentation {
  /** A user has answered such a call in this run. */
  breached: boolean;
  /** The sides whose call commences automatically. */
  private automatic: readonly Site[];
  private answering: Site | undefined;

  constructor(original?: Presentation) {
    this.breached = original?.breached ?? false;
    this.automatic = original?.automatic ?? [];
  }

  /** True of the procedure that takes such an answer. */
  hear(event: TraceEvent, site: Site): boolean {
    if (event.kind === 'stored' && event.name === 'commencementMode') {
      const others = this.automatic.filter((other) => other !== site);
      const isAutomatic = typeof event.value === 'string' && event.value.startsWith('AUTOMATIC');
      this.automatic = isAutomatic ? [...others, site] : others;
    }
    const isTaken = event.kind === 'procedure' && this.answering === site;
    const isAnswer = event.kind === 'indication' && ANSWER.test(event.do) && !event.do.startsWith('floor.');
    this.answering = isAnswer && this.automatic.includes(site) ? site : undefined;
    this.breached ||= isTaken;
    return isTaken;
  }
}
