// What the window shows is in the specification's words, and not in the bench's notation.
import { inWords } from '../../chart/index.ts';
import { procedureInWords } from '../../document/wording/index.ts';
import type { Scenario } from '../../sim/index.ts';
import type { Procedure, Spec } from '../../spec/index.ts';
import type { ProcedureView } from '../protocol/views.ts';

type English = NonNullable<ProcedureView['english']>;

const known = new WeakMap<Procedure, English>();

export const englishOf = (procedure: Procedure, spec: Spec): English =>
  known.get(procedure) ?? known.set(procedure, procedureInWords(spec, procedure.record)).get(procedure)!;

/** From the opening sentence: what stands between its "if" and whom it addresses. */
function conditionOf(procedure: Procedure, spec: Spec): string | undefined {
  const text = englishOf(procedure, spec)
    .map((line) => line.text)
    .join(' ');
  return /, (?:in either case )?if:? (.*?)[,;]? the (?:MCPTT client|MCPTT server|floor participant):/.exec(text)?.[1];
}

function withConditionsWorded(text: string, spec: Spec): string {
  if (!text.includes(' requires: ')) return text;
  return spec.procedures.reduce((soFar, procedure) => {
    const code = `${procedure.id} requires: ${procedure.record.if?.text}`;
    const condition = soFar.includes(code) && conditionOf(procedure, spec);
    return condition ? soFar.replace(code, () => `${procedure.id} applies only if ${condition}`) : soFar;
  }, text);
}

/** A sentence about this scenario, with the names of its UEs and groups as they were typed. */
export const worded = (scenario: Scenario, text: string, spec: Spec = scenario.spec): string =>
  inWords(
    spec,
    withConditionsWorded(text, spec),
    [...scenario.nodes, ...scenario.groups].flatMap(({ name }) => (text.includes(name) ? name : [])),
  );
