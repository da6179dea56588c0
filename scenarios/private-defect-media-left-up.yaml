format: 1
title: "Defect: a failed set-up leaves media up"
story: The callee gives up after three accepts, and no step ends its media session.
until: 1.5s
ues:
  alice: {}
  bob: {}
faults:
  - { drop: PRIVATE CALL ACCEPT }
script:
  - { at: 0s, ue: alice, do: private.call, to: bob }
expect:
  - { at: 1s, ue: bob, state: [P1] }
  - { ue: bob, sent: PRIVATE CALL ACCEPT, count: 3 }
notes:
  - { at: 5ms, ue: bob, text: "Bob establishes media as he accepts." }
  - { at: 125ms, ue: bob, text: "No ACCEPT got through. Bob goes to P1 with media still up." }
