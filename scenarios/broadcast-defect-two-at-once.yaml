format: 1
title: "Defect: two broadcasts at once"
story: Each originator stays in its own call, and nothing merges them. The clauses are inferred, so the real text may differ.
until: 4s
ues:
  alice: {}
  bob: {}
  carol: {}
groups:
  fire: { members: [alice, bob, carol] }
script:
  - { at: 0s, ue: alice, do: broadcast.call }
  - { at: 0s, ue: bob, do: broadcast.call }
expect:
  - { at: 4s, ue: alice, state: [B2], stored: { originatingUserId: alice } }
  - { at: 4s, ue: bob, state: [B2], stored: { originatingUserId: bob } }
notes:
  - { at: 5ms, ue: carol, text: "Carol joins whichever she hears first." }
