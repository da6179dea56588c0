format: 1
title: "Defect: two changes in one second"
story: Change times are whole seconds, so the second change does not count as newer.
until: 3s
ues:
  alice: {}
  bob: {}
  carol: {}
groups:
  fire: { members: [alice, bob, carol] }
script:
  - { at: 0s, ue: alice, do: group.call }
  - { at: 1s, ue: alice, do: group.upgrade, type: imminent-peril }
  - { at: 1.5s, ue: alice, do: group.upgrade, type: emergency }
expect:
  - { at: 3s, ue: alice, state: [T1] }
  - { at: 3s, ue: bob, state: [T3] }
notes:
  - { at: 1505ms, ue: bob, text: "The announcement has the change time that Bob knows already, so he stays in T3." }
