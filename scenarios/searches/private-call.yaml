format: 1
title: A private call, for a search to go on from
ues: { alice: {}, bob: {} }
script:
  - { at: 0s, ue: alice, do: private.call, to: bob }
