// The scenario's change, written as a change request in Word.
import { hasEdits, changeFileIn, titleIn } from '../../request/chain.ts';
import { Mistake } from '../../text/index.ts';
import { changeFileOf, hasChangeFile, withChangeNamed } from '../editing/procedure-edits.ts';
import type { JobHandle } from '../jobs/jobs.ts';
import { gather } from '../jobs/studies.ts';
import type { GatewayCommand } from '../protocol/commands.ts';
import type { Snapshot } from '../protocol/host-commands.ts';
import type { OwnRequestView } from '../protocol/repair-views.ts';
import type { SavedRequest } from '../protocol/views.ts';
import type { MendCommands } from './mend-commands.ts';
import type { Platform } from './platform.ts';

const LONGEST_STEM = 60;

/** A title has what no file's name may. */
function fileNameOf(title: string): string {
  const words = title.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? [];
  return `${['CR', ...words].reduce((stem, word) => (stem.length < LONGEST_STEM ? `${stem}-${word}` : stem))}.docx`;
}

export class RequestCommands {
  private readonly platform: Platform;
  private readonly mending: MendCommands;
  private job: JobHandle<unknown> | undefined;

  constructor(platform: Platform, mending: MendCommands) {
    this.platform = platform;
    this.mending = mending;
  }

  cancel(): void {
    this.job?.cancel();
  }

  own({ source, paper }: Snapshot): OwnRequestView | undefined {
    if (!paper?.tracked || paper.side !== 'after') return undefined;
    const file = changeFileIn(changeFileOf(source, paper.ue));
    return { name: paper.name, title: titleIn(file) ?? '', isEdited: hasEdits(file) };
  }

  /** Undefined if the user backs out. */
  async save(
    { title, figure, date, amends }: GatewayCommand & { type: 'saveRequest' },
    { source, played, paper }: Snapshot,
  ): Promise<SavedRequest | undefined> {
    const { platform } = this;
    if (!hasChangeFile(source, paper?.ue))
      throw new Mistake('there is no change to request yet; edit a procedure, or apply a repair');
    const change = changeFileOf(title.trim() ? withChangeNamed(source, paper?.ue, title) : source, paper?.ue);
    const repair = amends ? undefined : await this.mending.soleRepair();
    const mends = repair?.mends.map((defect) => ({ ...defect, witness: { harm: defect.harm } }));
    const show = (progress: number, running = true): void =>
      platform.emit({ job: { kind: 'request', running, progress } });
    this.cancel();
    show(0);
    const scenario = figure === 'run' ? played : undefined;
    const own = amends ? { amends, title: title.trim() || undefined } : {};
    const job = (this.job = platform.startJob(
      { kind: 'request', source: change, scenario, mends, date, ...own },
      show,
    ));
    const [written] = (await gather([job]).result.finally(() => this.job === job && show(1, false))) ?? [];
    // Never the name of their own file, which the bench follows.
    const name = amends && paper ? `${paper.name.replace(/\.\w+$/, '')}-mended.docx` : fileNameOf(title);
    const target = written && (await platform.chooseTarget(name));
    if (!target) return undefined;
    platform.write(target, written.bytes);
    platform.emit({ toast: `Saved ${target.name}` });
    // Given the defects, the writer does not search, so it cannot know of these.
    const introduced = (repair?.introduces ?? []).map(({ harm }) => `the change introduces a defect: ${harm}`);
    const warnings = [...written.warnings, ...introduced];
    return { name: target.name, clauses: written.clauses, mends: written.mends.length, warnings };
  }
}
