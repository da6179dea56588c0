// What a command was given, named so that a file which it writes elsewhere still finds it.
import { resolve } from 'node:path';
import { parseDocument } from 'yaml';
import { isDocumentName, splitSide } from '../core/document/index.ts';
import { withPaths } from '../core/session/editing/change-paths.ts';
import { ScenarioDocument, textOf } from '../core/session/editing/scenario-document.ts';
import { REVISIONS } from '../core/spec/index.ts';
import { disk } from '../host/files.ts';
import { REVISION_OPTION, type Input } from '../host/input.ts';

export interface Origin {
  readonly input: Input;
  /** The options of the command. */
  readonly revision?: string | undefined;
  readonly base?: string | undefined;
}

function pathFrom(file: string, path: string, from: string): string {
  const relative = disk.pathTo(resolve(disk.resolve(path, from)), file);
  return REVISIONS.find(relative) ? `./${relative}` : relative;
}

/** The revision that the command ran, as `file` has to name it. */
export function revisionFrom({ input, revision, base }: Origin, file: string): unknown {
  const respell = (path: string, from: string): string => pathFrom(file, path, from);
  const named = (name: string, from: string): unknown => {
    const builtIn = REVISIONS.find(name);
    if (builtIn) return builtIn;
    if (base === undefined || !isDocumentName(splitSide(name)[0])) return respell(name, from);
    return { base: REVISIONS.find(base) ?? respell(base, REVISION_OPTION), document: respell(name, from) };
  };
  if (revision !== undefined) return named(revision, REVISION_OPTION);
  const scenario = new ScenarioDocument(input.text);
  const path = [['defaults', 'revision'], ['revision']].find((one) => scenario.get(one) !== undefined);
  const name = path ? textOf(scenario.get(path))?.trim() : 'published';
  if (name !== undefined) return named(name || 'published', input.file);
  // A change that the scenario has in place goes along. Its aliases may point outside it, so they are written out.
  const whole = new ScenarioDocument('{}').set(
    ['all'],
    scenario.foreign(withPaths(input.text, (one) => respell(one, input.file))),
  );
  return parseDocument(whole.extract(['all', ...path!]).toString(), { schema: 'failsafe' }).contents;
}

/** The scenario with the paths of its change files. Undefined if it has none, or `--base` cannot be written into it. */
export function scenarioFrom(origin: Origin, file: string, seed: number | undefined): string | undefined {
  const { input, revision, base } = origin;
  const isMixed = input.scenarios.some(({ nodes, spec }) => nodes.some((node) => node.spec !== spec));
  if (input.files.contents.size === 0 || (base !== undefined && isMixed)) return undefined;
  const scenario = new ScenarioDocument(withPaths(input.text, (path) => pathFrom(file, path, input.file)));
  if ((revision ?? base) !== undefined)
    scenario.delete(['defaults', 'revision']).set(['revision'], revisionFrom(origin, file));
  return (seed === undefined ? scenario : scenario.set(['seed'], seed)).toString();
}
