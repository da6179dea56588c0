format: 1
title: Cancelling also stops the upgrade's retransmission
base: stored-call-type
changes:
  - { clause: 11.2.3.4.6.1, after: send PRIVATE CALL EMERGENCY CANCEL, insert: [stop TFP1] }
