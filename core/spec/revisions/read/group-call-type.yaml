# The clauses of 10.2.3.4 that have not changed since the implicit downgrade was added, as the reader reads it.
# Written by test/spec/texts.test.ts. Only titles, notes and the words of a "notify" may be edited here.
changes:
  - clause: 10.2.3.4.5
    title: Incoming call joined at once
    basis: text
    in: [T0]
    on: receive GROUP CALL ANNOUNCEMENT
    if: in(S1) and not profile.userAck
    steps:
      - store lastCallTypeChangeTime §1
      - store lastUserToChangeCallType §2
      - if msg.callType == "EMERGENCY GROUP CALL" §3:
          - set callType = "EMERGENCY GROUP CALL" §3.a
          - set priority = profile.ppppEmergency §3.b
          - start TFG13 §3.c
          - enter T1 §3.d
      - if msg.callType == "IMMINENT PERIL GROUP CALL" §4:
          - set callType = "IMMINENT PERIL GROUP CALL" §4.a
          - set priority = profile.ppppImminentPeril §4.b
          - start TFG14 §4.c
          - enter T3 §4.d
      - if msg.callType == "BASIC GROUP CALL" §5:
          - set callType = "BASIC GROUP CALL" §5.a
          - set priority = profile.ppppBasic §5.b
          - enter T2 §5.c

  - clause: 10.2.3.4.6
    title: Call started
    basis: text
    departs: [acceptedGroupCall]
    in: [T0]
    on: user group.accept
    if: in(S4, S5) and profile.userAck
    steps:
      - if callType == "EMERGENCY GROUP CALL" §1:
          - start TFG13 §1.a
          - enter T1 §1.b
      - if callType == "IMMINENT PERIL GROUP CALL" §2:
          - start TFG14 §2.a
          - enter T3 §2.b
      - if callType == "BASIC GROUP CALL" §3:
          - enter T2 §3.a

  - clause: 10.2.3.4.6
    part: "2"
    title: Call started
    basis: text
    in: [T0]
    on: expiry TFG1
    if: in(S2)
    steps:
      - if callType == "EMERGENCY GROUP CALL" §1:
          - start TFG13 §1.a
          - enter T1 §1.b
      - if callType == "IMMINENT PERIL GROUP CALL" §2:
          - start TFG14 §2.a
          - enter T3 §2.b
      - if callType == "BASIC GROUP CALL" §3:
          - enter T2 §3.a

  - clause: 10.2.3.4.7.2
    title: Announcement of this call heard
    basis: text
    in: [T1, T2, T3]
    on: receive GROUP CALL ANNOUNCEMENT
    if: msg.groupId == groupId and msg.callIdentifier == callIdentifier
    steps:
      - if lastUserToChangeCallType == msg.lastUserToChangeCallType and lastCallTypeChangeTime < msg.lastCallTypeChangeTime §1:
          - store lastCallTypeChangeTime §1.a
          - if msg.callType == "EMERGENCY GROUP CALL" and callType != "EMERGENCY GROUP CALL" §1.b:
              - set callType = "EMERGENCY GROUP CALL" §1.b.i
              - set priority = profile.ppppEmergency §1.b.ii
              - stop TFG14 §1.b.iii
              - start TFG13 §1.b.iv
              - enter T1 §1.b.v
          - if msg.callType == "IMMINENT PERIL GROUP CALL" and callType != "IMMINENT PERIL GROUP CALL" §1.c:
              - set callType = "IMMINENT PERIL GROUP CALL" §1.c.i
              - set priority = profile.ppppImminentPeril §1.c.ii
              - start TFG14 §1.c.iii
              - enter T3 §1.c.iv
          - if msg.callType == "BASIC GROUP CALL" and callType != "BASIC GROUP CALL" §1.d:
              - set callType = "BASIC GROUP CALL" §1.d.i
              - set priority = profile.ppppBasic §1.d.ii
              - stop TFG13 §1.d.iii
              - enter T2 §1.d.iv
      - if lastUserToChangeCallType != msg.lastUserToChangeCallType §2:
          - if callType == msg.callType and lastCallTypeChangeTime < msg.lastCallTypeChangeTime §2.a:
              - store lastCallTypeChangeTime §2.a.i
              - store lastUserToChangeCallType §2.a.ii
          - if msg.callType == "EMERGENCY GROUP CALL" and callType != "EMERGENCY GROUP CALL" §2.b:
              - store lastCallTypeChangeTime §2.b.i
              - store lastUserToChangeCallType §2.b.ii
              - set callType = "EMERGENCY GROUP CALL" §2.b.iii
              - set priority = profile.ppppEmergency §2.b.iv
              - stop TFG14 §2.b.v
              - start TFG13 §2.b.vi
              - enter T1 §2.b.vii
          - if msg.callType == "IMMINENT PERIL GROUP CALL" and callType == "BASIC GROUP CALL" §2.c:
              - store lastCallTypeChangeTime §2.c.i
              - store lastUserToChangeCallType §2.c.ii
              - set callType = "IMMINENT PERIL GROUP CALL" §2.c.iii
              - set priority = profile.ppppImminentPeril §2.c.iv
              - start TFG14 §2.c.v
              - enter T3 §2.c.vi

  - clause: 10.2.3.4.8.3
    title: Emergency end heard
    basis: text
    in: [T1]
    on: receive GROUP CALL EMERGENCY END
    steps:
      - store lastCallTypeChangeTime §1
      - store lastUserToChangeCallType §2
      - set callType = "BASIC GROUP CALL" §3
      - set priority = profile.ppppBasic §4
      - stop TFG13 §5
      - enter T2 §6

  - clause: 10.2.3.4.8.6
    title: Imminent peril end heard
    basis: text
    in: [T3]
    on: receive GROUP CALL IMMINENT PERIL END
    steps:
      - store lastCallTypeChangeTime §1
      - store lastUserToChangeCallType §2
      - set callType = "BASIC GROUP CALL" §3
      - set priority = profile.ppppBasic §4
      - stop TFG14 §5
      - enter T2 §6

  - clause: 10.2.3.4.8.7
    title: The emergency times out
    basis: text
    in: [T1]
    on: expiry TFG13
    steps:
      - set lastCallTypeChangeTime = now §1
      - set lastUserToChangeCallType = originatingUserId §2
      - set callType = "BASIC GROUP CALL" §3
      - set priority = profile.ppppBasic §4
      - enter T2 §5

  - clause: 10.2.3.4.8.8
    title: The imminent peril times out
    basis: text
    in: [T3]
    on: expiry TFG14
    steps:
      - set lastCallTypeChangeTime = now §1
      - set lastUserToChangeCallType = originatingUserId §2
      - set callType = "BASIC GROUP CALL" §3
      - set priority = profile.ppppBasic §4
      - enter T2 §5
