format: 1
title: Stage 2, an emergency call that carries its alert
story: The request itself has the Alert indicator, so it reaches a callee who shares no group.
revision: stage-2
until: 3s
ues:
  alice: { profile: { alertWithEmergencyCall: true } }
  bob: {}
script:
  - { at: 0s, ue: alice, do: private.call, to: bob, type: emergency, note: "The call sets Alice's emergency state, and its request carries the alert." }
  - { at: 1s, ue: alice, do: private.release, note: "The call ends, and her emergency state stays." }
  - { at: 2.5s, ue: alice, do: emergency.cancel, note: Only she can cancel it. }
expect:
  - { ue: alice, sent: PRIVATE CALL SETUP REQUEST, with: { alertIndicator: true }, count: 1 }
  - { at: 500ms, ue: bob, state: [P4, Q2, "ES:clear"] }
  - { at: 2.4s, ue: alice, state: [P0, "ES:set"] }
  - { at: 2.6s, ue: alice, state: ["ES:clear"] }
