format: 1
title: "Defect: a lost acknowledgement is never repeated"
story: Only the first alert of a listed user is acknowledged.
until: 11s
ues:
  alice: {}
  bob: {}
groups:
  fire: { members: [alice, bob] }
faults:
  - { drop: GROUP EMERGENCY ALERT ACK }
script:
  - { at: 0s, ue: alice, do: alert.send }
expect:
  - { ue: alice, sent: GROUP EMERGENCY ALERT, count: 3 }
  - { ue: bob, sent: GROUP EMERGENCY ALERT ACK, count: 1 }
notes:
  - { at: 5005ms, ue: bob, text: "Bob has Alice on his list already, so he only restarts TFE1." }
