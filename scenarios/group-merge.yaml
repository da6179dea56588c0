format: 1
title: Two calls merge
story: Two halves of a group start a call each; the later call gives way when they meet.
until: 15s
ues:
  alice: {}
  bob: {}
  carol: {}
  dave: {}
groups:
  fire: { members: [alice, bob, carol, dave] }
faults:
  - { drop: any, from: alice, to: carol, before: 2s }
  - { drop: any, from: alice, to: dave, before: 2s }
  - { drop: any, from: carol, to: alice, before: 2s }
  - { drop: any, from: carol, to: bob, before: 2s }
script:
  - { at: 0s, ue: alice, do: group.call }
  - { at: 1s, ue: carol, do: group.call }
expect:
  - { at: 2s, ue: dave, stored: { originatingUserId: carol } }
  - { at: 15s, ue: dave, stored: { originatingUserId: alice } }
notes:
  - { at: 1s, ue: carol, text: "Carol hears nothing of the first call, and starts her own." }
