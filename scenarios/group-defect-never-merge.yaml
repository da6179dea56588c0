format: 1
title: "Defect: twin calls never merge"
story: Calls with the same type, start time and identifier have no rule to choose between them.
until: 30s
revision:
  title: published, with every UE drawing the same identifier
  changes: [{ term: newIdentifier, means: "7" }]
ues:
  alice: {}
  bob: {}
groups:
  fire: { members: [alice, bob] }
script:
  - { at: 0s, ue: alice, do: group.call }
  - { at: 0s, ue: bob, do: group.call }
expect:
  - { at: 30s, ue: alice, state: [S3], stored: { originatingUserId: alice } }
  - { at: 30s, ue: bob, state: [S3], stored: { originatingUserId: bob } }
notes:
  - { at: 150ms, ue: alice, text: "Both announce a call in the same second, and each keeps its own." }
