import { isUtf8 } from 'node:buffer';
import { HeldFiles } from '../core/session/files/held-files.ts';
import { readScenarioText } from '../core/session/files/scenario-text.ts';
import type { Spec } from '../core/spec/index.ts';
import { encodingWarning, formatProblem, type Problem } from '../core/text/index.ts';
import { disk, readBytes } from '../host/files.ts';
import { loadInput, loadNamedRevision, withBase, type Input } from '../host/input.ts';
import { complain } from './output.ts';

/** A command reads each change file once, so all that it prints and writes comes from one text. */
export const files = new HeldFiles(disk);

export const useBase = (name: string): void => void withBase(files, name);

export const revisionNamed = (name: string): Spec => loadNamedRevision(name, files);

/** A scenario file, or an export that carries one. An undefined revision is the file's own. */
export function readInput(file: string, revisions: readonly (string | undefined)[], seed?: number): Input {
  const bytes = readBytes(file);
  // It comes first, since it may explain the error that follows.
  if (!isUtf8(bytes)) warn(encodingWarning(bytes, file));
  const { text } = readScenarioText(bytes, file);
  const input = loadInput({ file, text, files }, revisions, seed);
  for (const [name, held] of files.contents) warn(encodingWarning(held, name));
  input.scenarios[0].warnings.forEach(warn);
  return input;
}

/** A change file may serve many scenarios of one command. */
const warned = new Set<string>();

function warn(warning: Problem | undefined): void {
  const text = warning && formatProblem({ ...warning, cause: `warning: ${warning.cause}` });
  if (text && !warned.has(text)) complain(text);
  if (text) warned.add(text);
}
