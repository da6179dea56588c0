// Repairs for a defect or a finding. Applying one is an edit to the scenario's revision, so Undo takes it back.
import type { Mending, Repair } from '../../analysis/mend/index.ts';
import { listWords } from '../../chart/index.ts';
import { Mistake } from '../../text/index.ts';
import { aboutFinding } from '../editing/derived-scenarios.ts';
import { hasChangeFile } from '../editing/procedure-edits.ts';
import { revisionKey, withRepair, withRevisionOf } from '../editing/revision-edits.ts';
import type { JobHandle } from '../jobs/jobs.ts';
import { count, EXPLORE_LIMITS, gather } from '../jobs/studies.ts';
import type { Snapshot } from '../protocol/host-commands.ts';
import { valueOf } from '../protocol/reply.ts';
import type { DetailView, RepairView } from '../protocol/views.ts';
import type { FileCommands } from './file-commands.ts';
import type { Platform } from './platform.ts';

/** The user can cancel. */
const MEND_SECONDS = 300;

interface Goal {
  readonly source: string;
  readonly defect?: string;
  readonly subject: string;
  /** The user's text at that time, whose revision every repair builds on. */
  readonly text: string;
}

interface Proposal {
  readonly id: number;
  readonly repair: Repair;
  /** The `revisionKey` of a text that has it. */
  readonly key: string;
}

interface Attempt extends Goal {
  readonly key: string;
  readonly everywhere: boolean;
  /** All that have been proposed: one may leave the list between being shown and being clicked. */
  readonly proposals: Map<string, Proposal>;
  shown: readonly Proposal[];
  mending?: Mending;
  ending?: string;
}

function checkedBy({ searches }: Repair): string {
  if (searches.length === 0) return 'Checked on this run only.';
  const most = (key: 'indications' | 'drops'): number => Math.max(...searches.map((search) => search[key]));
  const states = searches.reduce((sum, search) => sum + search.states, 0);
  const families = listWords([...new Set(searches.map(({ family }) => family))]);
  return `Checked by searching ${families} again, with up to ${count(most('indications'), 'indication')} and ${count(most('drops'), 'drop')}: ${count(states, 'state')}.`;
}

export class MendCommands {
  private readonly platform: Platform;
  private readonly files: FileCommands;
  private job: JobHandle<Mending> | undefined;
  private attempt: Attempt | undefined;
  private present = { text: '', key: '' };
  private lastId = 0;

  constructor(platform: Platform, files: FileCommands) {
    this.platform = platform;
    this.files = files;
  }

  /** The defect's run is the present scenario. */
  async mendDefect(defect: string, subject: string): Promise<void> {
    return this.start({ ...(await this.scenario()), defect, subject }, false);
  }

  async mendFinding(row: number): Promise<void> {
    const detail = valueOf<DetailView | undefined>(await this.platform.session({ type: 'detail', row }));
    if (!detail?.finding) throw new Mistake('that row is not a finding');
    return this.mendSeen(detail.finding);
  }

  /** A finding of the present scenario's run. */
  async mendSeen(finding: NonNullable<DetailView['finding']>): Promise<void> {
    const { source, text } = await this.scenario();
    return this.start({ source: aboutFinding(source, finding), text, subject: finding.words }, false);
  }

  mendEverywhere(): Promise<void> {
    if (!this.attempt) throw new Mistake('nothing is being mended');
    return this.start(this.attempt, true);
  }

  cancel(): void {
    this.job?.cancel();
  }

  /** In place of any other of the same attempt. */
  async apply(id: number): Promise<void> {
    const { attempt, files } = this;
    const chosen = [...(attempt?.proposals.values() ?? [])].find((one) => one.id === id);
    await this.noteEdit();
    if (!attempt || !chosen || this.isOutdated(attempt))
      throw new Mistake('the procedures have changed since that repair was proposed; mend again');
    const text = withRevisionOf(this.present.text, withRepair(attempt.text, chosen.repair));
    valueOf(await this.platform.session({ type: 'rewrite', text, isChange: true }));
    await files.noteEdit();
  }

