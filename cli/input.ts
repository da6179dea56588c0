import { HeldFiles } from '../core/session/files/held-files.ts';
import { readScenarioText } from '../core/session/files/scenario-text.ts';
import type { Spec } from '../core/spec/index.ts';
import { formatProblem } from '../core/text/index.ts';
import { disk, readBytes } from '../host/files.ts';
import { loadInput, loadNamedRevision, withBase, type Input } from '../host/input.ts';
import { complain } from './output.ts';

/** A command reads each change file once, so all that it prints and writes comes from one text. */
export const files = new HeldFiles(disk);

export const useBase = (name: string): void => void withBase(files, name);

export const revisionNamed = (name: string): Spec => loadNamedRevision(name, files);

/** A scenario file, or an export that carries one. An undefined revision is the file's own. */
export function readInput(file: string, revisions: readonly (string | undefined)[], seed?: number): Input {
  const { text } = readScenarioText(readBytes(file), file);
  const input = loadInput({ file, text, files }, revisions, seed);
  for (const warning of input.scenarios[0].warnings)
    complain(formatProblem({ ...warning, cause: `warning: ${warning.cause}` }));
  return input;
}
