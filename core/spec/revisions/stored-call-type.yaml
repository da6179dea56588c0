format: 1
title: The change request that keeps the stored call type
base: implicit-downgrade
changes:
  - { term: mayUpgrade, means: profile.emergencyPrivateCall }

  - clause: 11.2.3.4.5.1
    basis: text
    note: ""
    if: profile.emergencyPrivateCall
    after: set userLocation
    insert:
      - set callType = "EMERGENCY PRIVATE CALL"
    replace: send PRIVATE CALL SETUP REQUEST
    with: &upgradeRequest
      - send PRIVATE CALL SETUP REQUEST with commencementMode = "AUTOMATIC COMMENCEMENT MODE", sdpOffer = emergencyOffer, userLocation = userLocation

  - clause: 11.2.3.4.5.2
    basis: text
    note: ""
    replace: send PRIVATE CALL SETUP REQUEST
    with: *upgradeRequest

  - clause: 11.2.3.4.5.4
    basis: text
    note: ""
    before: enter Q1
    insert:
      - set callType = "PRIVATE CALL"

  - clause: 11.2.3.4.5.6
    before: enter Q2
    insert:
      - set callType = "EMERGENCY PRIVATE CALL"
    replace: send PRIVATE CALL REJECT
    with:
      - send PRIVATE CALL REJECT with callerId = msg.callerId, calleeId = msg.calleeId, reason = "FAILED" if hideReason else "MEDIA FAILURE"

  - clause: 11.2.3.4.6.1
    if: callerId == self or profile.cancelPriority
    before: enter Q1
    insert:
      - set callType = "PRIVATE CALL"

  - clause: 11.2.3.4.6.5
    before: enter Q1
    insert:
      - if in(Q2):
          - set callType = "PRIVATE CALL"

  - clause: 11.2.3.4.7
    renumber: 11.2.3.4.6A
    before: enter Q1
    insert:
      - set callType = "PRIVATE CALL"
