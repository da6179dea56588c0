// Undo and redo.
import type { Loadable, Revised } from '../protocol/host-commands.ts';
import type { Captions } from './captions.ts';
import type { WorkingCopy } from './working-copy.ts';

/** A text with its files, where the cursor stood in its run (-1 is before the start), and how far that had been played. */
export interface Version extends Loadable {
  readonly time: number;
  readonly reached: number;
  /** Undo may lead to another scenario, which has its own name, file and captions. */
  readonly copy: WorkingCopy;
  readonly captions: Captions;
  readonly revised: Revised | undefined;
}

const MOST_UNDOS = 500;

export class History {
  private undos: Version[] = [];
  private redos: Version[] = [];
  /** Successive edits from one editor make one step of undo. */
  private streak: { readonly editor: string; readonly base: string } | undefined;

  get canUndo(): boolean {
    return this.undos.length > 0;
  }

  get canRedo(): boolean {
    return this.redos.length > 0;
  }

  /** The text from before this editor's present streak, if it has one. */
  baseOf(editor: string): string | undefined {
    return this.streak?.editor === editor ? this.streak.base : undefined;
  }

  record(before: Version, editor: string | undefined): void {
    if (editor === undefined || this.streak?.editor !== editor) {
      this.undos = [...this.undos.slice(-MOST_UNDOS), before];
      this.streak = editor === undefined ? undefined : { editor, base: before.text };
    }
    this.redos = [];
  }

  endStreak(): void {
    this.streak = undefined;
  }

  /** The version to go to, if there is one. */
  travel(direction: 'undo' | 'redo', present: Version): Version | undefined {
    const [from, to] = direction === 'undo' ? [this.undos, this.redos] : [this.redos, this.undos];
    if (from.length > 0) to.push(present);
    return from.pop();
  }
}
