// What the editors offer. The names all come from the host.
import type { Completion, CompletionContext, CompletionResult, CompletionSource } from '@codemirror/autocomplete';
import type { DocumentView, VocabularyView } from '../../core/session/protocol/views.ts';

type Names = readonly (string | Completion)[];

function offer(context: CompletionContext, typed: string, names: Names): CompletionResult | null {
  if (names.length === 0 || (!typed && !context.explicit && !lineBefore(context).endsWith(' '))) return null;
  return {
    from: context.pos - typed.length,
    options: names.map((name) => (typeof name === 'string' ? { label: name } : name)),
  };
}

const lineBefore = ({ state, pos }: CompletionContext): string => state.sliceDoc(state.doc.lineAt(pos).from, pos);
const lastWord = (text: string): string => /[\w.:-]*$/.exec(text)![0];
const keyOptions = (keys: readonly string[]): Completion[] => keys.map((label) => ({ label, apply: `${label}: ` }));

export function procedureCompletions(vocabulary: VocabularyView | undefined): CompletionSource {
  return (context) => {
    if (!vocabulary) return null;
    const { messages, timers, states, machines, indications, clauses, words, steps, english } = vocabulary;
    const before = lineBefore(context);
    const [, modal, rest] = /^\s*- (?:.*[),] +)?(shall|may)( .*)$/.exec(before) ?? [];
    if (modal)
      return offer(
        context,
        modal + rest,
        english.map((step) => step.replace('shall', modal)),
      );
    const objects: Readonly<Record<string, Names>> = {
      send: messages,
      receive: messages,
      start: timers,
      stop: timers,
      expiry: timers,
      enter: states,
      entered: states,
      create: machines,
      release: machines,
      user: indications,
      request: indications,
      follow: clauses,
    };
    const [, verb = '', object = ''] = /(?:- |on: \[?|, )(\w+) ([\w .:-]*)$/.exec(before) ?? [];
    if (Object.hasOwn(objects, verb) && !/ (with|to|for) /.test(object)) return offer(context, object, objects[verb]!);
    const word = lastWord(before);
    if (/^\s*- \w*$/.test(before))
      return offer(context, word, [
        ...Object.entries(steps).map(([label, detail]) => ({ label, detail })),
        'if',
        'else',
        { label: 'shall', detail: 'a step in the specification’s English' },
      ]);
    if (/^\s*on: \w*$/.test(before)) return offer(context, word, ['user', 'receive', 'expiry', 'signal', 'entered']);
    if (/^\s*in:|\bin\([^)]*$/.test(before)) return offer(context, word, states);
    if (/^\w*$/.test(before))
      return offer(context, word, keyOptions(['clause', 'title', 'in', 'on', 'if', 'steps', 'note']));
    return word && !/^\s*(title|note):|- notify/.test(before) ? offer(context, word, [...words, ...timers]) : null;
  };
}

interface Schema {
  readonly properties?: Readonly<Record<string, Schema>>;
  readonly anyOf?: readonly Schema[];
  readonly additionalProperties?: Schema | false;
  readonly description?: string;
}

/** The keys of the entries that a schema describes, however deep in lists and names they are. */
function keysIn(schema: Schema | undefined | false): Readonly<Record<string, Schema>> {
  if (!schema) return {};
  return (
    schema.properties ?? Object.assign({}, keysIn(schema.additionalProperties), ...(schema.anyOf ?? []).map(keysIn))
  );
}

export function scenarioCompletions(
  vocabulary: VocabularyView | undefined,
  { nodes, groups }: DocumentView,
): CompletionSource {
  return (context) => {
    if (!vocabulary) return null;
    const { messages, states, timers, indications, revisions, settings, words, schema } = vocabulary;
    const ues = nodes.map(({ name }) => name);
    const any = ['any', ...messages];
    const values: Readonly<Record<string, Names>> = {
      ...vocabulary.args,
      ue: ues,
      to: ues,
      from: ues,
      peer: ues,
      members: ues,
      group: groups.map(({ name }) => name),
      do: indications,
      drop: any,
      delay: any,
      duplicate: any,
      corrupt: any,
      hold: any,
      sent: messages,
      state: states,
      running: timers,
      stopped: timers,
      revision: revisions.map(({ name }) => name),
      kind: ['prearranged', 'chat'],
    };
    const before = lineBefore(context);
    const [, key, typed = ''] = /(\w+): +(?:\[(?:[^\]]*,)? *)?([\w .-]*)$/.exec(before) ?? [];
    if (key !== undefined) return offer(context, typed, Object.hasOwn(values, key) ? values[key]! : []);

    const names = (kind: 'timers' | 'counters' | 'profile'): string[] =>
      Object.values(settings)[0]?.[kind].map((setting) => setting.key) ?? [];
    const stored = words.flatMap(({ label, detail }) => (detail === 'stored value' ? label : []));
    const inner: Readonly<Record<string, string[]>> = {
      timers: names('timers'),
      counters: names('counters'),
      profile: names('profile'),
      set: names('profile'),
      stored,
    };
    const holder = /(\w+): *\{[^{}]*$/.exec(before)?.[1] ?? '';
    if (Object.hasOwn(inner, holder)) return offer(context, lastWord(before), keyOptions(inner[holder]!));
    const section = /^\w*$/.test(before)
      ? undefined
      : [...context.state.sliceDoc(0, context.pos).matchAll(/^(\w+):/gm)].at(-1)?.[1];
    const keys = keysIn(section ? keysIn(schema)[section] : schema);
    return offer(
      context,
      lastWord(before),
      Object.entries(keys).map(([label, { description }]) => ({ label, apply: `${label}: `, detail: description })),
    );
  };
}
