// What a step does to timers, counters, states and machines; and every kind of action together.
import { procedureId } from '../../spec/index.ts';
import { quote } from '../../text/index.ts';
import { HOLE, INERT, steps, type Draft } from './drafts.ts';
import { inWords } from './lexicon.ts';
import { contents, listAction } from './lists.ts';
import { counter, machine, state, timer } from './machine-names.ts';
import { borrowed, generate, messageActionWith, type Action } from './message-actions.ts';
import { markedIe } from './message-names.ts';
import { party, reference } from './names.ts';
import {
  anyOf,
  choice,
  map,
  maybe,
  named,
  notation,
  phraseOf,
  quoted,
  rule,
  sayingIn,
  several,
  words,
  type Rule,
} from './parsing.ts';
import { unread, type Scene, type Sense } from './scene.ts';
import { sipAction } from './sip-actions.ts';
import { storeAction } from './store-actions.ts';
import { stored } from './stored-names.ts';
import type { Token } from './tokens.ts';
import { userAction } from './user-actions.ts';
import { checked, fitted, number, value } from './values.ts';

const AND = '(,|[,] and)';
const messageAction: Action = named(() => messageActionWith(contents));
const citesOf = (tokens: readonly Token[]): string[] => tokens.flatMap(({ cites }) => cites);

/** For how long the timer that was named last is started, if not for its own value. */
function lengthOf({ length }: Scene, given: string | undefined): string | undefined {
  return given && length && given !== length ? unread('it gives the timer two values') : (given ?? length);
}

/** A timer that runs once per user means the user of the message or of the expiry. */
function timerStep(scene: Scene, verb: string, name: string, given?: string): Draft {
  const user = scene.lexicon.vocabulary.timers.find(name)?.for;
  const duration = verb === 'start' ? lengthOf(scene, given) : undefined;
  return { text: `${verb} ${name}${duration ? ` = ${duration}` : ''}${user ? ` for ${user}` : ''}` };
}

const timers = named(() =>
  several(
    anyOf(
      rule`[corresponding] ${timer} [(for|associated with) (that|this|originating) user]`((scene, sense) =>
        sense(scene),
      ),
      rule`${timer} for ${party}`((scene, sense, who) =>
        scene.isForeign ? `${sense(scene)} for ${who(scene)}` : unread('this timer does not run for each participant'),
      ),
    ),
    AND,
  ),
);

const duration: Rule<Sense<string | undefined>> = named(() =>
  anyOf<Sense<string | undefined>>(
    // "With the value as specified in subclause …" is the timer's own, unless that clause has another.
    map(words('[,] with [its] [configured|default|calculated|recalculated] value'), (_, tokens) => (scene) => {
      const [clause] = citesOf(tokens);
      if (tokens.length <= 2 && clause === undefined) unread('it does not say which value');
      return scene.lexicon.vocabulary.timers.find(scene.timer ?? '')?.cited?.get(clause ?? '');
    }),
    rule`[,] (with [value|duration] [set to|of|equal to]|for [duration of]|set to) ${value}`((scene, sense) => {
      const { code, isDuration } = sense(scene);
      return isDuration || scene.isForeign ? code : unread('the bench does not know the unit of this value');
    }),
  ),
);

const stopEach = (scene: Scene, all: readonly Sense<string>[]): Draft[] =>
  all.map((sense) => timerStep(scene, 'stop', sense(scene)));

