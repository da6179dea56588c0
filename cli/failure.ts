/** Why the desktop app cannot run, and the lines that say what to do about it. */
export interface Failure {
  readonly cause: string;
  readonly advice?: readonly string[];
}
