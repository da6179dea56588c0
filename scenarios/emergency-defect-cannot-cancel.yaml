format: 1
title: "Defect: an alert without an end"
story: A user who may send an alert but not cancel it has no way out of E2.
until: 11s
ues:
  alice: { profile: { cancelAlert: false } }
  bob: {}
groups:
  fire: { members: [alice, bob] }
script:
  - { at: 0s, ue: alice, do: alert.send }
  - { at: 1s, ue: alice, do: alert.cancel }
expect:
  - { at: 11s, ue: alice, state: [E2] }
  - { ue: alice, sent: GROUP EMERGENCY ALERT, count: 3 }
notes:
  - { at: 1s, ue: alice, text: "Her cancel is ignored, and the alert repeats." }
