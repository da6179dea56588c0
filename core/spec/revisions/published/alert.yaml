# TS 24.379 12.2: the off-network emergency alert. Stage 2 (10.9.3.x): what an emergency private call means to its user.
changes:
  - machine: E
    title: Emergency alert
    families: [alert]
    spec: "24.379"
    stores: [groupId, usersInEmergency, priority]
  - { state: E1, machine: E, title: not in emergency state }
  - { state: E2, machine: E, title: emergency state, type: emergency }

  # The stored emergency state. It is one per user, so it outlives any call and needs no group.
  - { machine: ES, title: Emergency state of the user, families: [user, private], role: emergency }
  - { state: "ES:clear", machine: ES, title: not in emergency }
  - { state: "ES:set", machine: ES, title: in emergency, type: emergency }

  - { timer: TFE1, title: emergency alert, default: 30s, maximum: 60s, for: alertingUser }
  - { timer: TFE2, title: alert retransmission, default: 5s, maximum: 10s }

  - { term: alertingUser, means: sender if msg.originatingUserId == none else msg.originatingUserId }
  - { term: listed, means: "has(usersInEmergency, msg.originatingUserId)" }
  # What each revision asks of a user before the call that stage 2 follows.
  - { term: mayUpgrade, means: profile.emergencyPrivateCall }
  - { term: mayCallInEmergency, means: profile.emergencyPrivateCall and profile.privateCall and mayCommence and roomForPrivateCall }
  - { term: organizationName, means: '"mcptt.example"' }

  - clause: 12.2.3.1
    title: User sends an alert
    basis: published
    in: [E1]
    on: user alert.send
    if: profile.emergencyAlert and group.allowAlert
    steps:
      - enter ES:set
      - set groupId = group.id
      - set priority = profile.ppppEmergency
      - &alert send GROUP EMERGENCY ALERT with originatingUserId = self, userLocation = currentLocation
      - start TFE2
      - enter E2

  - clause: 12.2.3.2
    title: Repeat the alert
    basis: published
    in: [E2]
    on: expiry TFE2
    steps:
      - *alert
      - start TFE2

  - clause: 12.2.3.3
    title: First alert heard
    basis: published
    in: [E1, E2]
    on: receive GROUP EMERGENCY ALERT
    if: not listed
    steps:
      - set usersInEmergency = plus(usersInEmergency, msg.originatingUserId)
      - send GROUP EMERGENCY ALERT ACK with groupId = msg.groupId, originatingUserId = msg.originatingUserId
      - start TFE1 for msg.originatingUserId

  - clause: 12.2.3.4
    title: Repeated alert heard
    basis: published
    in: [E1, E2]
    on: receive GROUP EMERGENCY ALERT
    if: listed
    steps:
      - stop TFE1 for msg.originatingUserId
      - start TFE1 for msg.originatingUserId

  - clause: 12.2.3.5
    title: User cancels the alert
    basis: published
    in: [E2]
    on: user alert.cancel
    if: profile.cancelAlert
    steps:
      - enter ES:clear
      - send GROUP EMERGENCY ALERT CANCEL with originatingUserId = self
      - clear priority
      - stop TFE2
      - enter E1

  - clause: 12.2.3.6
    title: Cancel heard
    basis: published
    note: The text takes the acknowledgement's originating user from an ALERT; the bench takes it from the CANCEL.
    in: [E1, E2]
    on: receive GROUP EMERGENCY ALERT CANCEL
    if: listed
    steps:
      - set usersInEmergency = minus(usersInEmergency, msg.originatingUserId)
      - send GROUP EMERGENCY ALERT CANCEL ACK with groupId = msg.groupId, originatingUserId = msg.originatingUserId
      - stop TFE1 for msg.originatingUserId

  - clause: 12.2.3.7
    title: An alert lapses
    basis: published
    in: [E1, E2]
    on: expiry TFE1
    steps:
      - set usersInEmergency = minus(usersInEmergency, sender)

  - clause: 10.9.3.x.1
    part: caller
    title: Emergency private call, stage 2
    basis: text
    note: MONP has no Alert indicator, so an alert follows the request.
    in: [ES:clear, ES:set]
    on: user private.call
    if: >-
      in(P0, P1) and (user.type == "emergency" or in(ES:set)) and mayCallInEmergency
      and (profile.emergencyStateFromCall or profile.alertWithEmergencyCall)
    steps:
      - if profile.emergencyStateFromCall:
          - enter ES:set
      - if profile.alertWithEmergencyCall:
          - request alert.send

  - clause: 10.9.3.x.1
    part: callee
    title: Emergency private call heard, stage 2
    basis: text
    in: [ES:clear, ES:set]
    on: receive PRIVATE CALL SETUP REQUEST
    if: in(P0, P1) and msg.callType == "EMERGENCY PRIVATE CALL" and canTakeCall
    steps:
      - notify Emergency call from {msg.callerId}

  - clause: 10.9.3.x.2
    part: caller
    title: Emergency upgrade, stage 2
    basis: text
    note: MONP has no Alert indicator and no implicit floor request, so an alert and a floor request follow the request.
    in: [ES:clear, ES:set]
    on: user private.upgrade
    if: >-
      in(Q1) and mayUpgrade
      and (profile.emergencyStateFromCall or profile.alertWithEmergencyCall or user.implicitFloor)
    steps:
      - if profile.emergencyStateFromCall:
          - enter ES:set
      - if profile.alertWithEmergencyCall:
          - request alert.send
      - if user.implicitFloor:
          - request floor.press

  - clause: 10.9.3.x.2
    part: callee
    title: Emergency upgrade heard, stage 2
    basis: text
    in: [ES:clear, ES:set]
    on: receive PRIVATE CALL SETUP REQUEST
    if: in(Q1) and asksUpgrade and mediaPossible(msg.sdpOffer)
    steps:
      - notify {msg.callerId} made this an emergency call

  - clause: R-5.7.2.3.2-003
    title: User cancels the emergency state
    basis: text
    in: [ES:set, ES:clear]
    on: user emergency.cancel
    if: in(ES:set) or anywhere(E2)
    steps:
      - enter ES:clear
      - request alert.cancel
