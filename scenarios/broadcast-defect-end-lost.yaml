format: 1
title: "Defect: a lost END leaves a receiver deaf"
story: END is sent once, and a UE in B2 takes no other broadcast until TFB1 expires. The clauses are inferred, so the real text may differ.
until: 5s
ues:
  alice: {}
  bob: {}
  carol: {}
groups:
  fire: { members: [alice, bob, carol] }
faults:
  - { drop: GROUP CALL BROADCAST END, to: carol }
script:
  - { at: 0s, ue: alice, do: broadcast.call }
  - { at: 1s, ue: alice, do: broadcast.release }
  - { at: 2s, ue: bob, do: broadcast.call }
expect:
  - { at: 1.5s, ue: bob, state: [B1] }
  - { at: 1.5s, ue: carol, state: [B2] }
  - { at: 5s, ue: carol, state: [B2], stored: { originatingUserId: alice } }
notes:
  - { at: 1s, ue: alice, text: "Carol misses the END." }
  - { at: 2s, ue: bob, text: "Bob's broadcast does not reach Carol, who still waits in Alice's." }
