// Prints the findings and the defects of a search, and writes their scenarios.
import { join } from 'node:path';
import { slug, type Defect } from '../core/analysis/index.ts';
import { defectScenario, defectTest, findingScenario } from '../core/session/editing/derived-scenarios.ts';
import type { FindingView } from '../core/session/protocol/views.ts';
import type { KnownDefect } from '../core/sim/index.ts';
import { writeAtomically } from '../host/files.ts';
import { defectLine, defectText } from './defect-output.ts';
import { plural, printJson, say } from './output.ts';

export interface Report {
  readonly defects: readonly Defect[];
  readonly findings: readonly FindingView[];
  readonly known: readonly KnownDefect[];
  /** By revision, the scenario as a text that stands alone, and as one that names its change files. */
  readonly sources: readonly string[];
  readonly links: readonly (string | undefined)[];
  readonly folder: string;
  readonly json: boolean | undefined;
}

export const HEADINGS = { introduces: 'The change introduces', mends: 'The change mends', keeps: 'The change keeps' };
const UNAVOIDABLE = 'Every copy of a message is lost, which any protocol would suffer from';

const save = (file: string, text: string): void => writeAtomically(file, text, { durable: false });

function headingOver({ change, known, unpresented, severity }: Defect): string {
  if (change) return `Defects that the change ${change}`;
  if (unpresented) return 'Set apart, since a user answers a call that was never presented';
  return severity === 'unavoidable' && !known
    ? 'Set apart, since every copy of a message is lost'
    : 'Defects, most serious first';
}

export function printDefects({ defects, known: marks, sources, links, folder, json }: Report): void {
  const shown = defects.filter(({ known }) => !known);
  defects.forEach((defect, index) => {
    const side = defect.change === 'mends' ? 0 : -1;
    const source = sources.at(side)!;
    const stem = join(folder, `defect-${String(index + 1).padStart(2, '0')}-${defect.id.slice(0, 80)}`);
    const [scenario, test] = [`${stem}.yaml`, `${stem}.test.yaml`];
    save(scenario, defectScenario(source, defect));
    save(test, defectTest(source, defect, links.at(side)));
    if (json) return printJson(defectLine(defect, scenario, test));
    const place = shown.indexOf(defect);
    if (place < 0) return;
    if (place === 0 || headingOver(shown[place - 1]!) !== headingOver(defect)) say(`${headingOver(defect)}:`);
    const [name, ...sentences] = defectText(defect);
    say(`${`D${index + 1}`.padStart(3)}. ${name}`);
    for (const sentence of sentences) say(`   ${sentence}`);
    if (marks.some((mark) => mark.defect.toLowerCase() === defect.id))
      say('     It is marked as known, but has turned out worse than its mark says, or is in another clause.');
    say(`     ${plural(defect.findings, 'finding')} · ${scenario}`);
  });
  if (json || defects.length === 0) return;
  const known = defects.filter((defect) => defect.known).map(({ id }) => id);
  if (known.length > 0) say(`Known already: ${[...new Set(known)].join(', ')}.`);
  say('Beside the scenario of each defect, NAME.test.yaml is a test that fails until the text is mended.');
}

export function printFindings({ defects, findings, sources, folder, json }: Report): void {
  const isKnown = (id: string): boolean => defects.every((defect) => defect.id !== id || defect.known);
  const listed = findings.filter(({ defect }) => !isKnown(defect) || !defects.some(({ id }) => id === defect));
  const headingOf = ({ change, unavoidable }: FindingView): string =>
    change ? HEADINGS[change] : unavoidable ? UNAVOIDABLE : 'Findings, shortest first';
  findings.forEach((finding, index) => {
    const { property, detail, clauses, length, unavoidable, inferred, change, defect } = finding;
    const scenario = join(folder, `${String(index + 1).padStart(2, '0')}-${slug(property)}.yaml`);
    save(scenario, findingScenario(sources.at(change === 'mends' ? 0 : -1)!, finding));
    const line = {
      kind: 'finding',
      property,
      detail,
      clauses,
      scenario,
      length,
      unavoidable,
      inferred,
      change,
      defect,
    };
    if (json) return printJson(line);
    const place = listed.indexOf(finding);
    if (place < 0) return;
    if (place === 0 || headingOf(listed[place - 1]!) !== headingOf(finding)) say(`${headingOf(finding)}:`);
    say(`${String(index + 1).padStart(3)}. ${property}: ${detail}`);
    const marks = [
      inferred && 'rests on an inferred procedure',
      change && unavoidable && 'every copy of a message is lost',
    ];
    say(
      `     ${[clauses.join(', '), plural(length, 'choice'), ...marks, defect, scenario].filter(Boolean).join(' · ')}`,
    );
  });
}
