format: 1
title: Emergency upgrade with a lost packet
story: The upgrade request is lost, and TFP1 repeats it 40 ms later.
until: 1.5s
ues:
  alice: {}
  bob: {}
faults:
  - { drop: PRIVATE CALL SETUP REQUEST, nth: 2 }
script:
  - { at: 0s, ue: alice, do: private.call, to: bob }
  - { at: 1s, ue: alice, do: private.upgrade }
expect:
  - { at: 1.1s, ue: alice, state: [P4, Q2], running: [TFP8], stopped: [TFP1] }
  - { at: 1.1s, ue: bob, state: [P4, Q2], stored: { callType: EMERGENCY PRIVATE CALL } }
notes:
  - { at: 0s, ue: alice, text: "Alice calls Bob, in automatic commencement mode." }
  - { at: 1s, ue: alice, text: "Alice upgrades the call to an emergency, but her request is lost." }
  - { at: 1040ms, ue: alice, text: "TFP1 expires, so Alice repeats the request." }
  - { at: 1045ms, ue: bob, text: "Bob accepts. Both ends are now in Q2." }
