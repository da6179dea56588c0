// What a step does: to timers, counters, stored values, states and machines, and for the user.
import { quote } from '../../text/index.ts';
import { HOLE, INERT, type Draft } from './drafts.ts';
import { inWords } from './lexicon.ts';
import { messageAction, type Action } from './message-actions.ts';
import { counter, machine, markedIe, requireKnown, runOf, state, stored, target, timer } from './names.ts';
import { anyOf, choice, map, maybe, named, phraseOf, rule, several, words, type Rule } from './parsing.ts';
import { unread, type Scene, type Sense, type Value } from './scene.ts';
import { sourceOf, type Token } from './tokens.ts';
import { checked, fitted, number, requestedValue, value } from './values.ts';
import { STRUCTURAL } from './words.ts';

const AND = '(,|[,] and)';
const steps = (...texts: string[]): Draft[] => texts.map((text) => ({ text }));
const citesOf = (tokens: readonly Token[]): string[] => tokens.flatMap(({ cites }) => cites);

/** A timer that runs once per user means the user of the message or of the expiry. */
function timerStep(scene: Scene, verb: string, name: string, duration?: string): Draft {
  const user = scene.lexicon.vocabulary.timers.find(name)?.for;
  return { text: `${verb} ${name}${duration ? ` = ${duration}` : ''}${user ? ` for ${user}` : ''}` };
}

const timers = named(() =>
  several(
    rule`[associated|corresponding] ${timer} [(for|associated with) (that|this|originating) user]`((scene, sense) =>
      sense(scene),
    ),
    AND,
  ),
);

const duration: Rule<Sense<string | undefined>> = named(() =>
  anyOf<Sense<string | undefined>>(
    // "With the value as specified in subclause …" is the timer's own.
    map(
      words('[,] with [its] [configured|default|calculated|recalculated] value'),
      (_, tokens) => () =>
        tokens.length > 2 || citesOf(tokens).length > 0 ? undefined : unread('it does not say which value'),
    ),
    rule`[,] (with [value|duration] [set to|of|equal to]|for [duration of]|set to) ${value}`((scene, sense) => {
      const { code, isDuration } = sense(scene);
      return isDuration || scene.isForeign ? code : unread('the bench does not know the unit of this value');
    }),
  ),
);

const timerAction: Action = named(() =>
  anyOf(
    rule`(start|restart|re-start|{ re } start|(stop|reset) and [then] (restart|start)|start or restart|restart { or start [, if not [already] running [already]] }) ${timers} [again] ${maybe(duration)}`(
      (scene, all, length) => all.map((sense) => timerStep(scene, 'start', sense(scene), length?.(scene))),
    ),
    rule`(stop|cancel) ${timers}`((scene, all) => all.map((sense) => timerStep(scene, 'stop', sense(scene)))),
    rule`(stop all [running] timers|release all resources including any running timers) [(associated with|of|for) CALL]`(
      (scene) => {
        const { procedures } = scene.lexicon.definitions;
        const own = scene.frame.machine?.states.map(({ name }) => name) ?? [];
        const expiries = procedures
          .filter((record) => record.in.some(({ text }) => own.includes(text)))
          .flatMap(({ on }) => on);
        const names = new Set(expiries.flatMap(({ text }) => /^expiry (.*)/.exec(text)?.[1] ?? []));
        scene.uses.push({ kind: 'timer', name: '*' });
        return steps(names.size > 0 ? `stop ${[...names].sort().join(', ')}` : 'nothing');
      },
    ),
  ),
);

const counterOf = named(() =>
  rule`[value of] ${counter} ${maybe(rule`associated with ${timer}`((scene, sense) => sense(scene)))} [value]`(
    (scene, sense, of) => (of?.(scene), sense(scene)),
  ),
);

