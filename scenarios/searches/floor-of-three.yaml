format: 1
title: A group call of three with floor control, for a search with --families floor
ues: { alice: {}, bob: {}, carol: {} }
groups:
  fire: { members: [alice, bob, carol], floorControl: true, queueing: true }
script:
  - { at: 0s, ue: alice, do: group.call }
  - { at: 1s, ue: bob, do: floor.press }
