format: 1
title: "Implicit downgrade: the stored call type is forgotten"
story: Both ends reach Q2 with PRIVATE CALL still stored. Compare it with stored-call-type.
revision: implicit-downgrade
until: 2s
ues:
  alice: {}
  bob: {}
script:
  - { at: 0s, ue: alice, do: private.call, to: bob }
  - { at: 1s, ue: alice, do: private.upgrade }
expect:
  - { at: 2s, ue: alice, state: [Q2], stored: { callType: PRIVATE CALL } }
  - { at: 2s, ue: bob, state: [Q2], stored: { callType: PRIVATE CALL } }
notes:
  - { at: 1s, ue: alice, text: "No step of this upgrade sets the stored call type." }