const counterAction: Action = named(() =>
  anyOf(
    rule`(initialize|initiate|reinitialize|re-initialize|set|reset|start) ${counterOf} (to|with) [value [set to|of]] ${number}`(
      (scene, name, digits) => steps(`set ${name(scene)} = ${digits}`),
    ),
    rule`${choice([
      ['(increment|increase)', '+'],
      ['(decrement|decrease)', '-'],
    ])} ${anyOf(counterOf, stored)} ${maybe(rule`(by|with) ${number}`((_, digits) => digits))}`(
      (scene, sign, sense, by) => {
        const [name, step] = [sense(scene), by?.(scene) ?? '1'];
        return steps(sign === '+' && step === '1' ? `increment ${name}` : `set ${name} = ${name} ${sign} ${step}`);
      },
    ),
  ),
);

function assign(scene: Scene, name: string, given: Value): Draft[] {
  const code = fitted(scene, given, name);
  if (code === name && !scene.isForeign) unread(`it stores ${inWords(name)} in itself`);
  scene.target = { name, code };
  return steps(code === `msg.${name}` ? `store ${name}` : `set ${name} = ${code}`);
}

function generated(scene: Scene, name: string): Draft[] {
  const code =
    scene.lexicon.definitions.stored.get(name)?.generated ??
    unread(`the bench does not know how to generate the ${inWords(name)}`);
  return assign(scene, name, { code: checked(scene, code) });
}

/** What is stored from a message that several IEs could mean is the one that goes by the target's name. */
function storeIe(scene: Scene, keys: readonly string[], name: string): Draft[] {
  const own = scene.lexicon.vocabulary.ies;
  const fitting = keys.filter((key) => name.toLowerCase().endsWith((own.find(key)?.stored ?? key).toLowerCase()));
  if (keys.length < 2 || fitting.length !== 1) unread('it is not clear which IE is meant');
  return assign(scene, name, { code: checked(scene, `msg.${own.find(fitting[0]!)?.stored ?? fitting[0]!}`) });
}

const storeAction: Action = named(() =>
  anyOf(
    rule`(store|save|record|set|remember|keep|cache) ${value} as [value of] ${target}`(
      (scene, given, name) => ((scene.cost += 0.02), assign(scene, name(scene), given(scene))),
    ),
    rule`(store|save|record) ${value} in ${stored}`((scene, given, sense) => {
      const [name, item] = [sense(scene), given(scene)];
      return /list|users/i.test(name) ? steps(`set ${name} = plus(${name}, ${item.code})`) : assign(scene, name, item);
    }),
    rule`store ${markedIe} [[as] received] (in|of|from) HEARD as ${target}`((scene, keys, name) =>
      storeIe(scene, keys(scene), name(scene)),
    ),
    rule`(set|update|replace|overwrite|initialize|reset|change|set and store) [value of] ${target} (to|with|as) [value set to] ${value} [when passing message for transmission to ProSe protocol layer]`(
      (scene, name, given) => assign(scene, name(scene), given(scene)),
    ),
    rule`(set|store|set and store) ${stored} as requested [by USER]`((scene, sense) =>
      assign(scene, sense(scene), requestedValue(scene, sense(scene))),
    ),
    rule`(store|save|update) ${value}`((scene, sense) => {
      const given = sense(scene);
      const name = given.isIe
        ? given.code.slice('msg.'.length)
        : given.code === 'currentLocation'
          ? 'userLocation'
          : unread('it does not say as what this is stored');
      if (!scene.lexicon.vocabulary.slots.find(name)) scene.uses.push({ kind: 'stored', name, about: inWords(name) });
      return assign(scene, name, given);
    }),
    rule`store ${stored} as ${stored}`((scene, first, second) =>
      first(scene) === second(scene)
        ? assign(scene, second(scene), requestedValue(scene, second(scene)))
        : unread('it is not clear what is stored'),
    ),
    rule`store [user] ID of (callee|called user) as ${stored}`(
      (scene, name) => ((scene.cost -= 0.5), assign(scene, name(scene), { code: 'peer' })),
    ),
    rule`set ${stored} to FFS`(
      (scene, name) => (
        scene.remark(
          'for-further-study',
          `The value of the ${inWords(name(scene))} is for further study, so this step sets nothing.`,
          -1,
        ),
        [INERT]
      ),
    ),
    rule`(generate|select|create) [and store] [new] ${stored} [based on [received] (SDP offer [IE]|offer SDP) [(in|of) HEARD]] [[,] and store it]`(
      (scene, name) => generated(scene, name(scene)),
    ),
    rule`(generate|select|create) [new] ${stored} [,] and store it as ${stored}`((scene, first, second) =>
      first(scene) === second(scene)
        ? generated(scene, second(scene))
        : unread('it generates one thing and stores another'),
    ),
    rule`generate and store ${target} as ${value}`((scene, name, given) => assign(scene, name(scene), given(scene))),
    rule`generate ${value} [,] and store it as ${target}`((scene, given, name) =>
      assign(scene, name(scene), given(scene)),
    ),
    rule`(clear|release|delete|erase|forget|remove|discard) [value of] ${several(stored, AND)}`((scene, all) => {
      const names = all.map((sense) => sense(scene));
      scene.target = { name: names.at(-1)! };
      return steps(`clear ${names.join(', ')}`);
    }),
    rule`add ${value} to ${target}`((scene, item, sense) =>
      steps(`set ${sense(scene)} = plus(${sense(scene)}, ${item(scene).code})`),
    ),
    rule`(remove|delete) ${value} from ${stored}`((scene, item, sense) =>
      steps(`set ${sense(scene)} = minus(${sense(scene)}, ${item(scene).code})`),
    ),
    rule`(remove|delete) (user|[user] ID [of user]) [and location] [(associated with|corresponding to|for) [expired] timer] from list of users in emergency`(
      (scene) => ((scene.cost -= 0.5), steps('set usersInEmergency = minus(usersInEmergency, alertingUser)')),
    ),
  ),
);

