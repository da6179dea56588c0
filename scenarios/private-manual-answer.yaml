format: 1
title: A call that rings, is answered and released
story: The whole life of a private call in manual commencement mode.
until: 6s
ues:
  alice: {}
  bob: {}
script:
  - { at: 0s, ue: alice, do: private.call, to: bob, mode: manual }
  - { at: 2s, ue: bob, do: private.accept }
  - { at: 4s, ue: bob, do: private.release }
expect:
  - { at: 1s, ue: bob, state: [P5], running: [TFP2] }
  - { at: 3s, ue: alice, state: [P4, Q1] }
  - { at: 5.5s, ue: alice, state: [P0] }
notes:
  - { at: 5ms, ue: bob, text: "Bob's UE rings. RINGING does not stop Alice's repeats." }
  - { at: 2s, ue: bob, text: "Bob answers." }
  - { at: 4s, ue: bob, text: "Bob hangs up. Both ignore this call identifier for 1 s more." }
