format: 1
title: Two members upgrade at once
story: Each re-INVITE meets the other, 491 follows, and the retries settle it.
until: 6s
ues:
  alice: {}
  bob: {}
  carol: {}
groups:
  fire: { members: [alice, bob, carol] }
script:
  - { at: 0s, ue: alice, do: sip.call }
  - { at: 1s, ue: alice, do: sip.upgrade, type: emergency }
  - { at: 1002ms, ue: bob, do: sip.upgrade, type: emergency }
expect:
  - { at: 6s, ue: bob, state: [MEG2, MEGC3] }
  - { ue: server, sent: SIP 491, count: 1 }
notes:
  - { at: 1007ms, ue: server, text: "Bob's request crosses the server's own re-INVITE to him." }
