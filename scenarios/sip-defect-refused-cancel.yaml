format: 1
title: "Defect: a refused cancel leaves the states at odds"
story: MES is clear while MEGC says granted, which fits neither branch of 6.2.8.1.1.
until: 3s
ues:
  alice: {}
  bob: {}
groups:
  fire: { members: [alice, bob] }
script:
  - { at: 0s, ue: alice, do: sip.call, type: emergency }
  - { at: 1s, ue: server, answer: 403 }
  - { at: 2s, ue: alice, do: sip.downgrade }
expect:
  - { at: 3s, ue: alice, state: ["MES:clear", MEG2, MEGC3] }
notes:
  - { at: 2s, ue: alice, text: "Asking to cancel clears MES at once. The refusal does not set it again." }
