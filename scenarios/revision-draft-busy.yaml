format: 1
title: "Draft: the caller discards BUSY"
story: The draft handles only the reason REJECT, so a busy answer is thrown away three times.
revision: draft
until: 2.5s
ues:
  alice: {}
  bob: {}
  carol: {}
script:
  - { at: 0s, ue: alice, do: private.call, to: bob }
  - { at: 1s, ue: carol, do: private.call, to: bob }
expect:
  - { at: 1.1s, ue: carol, state: [P2] }
  - { ue: bob, sent: PRIVATE CALL REJECT, with: { reason: BUSY }, count: 3 }
notes:
  - { at: 1005ms, ue: bob, text: "Bob is in a call, and answers BUSY." }
  - { at: 1010ms, ue: carol, text: "No clause takes BUSY, so Carol goes on trying." }
