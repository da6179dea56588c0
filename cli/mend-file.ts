// The change file of a repair. Its base is the revision that was mended, named so that it loads from where it lies.
import { existsSync, realpathSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { Document, isCollection, parseDocument, visit } from 'yaml';
import type { Repair } from '../core/analysis/mend/index.ts';
import { isDocumentName, splitSide } from '../core/document/index.ts';
import { withPaths } from '../core/session/editing/change-paths.ts';
import { ScenarioDocument, textOf } from '../core/session/editing/scenario-document.ts';
import { REVISIONS } from '../core/spec/index.ts';
import { shape } from '../core/text/index.ts';
import { disk } from '../host/files.ts';
import { REVISION_OPTION, type Input } from '../host/input.ts';

export interface Origin {
  readonly input: Input;
  /** The options of the command. */
  readonly revision?: string | undefined;
  readonly base?: string | undefined;
}

function baseOf({ input, revision, base }: Origin, file: string): unknown {
  const respell = (path: string, from: string): string => {
    const relative = disk.pathTo(resolve(disk.resolve(path, from)), file);
    return REVISIONS.find(relative) ? `./${relative}` : relative;
  };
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

const LONGEST_FLOW = 110;

export function changeFileOf({ title, changes }: Repair, origin: Origin, file: string): string {
  const head = new Document({ format: shape.FORMAT, title });
  head.set('base', baseOf(origin, file));
  const body = new Document({ changes });
  visit(body, (_, node, path) => {
    const isEntry = path.length > 3;
    if (isEntry && isCollection(node) && JSON.stringify(node).length < LONGEST_FLOW) node.flow = true;
  });
  return head.toString({ lineWidth: 0 }) + body.toString({ lineWidth: 0, flowCollectionPadding: false });
}

/** Names for the repairs, of which none is that of a file that they build on. */
export function filesFor(count: number, folder: string, { file, files }: Input): string[] {
  const real = (path: string): string => (existsSync(path) ? realpathSync(path) : resolve(path));
  const needed = new Set([file, ...files.contents.keys()].map(real));
  for (let round = 1; ; round++) {
    const names = Array.from({ length: count }, (_, index) =>
      join(folder, `repair-${round > 1 ? `${round}-` : ''}${index + 1}.yaml`),
    );
    if (!names.some((name) => needed.has(real(name)))) return names;
  }
}
