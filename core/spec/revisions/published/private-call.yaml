# TS 24.379 11.2.2: basic call control of the off-network private call.
changes:
  - machine: P
    title: Private call control
    families: [private]
    spec: "24.379"
    also: ["[basic|private] call control"]
    unexpected: 11.2.2.4.6
    stores: [peer, callIdentifier, callerId, calleeId, commencementMode, sdpOffer, sdpAnswer, userLocation, media]
  - { state: P0, machine: P, title: start-stop, call: none }
  - { state: P1, machine: P, title: ignoring same call id, call: none }
  - { state: P2, machine: P, title: waiting for call response }
  - { state: P3, machine: P, title: waiting for release response }
  - { state: P4, machine: P, title: part of ongoing call, call: up }
  - { state: P5, machine: P, title: pending }

  - { timer: TFP1, title: request retransmission, default: 40ms, counter: CFP1 }
  - { timer: TFP2, title: waiting for the user, default: 30s, maximum: 60s }
  - { timer: TFP3, title: release retransmission, default: 40ms, counter: CFP3 }
  - { timer: TFP4, title: accept retransmission, default: 40ms, counter: CFP4 }
  - { timer: TFP5, title: maximum duration, default: 300s, maximum: 600s }
  - { timer: TFP7, title: ignoring the call identifier, default: 1s }
  - { timer: TFP9, title: waiting for a manual answer, default: 30s, maximum: 60s }
  - { counter: CFP1, title: requests sent, limit: 3 }
  - { counter: CFP3, title: releases sent, limit: 3 }
  - { counter: CFP4, title: accepts sent, limit: 3 }

  - { term: sameCall, means: msg.callIdentifier == callIdentifier }
  - { term: newIdentifier, means: floor(random() * 65536) }
  - { term: automatic, means: commencementMode == "AUTOMATIC COMMENCEMENT MODE" }
  - { term: hideReason, means: (user.restrict or profile.restrictFailure) and profile.failRestrict }
  - { term: emergencyLocation, means: userLocation if callType == "EMERGENCY PRIVATE CALL" else none }
  - { term: mayCommence, means: (user.mode == "automatic" and profile.autoCommence) or profile.manualCommence }
  - { term: roomForPrivateCall, means: otherCalls < profile.maxPrivateCalls }
  - { term: confirmsAccept, means: sameCall or (msg.senderSsrc != none and sender == callerId) }

  - clause: 11.2.2.4.2.1
    title: User starts a call
    basis: published
    in: [P0, P1]
    on: user private.call
    if: profile.privateCall and mayCommence and roomForPrivateCall
    steps:
      - set callIdentifier = newIdentifier
      - set callerId = self
      - set calleeId = peer
      - if user.mode == "automatic" and profile.autoCommence:
          - set commencementMode = "AUTOMATIC COMMENCEMENT MODE"
      - else:
          - set commencementMode = "MANUAL COMMENCEMENT MODE"
      - create Q
      - set userLocation = currentLocation
      - set sdpOffer = offer(1, user.floorControl)
      - send PRIVATE CALL SETUP REQUEST with userLocation = emergencyLocation
      - set CFP1 = 1
      - start TFP1
      - if in(P1):
          - stop TFP7
      - enter P2

  - clause: 11.2.2.4.2.2
    title: Repeat the request
    basis: published
    in: [P2]
    on: expiry TFP1
    if: belowLimit(CFP1)
    steps:
      - set userLocation = currentLocation
      - increment CFP1
      - send PRIVATE CALL SETUP REQUEST with userLocation = emergencyLocation
      - start TFP1

  - clause: 11.2.2.4.2.3
    title: The callee is ringing
    basis: published
    in: [P2]
    on: receive PRIVATE CALL RINGING
    steps: []

  - clause: 11.2.2.4.2.4
    title: No response, automatic mode
    basis: published
    in: [P2]
    on: expiry TFP1
    if: atLimit(CFP1) and automatic
    steps:
      - start TFP7
      - release Q
      - enter P1

  - clause: 11.2.2.4.2.5
    title: No response yet, manual mode
    basis: published
    in: [P2]
    on: expiry TFP1
    if: atLimit(CFP1) and not automatic
    steps:
      - start TFP9

  - clause: 11.2.2.4.2.6
    title: Nobody answers
    basis: published
    in: [P2]
    on: expiry TFP9
    steps:
      - start TFP7
      - release Q
      - enter P1

  - clause: 11.2.2.4.2.7
    title: Request rejected
    basis: published
    in: [P2]
    on: receive PRIVATE CALL REJECT
    if: sameCall
    steps:
      - stop TFP1
      - stop TFP9
      - start TFP7
      - release Q
      - enter P1

  - clause: 11.2.2.4.2.8
    title: Request accepted
    basis: published
    in: [P2]
    on: receive PRIVATE CALL ACCEPT
    if: sameCall
    steps:
      - store sdpAnswer
      - send PRIVATE CALL ACCEPT ACK
      - stop TFP1
      - stop TFP9
      - establish media from sdpAnswer
      - raise floor.originating
      - start TFP5
      - enter P4

  - clause: 11.2.2.4.2.9
    title: User cancels the request
    basis: published
    in: [P2]
    on: user private.release
    steps:
      - send PRIVATE CALL RELEASE
      - stop TFP1
      - stop TFP9
      - start TFP3
      - set CFP3 = 1
      - enter P3

  - clause: 11.2.2.1
    title: Too many calls
    basis: inferred
    note: The cap is published; what a UE answers at the cap was not seen.
    in: [P0, P1]
    on: receive PRIVATE CALL SETUP REQUEST
    if: not sameCall and not roomForPrivateCall
    steps:
      - store callIdentifier, callerId
      - set calleeId = self
      - send PRIVATE CALL REJECT with reason = "FAILED" if hideReason else "BUSY"
      - start TFP7
      - enter P1

  - clause: 11.2.2.4.3.1
    title: Media cannot be established
    basis: published
    in: [P0, P1]
    on: receive PRIVATE CALL SETUP REQUEST
    if: not sameCall and roomForPrivateCall and not mediaPossible(msg.sdpOffer)
    steps:
      - store callIdentifier, callerId
      - set calleeId = self
      - send PRIVATE CALL REJECT with reason = "FAILED" if hideReason else "MEDIA FAILURE"
      - start TFP7
      - enter P1

  - term: canTakeCall
    means: not sameCall and mediaPossible(msg.sdpOffer) and roomForPrivateCall

  - clause: 11.2.2.4.3.2
    title: Answer automatically
    basis: published
    in: [P0, P1]
    on: receive PRIVATE CALL SETUP REQUEST
    if: msg.commencementMode == "AUTOMATIC COMMENCEMENT MODE" and canTakeCall
    steps:
      - store callIdentifier, commencementMode, sdpOffer
      - create Q
      - store callerId
      - set calleeId = self
      - set sdpAnswer = answer(1, msg.sdpOffer)
      - send PRIVATE CALL ACCEPT
      - establish media from sdpAnswer
      - set CFP4 = 1
      - start TFP4
      - if in(P1):
          - stop TFP7
      - enter P5

  - clause: 11.2.2.4.3.3
    title: Repeat the accept, automatic mode
    basis: published
    in: [P5]
    on: expiry TFP4
    if: automatic
    steps: &repeatAccept
      - send PRIVATE CALL ACCEPT
      - increment CFP4
      - start TFP4

  - clause: 11.2.2.4.3.4
    title: Call established, automatic mode
    basis: published
    note: No test of the call identifier was seen in the text; this one is NIST's.
    in: [P5]
    on: [receive PRIVATE CALL ACCEPT ACK, receive RTP]
    if: automatic and confirmsAccept
    steps: &established
      - stop TFP4
      - raise floor.terminating
      - start TFP5
      - enter P4

  - clause: 11.2.2.4.3.5
    title: Set-up fails, automatic mode
    basis: published
    in: [P5]
    on: expiry TFP4
    if: automatic and atLimit(CFP4)
    note: Annex B adds the notification.
    steps: &setUpFails
      - notify Call set-up failed
      - start TFP7
      - release Q
      - enter P1

  - clause: 11.2.2.4.4.1
    title: Ring
    basis: published
    in: [P0, P1]
    on: receive PRIVATE CALL SETUP REQUEST
    if: msg.commencementMode == "MANUAL COMMENCEMENT MODE" and canTakeCall
    steps:
      - store callIdentifier, commencementMode, sdpOffer
      - create Q
      - store callerId
      - set calleeId = self
      - send PRIVATE CALL RINGING
      - if in(P1):
          - stop TFP7
      - start TFP2
      - enter P5

  - clause: 11.2.2.4.4.2
    title: The user does not answer
    basis: published
    in: [P5]
    on: expiry TFP2
    steps:
      - send PRIVATE CALL REJECT with reason = "FAILED"
      - start TFP7
      - release Q
      - enter P1

  - clause: 11.2.2.4.4.3
    title: User accepts
    basis: published
    in: [P5]
    on: user private.accept
    steps:
      - set sdpAnswer = answer(1, sdpOffer)
      - send PRIVATE CALL ACCEPT
      - establish media from sdpAnswer
      - stop TFP2
      - set CFP4 = 1
      - start TFP4

  - clause: 11.2.2.4.4.4
    title: Repeat the accept, manual mode
    basis: published
    in: [P5]
    on: expiry TFP4
    if: not automatic
    steps: *repeatAccept

  - clause: 11.2.2.4.4.5
    title: Call established, manual mode
    basis: published
    note: No test of the call identifier was seen in the text; this one is NIST's.
    in: [P5]
    on: [receive PRIVATE CALL ACCEPT ACK, receive RTP]
    if: not automatic and confirmsAccept
    steps: *established

  - clause: 11.2.2.4.4.6
    title: Set-up fails, manual mode
    basis: published
    in: [P5]
    on: expiry TFP4
    if: not automatic and atLimit(CFP4)
    note: Annex B adds the notification.
    steps: *setUpFails

  - clause: 11.2.2.4.4.7
    title: User rejects
    basis: published
    in: [P5]
    on: user private.reject
    steps:
      - send PRIVATE CALL REJECT with reason = "FAILED" if hideReason else "REJECT"
      - stop TFP2
      - start TFP7
      - release Q
      - enter P1

  - clause: 11.2.2.4.4.8
    title: The caller gives up
    basis: published
    note: No test of the call identifier was seen in the text; this one is NIST's.
    in: [P5, P1]
    on: receive PRIVATE CALL RELEASE
    if: sameCall
    steps:
      - send PRIVATE CALL RELEASE ACK
      - if in(P5) and not running(TFP7):
          - start TFP7
      - stop TFP2
      - stop TFP4
      - if in(P5):
          - release Q
      - enter P1

  - clause: 11.2.2.4.5.1
    title: User releases the call
    basis: published
    in: [P4]
    on: user private.release
    steps:
      - send PRIVATE CALL RELEASE
      - stop TFP5
      - set CFP3 = 1
      - start TFP3
      - enter P3

  - clause: 11.2.2.4.5.2
    title: Repeat the release
    basis: published
    in: [P3]
    on: expiry TFP3
    steps:
      - send PRIVATE CALL RELEASE
      - increment CFP3
      - start TFP3

  - clause: 11.2.2.4.5.3
    title: Release unanswered
    basis: published
    in: [P3]
    on: expiry TFP3
    if: atLimit(CFP3)
    steps:
      - end media
      - start TFP7
      - release Q
      - enter P1

  - clause: 11.2.2.4.5.4
    title: The peer releases the call
    basis: published
    note: No test of the call identifier was seen in the text; this one is NIST's.
    in: [P4]
    on: receive PRIVATE CALL RELEASE
    if: sameCall
    steps:
      - send PRIVATE CALL RELEASE ACK
      - end media
      - stop TFP5
      - start TFP7
      - release Q
      - enter P1

  - clause: 11.2.2.4.5.5
    title: Release confirmed
    basis: published
    in: [P3]
    on: receive PRIVATE CALL RELEASE ACK
    if: sameCall
    steps:
      - stop TFP3
      - end media
      - start TFP7
      - release Q
      - enter P1

  - clause: 11.2.2.4.5.6
    title: Maximum duration reached
    basis: published
    in: [P4]
    on: expiry TFP5
    steps:
      - end media
      - start TFP7
      - release Q
      - enter P1

  - clause: 11.2.2.4.5.7
    title: Forget the call
    basis: published
    in: [P1]
    on: expiry TFP7
    steps:
      - clear callIdentifier
      - enter P0

  - clause: 11.2.2.4.5.8
    title: Upgrade unanswered, call ends
    basis: published
    in: [P4]
    on: expiry TFP1
    if: atLimit(CFP1)
    steps:
      - start TFP7
      - stop TFP5
      - release Q
      - enter P1

  - clause: 11.2.2.4.5.9
    title: Cancel unanswered, call ends
    basis: published
    in: [P4]
    on: expiry TFP6
    if: atLimit(CFP6)
    note: Annex B adds the notification.
    steps:
      - notify Call set-up failed
      - start TFP7
      - stop TFP5
      - release Q
      - enter P1
