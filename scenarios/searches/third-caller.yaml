format: 1
title: A private call and a third UE, for a search to go on from
ues: { alice: {}, bob: {}, carol: {} }
script:
  - { at: 0s, ue: alice, do: private.call, to: bob }
