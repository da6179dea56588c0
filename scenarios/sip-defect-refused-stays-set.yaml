format: 1
title: "Defect: a refused upgrade leaves MES set"
story: The user's next group call is an emergency call, unasked.
until: 4s
ues:
  alice: {}
  bob: {}
  carol: {}
groups:
  fire: { members: [alice, bob, carol] }
script:
  - { at: 0s, ue: alice, do: sip.call }
  - { at: 900ms, ue: server, answer: 503 }
  - { at: 1s, ue: alice, do: sip.upgrade, type: emergency }
  - { at: 2s, ue: alice, do: sip.release }
  - { at: 3s, ue: alice, do: sip.call }
expect:
  - { at: 1.5s, ue: alice, state: ["MES:set", MEG1] }
  - { at: 4s, ue: bob, state: [MEG2] }
notes:
  - { at: 1005ms, ue: server, text: "The server has been told to refuse." }
  - { at: 3s, ue: alice, text: "Alice asks for an ordinary call." }
