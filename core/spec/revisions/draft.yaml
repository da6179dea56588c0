# The text has no counters. Its "configurable number of times" is the CFP limit here, so the steps that set and
# increment a CFP counter are the bench's. So are those that keep the peer, the SDP, the commencement mode and the
# requested call type, which the text takes for granted.
format: 1
title: The draft of the private call procedures
base: implicit-downgrade
changes:
  # The draft's coding is not known, so it has the published one, with its own name for reason 1 and one more IE.
  - { ie: Reason, values: { 1: NO ANSWER }, former: [MEDIA FAILURE] }
  - { message: PRIVATE CALL SETUP REQUEST, add: [useFloorControlIndication] }
  - { message: PRIVATE CALL ACCEPT, add: [useFloorControlIndication] }
  - { family: private, per: ue }
  - machine: P
    stores: [requestedCallType, sentFloorControl, receivedFloorControl, waitingCallIdentifier, waitingCallerId]
  - { machine: Q, unexpected: 11.2.3.4.5 }
  - { term: mayCallInEmergency, means: "true" }
  - { state: Q0, title: start-stop }
  - { timer: TFP2, title: waiting for call response }
  - { timer: TFP8, delete: true }
  - { timer: TFP9, delete: true }

  - term: outgoingCallType
    means: '"EMERGENCY PRIVATE CALL" if in(ES:set) else requestedCallType'
  - { term: emergencyLocation, means: userLocation if outgoingCallType == "EMERGENCY PRIVATE CALL" else none }
  - { term: bothUseFloorControl, means: sentFloorControl and receivedFloorControl }
  - { term: confirmsAccept, means: msg.senderSsrc == none or sender == callerId }

  - { clause: 11.2.2.1, delete: true }
  - { clause: 11.2.3.4.3, delete: true }
  - { clause: 11.2.3.4.4, delete: true }
  - { clause: 11.2.3.4.5.1, delete: true }
  - { clause: 11.2.3.4.5.2, delete: true }
  - { clause: 11.2.3.4.5.3, delete: true }
  - { clause: 11.2.3.4.5.4, delete: true }
  - { clause: 11.2.3.4.5.5, delete: true }
  - { clause: 11.2.3.4.5.6, delete: true }
  - { clause: 11.2.3.4.6.1, delete: true }
  - { clause: 11.2.3.4.6.2, delete: true }
  - { clause: 11.2.3.4.6.3, delete: true }
  - { clause: 11.2.3.4.6.4, delete: true }
  - { clause: 11.2.3.4.6.5, delete: true }
  - { clause: 11.2.3.4.7, delete: true }
  - { clause: 11.2.3.4.8, delete: true }

  - clause: 11.2.2.4.2.1
    title: User starts a call
    basis: text
    in: [P0, P1]
    on: user private.call
    steps:
      - set peer = user.to
      - set callIdentifier = newIdentifier
      - set callerId = self
      - set calleeId = peer
      - if user.mode == "automatic":
          - set commencementMode = "AUTOMATIC COMMENCEMENT MODE"
      - else:
          - set commencementMode = "MANUAL COMMENCEMENT MODE"
      - set sentFloorControl = user.floorControl
      - set userLocation = currentLocation
      - set sdpOffer = offer(1, user.floorControl)
      - set requestedCallType = "EMERGENCY PRIVATE CALL" if user.type == "emergency" else "PRIVATE CALL"
      - send PRIVATE CALL SETUP REQUEST with callType = outgoingCallType, useFloorControlIndication = sentFloorControl, userLocation = emergencyLocation
      - set CFP1 = 1
      - start TFP1
      - enter P2

  - clause: 11.2.2.4.2.2
    title: Repeat the request
    basis: text
    in: [P2]
    on: expiry TFP1
    steps:
      - set userLocation = currentLocation
      - increment CFP1
      - send PRIVATE CALL SETUP REQUEST with callType = outgoingCallType, useFloorControlIndication = sentFloorControl, userLocation = emergencyLocation
      - start TFP1

  - clause: 11.2.2.4.2.3
    title: The callee is ringing
    basis: text
    in: [P2]
    on: receive PRIVATE CALL RINGING
    steps:
      - notify Ringing

  - clause: 11.2.2.4.2.4
    title: No response, automatic mode
    basis: text
    in: [P2]
    on: expiry TFP1
    if: atLimit(CFP1) and automatic
    steps:
      - start TFP7
      - notify The called party cannot be reached
      - enter P1

  - clause: 11.2.2.4.2.5
    title: No response yet, manual mode
    basis: text
    in: [P2]
    on: expiry TFP1
    if: atLimit(CFP1) and not automatic
    steps:
      - start TFP2

  - clause: 11.2.2.4.2.6
    title: Nobody answers
    basis: text
    in: [P2]
    on: expiry TFP2
    steps:
      - start TFP7
      - notify The called party cannot be reached
      - enter P1

  - clause: 11.2.2.4.2.7
    title: Request rejected
    basis: text
    in: [P2]
    on: receive PRIVATE CALL REJECT
    if: sameCall and msg.reason == "REJECT"
    steps:
      - stop TFP1
      - stop TFP2
      - start TFP7
      - notify Call rejected
      - enter P1

  - clause: 11.2.2.4.2.8
    title: Request accepted
    basis: text
    in: [P2]
    on: receive PRIVATE CALL ACCEPT
    if: sameCall
    steps:
      - set receivedFloorControl = msg.useFloorControlIndication == true
      - send PRIVATE CALL ACCEPT ACK
      - stop TFP1
      - stop TFP2
      - store sdpAnswer
      - establish media from sdpAnswer
      - if bothUseFloorControl:
          - raise floor.terminating
      - start TFP5
      - create Q
      - set callType = outgoingCallType
      - enter P4

  - clause: 11.2.2.4.2.9
    title: User cancels the request
    basis: text
    in: [P2]
    on: user private.release
    steps:
      - send PRIVATE CALL RELEASE
      - set CFP3 = 1
      - start TFP3
      - enter P3

  - clause: 11.2.2.4.3.1
    title: Media cannot be established
    basis: text
    in: [P0, P1]
    on: receive PRIVATE CALL SETUP REQUEST
    if: not sameCall and not mediaPossible(msg.sdpOffer)
    steps:
      - set peer = sender
      - store callIdentifier, callerId
      - set calleeId = self
      - send PRIVATE CALL REJECT with reason = "REJECT"
      - start TFP7
      - enter P1

  - clause: 11.2.2.4.3.2
    title: Answer automatically
    basis: text
    note: Step 6b names a sending user IE that the message lacks; the bench fills the caller IE, as 11.2.2.4.3.3 does.
    in: [P0, P1]
    on: receive PRIVATE CALL SETUP REQUEST
    if: msg.commencementMode == "AUTOMATIC COMMENCEMENT MODE" and not sameCall and mediaPossible(msg.sdpOffer)
    steps:
      - set peer = sender
      - store callIdentifier, callerId, commencementMode, sdpOffer
      - set requestedCallType = msg.callType
      - set calleeId = self
      - set receivedFloorControl = msg.useFloorControlIndication == true
      - if receivedFloorControl:
          - set sentFloorControl = not profile.declineFloorControl
      - set sdpAnswer = answer(1, sdpOffer)
      - send PRIVATE CALL ACCEPT with useFloorControlIndication = sentFloorControl
      - establish media from sdpAnswer
      - set CFP4 = 1
      - start TFP4
      - enter P5

  - clause: 11.2.2.4.3.3
    title: Repeat the accept, automatic mode
    basis: text
    in: [P5]
    on: expiry TFP4
    if: automatic
    steps: &repeatAccept
      - send PRIVATE CALL ACCEPT with useFloorControlIndication = sentFloorControl
      - increment CFP4
      - start TFP4

  - clause: 11.2.2.4.3.4
    title: Call established, automatic mode
    basis: text
    in: [P5]
    on: [receive PRIVATE CALL ACCEPT ACK, receive RTP]
    if: automatic and confirmsAccept
    steps: &established
      - stop TFP4
      - notify Call established
      - if bothUseFloorControl:
          - raise floor.terminating
      - start TFP5
      - create Q
      - set callType = requestedCallType
      - enter P4

  - clause: 11.2.2.4.3.5
    title: Set-up fails, automatic mode
    basis: text
    in: [P5]
    on: expiry TFP4
    if: automatic and atLimit(CFP4)
    steps: &setUpFails
      - notify Call failed
      - start TFP7
      - enter P1

  - clause: 11.2.2.4.3.6
    title: Busy, automatic mode
    basis: text
    in: [P4]
    on: receive PRIVATE CALL SETUP REQUEST
    if: sender != peer and msg.commencementMode == "AUTOMATIC COMMENCEMENT MODE"
    steps:
      - send PRIVATE CALL REJECT to sender with callIdentifier = msg.callIdentifier, callerId = msg.callerId, reason = "BUSY"
      - notify Missed call from {msg.callerId}

  - clause: 11.2.2.4.4.1
    title: Ring
    basis: text
    in: [P0, P1]
    on: receive PRIVATE CALL SETUP REQUEST
    if: msg.commencementMode == "MANUAL COMMENCEMENT MODE" and not sameCall
    steps:
      - set peer = sender
      - store callIdentifier, callerId, commencementMode, sdpOffer
      - set requestedCallType = msg.callType
      - set calleeId = self
      - set receivedFloorControl = msg.useFloorControlIndication == true
      - if receivedFloorControl:
          - set sentFloorControl = not profile.declineFloorControl
      - send PRIVATE CALL RINGING
      - start TFP2
      - notify Incoming call from {callerId}
      - enter P5

  - clause: 11.2.2.4.4.2
    title: The user does not answer
    basis: text
    in: [P5]
    on: expiry TFP2
    steps:
      - send PRIVATE CALL REJECT with reason = "NO ANSWER"
      - start TFP7
      - enter P1

  - clause: 11.2.2.4.4.3
    title: User accepts
    basis: text
    in: [P5]
    on: user private.accept
    steps:
      - set sdpAnswer = answer(1, sdpOffer)
      - send PRIVATE CALL ACCEPT with useFloorControlIndication = sentFloorControl
      - establish media from sdpAnswer
      - stop TFP2
      - set CFP4 = 1
      - start TFP4

  - clause: 11.2.2.4.4.4
    title: Repeat the accept, manual mode
    basis: text
    in: [P5]
    on: expiry TFP4
    if: not automatic
    steps: *repeatAccept

  - clause: 11.2.2.4.4.5
    title: Call established, manual mode
    basis: text
    in: [P5]
    on: [receive PRIVATE CALL ACCEPT ACK, receive RTP]
    if: not automatic and confirmsAccept
    steps: *established

  - clause: 11.2.2.4.4.6
    title: Set-up fails, manual mode
    basis: text
    in: [P5]
    on: expiry TFP4
    if: not automatic and atLimit(CFP4)
    steps: *setUpFails

  - clause: 11.2.2.4.4.7
    title: User rejects
    basis: text
    in: [P5]
    on: user private.reject
    steps:
      - send PRIVATE CALL REJECT with reason = "REJECT"
      - start TFP7
      - enter P1

  - clause: 11.2.2.4.4.8
    title: The caller gives up
    basis: text
    in: [P5, P1]
    on: receive PRIVATE CALL RELEASE
    steps:
      - send PRIVATE CALL RELEASE ACK to sender
      - start TFP7
      - stop TFP4
      - enter P1

  - clause: 11.2.2.4.4.9
    title: Busy, manual mode
    basis: text
    in: [P4]
    on: receive PRIVATE CALL SETUP REQUEST
    if: sender != peer and msg.commencementMode == "MANUAL COMMENCEMENT MODE"
    steps:
      - set waitingCallIdentifier = msg.callIdentifier
      - set waitingCallerId = msg.callerId
      - send PRIVATE CALL REJECT to sender with callIdentifier = waitingCallIdentifier, callerId = waitingCallerId, reason = "BUSY"
      - notify Another call from {waitingCallerId}

  - clause: 11.2.2.4.5.1
    title: User releases the call
    basis: text
    in: [P4]
    on: user private.release
    steps:
      - send PRIVATE CALL RELEASE
      - set CFP3 = 1
      - start TFP3
      - release Q
      - enter P3

  - { clause: 11.2.2.4.5.2, basis: text }

  - clause: 11.2.2.4.5.3
    title: Release unanswered
    basis: text
    in: [P3]
    on: expiry TFP3
    if: atLimit(CFP3)
    steps:
      - end media
      - start TFP7
      - enter P1

  - clause: 11.2.2.4.5.4
    title: The peer releases the call
    basis: text
    in: [P4]
    on: receive PRIVATE CALL RELEASE
    steps:
      - send PRIVATE CALL RELEASE ACK to sender
      - end media
      - start TFP7
      - release Q
      - enter P1

  - clause: 11.2.2.4.5.5
    title: Release confirmed
    basis: text
    in: [P3]
    on: receive PRIVATE CALL RELEASE ACK
    if: sameCall
    steps:
      - stop TFP3
      - end media
      - start TFP7
      - enter P1

  - clause: 11.2.2.4.5.6
    title: Maximum duration reached
    basis: text
    in: [P4]
    on: expiry TFP5
    steps:
      - end media
      - notify Call released
      - start TFP7
      - release Q
      - enter P1

  - { clause: 11.2.2.4.5.7, basis: text }

  - clause: 11.2.2.4.5.8
    title: Upgrade unanswered, call ends
    basis: text
    in: [P4]
    on: expiry TFP1
    if: atLimit(CFP1)
    steps: &unanswered
      - start TFP7
      - notify The called party cannot be reached
      - release Q
      - enter P1

  - clause: 11.2.2.4.5.9
    title: Cancel unanswered, call ends
    basis: text
    in: [P4]
    on: expiry TFP6
    if: atLimit(CFP6)
    steps: *unanswered

  - clause: 11.2.3.4.2
    title: Call established
    basis: text
    in: [Q0]
    on: signal created.Q
    steps:
      - if callType == "PRIVATE CALL":
          - set priority = profile.ppppBasic
          - enter Q1
      - else if callType == "EMERGENCY PRIVATE CALL":
          - set priority = profile.ppppEmergency
          - enter Q2

  - clause: 11.2.3.4.3.1
    title: Accept repeated
    basis: text
    in: [Q1]
    on: receive PRIVATE CALL ACCEPT
    if: sameCall
    steps:
      - set receivedFloorControl = msg.useFloorControlIndication == true
      - send PRIVATE CALL ACCEPT ACK

  - clause: 11.2.3.4.3.2
    title: User upgrades the call
    basis: text
    in: [Q1]
    on: user private.upgrade
    steps:
      - set emergencyOffer = offer(2, hasFloorControl(sdpAnswer))
      - set callerId = self
      - set calleeId = peer
      - set userLocation = currentLocation
      - set priority = profile.ppppEmergency
      - send PRIVATE CALL SETUP REQUEST with commencementMode = "AUTOMATIC COMMENCEMENT MODE", callType = "EMERGENCY PRIVATE CALL", useFloorControlIndication = sentFloorControl, sdpOffer = emergencyOffer, userLocation = userLocation
      - set CFP1 = 1
      - start TFP1
      - enter Q2

  - clause: 11.2.3.4.3.3
    title: Repeat the upgrade
    basis: text
    note: The text has no guard; at the limit the bench lets 11.2.2.4.5.8 beat this repeat.
    in: [Q2]
    on: expiry TFP1
    if: belowLimit(CFP1)
    steps:
      - set userLocation = currentLocation
      - increment CFP1
      - send PRIVATE CALL SETUP REQUEST with commencementMode = "AUTOMATIC COMMENCEMENT MODE", callType = "EMERGENCY PRIVATE CALL", useFloorControlIndication = sentFloorControl, sdpOffer = emergencyOffer, userLocation = userLocation
      - start TFP1

  - clause: 11.2.3.4.3.4
    title: Upgrade accepted
    basis: text
    in: [Q2]
    on: receive PRIVATE CALL ACCEPT
    if: sameCall
    steps:
      - set receivedFloorControl = msg.useFloorControlIndication == true
      - send PRIVATE CALL ACCEPT ACK
      - stop TFP1
      - stop TFP2
      - if bothUseFloorControl:
          - raise floor.terminating

  - clause: 11.2.3.4.3.5
    title: Upgrade rejected
    basis: text
    in: [Q2]
    on: receive PRIVATE CALL REJECT
    if: sameCall and msg.reason == "REJECT"
    steps:
      - stop TFP1
      - notify Upgrade rejected
      - set priority = profile.ppppBasic
      - enter Q1

  - clause: 11.2.3.4.3.6
    title: The peer upgrades the call
    basis: text
    in: [Q1, Q2]
    on: receive PRIVATE CALL SETUP REQUEST
    if: asksUpgrade
    steps:
      - if mediaPossible(msg.sdpOffer):
          - if emergencyAnswer == none:
              - set emergencyAnswer = answer(2, msg.sdpOffer)
          - store callerId
          - set calleeId = self
          - set receivedFloorControl = msg.useFloorControlIndication == true
          - set priority = profile.ppppEmergency
          - send PRIVATE CALL ACCEPT with useFloorControlIndication = sentFloorControl, sdpAnswer = emergencyAnswer
          - if bothUseFloorControl:
              - raise floor.terminating
          - enter Q2
      - else:
          - send PRIVATE CALL REJECT with callerId = msg.callerId, calleeId = msg.calleeId, reason = "REJECT"
          - enter Q1

  - clause: 11.2.3.4.4.1
    title: User cancels the emergency
    basis: text
    in: [Q2]
    on: user private.downgrade
    if: callerId == self
    steps:
      - send PRIVATE CALL EMERGENCY CANCEL
      - set CFP6 = 1
      - start TFP6
      - enter Q1

  - clause: 11.2.3.4.4.2
    title: Repeat the cancel
    basis: text
    note: The text has no guard; at the limit the bench lets 11.2.2.4.5.9 beat this repeat.
    in: [Q1]
    on: expiry TFP6
    if: belowLimit(CFP6)
    steps:
      - send PRIVATE CALL EMERGENCY CANCEL
      - increment CFP6
      - start TFP6

  - clause: 11.2.3.4.4.3
    title: Cancel confirmed
    basis: text
    in: [Q1]
    on: receive PRIVATE CALL EMERGENCY CANCEL ACK
    if: sameCall
    steps:
      - stop TFP6
      - establish media from sdpAnswer
      - set priority = profile.ppppBasic

  - clause: 11.2.3.4.4.4
    title: The peer cancels the emergency
    basis: text
    in: [Q1, Q2]
    on: receive PRIVATE CALL EMERGENCY CANCEL
    if: sameCall
    steps:
      - send PRIVATE CALL EMERGENCY CANCEL ACK with calleeId = self, callerId = msg.callerId
      - set priority = profile.ppppBasic
      - enter Q1
