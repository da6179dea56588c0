format: 1
title: "Stored call type: a repeated request prolongs the emergency"
story: Every copy of the upgrade request restarts TFP8 at the recipient.
revision: stored-call-type
until: 3.5s
defaults:
  timers: { TFP8: 2s }
ues:
  alice: {}
  bob: {}
faults:
  - { drop: PRIVATE CALL ACCEPT, nth: 2 }
script:
  - { at: 0s, ue: alice, do: private.call, to: bob }
  - { at: 1s, ue: alice, do: private.upgrade }
expect:
  - { at: 3020ms, ue: bob, state: [Q2] }
  - { at: 3.1s, ue: bob, state: [Q1], stored: { callType: PRIVATE CALL } }
notes:
  - { at: 1005ms, ue: bob, text: "Bob starts TFP8, but his accept is lost." }
  - { at: 1045ms, ue: bob, text: "The repeated request starts TFP8 afresh." }
