format: 1
title: Stage 2, an upgrade that takes the floor
story: The upgrade request asks for the floor, and the accept grants it, with no floor control message.
revision: stage-2
until: 3s
ues: { alice: {}, bob: {} }
script:
  - { at: 0s, ue: bob, do: private.call, to: alice, floorControl: true, note: "Bob calls, and talks." }
  - { at: 1s, ue: alice, do: private.upgrade, implicitFloor: true, note: "Alice upgrades, with an implicit floor request." }
  - { at: 2s, ue: alice, do: floor.release, note: She lets go of the button. }
expect:
  - { ue: bob, sent: PRIVATE CALL ACCEPT, with: { implicitFloorGranted: true }, count: 1 }
  - { ue: alice, sent: FLOOR REQUEST, count: 0 }
  - { at: 1.5s, ue: alice, state: [Q2, "ES:set", "O:has-permission"] }
  - { at: 1.5s, ue: bob, state: [Q2, "O:has-no-permission"] }
  - { at: 2.5s, ue: bob, state: ["O:silence"] }
