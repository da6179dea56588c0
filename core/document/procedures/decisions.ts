// A clause that decides something, such as whether a request pre-empts, becomes a term. Its first outcome stands.
import type { Draft } from '../grammar/drafts.ts';
import { all, any, not, operand } from '../grammar/logic.ts';

/** Each outcome, with the condition under which a list of steps comes to it. */
type Outcomes = readonly { readonly when: string; readonly value: string }[];

function outcomesOf(drafts: readonly Draft[], term: string): Outcomes {
  let failed = 'true';
  const found: Outcomes[number][] = [];
  for (const { text, body } of drafts) {
    if (!body) {
      if (text.startsWith(`set ${term} = `))
        return [...found, { when: 'true', value: text.slice(`set ${term} = `.length) }];
      continue;
    }
    const [, isElse, test = 'true'] = /^(else ?)?(?:if (.*))?$/.exec(text)!;
    if (!isElse) failed = 'true';
    const inner = outcomesOf(body, term);
    const isSettled = new Set(inner.map(({ value }) => value)).size === 1;
    const merged = isSettled ? [{ when: any(inner.map(({ when }) => when)), value: inner[0]!.value }] : inner;
    found.push(...merged.map(({ when, value }) => ({ when: all([failed, test, when]), value })));
    failed = all([failed, not(test)]);
  }
  return found;
}

/** Where no step settles it, the term is false, or none. */
export function decision(drafts: readonly Draft[], term: string): string {
  const outcomes = outcomesOf(drafts, term);
  const isTest = outcomes.every(({ value }) => value === 'true' || value === 'false');
  return outcomes.reduceRight(
    (otherwise, { when, value }) => {
      if (when === 'true' || value === otherwise) return value;
      return `${operand(value)} if ${when} else ${otherwise}`;
    },
    isTest ? 'false' : 'none',
  );
}