  /** The repair that the scenario's change consists of, if it has nothing else. */
  async soleRepair(): Promise<Repair | undefined> {
    await this.noteEdit();
    const { attempt } = this;
    return attempt && !hasChangeFile(attempt.text, undefined) ? this.applied(attempt)?.repair : undefined;
  }

  async noteEdit(): Promise<void> {
    if (!this.attempt) return;
    const { text } = (await this.files.work()).running;
    if (text === this.present.text) return;
    this.present = { text, key: revisionKey(text) };
    this.show();
  }

  private async scenario(): Promise<Pick<Goal, 'source' | 'text'>> {
    const { text, running } = await this.files.work();
    if (text !== running.text) throw new Mistake("mend the mistake in the scenario's text first");
    return { text, source: valueOf<Snapshot>(await this.platform.session({ type: 'snapshot' })).played };
  }

  private async start({ source, defect, subject, text }: Goal, everywhere: boolean): Promise<void> {
    this.cancel();
    // A repair that is applied can still be exchanged for a wider one.
    const proposals = everywhere ? this.attempt!.proposals : new Map<string, Proposal>();
    const attempt: Attempt = {
      source,
      defect,
      subject,
      text,
      key: revisionKey(text),
      everywhere,
      proposals,
      shown: [],
    };
    const hear = (mending: Mending): void => {
      attempt.mending = mending;
      const distinct = new Map(mending.repairs.map((repair) => [JSON.stringify(repair.changes), repair]));
      attempt.shown = [...distinct].map(([name, repair]) => {
        const known = proposals.get(name) ?? { id: ++this.lastId, key: revisionKey(withRepair(text, repair)) };
        return proposals.set(name, { ...known, repair }).get(name)!;
      });
      this.show();
    };
    const limits = { seconds: MEND_SECONDS, megabytes: EXPLORE_LIMITS.megabytes };
    this.attempt = attempt;
    this.job = this.platform.startJob({ kind: 'mend', source, defect, everywhere, ...limits }, hear);
    const { result } = gather([this.job]);
    if (!everywhere) this.present = { text, key: attempt.key };
    this.show();
    try {
      const [ended] = (await result) ?? [];
      attempt.ending =
        ended?.summary ?? `Stopped at your request${attempt.shown[0] ? '' : ', before any repair was found'}.`;
      if (ended) hear(ended);
    } catch (error) {
      if (!(error instanceof Mistake)) throw error;
      attempt.ending = `There is nothing to propose: ${error.message}.`;
    }
    this.show();
  }

  private applied({ proposals }: Attempt): Proposal | undefined {
    return [...proposals.values()].find(({ key }) => key === this.present.key);
  }

  private isOutdated(attempt: Attempt): boolean {
    return attempt.key !== this.present.key && !this.applied(attempt);
  }

  private show(): void {
    const attempt = this.attempt!;
    const { shown, mending, ending, subject, everywhere } = attempt;
    const applied = this.applied(attempt);
    const viewOf = ({ id, repair }: Proposal): RepairView => {
      const { title, edits, mends, introduces, leaves, outdates } = repair;
      return {
        id,
        title,
        edits,
        mends,
        introduces,
        leaves,
        outdates,
        checked: checkedBy(repair),
        isApplied: id === applied?.id,
      };
    };
    this.platform.emit({
      job: {
        kind: 'mend',
        running: ending === undefined,
        progress: mending?.progress ?? 0,
        tried: mending?.tried ?? 0,
        subject,
        everywhere,
        repairs: [...shown, ...(applied && !shown.some(({ id }) => id === applied.id) ? [applied] : [])].map(viewOf),
        summary: ending ?? '',
        isOutdated: this.isOutdated(attempt),
      },
    });
  }
}
