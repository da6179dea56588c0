format: 1
title: The change request that adds the implicit downgrade
base: published
changes:
  # Group call type control, 10.2.3.4. Its .5, .6, .7.2, .8.3 and .8.6 read as in the base.
  - { clause: 10.2.3.4.3, basis: text, remove: "store lastCallTypeChangeTime," }
  - clause: 10.2.3.4.7.1
    basis: text
    if: user.type == "emergency" or in(T2)
  - { clause: 10.2.3.4.8.1, basis: text, if: always }
  - { clause: 10.2.3.4.8.4, basis: text, if: always }
  - { clause: 10.2.3.4.8.7, unconfirmed: false }
  - { clause: 10.2.3.4.8.8, unconfirmed: false }

  # Private call type control, 11.2.3.4.
  - { machine: Q, unexpected: 11.2.3.4.9 }
  - { term: mayUpgrade, means: "true" }
  - { clause: 11.2.3.4.4, basis: text }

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
      - &upgradeRequest send PRIVATE CALL SETUP REQUEST with commencementMode = "AUTOMATIC COMMENCEMENT MODE", callType = "EMERGENCY PRIVATE CALL", sdpOffer = emergencyOffer, userLocation = userLocation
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
      - *upgradeRequest
      - start TFP1

  - clause: 11.2.3.4.5.3
    title: Upgrade accepted, or accept repeated
    basis: text
    in: [Q2, Q1]
    on: receive PRIVATE CALL ACCEPT
    if: sameCall
    steps:
      - set emergencyAnswer = msg.sdpAnswer
      - send PRIVATE CALL ACCEPT ACK
      - stop TFP1
      - stop TFP2
      - start TFP8
      - establish media from emergencyAnswer

  - clause: 11.2.3.4.5.4
    basis: inferred
    note: This change request does not show the clause; it is the next one's, without that one's additions.
    remove: set callType

  - clause: 11.2.3.4.5.6
    title: The peer upgrades the call
    basis: text
    in: [Q1, Q2]
    on: receive PRIVATE CALL SETUP REQUEST
    if: asksUpgrade
    steps:
      - if mediaPossible(msg.sdpOffer):
          - set emergencyAnswer = answer(2, msg.sdpOffer)
          - store callerId
          - set calleeId = self
          - set priority = profile.ppppEmergency
          - start TFP8
          - send PRIVATE CALL ACCEPT with sdpAnswer = emergencyAnswer
          - enter Q2
      - else:
          - send PRIVATE CALL REJECT with callerId = msg.callerId, calleeId = msg.calleeId, reason = "REJECT"

  - clause: 11.2.3.4.6.1
    basis: text
    if: callerId == self
    remove: [stop TFP1, set callType]

  - clause: 11.2.3.4.6.5
    title: The peer cancels the emergency
    basis: text
    in: [Q1, Q2]
    on: receive PRIVATE CALL EMERGENCY CANCEL
    if: sameCall
    steps:
      - send PRIVATE CALL EMERGENCY CANCEL ACK with calleeId = self, callerId = msg.callerId
      - stop TFP8
      - establish media from sdpAnswer
      - set priority = profile.ppppBasic
      - enter Q1

  - clause: 11.2.3.4.7
    renumber: 11.2.3.4.8
    basis: text
    steps:
      - clear callType
      - clear priority
      - enter Q0

  - { clause: 11.2.3.4.6A, renumber: 11.2.3.4.7, basis: text, remove: set callType }
