// A scenario's text with the options that override it, for the command line and the library alike.
import { resolve } from 'node:path';
import type { HeldFiles } from '../core/session/files/held-files.ts';
import { loadScenario, type Scenario } from '../core/sim/index.ts';
import { loadRevision } from '../core/document/index.ts';
import { REVISIONS, type Spec } from '../core/spec/index.ts';

export interface Input {
  readonly file: string;
  readonly text: string;
  readonly files: HeldFiles;
  /** One for each revision that was asked for, or else the file's own. */
  readonly scenarios: readonly [Scenario, ...Scenario[]];
}

/** Stands for the file in which an option's path is written, which makes it relative to the working folder. */
export const REVISION_OPTION = '--revision';

export const loadNamedRevision = (name: string, files: HeldFiles): Spec =>
  loadRevision({ target: name, place: { file: REVISION_OPTION } }, files);

/** Documents then apply on this revision. */
export function withBase(files: HeldFiles, base: string | undefined): HeldFiles {
  if (base === undefined) return files;
  loadNamedRevision(base, files);
  files.applyDocumentsOn(REVISIONS.find(base) ?? resolve(base));
  return files;
}

/** An undefined revision is the file's own. */
export function loadInput(
  { file, text, files }: Omit<Input, 'scenarios'>,
  revisions: readonly (string | undefined)[],
  seed?: number,
): Input {
  const specs = (revisions.length > 0 ? revisions : [undefined]).map((name) =>
    name === undefined ? undefined : loadNamedRevision(name, files),
  );
  const alongside = specs.filter((spec) => spec !== undefined);
  const [first, ...others] = specs.map((revision) => loadScenario(file, text, { files, revision, alongside, seed }));
  return { file, text, files, scenarios: [first!, ...others] };
}
