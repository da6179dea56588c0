# TS 24.379 10.2.3: call type control of the off-network group call. ../read/group-call-type.yaml has its other clauses.
changes:
  - machine: T
    title: Group call type control
    families: [group]
    spec: "24.379"
    also: ["call type [control]"]
    created: true
    unexpected: 10.2.3.4.12
    stores: [callType, priority, lastCallTypeChangeTime, lastUserToChangeCallType]
  - { state: T0, machine: T, title: waiting for call to establish }
  - { state: T1, machine: T, title: in-progress emergency group call, type: emergency }
  - { state: T2, machine: T, title: in-progress basic group call, type: basic }
  - { state: T3, machine: T, title: in-progress imminent peril group call, type: imminent-peril }

  - { timer: TFG11, title: emergency end retransmission, default: 1s, counter: CFG11 }
  - { timer: TFG12, title: imminent peril end retransmission, default: 1s, counter: CFG12 }
  # 10.2.3.4.1.1 and 10.2.3.4.1.2
  - { timer: TFG13, title: implicit downgrade of emergency, formula: group.emergencyCallCancel - sinceChange }
  - { timer: TFG14, title: implicit downgrade of imminent peril, formula: group.imminentPerilCallCancel - sinceChange }
  - { counter: CFG11, title: emergency ends sent, limit: 5 }
  - { counter: CFG12, title: imminent peril ends sent, limit: 5 }

  # The IE of the message received; or, where the user upgrades, of the one that is about to be sent.
  - term: latestLastCallTypeChangeTime
    means: now if indication == "group.upgrade" else lastCallTypeChangeTime if msg.lastCallTypeChangeTime == none else msg.lastCallTypeChangeTime
  - { term: sinceChange, means: (now - latestLastCallTypeChangeTime) * 1s }
  - { term: newerChange, means: msg.lastCallTypeChangeTime > lastCallTypeChangeTime }
  - { term: mayEmergency, means: profile.emergencyGroupCall and group.allowEmergency }
  - { term: mayImminentPeril, means: profile.imminentPerilCall and group.allowImminentPeril }
  - term: groupPriority
    means: >-
      profile.ppppEmergency if callType == "EMERGENCY GROUP CALL"
      else profile.ppppImminentPeril if callType == "IMMINENT PERIL GROUP CALL" else profile.ppppBasic

  - clause: 10.2.3.4.2
    title: Type of an outgoing call
    basis: inferred
    note: No procedure seen takes T out of T0 on a rejoin from S6; the bench starts the call there as 10.2.3.4.6 does.
    in: [T0]
    on: user group.call
    if: in(S1, S6, S7) and roomForGroupCall
    steps:
      - if (in(ES:set) and group.allowEmergency) or (user.type == "emergency" and mayEmergency):
          - set callType = "EMERGENCY GROUP CALL"
      - else if user.type == "imminent-peril" and mayImminentPeril:
          - set callType = "IMMINENT PERIL GROUP CALL"
      - else:
          - set callType = "BASIC GROUP CALL"
      - set priority = groupPriority
      - set lastCallTypeChangeTime = now
      - set lastUserToChangeCallType = self
      - if in(S3):
          - raise group.rejoined

  - clause: 10.2.3.4.3
    title: Probe answered
    basis: inferred
    note: A higher stored type than the announced one fits no branch, so T stays in T0.
    in: [T0]
    on: receive GROUP CALL ANNOUNCEMENT
    if: in(S2)
    steps:
      - if msg.callType == "EMERGENCY GROUP CALL":
          - set callType = "EMERGENCY GROUP CALL"
          - set priority = profile.ppppEmergency
          - &storeChange store lastCallTypeChangeTime, lastUserToChangeCallType
          - start TFG13
          - enter T1
      - else if msg.callType == "IMMINENT PERIL GROUP CALL" and callType != "EMERGENCY GROUP CALL":
          - set callType = "IMMINENT PERIL GROUP CALL"
          - set priority = profile.ppppImminentPeril
          - *storeChange
          - start TFG14
          - enter T3
      - else if msg.callType == "BASIC GROUP CALL" and callType == "BASIC GROUP CALL":
          - *storeChange
          - enter T2

  - clause: 10.2.3.4.4
    title: Incoming call waits for the user
    basis: inferred
    in: [T0]
    on: receive GROUP CALL ANNOUNCEMENT
    if: in(S1) and profile.userAck
    steps:
      - store callType
      - set priority = groupPriority
      - *storeChange

  - clause: 10.2.3.4.6
    part: rejoin
    title: Call rejoined
    basis: inferred
    note: The bench's choice; no procedure seen covers a rejoin.
    in: [T0]
    on: signal group.rejoined
    steps:
      - if callType == "EMERGENCY GROUP CALL":
          - start TFG13
          - enter T1
      - else if callType == "IMMINENT PERIL GROUP CALL":
          - start TFG14
          - enter T3
      - else if callType == "BASIC GROUP CALL":
          - enter T2

  - clause: 10.2.3.4.7.1
    title: User upgrades the call
    basis: inferred
    note: The timer counts from now, since a local upgrade has no message to take the change time from.
    in: [T2, T3]
    on: user group.upgrade
    if: (user.type == "emergency" and profile.emergencyGroupCall) or (user.type == "imminent-peril" and in(T2) and profile.imminentPerilCall)
    steps:
      - if user.type == "emergency":
          - set callType = "EMERGENCY GROUP CALL"
          - set priority = profile.ppppEmergency
          - start TFG13
          - stop TFG14
          - enter T1
      - else:
          - set callType = "IMMINENT PERIL GROUP CALL"
          - set priority = profile.ppppImminentPeril
          - start TFG14
          - enter T3
      - set lastCallTypeChangeTime = now
      - set lastUserToChangeCallType = self
      - send GROUP CALL ANNOUNCEMENT

  - clause: 10.2.3.4.8.1
    title: User ends the emergency
    basis: inferred
    in: [T1]
    on: user group.downgrade
    if: lastUserToChangeCallType == self or profile.cancelGroupEmergency
    steps:
      - set callType = "BASIC GROUP CALL"
      - set priority = profile.ppppBasic
      - set lastCallTypeChangeTime = now
      - set lastUserToChangeCallType = self
      - send GROUP CALL EMERGENCY END
      - stop TFG13
      - set CFG11 = 1
      - start TFG11
      - enter T2

  - clause: 10.2.3.4.8.2
    title: Repeat the emergency end
    basis: inferred
    unconfirmed: true
    in: [T2]
    on: expiry TFG11
    steps:
      - send GROUP CALL EMERGENCY END
      - increment CFG11
      - if belowLimit(CFG11):
          - start TFG11

  - clause: 10.2.3.4.8.4
    title: User ends the imminent peril
    basis: inferred
    in: [T3]
    on: user group.downgrade
    if: lastUserToChangeCallType == self or profile.cancelImminentPeril
    steps:
      - set callType = "BASIC GROUP CALL"
      - set priority = profile.ppppBasic
      - set lastCallTypeChangeTime = now
      - set lastUserToChangeCallType = self
      - send GROUP CALL IMMINENT PERIL END
      - stop TFG14
      - set CFG12 = 1
      - start TFG12
      - enter T2

  - clause: 10.2.3.4.8.5
    title: Repeat the imminent peril end
    basis: inferred
    unconfirmed: true
    in: [T2]
    on: expiry TFG12
    steps:
      - send GROUP CALL IMMINENT PERIL END
      - increment CFG12
      - if belowLimit(CFG12):
          - start TFG12

  - clause: 10.2.3.4.9
    title: Merge into another call
    basis: inferred
    in: [T1, T2, T3]
    on: receive GROUP CALL ANNOUNCEMENT
    if: otherCallWins
    steps:
      - *storeChange
      - store callType
      - if callType == "EMERGENCY GROUP CALL":
          - set priority = profile.ppppEmergency
          - start TFG13
          - stop TFG14
          - enter T1
      - else if callType == "IMMINENT PERIL GROUP CALL":
          - set priority = profile.ppppImminentPeril
          - start TFG14
          - enter T3

  - clause: 10.2.3.4.10
    title: User leaves after set-up
    basis: inferred
    in: [T1, T2, T3]
    on: user group.release
    steps:
      - &forgetType clear callType, priority, lastCallTypeChangeTime, lastUserToChangeCallType
      - enter T0

  - clause: 10.2.3.4.11
    title: User leaves or rejects before set-up
    basis: inferred
    in: [T0]
    on: [user group.release, user group.reject]
    if: in(S4, S5) or (in(S2, S3) and indication == "group.release")
    steps:
      - *forgetType
