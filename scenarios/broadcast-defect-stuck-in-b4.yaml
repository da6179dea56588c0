format: 1
title: "Defect: an unanswered broadcast blocks the next"
story: The END is discarded in B3, and after TFB3 no timer leads out of B4. The clauses are inferred, so the real text may differ.
until: 6s
ues:
  alice: {}
  bob: {}
  carol: { profile: { userAck: true }, timers: { TFB3: 2s } }
groups:
  fire: { members: [alice, bob, carol] }
script:
  - { at: 0s, ue: alice, do: broadcast.call }
  - { at: 1s, ue: alice, do: broadcast.release }
  - { at: 5s, ue: bob, do: broadcast.call }
expect:
  - { at: 6s, ue: carol, state: [B4] }
  - { at: 6s, ue: alice, state: [B2] }
notes:
  - { at: 1005ms, ue: carol, text: "Carol, still deciding, discards the END." }
  - { at: 5005ms, ue: carol, text: "She misses Bob's broadcast." }
