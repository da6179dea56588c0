// Where the run stands, and what its chart shows.
import type { Origin } from '../../analysis/index.ts';
import type { Item, Layer } from '../../chart/index.ts';
import type { Lit } from './paper-views.ts';
import type { Breakpoint } from './playback-commands.ts';

export interface ClockView {
  readonly time: number;
  readonly reached: number;
  readonly playing: boolean;
  readonly speed: number;
  readonly slowing: boolean;
  readonly stop: string | undefined;
}

export interface MomentView {
  readonly step: number;
  readonly lanes: readonly string[];
  /** The headings of those lifelines, which are their names unless `roles` is set. */
  readonly titles: readonly string[];
  readonly roles: boolean;
  readonly unfold: boolean;
  readonly layers: readonly Layer[];
  readonly filterText: string;
  /** How many rows pass the filter, and how many of those are not after the cursor. */
  readonly rowCount: number;
  readonly pastRows: number;
  /** Likewise for the lines that those rows make, and a text that changes when any of them does. */
  readonly lineCount: number;
  readonly pastLines: number;
  readonly linesVersion: string;
  /** The selected row, and the position of its line. */
  readonly row: number | undefined;
  readonly position: number | undefined;
  readonly caption: string;
  readonly actor: string | undefined;
  readonly link: { readonly loss: number; readonly delay: number; readonly jitter: number };
  readonly holdMode: boolean;
  readonly held: readonly { readonly row: number; readonly to: string; readonly text: string }[];
  readonly breakpoints: readonly Breakpoint[];
  readonly checks: readonly {
    readonly row: number;
    readonly t: number;
    readonly kind: 'pass' | 'fail' | 'finding';
    readonly text: string;
  }[];
  readonly expectations: number;
  /** Whose clauses have run so far; and, if the run has passed over unread text, a sentence that says so. */
  readonly provenance: {
    readonly counts: Readonly<Record<Origin, number>>;
    readonly text: string;
    readonly incomplete: string | undefined;
  };
  readonly lit: Lit | undefined;
}

/** `provokes`: it is part of what provokes the scenario's defect. */
export type RowItem = Item & { readonly provokes?: boolean };
