format: 1
title: "Defect: crossed calls both fail"
story: P2 has no procedure for SETUP REQUEST, so each side discards the other's.
until: 2s
ues:
  alice: {}
  bob: {}
script:
  - { at: 0s, ue: alice, do: private.call, to: bob }
  - { at: 0s, ue: bob, do: private.call, to: alice }
expect:
  - { at: 100ms, ue: alice, state: [P2] }
  - { at: 200ms, ue: alice, state: [P1] }
  - { at: 200ms, ue: bob, state: [P1] }
notes:
  - { at: 5ms, ue: bob, text: "Bob is calling Alice himself, and discards her request." }
