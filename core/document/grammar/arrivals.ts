// Triggers that come by themselves: a message, or a timer's expiry.
import { counter, timer } from './machine-names.ts';
import { ieOf, message, messageName } from './message-names.ts';
import { and, guard, on, type Event, type Occasion } from './occasion.ts';
import { anyOf, map, maybe, named, rule, several, words, type Rule } from './parsing.ts';
import { unread, type Scene, type Sense } from './scene.ts';
import { stored } from './stored-names.ts';
import { isStoredOne } from './simple-conditions.ts';

/** The states of the family's first machine in which some procedure does this. */
function statesThatSend({ lexicon, frame }: Scene, name: string, trigger: string): string {
  const own = frame.family?.control?.states.map((state) => state.name) ?? [];
  const sending = lexicon.definitions.procedures.filter(
    ({ on: triggers, steps }) =>
      triggers.some(({ text }) => text === trigger) && JSON.stringify(steps).includes(`"send ${name}`),
  );
  const found = sending.flatMap((record) => record.in.flatMap(({ text }) => (own.includes(text) ? text : [])));
  return found.length > 0 ? `in(${found.join(', ')})` : unread(`no procedure sends ${name} on that`);
}

const qualifier: Rule<Sense<string>> = named(() =>
  anyOf<Sense<string>>(
    rule`[[sent] (in|as) response|response|in reply] to [own|its|sent] ${message}`((scene, sense) => {
      const awaited = scene.lexicon.definitions.messages.get(sense(scene))?.awaited;
      return awaited ? `in(${awaited.join(', ')})` : 'true';
    }),
    rule`from (originating (user|client)|caller)`((scene) =>
      scene.frame.family?.per === 'group' ? 'sender == originatingUserId' : 'sender == callerId',
    ),
    rule`from (other|another|different|third) (client|user|UE)`((scene) => {
      if (scene.frame.family?.per === 'group' || scene.frame.machine?.role === 'floor') return 'true';
      // A call's own messages come from the other client too; only one that could start a call can be a stranger's.
      const [first] = scene.frame.family?.control?.states ?? [];
      const opens = scene.lexicon.definitions.procedures.some(
        (record) =>
          record.in.some(({ text }) => text === first?.name) &&
          record.on.some(({ text }) => scene.frame.triggers.includes(text)),
      );
      if (opens) scene.uses.push({ kind: 'single', name: scene.frame.family!.name });
      return opens ? 'sender != peer' : 'true';
    }),
    rule`from (peer [client|user]|remote (client|user|party)|callee|called (user|party)|[other|another] (floor participant|group member|member of group))`(
      () => 'true',
    ),
    rule`(for|of) group`(() => 'true'),
    rule`(for|of|belonging to|related to) CALL`((scene) =>
      scene.heard.every((name) => ieOf(scene, ['callIdentifier'], name)) && !scene.isForeign
        ? isStoredOne(scene, ['callIdentifier'])
        : 'true',
    ),
    rule`(for|with|carrying|containing) ${stored}`((scene, sense) => {
      const name = sense(scene);
      scene.cost += 0.3;
      return isStoredOne(scene, [scene.lexicon.vocabulary.ies.find(name)?.key ?? name]);
    }),
    rule`by idle client`((scene) => `in(${scene.frame.family?.control?.states[0]?.name ?? 'idle'})`),
  ),
);

export const RTP = '[first] RTP [media] [packet|packets]';

const arrival = named(() =>
  several(
    anyOf(
      rule`${messageName} [message|messages]`((scene, sense) => sense(scene)),
      map(words(RTP), () => () => 'RTP'),
    ),
    '(,|[,] or)',
  ),
);

const qualified = (scene: Scene, names: Sense<string>[], qualifiers: Sense<string>[] = []): Occasion =>
  and(
    on(
      scene,
      names.map((name) => `receive ${name(scene)}`),
    ),
    ...qualifiers.map((sense) => sense(scene)),
  );

export const reception: Event = named(() => {
  const qualifiers = maybe(several(qualifier, '[,]'));
  return anyOf(
    rule`(receiving|receipt of|reception of|ACTOR receives) [either] ${arrival} ${qualifiers}`(qualified),
    rule`${arrival} (is received|are received|arrives|has been received) ${qualifiers}`(qualified),
    rule`${arrival} ${several(qualifier, '[,]')} (is received|arrives|has been received)`(qualified),
    rule`${arrival} ${guard} (is received|arrives|has been received) ${qualifiers}`((scene, names, test, more) =>
      and(qualified(scene, names, more), test(scene)),
    ),
  );
});

/** A text without counters says "a configurable number of times"; the timer's own counter stands for that. */
const times: Rule<Sense<string>> = named(() =>
  anyOf<Sense<string>>(
    rule`for (configurable|configured|preconfigured|pre-configured) number of times`((scene) => {
      const name = scene.lexicon.vocabulary.timers.find(scene.timer!)?.counter ?? scene.timer!.replace(/^T/, 'C');
      scene.uses.push({ kind: 'repeats', name: scene.timer!, about: name }, { kind: 'counter', name });
      return `atLimit(${name})`;
    }),
    rule`for [configured] upper limit of ${counter}`((scene, sense) => `atLimit(${sense(scene)})`),
  ),
);

export const expiry: Event = named(() => {
  const timers = several(timer, '(,|[,] or)');
  const mean = (scene: Scene, all: Sense<string>[], limit: Sense<string> | undefined): Occasion =>
    on(
      scene,
      all.map((sense) => `expiry ${sense(scene)}`),
      limit?.(scene),
    );
  return anyOf(
    rule`(expiry|expiration) of ${timers} [(for|associated with) (user [in emergency]|[stored] user ID)] [associated with basic call control state machine] ${maybe(times)}`(
      mean,
    ),
    rule`[either] ${timers} (expires|has expired|expiry|expired|runs out|elapses) ${maybe(times)}`(mean),
    rule`ACTOR sends ${message} (on|upon) (expiry|expiration) of ${timer} [associated with basic call control state machine]`(
      (scene, name, sense) => {
        const trigger = `expiry ${sense(scene)}`;
        return on(scene, [trigger], statesThatSend(scene, name(scene), trigger));
      },
    ),
  );
});
