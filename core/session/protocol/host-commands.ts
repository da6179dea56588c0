// What only the host may ask of a session, since it names files; and the answers.
import type { FileContents } from '../files/held-files.ts';

/** A scenario's text that loads, with all that it takes to load it again. */
export interface Loadable {
  readonly text: string;
  /** The file that its paths are relative to, if it has had one. */
  readonly origin: string | undefined;
  readonly files: FileContents;
}

/** The answer to `work`: all that would be lost in a crash. */
export interface Work {
  readonly name: string;
  readonly file: string | undefined;
  /** As the user sees it, mistakes and all. */
  readonly text: string;
  readonly dirty: boolean;
  readonly running: Loadable;
}

/** The answer to `snapshot`. */
export interface Snapshot {
  readonly name: string;
  /** The run's text with its change files written in; and the same, lasting as long as the run has been played. */
  readonly source: string;
  readonly played: string;
}

/** The answer to `textToSave`: what to write, and the user's text that it stands for. */
export interface TextToSave {
  readonly text: string;
  readonly typed: string;
}

interface Named {
  readonly name: string;
  readonly file?: string | undefined;
}

export type HostCommand =
  | (Named & { readonly type: 'load'; readonly text: string; readonly toEnd?: boolean })
  | (Named & { readonly type: 'recover'; readonly running: Loadable })
  | (Named & { readonly type: 'useRevision'; readonly bytes: Uint8Array })
  | (Named & { readonly type: 'textToSave' })
  | (Named & TextToSave & { readonly type: 'saved' })
  | { readonly type: 'reloadFiles' | 'work' | 'snapshot' }
  | { readonly type: 'statelyPage'; readonly ue: string; readonly call: number; readonly machine: string };
