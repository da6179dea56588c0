import { script } from '../helpers.ts';

const LONG = `Zoë Ångström-${'W'.repeat(51)}`;
const NAMES = ['end', 'a;b#1', 'R&D <"2">', '=1+1', 'ue-1', 'ue_1', LONG];

/** Names and a title that every format could take for its own syntax, in a run with every kind of row. */
export const AWKWARD = {
  title: 'R&D <"2"> =1+1; a#b {x} [y] \\n **z** %date() $x -- __u__ <b>é</b>',
  until: '700ms',
  ues: Object.fromEntries(NAMES.map((name) => [name, {}])),
  groups: { '</script>': { members: NAMES.slice(0, 4), floorControl: true } },
  faults: [
    { drop: 'GROUP CALL ANNOUNCEMENT', to: '=1+1' },
    { delay: 'PRIVATE CALL ACCEPT', nth: 1, by: '20ms' },
  ],
  script: [
    { at: 0, ue: 'ue-1', do: 'private.call', to: LONG, type: 'emergency' },
    ...script('0s a;b#1 group.call', '300ms end floor.press', '400ms =1+1 alert.send', '500ms ue_1 private.release'),
    { at: 600, link: { delay: 6 } },
  ],
  expect: [{ at: 650, ue: LONG, state: 'Q2' }],
};
