format: 1
title: "Defect: an emergency call without the right to one"
story: The text gives it no call type; the bench makes an ordinary call.
until: 1s
ues:
  alice: { profile: { emergencyPrivateCall: false } }
  bob: {}
script:
  - { at: 0s, ue: alice, do: private.call, to: bob, type: emergency }
expect:
  - { at: 1s, ue: alice, state: [P4, Q1] }
  - { at: 1s, ue: bob, state: [P4, Q1] }
notes:
  - { at: 0s, ue: alice, text: "Alice asks for an emergency call. Neither user learns that she did not get one." }
