# The draft of the private call procedures, as the reader reads it.
# Written by test/spec/texts.test.ts. Only titles, notes and the words of a "notify" may be edited here.
changes:
  - clause: 11.2.2.4.2.1
    title: User starts a call
    basis: text
    departs: [counting, outgoingCall, typeBeforeItsMachine]
    in: [P0, P1]
    on: user private.call
    steps:
      - set peer = user.to §ours
      - set requestedCallType = "EMERGENCY PRIVATE CALL" if user.type == "emergency" else "PRIVATE CALL" §ours
      - set callType = "EMERGENCY PRIVATE CALL" if in(ES:set) else requestedCallType §ours
      - set callIdentifier = newIdentifier §1
      - set callerId = self §2
      - set calleeId = peer §3
      - if user.mode == "automatic" §4:
          - set commencementMode = "AUTOMATIC COMMENCEMENT MODE" §4
      - else §4:
          - set commencementMode = "MANUAL COMMENCEMENT MODE" §4
      - if not profile.declineFloorControl if indication == none else user.floorControl §5:
          - set sentFloorControl = true §5
      - else §5:
          - set sentFloorControl = false §5
      - set userLocation = currentLocation §6 may
      - set sdpOffer = offer(1, user.floorControl) §7
      - generate PRIVATE CALL SETUP REQUEST §8
      - include callIdentifier = callIdentifier §8.a
      - include callerId = callerId §8.b
      - include calleeId = calleeId §8.c
      - include commencementMode = commencementMode §8.d
      - if not in(ES:set) §8.e:
          - include callType = requestedCallType §8.e
      - else §8.e:
          - include callType = "EMERGENCY PRIVATE CALL" §8.e
      - include useFloorControlIndication = sentFloorControl §8.f
      - include sdpOffer = sdpOffer §8.g
      - if callType == "EMERGENCY PRIVATE CALL" §8.h:
          - include userLocation = userLocation §8.h may
      - send PRIVATE CALL SETUP REQUEST §10
      - set CFP1 = 1 §ours
      - start TFP1 §11
      - enter P2 §12

  - clause: 11.2.2.4.2.2
    title: Repeat the request
    basis: text
    departs: [counting]
    in: [P2]
    on: expiry TFP1
    steps:
      - set userLocation = currentLocation §1 may
      - generate PRIVATE CALL SETUP REQUEST §2
      - include callIdentifier = callIdentifier §2.a
      - include callerId = callerId §2.b
      - include calleeId = calleeId §2.c
      - include commencementMode = commencementMode §2.d
      - if not in(ES:set) §2.e:
          - include callType = requestedCallType §2.e
      - else §2.e:
          - include callType = "EMERGENCY PRIVATE CALL" §2.e
      - include useFloorControlIndication = sentFloorControl §2.f
      - include sdpOffer = sdpOffer §2.g
      - if callType == "EMERGENCY PRIVATE CALL" §2.h:
          - include userLocation = userLocation §2.h may
      - send PRIVATE CALL SETUP REQUEST §3
      - increment CFP1 §ours
      - start TFP1 §4
      - enter P2 §5

  - clause: 11.2.2.4.2.3
    title: The callee is ringing
    basis: text
    in: [P2]
    on: receive PRIVATE CALL RINGING
    steps:
      - notify Ringing §1 may
      - enter P2 §2

  - clause: 11.2.2.4.2.4
    title: No response, automatic mode
    basis: text
    departs: [counting]
    in: [P2]
    on: expiry TFP1
    if: atLimit(CFP1) and commencementMode == "AUTOMATIC COMMENCEMENT MODE"
    steps:
      - start TFP7 §1
      - notify The called party cannot be reached §2 may
      - enter P1 §3

  - clause: 11.2.2.4.2.5
    title: No response yet, manual mode
    basis: text
    departs: [counting]
    in: [P2]
    on: expiry TFP1
    if: atLimit(CFP1) and commencementMode == "MANUAL COMMENCEMENT MODE"
    steps:
      - start TFP2 §1
      - enter P2 §2

  - clause: 11.2.2.4.2.6
    title: Nobody answers
    basis: text
    in: [P2]
    on: expiry TFP2
    steps:
      - start TFP7 §1
      - notify The called party cannot be reached §2 may
      - enter P1 §3

  - clause: 11.2.2.4.2.7
    title: Request rejected
    basis: text
    in: [P2]
    on: receive PRIVATE CALL REJECT
    if: msg.callIdentifier == callIdentifier and msg.reason == "REJECT"
    steps:
      - stop TFP1 §1
      - stop TFP2 §2
      - start TFP7 §3
      - notify Call rejected §4 may
      - enter P1 §5

  - clause: 11.2.2.4.2.8
    title: Request accepted
    basis: text
    departs: [answeredCall, typeAfterCreation]
    in: [P2]
    on: receive PRIVATE CALL ACCEPT
    if: msg.callIdentifier == callIdentifier
    steps:
      - store sdpAnswer §ours
      - set receivedFloorControl = msg.useFloorControlIndication == true §1
      - generate PRIVATE CALL ACCEPT ACK §2
      - include callIdentifier = callIdentifier §2.a
      - include callerId = callerId §2.b
      - include calleeId = calleeId §2.c
      - send PRIVATE CALL ACCEPT ACK to sender §3
      - stop TFP1 §4
      - stop TFP2 §5
      - establish media from sdpAnswer §6
      - if receivedFloorControl and sentFloorControl §7:
          - raise floor.terminating §7
      - start TFP5 §8
      - create Q §9
      - if not in(ES:set) §10:
          - set callType = requestedCallType §10
      - else §10:
          - set callType = "EMERGENCY PRIVATE CALL" §10
      - enter P4 §9

  - clause: 11.2.2.4.2.9
    title: User cancels the request
    basis: text
    departs: [counting]
    in: [P2]
    on: user private.release
    steps:
      - generate PRIVATE CALL RELEASE §1
      - include callIdentifier = callIdentifier §1.a
      - include callerId = callerId §1.b
      - include calleeId = calleeId §1.c
      - send PRIVATE CALL RELEASE §2
      - set CFP3 = 1 §ours
      - start TFP3 §3
      - enter P3 §4

  - clause: 11.2.2.4.3.1
    title: Media cannot be established
    basis: text
    departs: [incomingCall]
    in: [P0, P1]
    on: receive PRIVATE CALL SETUP REQUEST
    if: msg.callIdentifier != callIdentifier and not mediaPossible(msg.sdpOffer)
    steps:
      - set peer = sender §ours
      - store commencementMode §ours
      - store sdpOffer §ours
      - set requestedCallType = msg.callType §ours
      - store callIdentifier §1
      - store callerId §2
      - set calleeId = self §3
      - generate PRIVATE CALL REJECT §4
      - include callIdentifier = callIdentifier §4.a
      - include callerId = callerId §4.b
      - include calleeId = calleeId §4.c
      - include reason = "REJECT" §4.d
      - send PRIVATE CALL REJECT to sender §5
      - if in(P0) §6:
          - start TFP7 §6
      - if in(P1) §7:
          - start TFP7 §7
      - if in(P0) §8:
          - enter P1 §8

  - clause: 11.2.2.4.3.2
    title: Answer automatically
    basis: text
    note: Step 6 b names a sending user IE that the message lacks; the caller IE gets the stored caller ID.
    departs: [counting, incomingCall]
    in: [P0, P1]
    on: receive PRIVATE CALL SETUP REQUEST
    if: msg.commencementMode == "AUTOMATIC COMMENCEMENT MODE" and msg.callIdentifier != callIdentifier and mediaPossible(msg.sdpOffer)
    steps:
      - set peer = sender §ours
      - store commencementMode §ours
      - store sdpOffer §ours
      - set requestedCallType = msg.callType §ours
      - store callIdentifier §1
      - store callerId §2
      - set calleeId = self §3
      - set receivedFloorControl = msg.useFloorControlIndication == true §4
      - if receivedFloorControl §4:
          - set sentFloorControl = not profile.declineFloorControl if indication == none else user.floorControl §4
      - set sdpAnswer = answer(1, sdpOffer) §5
      - generate PRIVATE CALL ACCEPT §6
      - include callIdentifier = callIdentifier §6.a
      - nothing §6.b
      - include calleeId = calleeId §6.c
      - include useFloorControlIndication = sentFloorControl §6.d
      - include sdpAnswer = sdpAnswer §6.e
      - send PRIVATE CALL ACCEPT to sender §7
      - establish media from sdpAnswer §8
      - set CFP4 = 1 §ours
      - start TFP4 §9
      - enter P5 §10

  - clause: 11.2.2.4.3.3
    title: Repeat the accept, automatic mode
    basis: text
    departs: [modeOfSection, counting]
    in: [P5]
    on: expiry TFP4
    if: commencementMode == "AUTOMATIC COMMENCEMENT MODE"
    steps:
      - generate PRIVATE CALL ACCEPT §1
      - include callIdentifier = callIdentifier §1.a
      - include callerId = callerId §1.b
      - include calleeId = calleeId §1.c
      - include useFloorControlIndication = sentFloorControl §1.d
      - include sdpAnswer = sdpAnswer §1.e
      - send PRIVATE CALL ACCEPT §2
      - increment CFP4 §ours
      - start TFP4 §3
      - enter P5 §4

  - clause: 11.2.2.4.3.4
    title: Call established, automatic mode
    basis: text
    departs: [modeOfSection, typeAfterCreation, fromTheCaller]
    in: [P5]
    on: [receive PRIVATE CALL ACCEPT ACK, receive RTP]
    if: sender == callerId and commencementMode == "AUTOMATIC COMMENCEMENT MODE"
    steps:
      - stop TFP4 §1
      - notify Call established §2
      - if sentFloorControl and receivedFloorControl §3:
          - raise floor.terminating §3
      - start TFP5 §4
      - create Q §5
      - set callType = requestedCallType §6
      - enter P4 §7

  - clause: 11.2.2.4.3.5
    title: Set-up fails, automatic mode
    basis: text
    departs: [modeOfSection, counting]
    in: [P5]
    on: expiry TFP4
    if: atLimit(CFP4) and commencementMode == "AUTOMATIC COMMENCEMENT MODE"
    steps:
      - notify Call failed §1
      - start TFP7 §2
      - enter P1 §3

  - clause: 11.2.2.4.3.6
    title: Busy, automatic mode
    basis: text
    departs: [modeOfSection]
    in: [P4]
    on: receive PRIVATE CALL SETUP REQUEST
    if: sender != peer and msg.commencementMode == "AUTOMATIC COMMENCEMENT MODE"
    steps:
      - generate PRIVATE CALL REJECT §1
      - include callIdentifier = msg.callIdentifier §1.a
      - include callerId = msg.callerId §1.b
      - include calleeId = calleeId §1.c
      - include reason = "BUSY" §1.d
      - send PRIVATE CALL REJECT to sender §2
      - notify Missed call from {msg.callerId} §3 may
      - enter P4 §4

  - clause: 11.2.2.4.4.1
    title: Ring
    basis: text
    departs: [incomingCall]
    in: [P0, P1]
    on: receive PRIVATE CALL SETUP REQUEST
    if: msg.commencementMode == "MANUAL COMMENCEMENT MODE" and msg.callIdentifier != callIdentifier
    steps:
      - set peer = sender §ours
      - store commencementMode §ours
      - store sdpOffer §ours
      - set requestedCallType = msg.callType §ours
      - store callIdentifier §1
      - store callerId §2
      - set calleeId = self §3
      - set receivedFloorControl = msg.useFloorControlIndication == true §4
      - if receivedFloorControl §4:
          - set sentFloorControl = not profile.declineFloorControl if indication == none else user.floorControl §4
      - generate PRIVATE CALL RINGING §5
      - include callIdentifier = callIdentifier §5.a
      - include callerId = callerId §5.b
      - include calleeId = calleeId §5.c
      - send PRIVATE CALL RINGING to sender §6
      - start TFP2 §7
      - notify Incoming call from {callerId} §8
      - enter P5 §9

  - clause: 11.2.2.4.4.2
    title: The user does not answer
    basis: text
    in: [P5]
    on: expiry TFP2
    steps:
      - generate PRIVATE CALL REJECT §1
      - include callIdentifier = callIdentifier §1.a
      - include callerId = callerId §1.b
      - include calleeId = calleeId §1.c
      - include reason = "NO ANSWER" §1.d
      - send PRIVATE CALL REJECT §2
      - start TFP7 §3
      - enter P1 §4

  - clause: 11.2.2.4.4.3
    title: User accepts
    basis: text
    departs: [counting]
    in: [P5]
    on: user private.accept
    steps:
      - set sdpAnswer = answer(1, sdpOffer) §1
      - generate PRIVATE CALL ACCEPT §2
      - include callIdentifier = callIdentifier §2.a
      - include callerId = callerId §2.b
      - include calleeId = calleeId §2.c
      - include useFloorControlIndication = sentFloorControl §2.d
      - include sdpAnswer = sdpAnswer §2.e
      - send PRIVATE CALL ACCEPT §3
      - establish media from sdpAnswer §4
      - stop TFP2 §5
      - set CFP4 = 1 §ours
      - start TFP4 §6
      - enter P5 §7

  - clause: 11.2.2.4.4.4
    title: Repeat the accept, manual mode
    basis: text
    departs: [modeOfSection, counting]
    in: [P5]
    on: expiry TFP4
    if: commencementMode == "MANUAL COMMENCEMENT MODE"
    steps:
      - generate PRIVATE CALL ACCEPT §1
      - include callIdentifier = callIdentifier §1.a
      - include callerId = callerId §1.b
      - include calleeId = calleeId §1.c
      - include useFloorControlIndication = sentFloorControl §1.d
      - include sdpAnswer = sdpAnswer §1.e
      - send PRIVATE CALL ACCEPT §2
      - increment CFP4 §ours
      - start TFP4 §3
      - enter P5 §4

  - clause: 11.2.2.4.4.5
    title: Call established, manual mode
    basis: text
    departs: [modeOfSection, typeAfterCreation, fromTheCaller]
    in: [P5]
    on: [receive PRIVATE CALL ACCEPT ACK, receive RTP]
    if: sender == callerId and commencementMode == "MANUAL COMMENCEMENT MODE"
    steps:
      - stop TFP4 §1
      - notify Call established §2
      - if sentFloorControl and receivedFloorControl §3:
          - raise floor.terminating §3
      - start TFP5 §4
      - create Q §5
      - set callType = requestedCallType §6
      - enter P4 §7

  - clause: 11.2.2.4.4.6
    title: Set-up fails, manual mode
    basis: text
    departs: [modeOfSection, counting]
    in: [P5]
    on: expiry TFP4
    if: atLimit(CFP4) and commencementMode == "MANUAL COMMENCEMENT MODE"
    steps:
      - notify Call failed §1
      - start TFP7 §2
      - enter P1 §3

  - clause: 11.2.2.4.4.7
    title: User rejects
    basis: text
    in: [P5]
    on: user private.reject
    steps:
      - generate PRIVATE CALL REJECT §1
      - include callIdentifier = callIdentifier §1.a
      - include callerId = callerId §1.b
      - include calleeId = calleeId §1.c
      - include reason = "REJECT" §1.d
      - send PRIVATE CALL REJECT §2
      - start TFP7 §3
      - if in(P5) §4:
          - enter P1 §4

  - clause: 11.2.2.4.4.8
    title: The caller gives up
    basis: text
    in: [P5, P1]
    on: receive PRIVATE CALL RELEASE
    steps:
      - generate PRIVATE CALL RELEASE ACK §1
      - include callIdentifier = callIdentifier §1.a
      - include callerId = callerId §1.b
      - include calleeId = calleeId §1.c
      - send PRIVATE CALL RELEASE ACK to sender §2
      - if in(P5) §3:
          - start TFP7 §3
      - if in(P1) §4:
          - start TFP7 §4
      - stop TFP4 §5
      - if in(P5) §6:
          - enter P1 §6

  - clause: 11.2.2.4.4.9
    title: Busy, manual mode
    basis: text
    departs: [modeOfSection]
    in: [P4]
    on: receive PRIVATE CALL SETUP REQUEST
    if: sender != peer and msg.commencementMode == "MANUAL COMMENCEMENT MODE"
    steps:
      - set waitingCallIdentifier = msg.callIdentifier §1
      - set waitingCallerId = msg.callerId §2
      - generate PRIVATE CALL REJECT §3
      - include callIdentifier = waitingCallIdentifier §3.a
      - include calleeId = calleeId §3.b
      - include callerId = waitingCallerId §3.c
      - include reason = "BUSY" §3.d
      - send PRIVATE CALL REJECT to sender §4
      - notify Another call from {waitingCallerId} §5 may

  - clause: 11.2.2.4.5.1
    title: User releases the call
    basis: text
    departs: [counting]
    in: [P4]
    on: user private.release
    steps:
      - generate PRIVATE CALL RELEASE §1
      - include callIdentifier = callIdentifier §1.a
      - include callerId = callerId §1.b
      - include calleeId = calleeId §1.c
      - send PRIVATE CALL RELEASE §2
      - set CFP3 = 1 §ours
      - start TFP3 §3
      - release Q §4
      - enter P3 §5

  - clause: 11.2.2.4.5.2
    title: Repeat the release
    basis: text
    departs: [counting]
    in: [P3]
    on: expiry TFP3
    steps:
      - generate PRIVATE CALL RELEASE §1
      - include callIdentifier = callIdentifier §1.a
      - include callerId = callerId §1.b
      - include calleeId = calleeId §1.c
      - send PRIVATE CALL RELEASE §2
      - increment CFP3 §ours
      - start TFP3 §3
      - enter P3 §4

  - clause: 11.2.2.4.5.3
    title: Release unanswered
    basis: text
    departs: [counting]
    in: [P3]
    on: expiry TFP3
    if: atLimit(CFP3)
    steps:
      - end media §1
      - start TFP7 §2
      - enter P1 §3

  - clause: 11.2.2.4.5.4
    title: The peer releases the call
    basis: text
    in: [P4]
    on: receive PRIVATE CALL RELEASE
    steps:
      - generate PRIVATE CALL RELEASE ACK §1
      - include callIdentifier = callIdentifier §1.a
      - include callerId = callerId §1.b
      - include calleeId = calleeId §1.c
      - send PRIVATE CALL RELEASE ACK to sender §2
      - end media §3
      - start TFP7 §4
      - release Q §5
      - enter P1 §6

  - clause: 11.2.2.4.5.5
    title: Release confirmed
    basis: text
    in: [P3]
    on: receive PRIVATE CALL RELEASE ACK
    steps:
      - stop TFP3 §1
      - end media §2
      - start TFP7 §3
      - enter P1 §4

  - clause: 11.2.2.4.5.6
    title: Maximum duration reached
    basis: text
    in: [P4]
    on: expiry TFP5
    steps:
      - end media §1
      - notify Call released §2 may
      - start TFP7 §3
      - release Q §4
      - enter P1 §5

  - clause: 11.2.2.4.5.7
    title: Forget the call
    basis: text
    departs: [noEntity]
    in: [P1]
    on: expiry TFP7
    steps:
      - clear callIdentifier §1
      - enter P0 §2
      - clear sentFloorControl §ours
      - clear receivedFloorControl §ours

  - clause: 11.2.2.4.5.8
    title: Upgrade unanswered, call ends
    basis: text
    departs: [counting]
    in: [P4]
    on: expiry TFP1
    if: atLimit(CFP1)
    steps:
      - start TFP7 §1
      - notify The called party cannot be reached §2 may
      - release Q §3
      - enter P1 §4

  - clause: 11.2.2.4.5.9
    title: Cancel unanswered, call ends
    basis: text
    departs: [counting]
    in: [P4]
    on: expiry TFP6
    if: atLimit(CFP6)
    steps:
      - start TFP7 §1
      - notify The called party cannot be reached §2 may
      - release Q §3
      - enter P1 §4

  - clause: 11.2.3.4.2
    title: Call established
    basis: text
    departs: [priorityForStudy]
    in: [Q0]
    on: signal created.Q
    steps:
      - if callType == "PRIVATE CALL" §1:
          - nothing §1.a
          - enter Q1 §1.b
      - if callType == "EMERGENCY PRIVATE CALL" §2:
          - nothing §2.a
          - enter Q2 §2.b
      - set priority = profile.ppppEmergency if callType == "EMERGENCY PRIVATE CALL" else profile.ppppBasic §ours

  - clause: 11.2.3.4.3.1
    title: Accept repeated
    basis: text
    in: [Q1]
    on: receive PRIVATE CALL ACCEPT
    if: msg.callIdentifier == callIdentifier
    steps:
      - set receivedFloorControl = msg.useFloorControlIndication == true §1
      - generate PRIVATE CALL ACCEPT ACK §2
      - include callIdentifier = callIdentifier §2.a
      - include callerId = callerId §2.b
      - include calleeId = calleeId §2.c
      - send PRIVATE CALL ACCEPT ACK to sender §3
      - enter Q1 §4

  - clause: 11.2.3.4.3.2
    title: User upgrades the call
    basis: text
    departs: [counting]
    in: [Q1]
    on: user private.upgrade
    steps:
      - set emergencyOffer = offer(2, hasFloorControl(sdpAnswer)) §1
      - set callerId = self §2
      - set calleeId = peer §3
      - set userLocation = currentLocation §4
      - generate PRIVATE CALL SETUP REQUEST §5
      - include callIdentifier = callIdentifier §5.a
      - include callerId = callerId §5.b
      - include calleeId = calleeId §5.c
      - include commencementMode = "AUTOMATIC COMMENCEMENT MODE" §5.d
      - include callType = "EMERGENCY PRIVATE CALL" §5.e
      - include useFloorControlIndication = sentFloorControl §5.f
      - include sdpOffer = emergencyOffer §5.g
      - include userLocation = userLocation §5.h may
      - set priority = profile.ppppEmergency §6
      - send PRIVATE CALL SETUP REQUEST §7
      - set CFP1 = 1 §ours
      - start TFP1 §8
      - enter Q2 §9

  - clause: 11.2.3.4.3.3
    title: Repeat the upgrade
    basis: text
    departs: [counting]
    in: [Q2]
    on: expiry TFP1
    if: belowLimit(CFP1)
    steps:
      - set userLocation = currentLocation §1 may
      - generate PRIVATE CALL SETUP REQUEST §2
      - include callIdentifier = callIdentifier §2.a
      - include callerId = callerId §2.b
      - include calleeId = calleeId §2.c
      - include commencementMode = "AUTOMATIC COMMENCEMENT MODE" §2.d
      - include callType = "EMERGENCY PRIVATE CALL" §2.e
      - include useFloorControlIndication = sentFloorControl §2.f
      - include sdpOffer = emergencyOffer §2.g
      - include userLocation = userLocation §2.h may
      - send PRIVATE CALL SETUP REQUEST §3
      - increment CFP1 §ours
      - start TFP1 §4
      - enter Q2 §5

  - clause: 11.2.3.4.3.4
    title: Upgrade accepted
    basis: text
    in: [Q2]
    on: receive PRIVATE CALL ACCEPT
    if: msg.callIdentifier == callIdentifier
    steps:
      - set receivedFloorControl = msg.useFloorControlIndication == true §1
      - generate PRIVATE CALL ACCEPT ACK §2
      - include callIdentifier = callIdentifier §2.a
      - include callerId = callerId §2.b
      - include calleeId = calleeId §2.c
      - send PRIVATE CALL ACCEPT ACK to sender §3
      - stop TFP1 §4
      - stop TFP2 §5
      - if receivedFloorControl and sentFloorControl §6:
          - raise floor.terminating §6
      - enter Q2 §7

  - clause: 11.2.3.4.3.5
    title: Upgrade rejected
    basis: text
    in: [Q2]
    on: receive PRIVATE CALL REJECT
    if: msg.callIdentifier == callIdentifier and msg.reason == "REJECT"
    steps:
      - stop TFP1 §1
      - notify Call rejected §2 may
      - set priority = profile.ppppBasic §3
      - enter Q1 §4

  - clause: 11.2.3.4.3.6
    title: The peer upgrades the call
    basis: text
    in: [Q1, Q2]
    on: receive PRIVATE CALL SETUP REQUEST
    if: msg.callIdentifier == callIdentifier and msg.callType == "EMERGENCY PRIVATE CALL"
    steps:
      - if mediaPossible(msg.sdpOffer) §1:
          - if emergencyAnswer == none §1.a:
              - set emergencyAnswer = answer(2, msg.sdpOffer) §1.a
          - store callerId §1.b
          - set calleeId = self §1.c
          - set receivedFloorControl = msg.useFloorControlIndication == true §1.d
          - generate PRIVATE CALL ACCEPT §1.e
          - include callIdentifier = callIdentifier §1.e.i
          - include calleeId = calleeId §1.e.ii
          - include callerId = callerId §1.e.iii
          - include useFloorControlIndication = sentFloorControl §1.e.iv
          - include sdpAnswer = emergencyAnswer §1.e.v
          - set priority = profile.ppppEmergency §1.f
          - send PRIVATE CALL ACCEPT to sender §1.g
          - if receivedFloorControl and sentFloorControl §1.h:
              - raise floor.terminating §1.h
          - enter Q2 §1.i
      - if not mediaPossible(msg.sdpOffer) §2:
          - generate PRIVATE CALL REJECT §2.a
          - include callIdentifier = msg.callIdentifier §2.b
          - include callerId = msg.callerId §2.c
          - include calleeId = msg.calleeId §2.d
          - include reason = "REJECT" §2.d
          - send PRIVATE CALL REJECT to sender §2.e
          - enter Q1 §2.f

  - clause: 11.2.3.4.4.1
    title: User cancels the emergency
    basis: text
    departs: [counting]
    in: [Q2]
    on: user private.downgrade
    if: callerId == self
    steps:
      - generate PRIVATE CALL EMERGENCY CANCEL §1
      - include callIdentifier = callIdentifier §1.a
      - include callerId = callerId §1.b
      - include calleeId = calleeId §1.c
      - send PRIVATE CALL EMERGENCY CANCEL §2
      - set CFP6 = 1 §ours
      - start TFP6 §3
      - enter Q1 §4

  - clause: 11.2.3.4.4.2
    title: Repeat the cancel
    basis: text
    departs: [counting]
    in: [Q1]
    on: expiry TFP6
    if: belowLimit(CFP6)
    steps:
      - generate PRIVATE CALL EMERGENCY CANCEL §1
      - include callIdentifier = callIdentifier §1.a
      - include callerId = callerId §1.b
      - include calleeId = calleeId §1.c
      - send PRIVATE CALL EMERGENCY CANCEL §2
      - increment CFP6 §ours
      - start TFP6 §3
      - enter Q1 §4

  - clause: 11.2.3.4.4.3
    title: Cancel confirmed
    basis: text
    in: [Q1]
    on: receive PRIVATE CALL EMERGENCY CANCEL ACK
    if: msg.callIdentifier == callIdentifier
    steps:
      - stop TFP6 §1
      - establish media from sdpAnswer §2
      - set priority = profile.ppppBasic §3
      - enter Q1 §4

  - clause: 11.2.3.4.4.4
    title: The peer cancels the emergency
    basis: text
    in: [Q1, Q2]
    on: receive PRIVATE CALL EMERGENCY CANCEL
    if: msg.callIdentifier == callIdentifier
    steps:
      - generate PRIVATE CALL EMERGENCY CANCEL ACK §1
      - include callIdentifier = callIdentifier §1.a
      - include calleeId = self §1.b
      - include callerId = msg.callerId §1.c
      - send PRIVATE CALL EMERGENCY CANCEL ACK §2
      - set priority = profile.ppppBasic §3
      - if in(Q2) §4:
          - enter Q1 §4
