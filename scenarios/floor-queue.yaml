format: 1
title: Queueing for the floor
story: Two members queue behind the talker, and are granted the floor in turn.
until: 4.5s
ues:
  alice: {}
  bob: {}
  carol: {}
groups:
  fire: { members: [alice, bob, carol], floorControl: true, queueing: true }
script:
  - { at: 0s, ue: alice, do: group.call }
  - { at: 1s, ue: bob, do: floor.press }
  - { at: 1.5s, ue: carol, do: floor.press }
  - { at: 2s, ue: alice, do: floor.release }
  - { at: 3s, ue: bob, do: floor.release }
  - { at: 4s, ue: carol, do: floor.release }
expect:
  - { at: 1.8s, ue: carol, state: ["O:queued"] }
  - { at: 2.5s, ue: bob, state: ["O:has-permission"] }
  - { at: 3.5s, ue: carol, state: ["O:has-permission"] }
notes:
  - { at: 1s, ue: bob, text: "Bob asks while Alice talks, and is queued." }
  - { at: 2s, ue: alice, text: "Alice lets go, and hands the floor and the queue to Bob." }
