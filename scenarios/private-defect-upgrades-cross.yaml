format: 1
title: "Defect: after crossed upgrades nobody may cancel"
story: Each side stores the other as the caller, so without CancelPriority both are stuck in Q2.
until: 5s
defaults:
  profile: { cancelPriority: false }
ues:
  alice: {}
  bob: {}
script:
  - { at: 0s, ue: alice, do: private.call, to: bob }
  - { at: 1s, ue: alice, do: private.upgrade }
  - { at: 1s, ue: bob, do: private.upgrade }
  - { at: 4s, ue: alice, do: private.downgrade }
  - { at: 4s, ue: bob, do: private.downgrade }
expect:
  - { at: 5s, ue: alice, state: [Q2], stored: { callerId: bob } }
  - { at: 5s, ue: bob, state: [Q2], stored: { callerId: alice } }
notes:
  - { at: 1s, ue: bob, text: "Both users upgrade at the same moment." }
  - { at: 4s, ue: alice, text: "Alice's cancel is ignored: she is no longer the stored caller." }
