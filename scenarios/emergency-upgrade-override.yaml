format: 1
title: An upgrade that overrides the talker
story: The upgrade carries an alert and an implicit floor request, and takes the floor.
until: 2.5s
ues:
  alice: { profile: { emergencyStateFromCall: true, alertWithEmergencyCall: true } }
  bob: {}
groups:
  fire: { members: [alice, bob] }
script:
  - { at: 0s, ue: bob, do: private.call, to: alice, floorControl: true }
  - { at: 1s, ue: alice, do: private.upgrade, implicitFloor: true }
  - { at: 2s, ue: alice, do: floor.release }
expect:
  - { at: 900ms, ue: bob, state: ["O:has-permission"] }
  - { at: 1.5s, ue: alice, state: [Q2, E2, "ES:set", "O:has-permission"], stored: { priority: 1 } }
  - { at: 1.5s, ue: bob, state: [Q2, "O:has-no-permission"], stored: { priority: 1 } }
notes:
  - { at: 0s, ue: bob, text: "Bob calls, and talks." }
  - { at: 1s, ue: alice, text: "Alice upgrades. An alert and a floor request follow the request." }
  - { at: 1005ms, ue: bob, text: "Bob is notified, confirms, and yields the floor." }
