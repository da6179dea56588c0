format: 1
title: "Defect: a late alert lists the user again"
story: Alerts have no sequence number, so one that is overtaken by its cancel counts as new.
until: 6s
ues:
  alice: {}
  bob: {}
groups:
  fire: { members: [alice, bob] }
faults:
  - { delay: GROUP EMERGENCY ALERT, by: 300ms, nth: 2 }
script:
  - { at: 0s, ue: alice, do: alert.send }
  - { at: 5.1s, ue: alice, do: alert.cancel }
expect:
  - { at: 6s, ue: alice, state: [E1] }
  - { at: 6s, ue: bob, running: [TFE1], stored: { usersInEmergency: alice } }
notes:
  - { at: 5305ms, ue: bob, text: "The repeated alert arrives after the cancel, and Bob lists Alice again." }
