format: 1
title: An emergency private call, with an alert
story: The call sets an emergency state that outlives it, until its user cancels.
until: 4.5s
ues:
  alice: { profile: { emergencyStateFromCall: true, alertWithEmergencyCall: true } }
  bob: {}
  carol: {}
groups:
  fire: { members: [alice, bob, carol] }
script:
  - { at: 0s, ue: alice, do: private.call, to: bob, type: emergency }
  - { at: 1s, ue: alice, do: private.release }
  - { at: 3s, ue: alice, do: private.call, to: carol }
  - { at: 4s, ue: alice, do: emergency.cancel }
expect:
  - { at: 500ms, ue: bob, state: [P4, Q2], stored: { priority: 1, usersInEmergency: alice } }
  - { at: 2.5s, ue: alice, state: [P0, E2, "ES:set"] }
  - { at: 3.5s, ue: carol, state: [P4, Q2] }
  - { at: 4.5s, ue: alice, state: [E1, "ES:clear", Q2] }
  - { ue: alice, sent: PRIVATE CALL SETUP REQUEST, with: { callerId: alice, callType: EMERGENCY PRIVATE CALL }, count: 2 }
notes:
  - { at: 0s, ue: alice, text: "Alice starts an emergency call. An alert follows the request." }
  - { at: 3s, ue: alice, text: "Her next call is an emergency call without her asking." }
  - { at: 4s, ue: alice, text: "Only her own cancel clears the emergency state." }
