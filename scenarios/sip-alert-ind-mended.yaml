format: 1
title: The same, mended by a change file
story: With alert-ind set to false, the emergency is granted.
revision: changes/always-send-alert-ind.yaml
until: 2s
ues:
  alice: { profile: { emergencyAlert: false } }
  bob: {}
  carol: {}
groups:
  fire: { members: [alice, bob, carol] }
script:
  - { at: 0s, ue: alice, do: sip.call }
  - { at: 1s, ue: alice, do: sip.upgrade, type: emergency, alert: true }
expect:
  - { at: 2s, ue: alice, state: ["MES:set", MEG2, MEGC3, MEA1] }
  - { ue: server, sent: SIP 403, count: 0 }
notes:
  - { at: 1s, ue: alice, text: "The change adds alert-ind false where the text gives none." }
