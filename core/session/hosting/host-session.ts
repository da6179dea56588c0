import type { Disk } from '../files/disk.ts';
import type { SessionCommand } from '../protocol/commands.ts';
import type { HostCommand } from '../protocol/host-commands.ts';
import type { Reply, Update } from '../protocol/views.ts';
import { Session } from '../control/session.ts';

export interface Clock {
  milliseconds(): number;
  after(ms: number, work: () => void): void;
}

const TICK_MS = 33;
/** After a stall, playback goes on from where it was rather than leaping. */
const LONGEST_TICK_MS = 200;

/** A session that plays by the host's clock. */
export function hostSession(
  disk: Disk,
  clock: Clock,
  emit: (update: Update) => void,
): (command: SessionCommand | HostCommand) => Reply {
  const session = new Session(disk, emit);
  let ticking = false;
  const schedule = (): void => {
    if (ticking || !session.playing) return;
    const since = clock.milliseconds();
    ticking = true;
    clock.after(TICK_MS, () => {
      ticking = false;
      if (session.playing) session.tick(Math.min(LONGEST_TICK_MS, clock.milliseconds() - since));
      schedule();
    });
  };
  return (command) => {
    const reply = session.request(command);
    schedule();
    return reply;
  };
}