const machineAction: Action = named(() =>
  anyOf(
    rule`(enter [into]|re-enter|(return|move|go|transition|change) [back] to) ${state}`((scene, name) =>
      steps(`enter ${name(scene)}`),
    ),
    rule`(remain|stay) in ${state}`((scene, sense) => [{ text: `enter ${sense(scene)}`, remains: true }]),
    rule`(remain|stay) in [its] (current|same|that|this) state`(() => steps('nothing')),
    rule`${choice([
      ['(create|instantiate|start)', 'create'],
      ['(release|destroy|delete|terminate)', 'release'],
    ])} ${machine}`((scene, verb, sense) => {
      const { name, created } = sense(scene);
      return created ? steps(`${verb} ${name}`) : unread(`the machine ${name} always exists`);
    }),
    rule`(establish|re-establish|adjust|update|modify) media session (based on|using|with|according to) ${value}`(
      (scene, sense) => steps(`establish media from ${sense(scene).code}`),
    ),
    map(
      words(
        '(perform|follow|execute|apply|carry out|invoke) (procedure|procedures|actions|steps) | (proceed|act|continue)',
      ),
      (_, tokens) => (scene) => {
        const [clause, other] = citesOf(tokens);
        if (!clause || other) unread('it does not name one clause to follow');
        scene.uses.push({ kind: 'cites', name: 'follow', about: clause });
        return steps(`follow ${clause}`);
      },
    ),
    rule`(skip|not (perform|execute)) (remaining|rest of|following|further|subsequent) steps [(of|in) this (subclause|clause|procedure)] | (exit|end|abort|terminate) [this] procedure`(
      () => steps('skip'),
    ),
    rule`not ${anyOf(messageAction, timerAction)}`((scene, sense) => {
      const { draft, generated: before } = scene.frame;
      sense(scene);
      Object.assign(scene.frame, { draft, generated: before });
      scene.cost += 0.5;
      return steps('nothing');
    }),
  ),
);

