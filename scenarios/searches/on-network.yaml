format: 1
title: An on-network group call, for a search with --families sip
ues: { alice: {}, bob: {} }
groups:
  fire: { members: [alice, bob] }
script:
  - { at: 0s, ue: alice, do: sip.call }
