format: 1
title: "Defect: floor requests that never give up"
story: By 7.2.3.6.2 the talker's media keeps resetting C201, so an unheard requester never reaches its limit.
until: 1.5s
ues:
  alice: {}
  bob: {}
groups:
  fire: { members: [alice, bob], floorControl: true }
faults:
  - { drop: FLOOR REQUEST }
script:
  - { at: 0s, ue: alice, do: group.call }
  - { at: 1s, ue: bob, do: floor.press }
expect:
  - { at: 1.5s, ue: alice, state: ["O:has-permission"] }
  - { at: 1.5s, ue: bob, state: ["O:pending-request"] }
notes:
  - { at: 1s, ue: bob, text: "Every request is lost, and Bob repeats it for as long as Alice talks." }
