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
  - { clause: 11.2.2.4.2.1, before: send PRIVATE CALL SETUP REQUEST, insert: &alert [include alertIndicator = withAlert] }
  - { clause: 11.2.2.4.2.2, before: send PRIVATE CALL SETUP REQUEST, insert: *alert }
  - clause: 11.2.3.4.5.1
    before: send PRIVATE CALL SETUP REQUEST
    insert:
      - set floorRequested = user.implicitFloor
      - &indicators include alertIndicator = withAlert, implicitFloorRequest = floorRequested
  - { clause: 11.2.3.4.5.2, before: send PRIVATE CALL SETUP REQUEST, insert: [*indicators] }
  - { clause: 11.2.3.4.5.6, before: send PRIVATE CALL ACCEPT, insert: [include implicitFloorGranted = grantsFloor] }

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
    after: notify
    insert: &alerted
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

  - { clause: 10.9.3.x.2, part: callee, after: notify, insert: *alerted }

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
