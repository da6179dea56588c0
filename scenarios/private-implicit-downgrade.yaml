format: 1
title: The emergency times out
story: TFP8 runs separately at each end, and returns the call to normal without a message.
until: 5s
defaults:
  timers: { TFP8: 3s }
ues:
  alice: {}
  bob: {}
script:
  - { at: 0s, ue: alice, do: private.call, to: bob }
  - { at: 1s, ue: alice, do: private.upgrade }
expect:
  - { at: 4007ms, ue: bob, state: [Q1] }
  - { at: 4007ms, ue: alice, state: [Q2] }
  - { at: 4.1s, ue: alice, state: [P4, Q1] }
notes:
  - { at: 1s, ue: alice, text: "Alice upgrades the call." }
  - { at: 4005ms, ue: bob, text: "Bob's TFP8 expires first. For a moment the two ends disagree." }
