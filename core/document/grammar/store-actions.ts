// Steps that write a stored value.
import { INERT, steps, type Draft } from './drafts.ts';
import { inWords } from './lexicon.ts';
import { state } from './machine-names.ts';
import type { Action } from './message-actions.ts';
import { markedIe } from './message-names.ts';
import { party } from './names.ts';
import { anyOf, named, rule, several, type Rule } from './parsing.ts';
import { unread, type Scene, type Sense, type Value } from './scene.ts';
import { stored, storedList, target } from './stored-names.ts';
import { checked, fitted, requestedValue, value } from './values.ts';

const AND = '(,|[,] and)';

export function assign(scene: Scene, name: string, given: Value): Draft[] {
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

const entry: Rule<Sense<string>> = named(() =>
  anyOf(
    rule`${value}`((scene, sense) => sense(scene).code),
    rule`${party}`((scene, sense) => {
      const who = sense(scene);
      scene.cost += 0.3;
      return who === 'sender' || scene.isForeign ? who : unread('the bench does not know who that is');
    }),
  ),
);

/** The verb is said once: "set A to x and B to y", "store x as A, and y as B". */
const gapped: Action = named(() => {
  const sets = rule`${stored} (to|with) ${value}`((scene, name, given) => assign(scene, name(scene), given(scene)));
  const stores = rule`${value} as ${stored}`((scene, given, name) => assign(scene, name(scene), given(scene)));
  const each = (scene: Scene, first: Sense<Draft[]>, others: Sense<Draft[]>[]): Draft[] =>
    [first, ...others].flatMap((sense) => sense(scene));
  return anyOf(
    rule`(set|update) ${sets} (,|[,] and) ${several(sets, AND)}`(each),
    rule`(store|save|record) ${stores} (,|[,] and) ${several(stores, AND)}`(each),
  );
});

export const storeAction: Action = named(() =>
  anyOf(
    gapped,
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
    rule`(set|update|replace|overwrite|initialize|reset|change|revert|restore|set and store) [value of] ${target} [back] (to|with|as|by) [value set to] ${value} [when passing message for transmission to ProSe protocol layer]`(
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
    rule`(generate|select|create) [and store] [new] ${stored} [based on [received|stored] (SDP offer [IE]|offer SDP) [(in|of) HEARD]] [[,] and store it]`(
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
    rule`(add|insert) ${entry} (to|in|into) ${anyOf(target, storedList)}`((scene, item, sense) =>
      steps(`set ${sense(scene)} = plus(${sense(scene)}, ${item(scene)})`),
    ),
    rule`(remove|delete) ${entry} from ${storedList}`((scene, item, sense) =>
      steps(`set ${sense(scene)} = minus(${sense(scene)}, ${item(scene)})`),
    ),
    rule`set general state to ${state}`((scene, name) =>
      scene.isForeign
        ? ((scene.cost -= 1), steps(`set generalState = ${name(scene)}`))
        : unread('this machine has no general state'),
    ),
    rule`(remove|delete) [that|this] (user|[user] ID [of user]) [and [associated] location [information]] [(associated with|corresponding to|for) [expired] timer] from [stored] list of users in emergency`(
      (scene) => ((scene.cost -= 0.5), steps('set usersInEmergency = minus(usersInEmergency, alertingUser)')),
    ),
  ),
);
