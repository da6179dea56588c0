format: 1
title: "Defect: a late upgrade request undoes the cancel"
story: A delayed copy of the request upgrades the call again, at one end only.
until: 4s
ues:
  alice: {}
  bob: {}
faults:
  - { delay: PRIVATE CALL SETUP REQUEST, nth: 2, by: 500ms }
script:
  - { at: 0s, ue: alice, do: private.call, to: bob }
  - { at: 1s, ue: alice, do: private.upgrade }
  - { at: 1.2s, ue: alice, do: private.downgrade }
expect:
  - { at: 3s, ue: alice, state: [P4, Q1] }
  - { at: 3s, ue: bob, state: [P4, Q2] }
notes:
  - { at: 1s, ue: alice, text: "The first upgrade request is delayed; the repeat gets through." }
  - { at: 1.2s, ue: alice, text: "Alice cancels the emergency." }
  - { at: 1505ms, ue: bob, text: "The old request arrives. Nothing tells Bob that it is stale." }
