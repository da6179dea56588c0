// Steps of a change file that are written in the specification's English, such as "shall stop timer TFP5".
import { buildVocabulary, type ChangeOf, type Definitions, type ProcedureRecord, type Step } from '../spec/index.ts';
import { refuse } from '../text/index.ts';
import { type Draft, fill, hasHole } from './grammar/drafts.ts';
import { Lexicon } from './grammar/lexicon.ts';
import { frameFor, type Frame } from './grammar/scene.ts';
import { step as stepRule } from './grammar/steps.ts';
import { understand } from './grammar/understand.ts';
import { splitLabel } from './outline/labels.ts';

const withoutLabel = (text: string): string => splitLabel(text)?.rest ?? text;

/** No step of the procedure language begins with a modal verb, or has "if" without a list below it. */
export const isEnglish = ({ text, body }: Pick<Step, 'text' | 'body'>): boolean =>
  !body && /^(shall|may|(if|otherwise|else)\b.*\b(shall|may))\s/i.test(withoutLabel(text));

const hasEnglish = (steps: readonly Step[]): boolean =>
  steps.some((step) => isEnglish(step) || hasEnglish(step.body ?? []));

/** Throws `BadInput`, with the step's line, where the English cannot be read. */
export function withEnglishRead(definitions: Definitions, taught: readonly ChangeOf<'phrase'>[]): Definitions {
  if (!definitions.procedures.some(({ edited, steps }) => edited && hasEnglish(steps))) return definitions;
  const vocabulary = buildVocabulary(definitions);
  const lexicon = new Lexicon(definitions, vocabulary, taught, []);
  const translate = (record: ProcedureRecord): ProcedureRecord => {
    const machine =
      vocabulary.states.find(record.in[0]?.text ?? '')?.machine ?? vocabulary.machines.find(record.machine?.text ?? '');
    if (!machine) return record;
    const triggers = record.on.map(({ text }) =>
      text.replace(/^receive (.*)/i, (_, name: string) => `receive ${vocabulary.messages.find(name)?.name ?? name}`),
    );
    let frame: Frame = { ...frameFor(machine, vocabulary.families.get(machine.families[0]!)), triggers };
    const read = (steps: readonly Step[]): Step[] =>
      steps.flatMap((step): Step[] => {
        if (!isEnglish(step)) {
          const name = vocabulary.messages.find(/^generate (.*)/i.exec(step.text)?.[1] ?? '')?.name;
          if (name) frame = { ...frame, draft: name, generated: [...frame.generated, name] };
          return [{ ...step, body: step.body && read(step.body) }];
        }
        const outcome = understand(stepRule, withoutLabel(step.text), lexicon, frame);
        if (!('scene' in outcome)) return refuse(step.place, `this step cannot be read: ${outcome.why}`);
        // Nothing is mended in silence, and here there is no list of remarks to say it in.
        const [note] = outcome.scene.notes;
        if (note) refuse(step.place, note.detail.replace(/ is read as /, ' should be ').replace(/\.$/, ''));
        frame = outcome.scene.frame;
        let drafts = outcome.meaning;
        while (hasHole(drafts)) drafts = fill(drafts, []);
        const placed = ({ text, body, mark }: Draft): Step => ({
          text,
          mark,
          label: step.label,
          place: step.place,
          body: body?.map(placed),
        });
        return drafts.map(placed);
      });
    return { ...record, steps: read(record.steps) };
  };
  return {
    ...definitions,
    procedures: definitions.procedures.map((record) => (hasEnglish(record.steps) ? translate(record) : record)),
  };
}
