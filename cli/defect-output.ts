// How `explore` and `compare` print a defect.
import type { Defect } from '../core/analysis/index.ts';

export function defectLine(defect: Defect, scenario: string, test?: string): object {
  const { id, severity, detail, trigger, clauses, blame, unpresented, known, findings, change, partly } = defect;
  const { property, t, length } = defect.witness;
  const [label, trust] = [blame?.label, blame?.trust];
  const more = { test, property, t, length, label, trust, findings, unpresented, known, change, partly };
  return { kind: 'defect', id, severity, detail, trigger, clauses, scenario, ...more };
}

/** Its name on one line, and then a sentence to a line. */
export function defectText({ id, severity, detail, trigger, witness: { harm }, partly }: Defect): string[] {
  const blame = detail.slice(`${trigger} ${harm} `.length);
  const sentences = [trigger, harm, blame].filter(Boolean).map((sentence) => `  ${sentence}`);
  return [`${severity}: ${id}${partly ? ', in part' : ''}`, ...sentences];
}
