format: 1
title: "A change of your own: the cancel stops TFP1"
story: One inserted step keeps a quick cancel from leaving TFP1 running.
revision: changes/cancel-stops-tfp1.yaml
until: 2s
ues:
  alice: {}
  bob: {}
faults:
  - { drop: PRIVATE CALL SETUP REQUEST, nth: 2 }
script:
  - { at: 0s, ue: alice, do: private.call, to: bob }
  - { at: 1s, ue: alice, do: private.upgrade }
  - { at: 1020ms, ue: alice, do: private.downgrade }
expect:
  - { at: 1021ms, ue: alice, state: [Q1], stopped: [TFP1] }
notes:
  - { at: 1s, ue: alice, text: "The upgrade request is lost." }
  - { at: 1020ms, ue: alice, text: "Alice cancels at once. The inserted step stops TFP1." }
