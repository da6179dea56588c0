format: 1
title: "Defect: an unanswered upgrade ends the call at one end"
story: No RELEASE is sent, so the peer stays in the call until TFP5 expires.
until: 4s
ues:
  alice: {}
  bob: {}
faults:
  - { drop: PRIVATE CALL SETUP REQUEST, after: 1s }
script:
  - { at: 0s, ue: alice, do: private.call, to: bob }
  - { at: 1s, ue: alice, do: private.upgrade }
expect:
  - { at: 4s, ue: alice, state: [P0, Q0] }
  - { at: 4s, ue: bob, state: [P4, Q1], running: [TFP5] }
  - { ue: alice, sent: PRIVATE CALL RELEASE, count: 0 }
notes:
  - { at: 1120ms, ue: alice, text: "After three requests Alice gives up the whole call, without a word to Bob." }
