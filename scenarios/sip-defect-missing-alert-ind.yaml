format: 1
title: "Defect: alert-ind is left out"
story: An alert that is asked for but not allowed leaves no alert-ind, and the server refuses the emergency.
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
  - { at: 2s, ue: alice, state: ["MES:set", MEG1, MEGC1] }
  - { ue: server, sent: SIP 403, with: { warning: 150 }, count: 1 }
notes:
  - { at: 1s, ue: alice, text: "Alice may not send alerts, and 6.2.8.1.1 has no step for that." }
  - { at: 1005ms, ue: server, text: "An emergency-ind without alert-ind is an invalid combination." }
