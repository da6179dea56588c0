// Steps that fill in and send a SIP message. One clause may fill in what another sends, so none is generated first.
import { SIP_KEY_KINDS } from '../../wire/index.ts';
import { HOLE, steps, type Draft } from './drafts.ts';
import type { Action } from './message-actions.ts';
import { anyOf, maybe, named, rule } from './parsing.ts';
import { unread, type Sense } from './scene.ts';
import { sipContent, sipMessage } from './sip-names.ts';
import { fitted, value } from './values.ts';

export const sipAction: Action = named(() =>
  anyOf<Sense<readonly Draft[]>>(
    rule`send ${sipMessage} ${maybe(rule`addressed to ${value}`((scene, user) => user(scene).code))}`(
      (scene, name, to) => {
        scene.frame.draft = name(scene);
        return [HOLE, { text: `send ${scene.frame.draft}${to ? ` to ${to(scene)}` : ''}` }];
      },
    ),
    rule`include ${sipContent} set to ${value}`((scene, key, given) =>
      steps(`include ${key(scene)} = ${fitted(scene, given(scene), undefined)}`),
    ),
    rule`include ${sipContent}`((scene, sense) => {
      const key = sense(scene);
      return SIP_KEY_KINDS[key] === 'flag'
        ? steps(`include ${key} = true`)
        : unread('it does not say what that is to hold');
    }),
    rule`not include ${sipContent}`((scene, key) => steps(`include ${key(scene)} = none`)),
  ),
);
