format: 1
title: "Defect: two talkers"
story: 7.2.3.5 has no procedure for another's media or Floor Taken, so two who took the floor unheard both keep it.
until: 2s
ues:
  alice: {}
  bob: {}
groups:
  fire: { members: [alice, bob], floorControl: true }
faults:
  - { drop: FLOOR REQUEST }
script:
  - { at: 0s, ue: alice, do: group.call }
  - { at: 500ms, ue: alice, do: floor.release }
  - { at: 1s, ue: alice, do: floor.press }
  - { at: 1s, ue: bob, do: floor.press }
expect:
  - { at: 2s, ue: alice, state: ["O:has-permission"] }
  - { at: 2s, ue: bob, state: ["O:has-permission"] }
notes:
  - { at: 1120ms, ue: bob, text: "No request got through, so each takes the floor." }
