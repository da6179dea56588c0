// Gathers the lapses of a run after each step that can have changed them.
import type { Site, World } from '../sim/index.ts';
import { floorLapses } from './floor-lapses.ts';
import { Lasting, type Lapse } from './lasting.ts';
import { ownLapses } from './own-lapses.ts';
import { sameCall } from './settling.ts';
import { sipLapses } from './sip-lapses.ts';
import type { StepNotes } from './step-notes.ts';
import { upgradeLapse, upgradeOf, type Upgrade } from './upgrade-lapses.ts';

export class LapseWatch {
  readonly lasting: Lasting;
  /** One side of each call that has floor control, and the server's side of each on-network call. */
  private floors: readonly Site[];
  private servers: readonly Site[];
  /** The on-network procedures that last changed a state at each side, the latest first. */
  private sipMoves: StepNotes['sipMoves'];
  private upgrade: Upgrade | undefined;
  private isDisturbed: boolean;

  constructor(original?: LapseWatch) {
    this.lasting = new Lasting(original?.lasting);
    this.floors = original?.floors ?? [];
    this.servers = original?.servers ?? [];
    this.sipMoves = original?.sipMoves ?? [];
    this.upgrade = original?.upgrade;
    this.isDisturbed = original?.isDisturbed ?? false;
  }

  /** The link is no longer a good one. */
  disturb(): void {
    this.isDisturbed = true;
    this.lasting.forget('floor-agreement');
  }

  afterStep(world: World, step: StepNotes): void {
    const { floorMoved } = step;
    const isOwn = world.scenario.properties.length > 0;
    const isWatched = this.upgrade ?? floorMoved ?? (!this.isDisturbed && step.indicated);
    if (isWatched || isOwn || this.servers.length + step.servers.length > 0) this.gather(world, step);
  }

  private gather(world: World, step: StepNotes): void {
    const { floorMoved } = step;
    const before = this.upgrade;
    for (const site of step.servers) if (!this.servers.includes(site)) this.servers = [...this.servers, site];
    for (const move of step.sipMoves) this.sipMoves = [move, ...this.sipMoves.filter(([other]) => other !== move[0])];
    if (floorMoved && !this.floors.some((site) => sameCall(world, site, floorMoved)))
      this.floors = [...this.floors, floorMoved];
    if (this.isDisturbed || world.link.loss > 0) this.upgrade = undefined;
    else if (step.indicated) this.upgrade = upgradeOf(world, step.indicated, step.moves.length > 0);
    const isOwn = world.scenario.properties.length > 0;
    if (!floorMoved && !before && !this.upgrade && !isOwn && this.servers.length === 0) return;

    const isGood = !this.isDisturbed && world.link.loss === 0 && world.scenario.faults.length === 0;
    const ineffective = this.upgrade && upgradeLapse(world, this.upgrade);
    if (!ineffective) this.upgrade = undefined;
    const blamed = (lapse: Lapse): Lapse => ({
      ...lapse,
      culprits: this.sipMoves.flatMap(([site, procedure]) => (lapse.sites.includes(site) ? procedure : [])),
    });
    const lapses = [
      ...(ineffective ? [ineffective] : []),
      ...this.floors.flatMap((call) => floorLapses(world, call, isGood)),
      ...sipLapses(world, this.servers).map(blamed),
      ...ownLapses(world, step.ue),
    ];
    this.lasting.update(world.now, lapses, step.prime ? [step.prime] : []);
  }
}
