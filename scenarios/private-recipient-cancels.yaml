format: 1
title: The recipient cancels the emergency
story: An authorised recipient may cancel; the acknowledgement then names the caller in both user IEs.
until: 3s
ues:
  alice: {}
  bob: {}
script:
  - { at: 0s, ue: alice, do: private.call, to: bob }
  - { at: 1s, ue: alice, do: private.upgrade }
  - { at: 2s, ue: bob, do: private.downgrade }
expect:
  - { at: 2.1s, ue: alice, state: [P4, Q1] }
  - { ue: alice, sent: PRIVATE CALL EMERGENCY CANCEL ACK, with: { callerId: alice, calleeId: alice }, count: 1 }
notes:
  - { at: 2s, ue: bob, text: "Bob has CancelPriority, so he may end the emergency." }
  - { at: 2005ms, ue: alice, text: "Alice's acknowledgement carries her own ID as caller and as callee." }
