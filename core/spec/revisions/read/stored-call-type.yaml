# The change request that keeps the stored call type, as the reader reads it.
# Written by test/spec/texts.test.ts. Only titles, notes and the words of a "notify" may be edited here.
changes:
  - clause: 11.2.3.4.5.1
    title: User upgrades the call
    basis: text
    in: [Q1]
    on: user private.upgrade
    if: profile.emergencyPrivateCall
    steps:
      - set emergencyOffer = offer(2, hasFloorControl(sdpAnswer)) §1
      - set callerId = self §2
      - set calleeId = peer §3
      - set userLocation = currentLocation §4
      - set callType = "EMERGENCY PRIVATE CALL" §5
      - generate PRIVATE CALL SETUP REQUEST §6
      - include callIdentifier = callIdentifier §6.a
      - include callerId = callerId §6.b
      - include calleeId = calleeId §6.c
      - include commencementMode = "AUTOMATIC COMMENCEMENT MODE" §6.d
      - include callType = callType §6.e
      - include sdpOffer = emergencyOffer §6.f
      - include userLocation = userLocation §6.g may
      - set priority = profile.ppppEmergency §7
      - send PRIVATE CALL SETUP REQUEST §8
      - set CFP1 = 1 §9
      - start TFP1 §10
      - enter Q2 §11

  - clause: 11.2.3.4.5.2
    title: Repeat the upgrade
    basis: text
    in: [Q2]
    on: expiry TFP1
    steps:
      - set userLocation = currentLocation §1 may
      - increment CFP1 §2
      - generate PRIVATE CALL SETUP REQUEST §3
      - include callIdentifier = callIdentifier §3.a
      - include callerId = callerId §3.b
      - include calleeId = calleeId §3.c
      - include commencementMode = "AUTOMATIC COMMENCEMENT MODE" §3.d
      - include callType = callType §3.e
      - include sdpOffer = emergencyOffer §3.f
      - include userLocation = userLocation §3.g may
      - send PRIVATE CALL SETUP REQUEST §4
      - start TFP1 §5
      - enter Q2 §6

  - clause: 11.2.3.4.5.4
    title: Upgrade rejected
    basis: text
    in: [Q2]
    on: receive PRIVATE CALL REJECT
    if: msg.callIdentifier == callIdentifier
    steps:
      - stop TFP1 §1
      - set priority = profile.ppppBasic §2
      - set callType = "PRIVATE CALL" §3
      - enter Q1 §4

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
          - set callType = "EMERGENCY PRIVATE CALL" §1.h
          - enter Q2 §1.i
      - if not mediaPossible(msg.sdpOffer) §2:
          - generate PRIVATE CALL REJECT §2.a
          - include callIdentifier = msg.callIdentifier §2.b
          - include callerId = msg.callerId §2.c
          - include calleeId = msg.calleeId §2.d
          - if (user.restrict or profile.restrictFailure) and profile.failRestrict §2.e:
              - include reason = "FAILED" §2.e
          - else §2.e:
              - include reason = "MEDIA FAILURE" §2.e
          - send PRIVATE CALL REJECT §2.f
          - nothing §2.g

  - clause: 11.2.3.4.6.1
    title: User cancels the emergency
    basis: text
    in: [Q2]
    on: user private.downgrade
    if: callerId == self or callerId != self and profile.cancelPriority
    steps:
      - generate PRIVATE CALL EMERGENCY CANCEL §1
      - include callIdentifier = callIdentifier §1.a
      - include callerId = callerId §1.b
      - include calleeId = calleeId §1.c
      - send PRIVATE CALL EMERGENCY CANCEL §2
      - stop TFP8 §3
      - set CFP6 = 1 §4
      - start TFP6 §5
      - set callType = "PRIVATE CALL" §6
      - enter Q1 §7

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
          - set callType = "PRIVATE CALL" §6

  - clause: 11.2.3.4.6A
    title: Implicit downgrade
    basis: text
    in: [Q2]
    on: expiry TFP8
    steps:
      - establish media from sdpAnswer §1
      - set priority = profile.ppppBasic §2
      - set callType = "PRIVATE CALL" §3
      - enter Q1 §4
