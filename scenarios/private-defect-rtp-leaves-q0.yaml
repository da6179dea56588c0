format: 1
title: "Defect: RTP completes the call, but not its type"
story: Media takes the callee to P4 and leaves Q in Q0, so an upgrade ends the call.
until: 4s
ues:
  alice: {}
  bob: {}
faults:
  - { drop: PRIVATE CALL ACCEPT ACK }
script:
  - { at: 0s, ue: alice, do: private.call, to: bob, floorControl: true }
  - { at: 500ms, ue: alice, do: floor.release }
  - { at: 1s, ue: alice, do: private.upgrade }
expect:
  - { at: 900ms, ue: bob, state: [P4, Q0] }
  - { at: 1.2s, ue: alice, state: [P1] }
  - { at: 1.2s, ue: bob, state: [P4] }
notes:
  - { at: 15ms, ue: bob, text: "The ACCEPT ACK is lost, and Alice's first RTP packet completes P5." }
  - { at: 1005ms, ue: bob, text: "In Q0 no procedure takes the upgrade." }
  - { at: 1120ms, ue: alice, text: "Alice gives up and drops the call, without a RELEASE." }
