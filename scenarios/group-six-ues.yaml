format: 1
title: Six UEs, one of them late
story: Frank misses the start, and joins an imminent peril call by probing.
until: 3s
ues:
  alice: {}
  bob: {}
  carol: {}
  dave: {}
  erin: {}
  frank: {}
groups:
  fire: { members: [alice, bob, carol, dave, erin, frank] }
faults:
  - { drop: any, to: frank, before: 1.5s }
script:
  - { at: 0s, ue: alice, do: group.call }
  - { at: 1s, ue: carol, do: group.upgrade, type: imminent-peril }
  - { at: 2s, ue: frank, do: group.call }
expect:
  - { at: 1.5s, ue: frank, state: [S1] }
  - { at: 3s, ue: frank, state: [S3, T3] }
notes:
  - { at: 150ms, ue: alice, text: "Frank is out of range for the announcement." }
  - { at: 2s, ue: frank, text: "Back in range, Frank probes." }
