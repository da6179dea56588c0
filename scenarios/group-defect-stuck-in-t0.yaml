format: 1
title: "Defect: an emergency caller joins a basic call"
story: No branch fits a caller whose type is higher than the call that it finds, so T stays in T0.
until: 3s
ues:
  alice: {}
  bob: {}
  carol: {}
groups:
  fire: { members: [alice, bob, carol] }
faults:
  - { drop: any, to: carol, before: 1s }
script:
  - { at: 0s, ue: alice, do: group.call }
  - { at: 2s, ue: carol, do: group.call, type: emergency }
expect:
  - { at: 3s, ue: carol, state: [S3, T0] }
  - { at: 3s, ue: alice, state: [S3, T2] }
notes:
  - { at: 2s, ue: carol, text: "Carol asks for an emergency call, and finds a basic one." }
