format: 1
title: A broadcast
story: One user talks to the group; one receiver leaves early.
until: 4.5s
ues:
  alice: {}
  bob: {}
  carol: {}
groups:
  fire: { members: [alice, bob, carol], floorControl: true }
script:
  - { at: 0s, ue: alice, do: broadcast.call }
  - { at: 1s, ue: carol, do: broadcast.release }
  - { at: 4s, ue: alice, do: broadcast.release }
expect:
  - { at: 2s, ue: bob, state: [B2] }
  - { at: 3.5s, ue: carol, state: [B4] }
  - { at: 4.1s, ue: carol, state: [B1] }
notes:
  - { at: 1s, ue: carol, text: "Carol leaves, and ignores the repeats of this broadcast." }
  - { at: 4s, ue: alice, text: "Alice ends it." }
