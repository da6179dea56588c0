# The clauses that this change request shows are in read/implicit-downgrade.yaml.
format: 1
title: The change request that adds the implicit downgrade
base: published
changes:
  - { machine: Q, unexpected: 11.2.3.4.9 }
  - { term: mayUpgrade, means: "true" }
  - { clause: 11.2.3.4.6A, delete: true }

  - clause: 11.2.3.4.5.1
    title: User upgrades the call
    basis: inferred
    note: This change request does not show the clause; it is the next one's, without that one's additions.
    in: [Q1]
    on: user private.upgrade
    steps:
      - set emergencyOffer = offer(2, hasFloorControl(sdpAnswer))
      - set callerId = self
      - set calleeId = peer
      - set userLocation = currentLocation
      - set priority = profile.ppppEmergency
      - send PRIVATE CALL SETUP REQUEST with commencementMode = "AUTOMATIC COMMENCEMENT MODE", callType = "EMERGENCY PRIVATE CALL", sdpOffer = emergencyOffer, userLocation = userLocation
      - set CFP1 = 1
      - start TFP1
      - enter Q2

  - clause: 11.2.3.4.5.2
    title: Repeat the upgrade
    basis: inferred
    note: This change request does not show the clause; it is the next one's, without that one's additions.
    in: [Q2]
    on: expiry TFP1
    steps:
      - set userLocation = currentLocation
      - increment CFP1
      - send PRIVATE CALL SETUP REQUEST with commencementMode = "AUTOMATIC COMMENCEMENT MODE", callType = "EMERGENCY PRIVATE CALL", sdpOffer = emergencyOffer, userLocation = userLocation
      - start TFP1

  - clause: 11.2.3.4.5.4
    title: Upgrade rejected
    basis: inferred
    note: This change request does not show the clause; it is the next one's, without that one's additions.
    in: [Q2]
    on: receive PRIVATE CALL REJECT
    if: sameCall
    steps:
      - stop TFP1
      - set priority = profile.ppppBasic
      - enter Q1
