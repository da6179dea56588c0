import { compare as differencesOf } from '../core/analysis/index.ts';
import { Mistake } from '../core/text/index.ts';
import { changeIn, compareChange, type ChangeFlags } from './compare-change.ts';
import { differenceLines } from './compare-output.ts';
import { readInput } from './input.ts';
import { EXIT, plural, printJson, say } from './output.ts';

export interface CompareOptions extends ChangeFlags {
  readonly revision?: readonly string[];
  readonly seed?: number;
}

export function compare(file: string, options: CompareOptions): number {
  const { json, revision = [], seed, out, timeLimit } = options;
  const change = changeIn(file);
  if (change !== undefined) {
    if (revision.length > 0 || seed !== undefined)
      throw new Mistake(
        `--revision and --seed go with a scenario, and ${file} is a change; --base says what it applies on`,
      );
    return compareChange(change, options);
  }
  if (out !== undefined || timeLimit !== undefined)
    throw new Mistake(`--out and --time-limit go with a document or a change file, and ${file} is neither`);
  if (revision.length < 1 || revision.length > 2)
    throw new Mistake("give --revision twice, or once to compare with the file's own");
  const [a, b] = readInput(file, revision.length === 1 ? [undefined, ...revision] : revision, seed).scenarios;
  const differences = differencesOf(a, b!);
  const revisions = [a.spec.name, b!.spec.name];
  const [first, ...later] = differences;
  if (json) {
    differenceLines(differences).forEach(printJson);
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
