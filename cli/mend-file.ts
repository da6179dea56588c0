// The change file of a repair. Its base is the revision that was mended, named so that it loads from where it lies.
import { resolve } from 'node:path';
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

export function changeFileOf({ title, changes }: Repair, origin: Origin, file: string): string {
  const document = new Document({ format: shape.FORMAT, title, base: null, changes });
  const isShort = (node: unknown): boolean => JSON.stringify(node).length < 110;
  visit(document.get('changes') as Parameters<typeof visit>[0], (_, node, path) => {
    if (isCollection(node) && path.length > 0 && isShort(node)) node.flow = true;
  });
  document.set('base', baseOf(origin, file));
  return document
    .toString({ lineWidth: 0 })
    .replace(/\[ (.*?) \]/g, (all, inner: string) => (/["']/.test(inner) ? all : `[${inner}]`));
}
