format: 1
title: "Defect: the emergency comes back"
story: A member who misses every END lifts the others back with its next announcement.
until: 20s
ues:
  alice: {}
  bob: {}
  carol: {}
groups:
  fire: { members: [alice, bob, carol] }
faults:
  - { drop: GROUP CALL EMERGENCY END, to: carol }
script:
  - { at: 0s, ue: alice, do: group.call }
  - { at: 1s, ue: alice, do: group.upgrade, type: emergency }
  - { at: 2s, ue: bob, do: group.downgrade }
expect:
  - { at: 3s, ue: alice, state: [T2] }
  - { at: 20s, ue: alice, state: [T1] }
notes:
  - { at: 2s, ue: bob, text: "Bob ends the emergency, but Carol hears none of it." }
