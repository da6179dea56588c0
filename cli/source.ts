import { withOverrides } from '../core/session/editing/derived-scenarios.ts';
import { selfContained } from '../core/session/editing/scenario-document.ts';
import { REVISIONS } from '../core/spec/index.ts';
import { diskFiles } from '../host/files.ts';
import type { Input } from './input.ts';

/** The scenario as one text that needs no other file, with the command line's overrides written in. */
export function sourceOf({ file, text }: Input, revision: string | undefined, seed: number | undefined): string {
  const standalone = (path: string, content: string): string => selfContained(content, path, diskFiles);
  const name = revision === undefined ? undefined : REVISIONS.find(revision);
  const override = name ? { name } : revision ? { text: standalone(revision, diskFiles.read(revision)) } : undefined;
  return withOverrides(standalone(file, text), { revision: override, seed });
}