const topic = runOf(({ kind, text }) => (kind !== 'mark' || /[/()]/.test(text)) && !STRUCTURAL.has(text), 30);

/** The user is told the author's own words, so each of them is accounted for; but none may be a stranger. */
function notify(scene: Scene, ...parts: (readonly Token[] | undefined)[]): Draft[] {
  const text = parts.flatMap((tokens) => (tokens ? sourceOf(tokens) : [])).join(': ');
  if (text.split('(').length !== text.split(')').length) unread('a bracket is not closed');
  if (!scene.isForeign) requireKnown(scene, text.replace(/\b[TC][A-Z]*\d+\b/g, ''));
  const shown =
    text.replace(/^(about|of|that|indicating( that)?)\s+(of\s+)?(the\s+)?/i, '').replace(/[{}§]/g, '') ||
    scene.heard[0] ||
    'notification';
  scene.cost += 0.5;
  return steps(`notify ${shown[0]!.toUpperCase()}${shown.slice(1)}`);
}

const userAction: Action = named(() =>
  anyOf(
    rule`(notify|inform|alert|warn|prompt) USER ${maybe(topic)}`(notify),
    rule`(notify|indicate|present|display|report|signal) ${topic} to (USER|call control) ${maybe(topic)}`(notify),
    rule`(notify|indicate|present|display|report|signal) to (USER|call control) ${topic}`(notify),
    rule`(provide|give|present|play|display|generate|send) ${maybe(topic)} (notification|indication|tone|warning) to USER ${maybe(topic)}`(
      notify,
    ),
    rule`(stop|remove|withdraw|end|cancel) ${maybe(topic)} (notification|ringing) [to USER]`(
      (scene, tokens) => (notify(scene, tokens), [INERT]),
    ),
  ),
);

const decided = (scene: Scene, term?: string): string =>
  scene.frame.decides && (term ?? scene.frame.decides) === scene.frame.decides
    ? scene.frame.decides
    : unread(`this clause does not decide ${quote(inWords(term ?? 'that'))}`);

const decisionAction: Action = named(() => {
  const term = phraseOf(({ decisions }) => decisions);
  return anyOf(
    rule`${phraseOf(({ outcomes }) => outcomes)}`((scene, code) => steps(`set ${decided(scene)} = ${code(scene)}`)),
    rule`use ${value} as ${term}`((scene, given, name) =>
      steps(`set ${decided(scene, name(scene))} = ${given(scene).code}`),
    ),
    rule`determine ${term} by choosing ${choice([
      ['lowest', 'min'],
      ['highest', 'max'],
    ])} [value] (from|of) following [inputs|values]`((scene, name, pick): Draft[] => [
      { text: `set ${decided(scene, name(scene))} = ${pick}`, hole: 'values' },
    ]),
    rule`skip step ${number}`((scene) => steps(`set ${decided(scene)} = false`)),
    rule`check type of call indicated by Floor Indicator field [of HEARD]`((scene) => (decided(scene), [HOLE])),
    rule`compare ${value} (to|with) ${value}`(
      (scene, first, second) => (decided(scene), first(scene), second(scene), [HOLE]),
    ),
    rule`check presence of ${markedIe} in HEARD`(
      (scene, keys) => (
        (scene.target = { name: keys(scene)[0]!, code: checked(scene, `msg.${keys(scene)[0]!}`) }),
        [INERT]
      ),
    ),
  );
});

export const action: Action = named(() =>
  anyOf(
    map(
      phraseOf(({ taught }) => taught.steps),
      (sense) => (scene) => ((scene.cost -= 5), sense(scene)),
    ),
    map(
      phraseOf((lexicon) => lexicon.steps),
      (sense) => (scene) => {
        const drafts = sense(scene);
        checked(scene, JSON.stringify(drafts));
        scene.cost -= 0.5;
        return drafts;
      },
    ),
    timerAction,
    counterAction,
    storeAction,
    machineAction,
    messageAction,
    userAction,
    decisionAction,
  ),
);
