# TS 24.379 11.2.3: call type control of the off-network private call.
changes:
  - machine: Q
    title: Private call type control
    families: [private]
    spec: "24.379"
    also: ["call type [control]"]
    created: true
    unexpected: 11.2.3.4.8
    stores: [callType, priority, emergencyOffer, emergencyAnswer]
  - { state: Q0, machine: Q, title: waiting for the call to be established }
  - { state: Q1, machine: Q, title: in-progress private call, type: basic }
  - { state: Q2, machine: Q, title: in-progress emergency private call, type: emergency }

  - { timer: TFP6, title: cancel retransmission, default: 40ms, counter: CFP6 }
  - { timer: TFP8, title: implicit downgrade, default: 180s }
  - { counter: CFP6, title: cancels sent, limit: 3 }

  - { term: asksUpgrade, means: sameCall and msg.callType == "EMERGENCY PRIVATE CALL" }

  - clause: 11.2.3.4.2
    title: Type of an outgoing call
    basis: published
    note: The text gives no type to an emergency request that is not authorised; the bench places an ordinary call.
    in: [Q0]
    on: user private.call
    if: in(P0, P1)
    steps:
      - if profile.emergencyPrivateCall and (in(ES:set) or user.type == "emergency"):
          - set callType = "EMERGENCY PRIVATE CALL"
          - set priority = profile.ppppEmergency
      - else:
          - set callType = "PRIVATE CALL"
          - set priority = profile.ppppBasic

  - clause: 11.2.3.4.3
    title: Type of an incoming call
    basis: published
    in: [Q0]
    on: receive PRIVATE CALL SETUP REQUEST
    if: in(P0, P1)
    steps:
      - store callType
      - set priority = profile.ppppEmergency if callType == "EMERGENCY PRIVATE CALL" else profile.ppppBasic

  - clause: 11.2.3.4.4
    title: Call established
    basis: published
    in: [Q0]
    on: [receive PRIVATE CALL ACCEPT, receive PRIVATE CALL ACCEPT ACK]
    if: callType != none
    steps:
      - if callType == "EMERGENCY PRIVATE CALL":
          - start TFP8
          - enter Q2
      - else if callType == "PRIVATE CALL":
          - enter Q1

  - clause: 11.2.3.4.5.1
    title: User upgrades the call
    basis: published
    in: [Q1]
    on: user private.upgrade
    if: profile.emergencyPrivateCall
    steps:
      - set emergencyOffer = offer(2, hasFloorControl(sdpAnswer))
      - set callerId = self
      - set calleeId = peer
      - set userLocation = currentLocation
      - set callType = "EMERGENCY PRIVATE CALL"
      - set priority = profile.ppppEmergency
      - &upgradeRequest send PRIVATE CALL SETUP REQUEST with commencementMode = "AUTOMATIC COMMENCEMENT MODE", sdpOffer = emergencyOffer, userLocation = userLocation
      - set CFP1 = 1
      - start TFP1
      - stop TFP6
      - enter Q2

  - clause: 11.2.3.4.5.2
    title: Repeat the upgrade
    basis: published
    in: [Q2]
    on: expiry TFP1
    if: belowLimit(CFP1)
    steps:
      - set userLocation = currentLocation
      - increment CFP1
      - *upgradeRequest
      - start TFP1

  - clause: 11.2.3.4.5.3
    title: Upgrade accepted, or accept repeated
    basis: published
    note: Whether the published clause still lists Q1 is not known; without it nothing would repeat a lost ACCEPT ACK.
    in: [Q2, Q1]
    on: receive PRIVATE CALL ACCEPT
    if: sameCall
    steps:
      - set emergencyAnswer = msg.sdpAnswer
      - send PRIVATE CALL ACCEPT ACK
      - stop TFP1
      - if not running(TFP8):
          - start TFP8
      - if media != emergencyAnswer:
          - establish media from emergencyAnswer

  - clause: 11.2.3.4.5.4
    title: Upgrade rejected
    basis: published
    in: [Q2]
    on: receive PRIVATE CALL REJECT
    if: sameCall
    steps:
      - stop TFP1
      - set priority = profile.ppppBasic
      - set callType = "PRIVATE CALL"
      - enter Q1

  - clause: 11.2.3.4.5.5
    title: Upgrade unanswered
    basis: published
    unconfirmed: true
    in: [Q2]
    on: expiry TFP1
    if: atLimit(CFP1)
    steps:
      - clear callType, priority
      - enter Q0

  - clause: 11.2.3.4.5.6
    title: The peer upgrades the call
    basis: published
    in: [Q1, Q2]
    on: receive PRIVATE CALL SETUP REQUEST
    if: asksUpgrade
    steps:
      - if mediaPossible(msg.sdpOffer):
          - set emergencyAnswer = answer(2, msg.sdpOffer)
          - store callerId
          - set calleeId = self
          - if in(Q1):
              - set priority = profile.ppppEmergency
              - stop TFP6
              - start TFP8
          - send PRIVATE CALL ACCEPT with sdpAnswer = emergencyAnswer
          - if in(Q1):
              - set callType = "EMERGENCY PRIVATE CALL"
          - enter Q2
      - else:
          - send PRIVATE CALL REJECT with callerId = msg.callerId, calleeId = msg.calleeId, reason = "FAILED" if hideReason else "MEDIA FAILURE"

  - clause: 11.2.3.4.6.1
    title: User cancels the emergency
    basis: published
    in: [Q2]
    on: user private.downgrade
    if: callerId == self or profile.cancelPriority
    steps:
      - send PRIVATE CALL EMERGENCY CANCEL
      - stop TFP1
      - stop TFP8
      - set CFP6 = 1
      - start TFP6
      - set callType = "PRIVATE CALL"
      - enter Q1

  - clause: 11.2.3.4.6.2
    title: Repeat the cancel
    basis: published
    in: [Q1]
    on: expiry TFP6
    if: belowLimit(CFP6)
    steps:
      - send PRIVATE CALL EMERGENCY CANCEL
      - increment CFP6
      - start TFP6

  - clause: 11.2.3.4.6.3
    title: Cancel confirmed
    basis: published
    in: [Q1]
    on: receive PRIVATE CALL EMERGENCY CANCEL ACK
    if: sameCall
    steps:
      - stop TFP6
      - establish media from sdpAnswer
      - set priority = profile.ppppBasic

  - clause: 11.2.3.4.6.4
    title: Cancel unanswered
    basis: published
    unconfirmed: true
    in: [Q1]
    on: expiry TFP6
    if: atLimit(CFP6)
    steps:
      - clear callType, priority
      - enter Q0

  - clause: 11.2.3.4.6.5
    title: The peer cancels the emergency
    basis: published
    in: [Q1, Q2]
    on: receive PRIVATE CALL EMERGENCY CANCEL
    if: sameCall
    steps:
      - send PRIVATE CALL EMERGENCY CANCEL ACK with calleeId = self, callerId = msg.callerId
      - establish media from sdpAnswer
      - set priority = profile.ppppBasic
      - if in(Q2):
          - stop TFP8
          - set callType = "PRIVATE CALL"
      - enter Q1

  - clause: 11.2.3.4.6A
    title: Implicit downgrade
    basis: published
    in: [Q2]
    on: expiry TFP8
    steps:
      - establish media from sdpAnswer
      - set priority = profile.ppppBasic
      - set callType = "PRIVATE CALL"
      - enter Q1

  - clause: 11.2.3.4.7
    title: Call released
    basis: published
    note: The text does not test the call identifier. The bench does, as in 11.2.2.4.5.4, so that P and Q stay in step.
    in: [Q1, Q2]
    on: [user private.release, receive PRIVATE CALL RELEASE]
    if: indication != none or sameCall
    steps:
      - clear callType
      - if in(Q1):
          - stop TFP6
      - else:
          - stop TFP1
          - stop TFP8
      - clear priority
      - enter Q0
