format: 1
title: Two users in emergency do not override each other
story: With both in the emergency state, the talker keeps the floor.
until: 1.5s
defaults:
  profile: { emergencyStateFromCall: true }
ues:
  alice: {}
  bob: {}
groups:
  fire: { members: [alice, bob] }
script:
  - { at: 0s, ue: bob, do: alert.send }
  - { at: 100ms, ue: bob, do: private.call, to: alice, floorControl: true }
  - { at: 500ms, ue: alice, do: alert.send }
  - { at: 1s, ue: alice, do: floor.press }
expect:
  - { at: 1.5s, ue: bob, state: [Q2, "O:has-permission"] }
  - { ue: bob, sent: FLOOR DENY, count: 1 }
notes:
  - { at: 1s, ue: alice, text: "Alice asks for the floor, with the same raised priority as Bob." }
  - { at: 1005ms, ue: bob, text: "A tie does not pre-empt, so Bob denies it." }
