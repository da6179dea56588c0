# The stage 2 contribution on the off-network emergency private call, 10.9.3.x. It gives no coding, so the IEIs are ours.
format: 1
title: The stage 2 emergency private call
base: published
changes:
  - { ie: Alert indicator, format: flag, iei: 0x83 }
  - { ie: Implicit floor request, format: flag, iei: 0x84 }
  - { ie: Implicit floor granted, format: flag, iei: 0x85 }
  - { message: PRIVATE CALL SETUP REQUEST, add: [alertIndicator, implicitFloorRequest] }
  - { message: PRIVATE CALL ACCEPT, add: [implicitFloorGranted] }
  - { machine: Q, stores: [floorRequested] }
  - { indication: private.upgrade, button: down }

  - { term: withAlert, means: callType == "EMERGENCY PRIVATE CALL" and profile.alertWithEmergencyCall }
  # 10.9.3.x.2 step 8: the upgrader overrides a talker, unless that one is in the emergency state too.
  - term: grantsFloor
    means: msg.implicitFloorRequest and floorSession and not (in(O:has-permission) and in(ES:set))

  # 10.9.3.x.1 step 2 and 10.9.3.x.2 steps 2 and 5, in the clauses that send those messages.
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
      - include alertIndicator = withAlert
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
      - include alertIndicator = withAlert
      - send PRIVATE CALL SETUP REQUEST with userLocation = emergencyLocation
      - start TFP1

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
      - set floorRequested = user.implicitFloor
      - include alertIndicator = withAlert, implicitFloorRequest = floorRequested
      - send PRIVATE CALL SETUP REQUEST with commencementMode = "AUTOMATIC COMMENCEMENT MODE", sdpOffer = emergencyOffer, userLocation = userLocation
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
      - include alertIndicator = withAlert, implicitFloorRequest = floorRequested
      - send PRIVATE CALL SETUP REQUEST with commencementMode = "AUTOMATIC COMMENCEMENT MODE", sdpOffer = emergencyOffer, userLocation = userLocation
      - start TFP1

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
          - include implicitFloorGranted = grantsFloor
          - send PRIVATE CALL ACCEPT with sdpAnswer = emergencyAnswer
          - if in(Q1):
              - set callType = "EMERGENCY PRIVATE CALL"
          - enter Q2
      - else:
          - send PRIVATE CALL REJECT with callerId = msg.callerId, calleeId = msg.calleeId, reason = "FAILED" if hideReason else "MEDIA FAILURE"

  - clause: 10.9.3.x.1
    part: caller
    title: Emergency private call, stage 2
    basis: text
    in: [ES:clear, ES:set]
    on: user private.call
    if: in(P0, P1) and (user.type == "emergency" or in(ES:set)) and mayCallInEmergency
    steps:
      - enter ES:set

  - clause: 10.9.3.x.1
    part: callee
    title: Emergency private call heard, stage 2
    basis: text
    in: [ES:clear, ES:set]
    on: receive PRIVATE CALL SETUP REQUEST
    if: in(P0, P1) and msg.callType == "EMERGENCY PRIVATE CALL" and canTakeCall
    steps:
      - notify Emergency call from {msg.callerId}
      - if msg.alertIndicator:
          - notify Emergency alert from {msg.callerId}

  - clause: 10.9.3.x.2
    part: caller
    title: Emergency upgrade, stage 2
    basis: text
    in: [ES:clear, ES:set]
    on: user private.upgrade
    if: in(Q1) and mayUpgrade
    steps:
      - enter ES:set

  - clause: 10.9.3.x.2
    part: callee
    title: Emergency upgrade heard, stage 2
    basis: text
    in: [ES:clear, ES:set]
    on: receive PRIVATE CALL SETUP REQUEST
    if: in(Q1) and asksUpgrade and mediaPossible(msg.sdpOffer)
    steps:
      - notify {msg.callerId} made this an emergency call
      - if msg.alertIndicator:
          - notify Emergency alert from {msg.callerId}

  - clause: 10.9.3.x.2
    part: yields
    title: The implicit floor request is granted
    basis: inferred
    note: Stage 2 gives the outcome only. The states and timers are those of a participant who hears the floor taken.
    in: [O:start-stop, O:silence, O:has-no-permission, O:has-permission, O:pending-request, O:pending-granted, O:queued]
    on: receive PRIVATE CALL SETUP REQUEST
    if: in(Q1, Q2) and asksUpgrade and mediaPossible(msg.sdpOffer) and grantsFloor
    steps:
      - &stopAll stop T201, T203, T204, T205, T206, T207, T230, T233
      - clear arbitrator, candidate, queue
      - start T203
      - enter O:has-no-permission

  - clause: 10.9.3.x.2
    part: result
    title: The result of the implicit floor request
    basis: inferred
    note: Stage 2 gives the outcome only. The states and timers are those of a participant who is granted the floor.
    in: [O:start-stop, O:silence, O:has-no-permission, O:has-permission, O:pending-request, O:pending-granted, O:queued]
    on: receive PRIVATE CALL ACCEPT
    if: in(Q2) and sameCall and floorRequested and floorSession
    steps:
      - clear floorRequested
      - if not msg.implicitFloorGranted:
          - notify Floor denied
      - else if not in(O:has-permission):
          - *stopAll
          - set arbitrator = ownSsrc
          - clear candidate
          - enter O:has-permission
