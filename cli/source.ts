import { selfContained } from '../core/session/editing/change-paths.ts';
import { withOverrides } from '../core/session/editing/derived-scenarios.ts';
import { REVISIONS } from '../core/spec/index.ts';
import { files, REVISION_FLAG, type Input } from './input.ts';

/** The scenario as one text that needs no other file, with the command line's overrides written in. */
export function sourceOf({ file, text }: Input, revision: string | undefined, seed: number | undefined): string {
  const changeFile = (path: string): string => selfContained(files.read(path), path, files);
  const name = revision === undefined ? undefined : REVISIONS.find(revision);
  const override = name
    ? { name }
    : revision
      ? { text: changeFile(files.resolve(revision, REVISION_FLAG)) }
      : undefined;
  return withOverrides(selfContained(text, file, files), { revision: override, seed });
}
