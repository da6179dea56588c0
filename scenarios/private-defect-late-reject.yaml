format: 1
title: "Defect: the callee rejects a call that it has accepted"
story: Reject is not limited to the ringing phase of P5.
until: 3s
ues:
  alice: {}
  bob: {}
script:
  - { at: 0s, ue: alice, do: private.call, to: bob, mode: manual }
  - { at: 1s, ue: bob, do: private.accept }
  - { at: 1002ms, ue: bob, do: private.reject }
expect:
  - { at: 3s, ue: alice, state: [P4, Q1] }
  - { at: 3s, ue: bob, state: [P0] }
notes:
  - { at: 1002ms, ue: bob, text: "The ACCEPT is already on its way when Bob rejects." }
  - { at: 1007ms, ue: alice, text: "Alice is in the call by now, and stays there alone." }