const timerAction: Action = named(() =>
  anyOf(
    rule`(start|restart|re-start|{ re } start|(stop|reset) and [then] (restart|start)|start or restart|restart { or start [, if not [already] running [already]] }) ${timers} [again|anew] ${maybe(duration)}`(
      (scene, all, length) => all.map((sense) => timerStep(scene, 'start', sense(scene), length?.(scene))),
    ),
    rule`(stop|cancel) [both] ${timers}`(stopEach),
    rule`${choice([
      ['(start|restart)', 'start'],
      ['stop', 'stop'],
    ])} ${timer} for user identified by ${value} ${maybe(duration)}`((scene, verb, sense, user, length) => {
      const [name, given] = [sense(scene), lengthOf(scene, length?.(scene))];
      return steps(`${verb} ${name}${given ? ` = ${given}` : ''} for ${user(scene).code}`);
    }),
    rule`${timers} (is|are|shall be) ${choice([
      ['(started|restarted)', 'start'],
      ['stopped', 'stop'],
    ])}`((scene, all, verb) => all.map((sense) => timerStep(scene, verb, sense(scene)))),
    rule`stop (retransmitting|retransmission of|sending) (request|MESSAGE) by stopping ${timers}`(stopEach),
    rule`(stop|cancel) whichever of ${timers} (is|are) running`(stopEach),
    rule`(stop|cancel) [either] ${several(timer, '(,|[,] or)')} [,] (whichever is running|{ whichever is running })`(
      stopEach,
    ),
    rule`(keep|leave) ${timers} running`(() => steps('nothing')),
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
  rule`[[current] value of] ${counter} ${maybe(rule`associated with ${timer}`((scene, sense) => sense(scene)))} [value]`(
    (scene, sense, of) => (of?.(scene), sense(scene)),
  ),
);

const counterAction: Action = named(() =>
  anyOf(
    rule`add ${number} to ${counterOf}`((scene, digits, sense) =>
      steps(digits === '1' ? `increment ${sense(scene)}` : `set ${sense(scene)} = ${sense(scene)} + ${digits}`),
    ),
    rule`set ${counterOf} to ${value}`((scene, name, given) => {
      scene.cost += 0.5;
      return steps(`set ${name(scene)} = ${fitted(scene, given(scene), undefined)}`);
    }),
    rule`check ${counterOf}`((scene, sense) => (sense(scene), [INERT])),
    rule`(initialize|initiate|reinitialize|re-initialize|set|reset|start) ${counterOf} [back] (to|with|at) [[initial] value [set to|of|equal to]] ${number}`(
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

const machineAction: Action = named(() =>
  anyOf(
    rule`(enter [into]|re-enter|(return|move|go|transition|transit|change|switch|proceed|revert) [back] to|(change|set) [its] state to) ${state}`(
      (scene, name) => steps(`enter ${name(scene)}`),
    ),
    rule`(remain|stay|continue to be) in ${state}`((scene, sense) => [
      { text: `enter ${sense(scene)}`, remains: true },
    ]),
    rule`(remain|stay) in [its] (current|same|that|this|present) state | not change [its] state`(() =>
      steps('nothing'),
    ),
    rule`${choice([
      ['(create|instantiate|start)', 'create'],
      ['(release|destroy|delete|terminate)', 'release'],
    ])} ${machine}`((scene, verb, sense) => {
      const { name, created } = sense(scene);
      return created ? steps(`${verb} ${name}`) : unread(`the machine ${name} always exists`);
    }),
    rule`(establish|re-establish|adjust|update|modify|set up|resume|start) media session (based on|using|with|according to) ${value}`(
      (scene, sense) => steps(`establish media from ${sense(scene).code}`),
    ),
    rule`(establish|re-establish) media session`((scene) => {
      const name = scene.frame.family?.per === 'group' ? 'sdp' : 'sdpAnswer';
      scene.remark(
        'interpretation',
        `No SDP is named, so the session is established from the stored ${inWords(name)}.`,
      );
      return steps(`establish media from ${name}`);
    }),
    map(
      words(
        '(perform|follow|execute|apply|carry out|invoke) (procedure|procedures|actions|steps) | (proceed|act|continue|behave) | (handle|process) (it|HEARD)',
      ),
      (_, tokens) => (scene) => {
        const [clause, other] = citesOf(tokens);
        if (!clause || other) unread('it does not name one clause to follow');
        scene.uses.push({ kind: 'cites', name: 'follow', about: clause });
        return steps(`follow ${clause}`);
      },
    ),
    rule`(perform|follow|execute|apply|carry out|invoke|repeat|continue with|proceed with) [(procedure|procedures|actions|steps) [as] [specified|described|defined] (in|of)] ${reference}`(
      borrowed,
    ),
    rule`perform procedure ${maybe(quoted)} of ${anyOf(
      map(
        reference,
        ({ clause, ranges }) =>
          () =>
            ranges.length > 0 ? unread('it names steps') : clause,
      ),
      rule`subclause ${quoted}`((_, clause) => clause),
    )}`((scene, part, clause) => steps(`follow ${procedureId({ clause: clause(scene), part })}`)),
    rule`act as if user had asked to ${sayingIn(({ requests }) => requests)} ${maybe(
      rule`, with ${several(
        rule`${quoted} parameter set to ${value}`(
          (scene, key, given) => `${key} = ${fitted(scene, given(scene), undefined)}`,
        ),
        AND,
      )}`((scene, all) => ` with ${all.map((sense) => sense(scene)).join(', ')}`),
    )}`((scene, name, given) => steps(`request ${name(scene)}${given?.(scene) ?? ''}`)),
    rule`raise internal event ${quoted}`((_, name) => steps(`raise ${name}`)),
    rule`perform ${notation}`((scene, code) => {
      if (code.startsWith('unread ')) unread('it stands for words that could not be read');
      const name = scene.lexicon.vocabulary.messages.find(/^generate (.*)/i.exec(code)?.[1] ?? '')?.name;
      if (name) generate(scene, name);
      return steps(code);
    }),
    rule`(skip|not (perform|execute|continue with|proceed with|carry out)) [any|all] (remaining|rest of|following|further|subsequent) steps [(of|in) this (subclause|clause|procedure)] | (exit|end|abort|terminate) [this] (procedure|subclause|clause)`(
      () => steps('skip'),
    ),
    rule`not ${anyOf(messageAction, timerAction, userAction)}`((scene, sense) => {
      const { draft, generated: before } = scene.frame;
      sense(scene);
      Object.assign(scene.frame, { draft, generated: before });
      scene.cost += 0.5;
      return [{ text: 'nothing', forbids: true }];
    }),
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
    rule`check [presence of|value of] ${markedIe} [(in|of) HEARD]`(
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
    sayingIn((sayings) => sayings.steps),
    sipAction,
    timerAction,
    counterAction,
    storeAction,
    listAction,
    machineAction,
    messageAction,
    userAction,
    decisionAction,
  ),
);
