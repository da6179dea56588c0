format: 1
title: On-network upgrade with an alert
story: A re-INVITE makes the group an emergency, and the server tells every member.
until: 2.5s
ues:
  alice: {}
  bob: {}
  carol: {}
groups:
  fire: { members: [alice, bob, carol] }
script:
  - { at: 0s, ue: alice, do: sip.call }
  - { at: 1s, ue: alice, do: sip.upgrade, type: emergency, alert: true }
  - { at: 2s, ue: alice, do: sip.downgrade, alert: true }
expect:
  - { at: 1.5s, ue: alice, state: ["MES:set", MEG2, MEGC3, MEA3] }
  - { at: 1.5s, ue: carol, state: [MEG2] }
  - { at: 2.5s, ue: alice, state: ["MES:clear", MEG1, MEA1] }
notes:
  - { at: 0s, ue: alice, text: "Alice calls the prearranged group." }
  - { at: 1s, ue: alice, text: "She upgrades, with an alert and her location." }
  - { at: 2s, ue: alice, text: "She cancels the emergency and the alert." }
