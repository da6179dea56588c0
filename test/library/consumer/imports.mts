import { explore, InputError, run, type TraceLine } from 'mcptt-bench';

const text = 'ues: { alice: {}, bob: {} }\nscript: [{ at: 0, ue: alice, do: private.call, to: bob }]';
const sent: TraceLine[] = run(text).trace.filter(({ kind }) => kind === 'send');
const complete: boolean = explore(text, { indications: 1, drops: 0 }).complete;
console.log(sent[0]?.message, complete);

try {
  // @ts-expect-error The types are real, so they refuse what the function does.
  run(text, { seed: 'one' });
} catch (error) {
  console.log(error instanceof InputError && error.problems[0]?.file);
}
