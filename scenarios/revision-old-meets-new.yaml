format: 1
title: An old UE meets a new one
story: A draft callee says NO ANSWER, which a published caller reads as MEDIA FAILURE.
until: 3.5s
ues:
  alice: {}
  bob: { revision: draft, timers: { TFP2: 2s } }
script:
  - { at: 0s, ue: alice, do: private.call, to: bob, mode: manual }
expect:
  - { at: 2.1s, ue: alice, state: [P1] }
  - { ue: bob, sent: PRIVATE CALL REJECT, with: { reason: NO ANSWER }, count: 1 }
notes:
  - { at: 2005ms, ue: bob, text: "Bob does not answer, and his UE sends reason 1." }
  - { at: 2010ms, ue: alice, text: "To Alice, reason 1 is MEDIA FAILURE." }
