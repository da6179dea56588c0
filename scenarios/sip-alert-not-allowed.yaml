format: 1
title: Emergency granted, alert refused
story: The server answers 200 with warning 149, and explains in an INFO.
until: 2s
ues:
  alice: {}
  bob: {}
  carol: {}
groups:
  fire: { members: [alice, bob, carol], kind: chat, allowAlert: false }
script:
  - { at: 0s, ue: alice, do: sip.call }
  - { at: 100ms, ue: bob, do: sip.call }
  - { at: 1s, ue: alice, do: sip.upgrade, type: emergency, alert: true }
expect:
  - { at: 1015ms, ue: alice, state: [MEG2, MEA2] }
  - { at: 2s, ue: alice, state: [MEG2, MEGC3, MEA1] }
  - { at: 2s, ue: carol, state: [MEG2, "C:idle"] }
notes:
  - { at: 1005ms, ue: server, text: "This chat group allows no alerts. Carol, who has not joined, gets a MESSAGE." }
  - { at: 1020ms, ue: alice, text: "The INFO takes the alert back." }
