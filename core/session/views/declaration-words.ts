// A change to a declaration that no sentence of a document stands for, in the specification's words.
import { storedWords } from '../../chart/index.ts';

const detail = (value: string | undefined): string => (value ? `: ${value}` : '');

/** The first form that fits is taken. */
const FORMS: readonly (readonly [RegExp, (...parts: string[]) => string])[] = [
  [/^ie (.+?): (.+): code (\d+)$/, (ie, word, code) => `The value "${word}" of the ${ie} IE, coded ${code}`],
  [/^ie (.+?)(?:: (.*))?$/, (ie, coding) => `The ${ie} IE${detail(coding?.replace(/\biei\b/, 'IEI'))}`],
  [/^message (.+): type: (.+)$/, (message, type) => `The ${message} message, of type ${type}`],
  [
    /^message (.+): (mandatory|optional) (\S+)$/,
    (message, presence, key) => `The ${presence} ${storedWords(key)} IE of the ${message} message`,
  ],
  [/^(timer|counter|state) (\S+?)(?:: (.*))?$/, (kind, name, value) => `The ${kind} ${name}${detail(value)}`],
  [/^profile (\S+?)(?:: (.*))?$/, (name, value) => `The user profile's “${storedWords(name)}”${detail(value)}`],
  [/^term (\S+?): (.*)$/s, (name, value) => `The meaning of “${storedWords(name)}”: ${value}`],
  [/^indication (?:\w+\.)?(\S+?)(?:: .*)?$/, (name) => `The user's indication “${storedWords(name)}”`],
  [/^family (\S+?): per (.*)$/, (name, per) => `The call control “${name}”, one for each ${per}`],
];

export function declarationWords(text: string): string {
  for (const [form, word] of FORMS) {
    const parts = form.exec(text);
    if (parts) return word(...parts.slice(1));
  }
  return text;
}
