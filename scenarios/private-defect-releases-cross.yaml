format: 1
title: "Defect: crossed releases go unanswered"
story: P3 has no procedure for RELEASE, so both sides repeat it to the limit.
until: 2.5s
ues:
  alice: {}
  bob: {}
script:
  - { at: 0s, ue: alice, do: private.call, to: bob }
  - { at: 1s, ue: alice, do: private.release }
  - { at: 1s, ue: bob, do: private.release }
expect:
  - { at: 1.1s, ue: alice, state: [P3] }
  - { at: 1.2s, ue: alice, state: [P1] }
  - { ue: alice, sent: PRIVATE CALL RELEASE, count: 3 }
notes:
  - { at: 1005ms, ue: bob, text: "Bob, in P3 himself, discards the RELEASE." }
  - { at: 1120ms, ue: alice, text: "At the limit, the repeat and the failure both claim the expiry." }
