format: 1
title: "Defect: the emergency runs out at one end only"
story: TFP8 expires without a message, so ends with different settings disagree.
until: 6s
ues:
  alice: { timers: { TFP8: 2s } }
  bob: {}
script:
  - { at: 0s, ue: alice, do: private.call, to: bob, type: emergency }
expect:
  - { at: 6s, ue: alice, state: [P4, Q1] }
  - { at: 6s, ue: bob, state: [P4, Q2] }
notes:
  - { at: 2010ms, ue: alice, text: "TFP8 takes Alice back to Q1. Nothing tells Bob." }
