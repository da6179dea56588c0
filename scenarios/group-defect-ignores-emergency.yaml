format: 1
title: "Defect: a member who has left misses an emergency"
story: Every announcement restarts TFG5, so S6 lasts as long as the group is busy.
until: 45s
ues:
  alice: {}
  bob: {}
  carol: {}
groups:
  fire: { members: [alice, bob, carol] }
script:
  - { at: 0s, ue: alice, do: group.call }
  - { at: 1s, ue: carol, do: group.release }
  - { at: 40s, ue: bob, do: group.upgrade, type: emergency }
expect:
  - { at: 45s, ue: alice, state: [S3, T1] }
  - { at: 45s, ue: carol, state: [S6, T0], running: [TFG5] }
notes:
  - { at: 40s, ue: bob, text: "Bob raises an emergency. Carol, who left long ago, still ignores the group." }
