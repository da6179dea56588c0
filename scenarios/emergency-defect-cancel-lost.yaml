format: 1
title: "Defect: a lost cancel keeps the user listed"
story: The cancel is sent once, so a receiver that misses it waits for TFE1.
until: 31s
ues:
  alice: {}
  bob: {}
  carol: {}
groups:
  fire: { members: [alice, bob, carol] }
faults:
  - { drop: GROUP EMERGENCY ALERT CANCEL, to: carol }
script:
  - { at: 0s, ue: alice, do: alert.send }
  - { at: 2s, ue: alice, do: alert.cancel }
expect:
  - { at: 3s, ue: bob, stored: { usersInEmergency: none } }
  - { at: 29s, ue: carol, stored: { usersInEmergency: alice } }
  - { at: 31s, ue: carol, stored: { usersInEmergency: none } }
notes:
  - { at: 2s, ue: alice, text: "Alice cancels her alert. Carol misses it." }
  - { at: 30005ms, ue: carol, text: "Only now does Carol drop Alice from her list." }
