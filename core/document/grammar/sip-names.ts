// SIP messages and their contents, as the bench words its own on-network records.
import { SIP_METHODS } from '../../wire/index.ts';
import { anyOf, choice, map, named, one, rule, sayingIn, type Rule } from './parsing.ts';
import { SIP_HOLDERS } from './sayings.ts';
import { unread, type Scene, type Sense, type Value } from './scene.ts';

const onNetwork = <Meaning>({ isOnNetwork }: Scene, meaning: Meaning): Meaning =>
  isOnNetwork ? meaning : unread('the bench reads SIP only in the procedures of its own on-network machines');

export const sipMessage: Rule<Sense<string>> = named(() =>
  anyOf(
    rule`SIP ${choice(SIP_METHODS.map((name) => [name.toLowerCase(), name] as const))} request`((scene, name) =>
      onNetwork(scene, `SIP ${name}`),
    ),
    rule`SIP ${anyOf(
      one(({ raw }) => (/^([1-6]\d\d|2xx)$/.test(raw) ? raw : undefined)),
      choice([['4xx-6xx', '4xx-6xx']]),
    )} response`((scene, status) => onNetwork(scene, `SIP ${status}`)),
  ),
);

export const sipContent: Rule<Sense<string>> = named(() =>
  map(
    sayingIn(({ sip }) => sip),
    (sense) => (scene) => ((scene.cost -= 1), onNetwork(scene, sense(scene))),
  ),
);

export const sipHolder: Rule<string> = named(() =>
  choice(Object.entries(SIP_HOLDERS).map(([prefix, words]) => [words, prefix])),
);

export const sipValue: Rule<Sense<Value>> = named(() =>
  rule`${sipContent} of ${sipHolder}`((scene, key, holder) => ({ code: `${holder}.${key(scene)}` })),
);
