format: 1
title: "Defect: TFG13 outlives the call"
story: A release stops none of TFG11 to TFG14. The clauses are inferred, so the real text may differ.
until: 3s
ues:
  alice: {}
  bob: {}
  carol: {}
groups:
  fire: { members: [alice, bob, carol] }
script:
  - { at: 0s, ue: alice, do: group.call, type: emergency }
  - { at: 2s, ue: bob, do: group.release }
expect:
  - { at: 1s, ue: bob, state: [S3, T1] }
  - { at: 3s, ue: bob, state: [S6, T0], running: [TFG13] }
notes:
  - { at: 2s, ue: bob, text: "Bob leaves, and the timer of the emergency runs on." }
