format: 1
title: An emergency call in a pre-established session
story: The 200 to the REFER grants nothing; a re-INVITE does.
until: 1s
ues:
  alice: {}
  bob: {}
  carol: {}
groups:
  fire: { members: [alice, bob, carol] }
script:
  - { at: 0s, ue: alice, do: sip.call, type: emergency, session: pre-established }
expect:
  - { at: 22ms, ue: alice, state: [MEG4, MEGC2] }
  - { at: 1s, ue: alice, state: [MEG2, MEGC3] }
notes:
  - { at: 0s, ue: alice, text: "Alice first sets up the pre-established session." }
  - { at: 10ms, ue: alice, text: "A REFER starts the call." }
