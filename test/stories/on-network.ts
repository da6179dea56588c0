// On-network calls. The first list takes every branch of 6.2.8.1.1 and of the upgrade, in both kinds of group.
import { fire, run } from '../helpers.ts';
import { dropping, sent, stored, story, withProfile } from './story.ts';

const RE_INVITE = 'SIP re-INVITE';
const UPGRADE = '1s alice sip.upgrade type=emergency';
const PERIL = '1s alice sip.upgrade type=imminent-peril';
const refuse = (at, answer = 503) => ({ at, ue: 'server', answer });

function upgrades(kind, session) {
  const join = [`0s alice sip.call session=${session}`, ...(kind === 'chat' ? ['100ms bob sip.call'] : [])];
  const tell = (title, profile, steps, expectations, group = {}) =>
    story(
      `${kind}, ${session}: ${title}`,
      fire({ kind, ...group }, { alice: withProfile(profile) }),
      [...join, ...steps],
      expectations,
    );
  const asks = (ies, count = 1) => sent('alice', RE_INVITE, count, ies);
  const AGAIN = '2s alice sip.upgrade type=emergency';
  return [
    tell(
      'no emergency without authorisation',
      { emergencyGroupCall: false },
      [UPGRADE],
      [asks({}, 0), '2s alice MES:clear MEG1'],
    ),
    tell(
      'no imminent peril without authorisation',
      { imminentPerilCall: false },
      [PERIL],
      [asks({}, 0), '2s alice MIG1'],
    ),
    tell(
      'MES clear, no alert',
      {},
      [UPGRADE],
      [
        asks({
          emergencyInd: true,
          alertInd: false,
          location: false,
          implicitFloor: false,
          resourcePriority: 'mcpttp.15',
        }),
        '1001ms alice MES:set MEG4 MEGC2 MEA1',
        '2s alice MEG2 MEGC3',
        '2s bob MEG2 MEGC1 MES:clear',
      ],
    ),
    tell(
      'MES clear, with an alert',
      {},
      [`${UPGRADE} alert=true`],
      [asks({ alertInd: true, location: true }), '1001ms alice MEA2', '2s alice MEA3'],
    ),
    tell(
      'MES clear, alert not allowed',
      { emergencyAlert: false },
      [`${UPGRADE} alert=true`],
      [asks({ alertInd: 'none' }), sent('server', 'SIP 403', 1, { warning: 150 }), '2s alice MES:set MEG1 MEGC1 MEA1'],
    ),
    tell(
      'MES clear, group already in emergency',
      {},
      ['500ms bob sip.upgrade', UPGRADE],
      ['1001ms alice MEG2 MEGC2', sent('server', 'SIP MESSAGE', undefined, { mcpttCallingUserId: 'alice' })],
    ),
    tell(
      'MES set, no alert',
      {},
      [refuse(900), UPGRADE, AGAIN],
      ['1.5s alice MES:set MEG1 MEGC1', '2001ms alice MEG4 MEGC2', asks({ alertInd: false }, 2), '3s alice MEG2'],
    ),
    tell(
      'MES set, with an alert',
      {},
      [UPGRADE, `${AGAIN} alert=true`],
      ['2001ms alice MEG2 MEGC3 MEA2', asks({ alertInd: true, location: true }), '3s alice MEA3'],
    ),
    tell(
      'MES set, alert outstanding',
      {},
      [`${UPGRADE} alert=true`, AGAIN],
      [asks({ alertInd: 'none' }), sent('server', 'SIP 403', 1, { warning: 150 }), '3s alice MEG2 MEGC1 MEA3'],
    ),
    tell(
      'imminent peril',
      {},
      [PERIL],
      [
        asks({ imminentperilInd: true, emergencyInd: 'none', resourcePriority: 'mcpttp.8' }),
        '1001ms alice MIG4 MIGC2',
        '2s alice MIG2 MIGC3 MES:clear',
        '2s bob MIG2',
      ],
    ),
    tell(
      'imminent peril refused',
      {},
      [PERIL],
      [sent('server', 'SIP 403', 1, { imminentperilInd: false }), '2s alice MIG1 MIGC1'],
      { allowImminentPeril: false },
    ),
    tell(
      'implicit floor request',
      {},
      [`${UPGRADE} implicitFloor=true`],
      [asks({ implicitFloor: true, location: false }), sent('server', 'SIP 200', 1, { implicitFloor: true })],
    ),
    tell(
      'implicit floor request with location',
      { locationWhenTalking: true },
      [`${PERIL} implicitFloor=true`],
      [asks({ implicitFloor: true, location: true, reportType: 'NonEmergency' })],
    ),
    tell(
      'one location body for an alert and a floor request',
      { locationWhenTalking: true },
      [`${UPGRADE} implicitFloor=true alert=true`],
      [asks({ location: true, reportType: 'Emergency' })],
    ),
    tell(
      'INFO takes back an alert',
      {},
      [`${UPGRADE} alert=true`],
      [sent('server', 'SIP 200', 1, { warning: 149 }), '1015ms alice MEA2', '2s alice MEA1 MEG2'],
      { allowAlert: false },
    ),
    tell(
      'INFO turns an imminent peril into the emergency',
      {},
      ['500ms bob sip.upgrade', PERIL],
      [sent('server', 'SIP INFO', 1, { imminentperilInd: false, toSession: true }), '2s alice MIG1 MIGC1 MEG2'],
    ),
    tell(
      'MES clear in MEGC 3 fits neither branch',
      {},
      [UPGRADE, refuse(1200), '1.5s alice sip.downgrade', AGAIN],
      ['2001ms alice MES:clear MEGC3', asks({ emergencyInd: true }), asks({ emergencyInd: 'none' })],
    ),
    tell(
      "only the chat clause gives an imminent peril the emergency's priority",
      {},
      ['500ms bob sip.upgrade', PERIL],
      [asks({ imminentperilInd: true, resourcePriority: kind === 'chat' ? 'mcpttp.15' : 'mcpttp.8' })],
    ),
    ...[486, 500, 603].map((status) =>
      tell(
        `${status} rolls the request back`,
        {},
        [refuse(900, status), `${UPGRADE} alert=true`],
        ['2s alice MES:set MEG1 MEGC1 MEA1 C:in-call'],
      ),
    ),
  ];
}

