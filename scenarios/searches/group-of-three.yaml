format: 1
title: An emergency group call of three, for a search to go on from
ues: { alice: {}, bob: {}, carol: {} }
groups:
  fire: { members: [alice, bob, carol] }
script:
  - { at: 0s, ue: alice, do: group.call }
  - { at: 1s, ue: alice, do: group.upgrade, type: emergency }
