format: 1
title: "Defect: a repeated END cancels a new emergency"
story: An END is obeyed without a look at its time.
until: 4.5s
ues:
  alice: {}
  bob: {}
  carol: {}
groups:
  fire: { members: [alice, bob, carol] }
faults:
  - { drop: GROUP CALL ANNOUNCEMENT, from: bob, to: alice }
script:
  - { at: 0s, ue: alice, do: group.call }
  - { at: 1s, ue: alice, do: group.upgrade, type: emergency }
  - { at: 2s, ue: alice, do: group.downgrade }
  - { at: 3.5s, ue: bob, do: group.upgrade, type: emergency }
expect:
  - { at: 3.6s, ue: carol, state: [T1] }
  - { at: 4.1s, ue: carol, state: [T2] }
notes:
  - { at: 3.5s, ue: bob, text: "Bob raises a new emergency, which Alice does not hear." }
  - { at: 4005ms, ue: carol, text: "Alice's repeat of the old END ends Bob's emergency." }
