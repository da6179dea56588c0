format: 1
title: A group call becomes an emergency
story: Probe, announce, upgrade and end, among three UEs.
until: 4.5s
ues:
  alice: {}
  bob: {}
  carol: {}
groups:
  fire: { members: [alice, bob, carol] }
script:
  - { at: 0s, ue: alice, do: group.call }
  - { at: 1s, ue: bob, do: group.upgrade, type: emergency }
  - { at: 3s, ue: bob, do: group.downgrade }
expect:
  - { at: 2s, ue: carol, state: [S3, T1] }
  - { at: 4s, ue: carol, state: [S3, T2] }
notes:
  - { at: 0s, ue: alice, text: "Alice probes for a call under way." }
  - { at: 150ms, ue: alice, text: "Nobody answered, so she announces a new one." }
  - { at: 1s, ue: bob, text: "Bob upgrades it with one announcement." }
  - { at: 3s, ue: bob, text: "Bob ends the emergency. The END is sent five times." }
