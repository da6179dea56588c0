// The change file of a repair. Its base is the revision that was mended, named so that it loads from where it lies.
import { existsSync, realpathSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { Document, isCollection, visit } from 'yaml';
import type { Repair } from '../core/analysis/mend/index.ts';
import { shape } from '../core/text/index.ts';
import type { Input } from '../host/input.ts';
import { revisionFrom, type Origin } from './origin.ts';

const LONGEST_FLOW = 110;

export function changeFileOf({ title, changes }: Repair, origin: Origin, file: string): string {
  const head = new Document({ format: shape.FORMAT, title });
  head.set('base', revisionFrom(origin, file));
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
