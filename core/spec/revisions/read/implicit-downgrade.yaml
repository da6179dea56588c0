# The other clauses of the change request that adds the implicit downgrade, as the reader reads it.
# Written by test/spec/texts.test.ts. Only titles, notes and the words of a "notify" may be edited here.
changes:
  - clause: 10.2.3.4.3
    title: Probe answered
    basis: text
    in: [T0]
    on: receive GROUP CALL ANNOUNCEMENT
    if: in(S2)
    steps:
      - if msg.callType == "EMERGENCY GROUP CALL" §1:
          - set callType = "EMERGENCY GROUP CALL" §1.a
          - set priority = profile.ppppEmergency §1.b
          - start TFG13 §1.c
          - enter T1 §1.d
      - if msg.callType == "IMMINENT PERIL GROUP CALL" and callType != "EMERGENCY GROUP CALL" §2:
          - set callType = "IMMINENT PERIL GROUP CALL" §2.a
          - set priority = profile.ppppImminentPeril §2.b
          - start TFG14 §2.c
          - enter T3 §2.d
      - if msg.callType == "BASIC GROUP CALL" and callType == "BASIC GROUP CALL" §3:
          - enter T2 §3.a

  - clause: 10.2.3.4.7.1
    title: User upgrades the call
    basis: text
    in: [T2]
    on: user group.upgrade
    if: user.type == "imminent-peril" or user.type == "emergency"
    steps:
      - if user.type == "emergency" §1:
          - set callType = "EMERGENCY GROUP CALL" §1.a
          - set priority = profile.ppppEmergency §1.b
          - start TFG13 §1.c
          - stop TFG14 §1.d
          - enter T1 §1.d
      - if user.type == "imminent-peril" §2:
          - set callType = "IMMINENT PERIL GROUP CALL" §2.a
          - set priority = profile.ppppImminentPeril §2.b
          - start TFG14 §2.c
          - enter T3 §2.d
      - set lastCallTypeChangeTime = now §3
      - set lastUserToChangeCallType = self §4
      - generate GROUP CALL ANNOUNCEMENT §5
      - include callIdentifier = callIdentifier §5.a
      - include callType = callType §5.b
      - include refreshInterval = refreshInterval §5.c
      - include sdp = sdp §5.d
      - include originatingUserId = originatingUserId §5.e
      - include groupId = groupId §5.f
      - include callStartTime = callStartTime §5.g
      - include lastCallTypeChangeTime = lastCallTypeChangeTime §5.h
      - include lastUserToChangeCallType = lastUserToChangeCallType §5.i
      - send GROUP CALL ANNOUNCEMENT §6

  - clause: 10.2.3.4.7.1
    part: "2"
    title: User upgrades the call
    basis: text
    in: [T3]
    on: user group.upgrade
    if: user.type == "emergency"
    steps:
      - if user.type == "emergency" §1:
          - set callType = "EMERGENCY GROUP CALL" §1.a
          - set priority = profile.ppppEmergency §1.b
          - start TFG13 §1.c
          - stop TFG14 §1.d
          - enter T1 §1.d
      - if user.type == "imminent-peril" §2:
          - set callType = "IMMINENT PERIL GROUP CALL" §2.a
          - set priority = profile.ppppImminentPeril §2.b
          - start TFG14 §2.c
          - enter T3 §2.d
      - set lastCallTypeChangeTime = now §3
      - set lastUserToChangeCallType = self §4
      - generate GROUP CALL ANNOUNCEMENT §5
      - include callIdentifier = callIdentifier §5.a
      - include callType = callType §5.b
      - include refreshInterval = refreshInterval §5.c
      - include sdp = sdp §5.d
      - include originatingUserId = originatingUserId §5.e
      - include groupId = groupId §5.f
      - include callStartTime = callStartTime §5.g
      - include lastCallTypeChangeTime = lastCallTypeChangeTime §5.h
      - include lastUserToChangeCallType = lastUserToChangeCallType §5.i
      - send GROUP CALL ANNOUNCEMENT §6

  - clause: 10.2.3.4.8.1
    title: User ends the emergency
    basis: text
    in: [T1]
    on: user group.downgrade
    steps:
      - set callType = "BASIC GROUP CALL" §1
      - set priority = profile.ppppBasic §2
      - set lastCallTypeChangeTime = now §3
      - set lastUserToChangeCallType = self §4
      - generate GROUP CALL EMERGENCY END §5
      - include callIdentifier = callIdentifier §5.a
      - include originatingUserId = originatingUserId §5.b
      - include groupId = groupId §5.c
      - include lastCallTypeChangeTime = lastCallTypeChangeTime §5.d
      - include lastUserToChangeCallType = lastUserToChangeCallType §5.e
      - send GROUP CALL EMERGENCY END §6
      - stop TFG13 §7
      - set CFG11 = 1 §8
      - start TFG11 §9
      - enter T2 §10

  - clause: 10.2.3.4.8.4
    title: User ends the imminent peril
    basis: text
    in: [T3]
    on: user group.downgrade
    steps:
      - set callType = "BASIC GROUP CALL" §1
      - set priority = profile.ppppBasic §2
      - set lastCallTypeChangeTime = now §3
      - set lastUserToChangeCallType = self §4
      - generate GROUP CALL IMMINENT PERIL END §5
      - include callIdentifier = callIdentifier §5.a
      - include originatingUserId = originatingUserId §5.b
      - include groupId = groupId §5.c
      - include lastCallTypeChangeTime = lastCallTypeChangeTime §5.d
      - include lastUserToChangeCallType = lastUserToChangeCallType §5.e
      - send GROUP CALL IMMINENT PERIL END §6
      - stop TFG14 §7
      - set CFG12 = 1 §8
      - start TFG12 §9
      - enter T2 §10

  - clause: 11.2.3.4.4
    title: Call established
    basis: text
    in: [Q0]
    on: [receive PRIVATE CALL ACCEPT, receive PRIVATE CALL ACCEPT ACK]
    steps:
      - if callType == "EMERGENCY PRIVATE CALL" §1:
          - start TFP8 §1.a
          - enter Q2 §1.b
      - if callType == "PRIVATE CALL" §2:
          - enter Q1 §2.a

  - clause: 11.2.3.4.5.3
    title: Upgrade accepted, or accept repeated
    basis: text
    in: [Q2, Q1]
    on: receive PRIVATE CALL ACCEPT
    if: msg.callIdentifier == callIdentifier
    steps:
      - set emergencyAnswer = msg.sdpAnswer §1
      - generate PRIVATE CALL ACCEPT ACK §2
      - include callIdentifier = callIdentifier §2.a
      - include callerId = callerId §2.b
      - include calleeId = calleeId §2.c
      - send PRIVATE CALL ACCEPT ACK §3
      - stop TFP1 §4
      - stop TFP2 §5
      - start TFP8 §6
      - establish media from emergencyAnswer §7
      - nothing §8

  - clause: 11.2.3.4.5.6
    title: The peer upgrades the call
    basis: text
    in: [Q1, Q2]
    on: receive PRIVATE CALL SETUP REQUEST
    if: msg.callIdentifier == callIdentifier and msg.callType == "EMERGENCY PRIVATE CALL"
    steps:
      - if mediaPossible(msg.sdpOffer) §1:
          - set emergencyAnswer = answer(2, msg.sdpOffer) §1.a
          - store callerId §1.b
          - set calleeId = self §1.c
          - generate PRIVATE CALL ACCEPT §1.d
          - include callIdentifier = callIdentifier §1.d.i
          - include calleeId = calleeId §1.d.ii
          - include callerId = callerId §1.d.iii
          - include sdpAnswer = emergencyAnswer §1.d.iv
          - set priority = profile.ppppEmergency §1.e
          - start TFP8 §1.f
          - send PRIVATE CALL ACCEPT §1.g
          - enter Q2 §1.h
      - if not mediaPossible(msg.sdpOffer) §2:
          - generate PRIVATE CALL REJECT §2.a
          - include callIdentifier = msg.callIdentifier §2.b
          - include callerId = msg.callerId §2.c
          - include calleeId = msg.calleeId §2.d
          - include reason = "REJECT" §2.d
          - send PRIVATE CALL REJECT §2.e
          - nothing §2.f

  - clause: 11.2.3.4.6.1
    title: User cancels the emergency
    basis: text
    in: [Q2]
    on: user private.downgrade
    if: callerId == self
    steps:
      - generate PRIVATE CALL EMERGENCY CANCEL §1
      - include callIdentifier = callIdentifier §1.a
      - include callerId = callerId §1.b
      - include calleeId = calleeId §1.c
      - send PRIVATE CALL EMERGENCY CANCEL §2
      - stop TFP8 §3
      - set CFP6 = 1 §4
      - start TFP6 §5
      - enter Q1 §6

  - clause: 11.2.3.4.6.5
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
      - stop TFP8 §3
      - establish media from sdpAnswer §4
      - set priority = profile.ppppBasic §5
      - if in(Q2) §6:
          - enter Q1 §6

  - clause: 11.2.3.4.7
    title: Implicit downgrade
    basis: text
    in: [Q2]
    on: expiry TFP8
    steps:
      - establish media from sdpAnswer §1
      - set priority = profile.ppppBasic §2
      - enter Q1 §3

  - clause: 11.2.3.4.8
    title: Call released
    basis: text
    in: [Q1, Q2]
    on: [user private.release, receive PRIVATE CALL RELEASE]
    steps:
      - clear callType §1
      - clear priority §2
      - enter Q0 §3
