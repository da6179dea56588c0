import { selfContained } from '../core/session/editing/change-paths.ts';
import { withOverrides } from '../core/session/editing/derived-scenarios.ts';
import { REVISIONS } from '../core/spec/index.ts';
import { REVISION_OPTION, type Input } from './input.ts';

/** The scenario as one text that needs no other file, with the overrides written in. */
export function sourceOf({ file, text, files }: Input, revision: string | undefined, seed: number | undefined): string {
  const changeFile = (path: string): string => selfContained(files.read(path), path, files);
  const name = revision === undefined ? undefined : REVISIONS.find(revision);
  const override = name
    ? { name }
    : revision
      ? { text: changeFile(files.resolve(revision, REVISION_OPTION)) }
      : undefined;
  return withOverrides(selfContained(text, file, files), { revision: override, seed });
}
