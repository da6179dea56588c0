format: 1
title: "Defect: each UE times the broadcast for itself"
story: A short TFB1 drops out and rejoins, and a late joiner outlives the originator. The clauses are inferred, so the real text may differ.
until: 9s
ues:
  alice: { timers: { TFB1: 8s } }
  bob: { timers: { TFB1: 2s } }
  carol: { timers: { TFB1: 8s } }
groups:
  fire: { members: [alice, bob, carol] }
faults:
  - { drop: GROUP CALL BROADCAST, to: carol, nth: 1 }
script:
  - { at: 0s, ue: alice, do: broadcast.call }
expect:
  - { at: 2.5s, ue: bob, state: [B1] }
  - { at: 3.5s, ue: bob, state: [B2] }
  - { at: 9s, ue: alice, state: [B1] }
  - { at: 9s, ue: carol, state: [B2] }
notes:
  - { at: 2005ms, ue: bob, text: "BROADCAST does not restart TFB1, so Bob drops out until the next one." }
  - { at: 8s, ue: alice, text: "Alice's time is up, and she sends no END. Carol joined late, and listens on." }
