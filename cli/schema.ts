import { scenarioSchema } from '../core/sim/index.ts';
import { changeFile } from '../core/spec/index.ts';
import { Names } from '../core/text/index.ts';
import { revisionNamed } from './input.ts';
import { EXIT, print } from './output.ts';

export function schema(typed: string, { revision = 'published' }: { readonly revision?: string }): number {
  const kind = Names.words('kind of file', ['scenario', 'change']).get(typed);
  const body = kind === 'change' ? changeFile.schema : scenarioSchema(revisionNamed(revision).indications.all);
  const head = { $schema: 'http://json-schema.org/draft-07/schema#', title: `mcptt-bench ${kind} file` };
  print(JSON.stringify({ ...head, ...body }, null, 2));
  return EXIT.well;
}