export const UPGRADE_STORIES = ['prearranged', 'chat'].flatMap((kind) =>
  ['on-demand', 'pre-established'].flatMap((session) => upgrades(kind, session)),
);

const CALL = '0s alice sip.call';
const REFER = `${CALL} session=pre-established`;
const chat = (more) => fire({ kind: 'chat', ...more });

/** The server's own INFO is lost, and one that is addressed to the client's Contact arrives in its place. */
function infoToContact() {
  const [cast, steps] = [fire({ allowAlert: false }), [CALL, `${UPGRADE} alert=true`]];
  const [{ hex }] = run(story('', cast, steps, [])).sent('server', 'SIP INFO');
  const inject = Buffer.from(hex, 'hex')
    .toString()
    .replace(/sip:\S+/, 'sip:ue@192.0.2.1:5060');
  return story(
    'an INFO that does not name the session settles nothing',
    cast,
    [...steps, { at: '1.1s', ue: 'alice', from: 'server', inject }],
    ['2s alice MEA2', sent('alice', 'SIP 200', 1, { method: 'INFO' })],
    dropping('SIP INFO'),
  );
}

export const NETWORK_STORIES = [
  infoToContact(),
  story(
    'an emergency chat call invites the absent',
    chat(),
    [`${CALL} type=emergency`],
    ['1s bob C:in-call MEG2', '1s alice MEG2 MEGC3'],
  ),
  story('an ordinary chat join invites nobody', chat(), [CALL], ['1s alice C:in-call', '1s bob C:idle']),
  story(
    'an imminent peril call is ended by its user',
    fire(),
    [`${CALL} type=imminent-peril`, '1s alice sip.downgrade'],
    ['500ms bob MIG2', '1001ms alice MIG3', '2s alice MIG1 MIGC1', '2s bob MIG1'],
  ),
  story(
    'an emergency replaces an imminent peril',
    fire(),
    [CALL, PERIL, '2s bob sip.upgrade'],
    ['3s alice MEG2 MIG1 MIGC1', '3s server GS:emergency'],
  ),
  story(
    'the server may refuse to end an imminent peril',
    fire({ allowCancel: false }),
    [CALL, PERIL, '2s alice sip.downgrade'],
    ['3s alice MIG2', sent('server', 'SIP 403', 1, { imminentperilInd: true })],
  ),
  story(
    'a refused cancel leaves MES clear with MEGC 3',
    fire({ allowCancel: false }),
    [CALL, UPGRADE, '2s alice sip.downgrade'],
    ['3s alice MES:clear MEG2 MEGC3'],
  ),
  story(
    'a cancel that keeps the alert keeps MES',
    fire(),
    [CALL, `${UPGRADE} alert=true`, '2s alice sip.downgrade', '3s alice emergency.cancel'],
    ['2.5s alice MES:set MEG1 MEA3', '3s alice MES:clear MEA1'],
  ),
  story(
    "a member cancels another's emergency and alert",
    fire(),
    [CALL, `${UPGRADE} alert=true`, '2s bob sip.downgrade alert=true'],
    [sent('bob', RE_INVITE, 1, { originatedBy: 'alice' }), '3s alice MES:set MEG1 MEGC1 MEA1'],
  ),
  story(
    'INFO keeps an alert that may not be cancelled',
    fire({ allowCancelAlert: false }),
    [CALL, `${UPGRADE} alert=true`, '2s alice sip.downgrade alert=true'],
    ['2015ms alice MEA4', '3s alice MEG1 MEA3'],
  ),
  story(
    'TNG2 ends the emergency, but not MES',
    fire({ emergencyTimeLimit: '2s' }),
    [CALL, UPGRADE],
    ['3s server GS:emergency -TNG3', '3.1s alice MES:set MEG1 MEGC1 C:in-call', '3.1s server +TNG3'],
  ),
  story('TNG3 releases the call', fire({ maxDuration: '2s' }), [CALL], ['1.9s bob C:in-call', '2.1s bob C:idle']),
  story(
    'the last two do not stay alone',
    fire(),
    [CALL, '1s alice sip.release', '2s bob sip.release'],
    ['1.5s carol C:in-call', '2.5s carol C:idle', '2.5s server CF:idle'],
  ),
  story(
    'a pre-established session outlives its call',
    fire(),
    [REFER, '1s alice sip.release', '2s alice sip.call session=pre-established'],
    ['1.5s alice C:idle', '2.5s alice C:in-call', sent('alice', 'SIP INVITE', 1), sent('alice', 'SIP REFER', 3)],
  ),
  story(
    'the granting re-INVITE carries what an INFO would',
    fire({ allowAlert: false }),
    [`${REFER} type=emergency alert=true`],
    ['1s alice MEG2 MEGC3 MEA1', sent('server', 'SIP INFO', 0)],
  ),
  story(
    'a stranger is refused with warning 116',
    { ...fire(), groups: { fire: { members: ['bob', 'carol'] } } },
    [`${CALL} group=fire`],
    ['1s alice C:idle', sent('server', 'SIP 403', 1, { warning: 116 })],
  ),
  story(
    'the wrong session type is refused with warning 117',
    fire(),
    [`${CALL} sessionType=chat`],
    [sent('server', 'SIP 404', 1, { warning: 117 })],
  ),
  story(
    'a full group is refused with warning 122',
    chat({ maxParticipants: 1 }),
    [CALL, '1s bob sip.call'],
    [sent('server', 'SIP 486', 1, { warning: 122 })],
  ),
  story(
    'with nobody to answer, the caller gets 480',
    { ...fire(), defaults: withProfile({ mediaFails: true }) },
    [CALL],
    ['1s alice C:idle', sent('server', 'SIP 480', 1)],
  ),
  story(
    'two who call at once share one session',
    fire(),
    [CALL, '0s bob sip.call'],
    ['1s bob C:in-call', stored('1s', 'server', { participants: 'alice, bob, carol' }), sent('bob', 'SIP 486', 1)],
  ),
  story(
    'a lost INVITE is repeated after 500 ms',
    fire(),
    [CALL],
    ['504ms server CF:idle', '1s alice C:in-call'],
    dropping({ drop: 'SIP INVITE', nth: 1 }),
  ),
  story(
    'an INVITE is sent seven times, and then times out',
    fire(),
    [`${CALL} type=emergency`],
    ['31999ms alice C:calling', '32s alice C:idle MEG1', sent('alice', 'SIP INVITE', 7)],
    dropping('any'),
  ),
  story(
    'a slow answer draws 100 Trying',
    fire(),
    [CALL],
    [sent('server', 'SIP 100', 1), sent('alice', 'SIP INVITE', 1), '1s alice C:in-call'],
    dropping({ drop: 'SIP INVITE', from: 'server', before: '100ms' }),
  ),
  story(
    'a lost ACK makes the 200 repeat',
    fire(),
    [CALL, UPGRADE],
    [sent('server', 'SIP 200', 3), sent('server', RE_INVITE, 2), '2s alice MEG2'],
    dropping({ drop: 'SIP ACK', from: 'alice', nth: 2 }),
  ),
  story(
    'a re-INVITE that times out ends the dialog',
    fire(),
    [CALL, UPGRADE],
    ['33s alice C:idle MEG1 MES:set', '34s server CF:in-call', stored('34s', 'server', { participants: 'bob, carol' })],
    dropping(RE_INVITE),
  ),
  story(
    'a 200 that is never acknowledged ends the dialog',
    fire(),
    [CALL],
    ['32s alice C:in-call', '33s alice C:idle'],
    dropping({ drop: 'SIP ACK', from: 'alice' }),
  ),
  story(
    'an upgrade waits for the open re-INVITE',
    fire({ allowEmergency: false }),
    [CALL, PERIL, '1001ms alice sip.upgrade type=emergency'],
    ['1050ms alice MIG2 MES:clear', '2s alice MIG2 MEG1 MES:set'],
  ),
  story(
    'the server does not repeat a change that a granted request has overtaken',
    fire({ emergencyTimeLimit: '5s' }),
    [CALL, UPGRADE, '6003ms bob sip.upgrade'],
    ['10.9s bob MEG2 MEGC3', '10.9s server GS:emergency'],
  ),
  story(
    'a retried cancel of an imminent peril spares an emergency',
    fire(),
    [CALL, PERIL, '2s bob sip.upgrade', '2002ms alice sip.downgrade'],
    ['9s alice MEG2', '9s server GS:emergency'],
  ),
  ...['alice', 'carol'].map((who) =>
    story(
      `a copy that outlives its transaction gets 500, after ${who} has ended the emergency`,
      fire(),
      [CALL, UPGRADE, `68s ${who} sip.downgrade`],
      ['75s bob MEG1', sent('server', 'SIP 500')],
      dropping({ delay: RE_INVITE, from: 'alice', nth: 1, by: '70s' }),
    ),
  ),
  story(
    'a BYE waits for the ACK',
    fire(),
    [CALL, '100ms bob sip.release', '100ms carol sip.release'],
    ['2s alice C:idle'],
    dropping({ drop: 'SIP 200', to: 'alice', nth: 1 }),
  ),
  story(
    'the late BYE of an old dialog leaves a new one alone',
    fire(),
    [CALL, '1s alice sip.release', '1.1s alice sip.call', '3s bob sip.upgrade'],
    ['4s alice MEG2', sent('server', 'SIP MESSAGE', 0)],
    dropping({ drop: 'SIP BYE', nth: 1 }),
  ),
  story(
    'a REFER waits for the one that leaves',
    fire(),
    [REFER, '1s alice sip.release', '1.1s alice sip.call session=pre-established'],
    [stored('3s', 'server', { participants: 'bob, carol, alice' })],
    dropping({ drop: 'SIP REFER', nth: 2 }),
  ),
  story(
    'a member who was still being invited hears that the emergency is over',
    fire(),
    [`${CALL} type=emergency`, '200ms alice sip.downgrade'],
    ['2s carol C:in-call MEG1'],
    dropping({ drop: 'SIP INVITE', to: 'carol', nth: 1 }),
  ),
];
