// Edits such as `mend` and an author make, chosen by a list of numbers.
import { stepTree } from '../../core/spec/index.ts';

const blocksOf = (steps) => [steps, ...steps.flatMap(({ body }) => (body ? blocksOf(body) : []))];
const copy = (steps) => steps.map(({ text, body, mark, label }) => ({ text, mark, label, body: body && copy(body) }));
const isElse = (step) => step?.text.startsWith('else');

/** An entry of a change file for this procedure. It need not compile. */
export function editOf(spec, { record, machine }, numbers) {
  const queue = [...numbers];
  const pick = (items) => items[queue.shift() % items.length];
  const peers = spec.procedures.filter((one) => one.machine === machine).map((one) => one.record);
  const all = peers.flatMap(({ steps }) => blocksOf(steps).flat()).filter(({ mark }) => mark !== 'ours');
  const foreign = () => ({
    text: pick(all.filter(({ body, text }) => !body && !/^(nothing|include|generate)/.test(text))).text,
  });
  const condition = () => {
    const tests = [
      ...peers.flatMap((one) => one.if?.text ?? []),
      ...all.flatMap(({ text }) => /^if (.*)/.exec(text)?.[1] ?? []),
    ];
    const test = pick([...tests, `in(${pick(machine.states).name})`]);
    return pick([test, `not (${test})`]);
  };
  const steps = copy(record.steps);
  const block = pick(blocksOf(steps));
  const places = block.flatMap((step, index) => (isElse(step) || isElse(block[index + 1]) ? [] : index));
  const at = pick(places) ?? block.length;
  const plain = block[at] && !block[at].body ? block[at].text : undefined;
  const withSteps = (change) => (change(), { steps: steps.map((step) => stepTree(step)) });
  const edit = pick([
    () => plain && { after: plain, insert: [foreign().text] },
    () => plain && { before: plain, insert: [foreign().text] },
    () => plain && { remove: plain },
    () => plain && { replace: plain, with: [{ [`if ${condition()}`]: [plain] }] },
    () => withSteps(() => block.splice(at, 0, foreign())),
    () => withSteps(() => block.splice(at, 1)),
    () => withSteps(() => steps.push(...block.splice(at, 1))),
    () => withSteps(() => block.splice(at, 1, { text: `if ${condition()}`, body: [block[at] ?? foreign()] })),
    () =>
      withSteps(() =>
        blocksOf(steps)
          .flat()
          .filter(({ text }) => text.startsWith('if '))
          .slice(0, 1)
          .forEach((step) => (step.text = `if (${step.text.slice(3)}) and (${condition()})`)),
      ),
    () =>
      record.on.length > 0 && {
        if: record.if ? `(${record.if.text}) ${pick(['and', 'or'])} (${condition()})` : condition(),
      },
    () =>
      record.on.length > 0 && { in: [...new Set([...record.in.map(({ text }) => text), pick(machine.states).name])] },
    () => pick([{ delete: true }, { renumber: `${record.clause}Z`, part: undefined }]),
  ])();
  return edit && { clause: record.clause, part: record.part, ...edit };
}
