import { compare as differencesOf } from '../core/analysis/index.ts';
import { Mistake } from '../core/text/index.ts';
import { readInput } from './input.ts';
import { EXIT, plural, printJson, say } from './output.ts';

export interface CompareOptions {
  readonly json?: boolean;
  readonly revision?: readonly string[];
  readonly seed?: number;
}

export function compare(file: string, { json, revision = [], seed }: CompareOptions): number {
  if (revision.length < 1 || revision.length > 2)
    throw new Mistake("give --revision twice, or once to compare with the file's own");
  const [a, b] = readInput(file, revision.length === 1 ? [undefined, ...revision] : revision, seed).scenarios;
  const differences = differencesOf(a, b!);
  const revisions = [a.spec.name, b!.spec.name];
  const [first, ...later] = differences;
  if (json) {
    for (const difference of differences) {
      const clauses = [...new Set([difference.a.clause, difference.b.clause])].filter(Boolean);
      printJson({ kind: 'difference', ...difference, clauses, first: difference === first });
    }
    printJson({ kind: 'summary', revisions, same: !first, differences: differences.length });
  } else if (first) {
    say(`${revisions.join(' and ')} first part here:`);
    say(`  ${first.detail}`);
    if (later.length > 0) say(`${plural(later.length, 'later difference')}:`);
    for (const { detail } of later) say(`  ${detail}`);
  } else {
    say(`${revisions.join(' and ')} behave alike on this scenario.`);
  }
  return first ? EXIT.found : EXIT.well;
}
