# The records of format 1's first release, for the clauses that are now taken from the reader. They run only for a change
# file whose edits fit them and not today's records. Each revision also has those of its base.
published:
  - clause: 10.2.3.4.5
    in: [T0]
    on: receive GROUP CALL ANNOUNCEMENT
    if: in(S1) and not profile.userAck
    steps:
      - store lastCallTypeChangeTime, lastUserToChangeCallType
      - if msg.callType == "EMERGENCY GROUP CALL":
          - set callType = "EMERGENCY GROUP CALL"
          - set priority = profile.ppppEmergency
          - start TFG13
          - enter T1
      - else if msg.callType == "IMMINENT PERIL GROUP CALL":
          - set callType = "IMMINENT PERIL GROUP CALL"
          - set priority = profile.ppppImminentPeril
          - start TFG14
          - enter T3
      - else if msg.callType == "BASIC GROUP CALL":
          - set callType = "BASIC GROUP CALL"
          - set priority = profile.ppppBasic
          - enter T2
  - clause: 10.2.3.4.6
    in: [T0]
    on: [user group.accept, expiry TFG1]
    if: in(S4, S5) or (in(S2) and indication == none)
    steps:
      - if callType == "EMERGENCY GROUP CALL":
          - start TFG13
          - enter T1
      - else if callType == "IMMINENT PERIL GROUP CALL":
          - start TFG14
          - enter T3
      - else if callType == "BASIC GROUP CALL":
          - enter T2
  - clause: 10.2.3.4.6
    part: rejoin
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
    in: [T2, T3]
    on: user group.upgrade
    if: (user.type == "emergency" and profile.emergencyGroupCall) or (user.type == "imminent-peril" and in(T2) and profile.imminentPerilCall)
    steps:
      - if user.type == "emergency":
          - set callType = "EMERGENCY GROUP CALL"
          - set priority = profile.ppppEmergency
          - start TFG13 = group.emergencyCallCancel
          - stop TFG14
          - enter T1
      - else:
          - set callType = "IMMINENT PERIL GROUP CALL"
          - set priority = profile.ppppImminentPeril
          - start TFG14 = group.imminentPerilCallCancel
          - enter T3
      - set lastCallTypeChangeTime = now
      - set lastUserToChangeCallType = self
      - send GROUP CALL ANNOUNCEMENT
  - clause: 10.2.3.4.7.2
    in: [T1, T2, T3]
    on: receive GROUP CALL ANNOUNCEMENT
    if: sameCall
    steps:
      - if msg.lastUserToChangeCallType == lastUserToChangeCallType:
          - if newerChange:
              - store lastCallTypeChangeTime
              - if msg.callType == "EMERGENCY GROUP CALL" and callType != "EMERGENCY GROUP CALL":
                  - set callType = "EMERGENCY GROUP CALL"
                  - set priority = profile.ppppEmergency
                  - stop TFG14
                  - start TFG13
                  - enter T1
              - else if msg.callType == "IMMINENT PERIL GROUP CALL" and callType != "IMMINENT PERIL GROUP CALL":
                  - set callType = "IMMINENT PERIL GROUP CALL"
                  - set priority = profile.ppppImminentPeril
                  - start TFG14
                  - enter T3
              - else if msg.callType == "BASIC GROUP CALL" and callType != "BASIC GROUP CALL":
                  - set callType = "BASIC GROUP CALL"
                  - set priority = profile.ppppBasic
                  - stop TFG13
                  - enter T2
      - else if msg.callType == callType and newerChange:
          - store lastCallTypeChangeTime, lastUserToChangeCallType
      - else if msg.callType == "EMERGENCY GROUP CALL" and callType != "EMERGENCY GROUP CALL":
          - store lastCallTypeChangeTime, lastUserToChangeCallType
          - set callType = "EMERGENCY GROUP CALL"
          - set priority = profile.ppppEmergency
          - stop TFG14
          - start TFG13
          - enter T1
      - else if msg.callType == "IMMINENT PERIL GROUP CALL" and callType == "BASIC GROUP CALL":
          - store lastCallTypeChangeTime, lastUserToChangeCallType
          - set callType = "IMMINENT PERIL GROUP CALL"
          - set priority = profile.ppppImminentPeril
          - start TFG14
          - enter T3
  - clause: 10.2.3.4.8.3
    in: [T1]
    on: receive GROUP CALL EMERGENCY END
    steps:
      - store lastCallTypeChangeTime, lastUserToChangeCallType
      - set callType = "BASIC GROUP CALL"
      - set priority = profile.ppppBasic
      - stop TFG13
      - enter T2
  - clause: 10.2.3.4.8.6
    in: [T3]
    on: receive GROUP CALL IMMINENT PERIL END
    steps:
      - store lastCallTypeChangeTime, lastUserToChangeCallType
      - set callType = "BASIC GROUP CALL"
      - set priority = profile.ppppBasic
      - stop TFG14
      - enter T2
  - clause: 10.2.3.4.8.7
    in: [T1]
    on: expiry TFG13
    steps:
      - set lastCallTypeChangeTime = now
      - set lastUserToChangeCallType = originatingUserId
      - set callType = "BASIC GROUP CALL"
      - set priority = profile.ppppBasic
      - enter T2
  - clause: 10.2.3.4.8.8
    in: [T3]
    on: expiry TFG14
    steps:
      - set lastCallTypeChangeTime = now
      - set lastUserToChangeCallType = originatingUserId
      - set callType = "BASIC GROUP CALL"
      - set priority = profile.ppppBasic
      - enter T2
  - clause: 7.2.3.2.2
    in: [O:start-stop]
    on: signal floor.originating
    if: floorControl
    steps:
      - set floorSession = true
      - send FLOOR GRANTED
      - set arbitrator = ownSsrc
      - enter O:has-permission
      - if not pressed:
          - request floor.release
  - clause: 7.2.3.2.3
    in: [O:start-stop]
    on: signal floor.terminating
    if: floorControl and family == "group"
    steps:
      - set floorSession = true
      - start T230
      - enter O:silence
  - clause: 7.2.3.2.4
    in: [O:start-stop]
    on: signal floor.terminating
    if: floorControl and family == "private"
    steps:
      - set floorSession = true
      - start T203
      - enter O:has-no-permission
  - clause: 7.2.3.2.5
    in: [O:start-stop]
    on: user floor.press
    if: floorSession and mayAsk
    steps:
      - send FLOOR REQUEST
      - set C201 = 1
      - start T201
      - enter O:pending-request
  - clause: 7.2.3.2.6
    in: [O:start-stop]
    on: receive FLOOR TAKEN
    if: floorSession
    steps:
      - set arbitrator = msg.senderSsrc
      - start T203
      - enter O:has-no-permission
  - clause: 7.2.3.2.7
    in: [O:start-stop]
    on: receive FLOOR GRANTED
    if: floorSession
    steps:
      - set arbitrator = msg.ssrc
      - start T203
      - enter O:has-no-permission
  - clause: 7.2.3.2.8
    in: [O:start-stop]
    on: receive RTP
    if: floorSession
    steps:
      - set arbitrator = msg.senderSsrc
      - start T203
      - enter O:has-no-permission
  - clause: 7.2.3.2.9
    in: [O:start-stop]
    on: signal floor.terminating
    if: floorControl and family == "broadcast"
    steps:
      - set floorSession = true
      - start T203
      - enter O:has-no-permission
  - clause: 7.2.3.3.2
    in: [O:silence]
    on: user floor.press
    if: mayAsk
    steps:
      - stop T230
      - send FLOOR REQUEST
      - set C201 = 1
      - start T201
      - enter O:pending-request
  - clause: 7.2.3.3.3
    in: [O:silence]
    on: receive RTP
    if: arbitrator == none or fromArbitrator
    steps:
      - stop T230
      - set arbitrator = msg.senderSsrc
      - start T203
      - enter O:has-no-permission
  - clause: 7.2.3.3.4
    in: [O:silence]
    on: receive FLOOR GRANTED
    if: not forMe
    steps:
      - set candidate = msg.ssrc
      - stop T230
      - start T203
      - enter O:has-no-permission
  - clause: 7.2.3.3.5
    in: [O:silence]
    on: receive FLOOR REQUEST
    if: family == "private"
    steps:
      - stop T230
      - set grantee = msg.userId
      - set arbitrator = msg.senderSsrc
      - set granteePriority = msg.floorPriority
      - send FLOOR GRANTED with userId = grantee, ssrc = arbitrator, floorPriority = granteePriority
      - set C205 = 1
      - start T205
      - enter O:pending-granted
  - clause: 7.2.3.3.6
    in: [O:silence]
    on: receive FLOOR TAKEN
    steps:
      - set arbitrator = msg.senderSsrc
      - stop T230
      - start T203
      - enter O:has-no-permission
  - clause: 7.2.3.3.7
    in: [O:silence]
    on: expiry T230
    steps:
      - notify The call has gone silent
      - enter O:start-stop
  - clause: 7.2.3.4.2
    in: [O:has-no-permission]
    on: user floor.press
    if: mayAsk
    steps:
      - send FLOOR REQUEST
      - set C201 = 1
      - start T201
      - enter O:pending-request
  - clause: 7.2.3.4.3
    in: [O:has-no-permission]
    on: receive FLOOR RELEASE
    if: fromKnownTalker
    steps:
      - stop T203
      - start T230
      - clear arbitrator, candidate
      - enter O:silence
  - clause: 7.2.3.4.4
    in: [O:has-no-permission]
    on: expiry T203
    steps:
      - start T230
      - clear arbitrator
      - enter O:silence
  - clause: 7.2.3.4.5
    in: [O:has-no-permission]
    on: receive FLOOR GRANTED
    if: not forMe and fromArbitrator
    steps:
      - start T203
      - set candidate = msg.ssrc
  - clause: 7.2.3.4.6
    in: [O:has-no-permission]
    on: receive RTP
    if: fromKnownTalker or arbitrator == none
    steps:
      - set arbitrator = msg.senderSsrc
      - clear candidate
      - start T203
  - clause: 7.2.3.5.2
    in: [O:has-permission]
    on: [entered O:has-permission, expiry PTIME]
    steps:
      - set sequenceNumber = modulo(sequenceNumber + 1, 65536)
      - if running(T206) or running(T207):
          - send RTP
      - else:
          - start T206
          - send RTP with marker = true
      - start PTIME
  - clause: 7.2.3.5.3
    in: [O:has-permission]
    on: receive FLOOR RELEASE
    steps:
      - set queue = dequeue(queue, msg.userId)
  - clause: 7.2.3.5.4
    in: [O:has-permission]
    on: receive FLOOR REQUEST
    if: not preempts
    steps:
      - if not queueing or not supportsQueueing(msg.floorIndicator):
          - send FLOOR DENY with rejectCause = 1, userId = msg.userId
      - else if position(queue, msg.userId) != 254:
          - send FLOOR QUEUE POSITION INFO with ssrc = msg.senderSsrc, queuedUserId = msg.userId, queuePosition = position(queue, msg.userId), queuePriority = queuedPriority(queue, msg.userId)
      - else if count(queue) >= group.queueSize:
          - send FLOOR DENY with rejectCause = 7, userId = msg.userId
      - else:
          - set queue = enqueue(queue, msg.userId, msg.senderSsrc, msg.floorPriority)
          - send FLOOR QUEUE POSITION INFO with ssrc = msg.senderSsrc, queuedUserId = msg.userId, queuePosition = position(queue, msg.userId), queuePriority = queuedPriority(queue, msg.userId)
  - clause: 7.2.3.5.5
    in: [O:has-permission]
    on: user floor.release
    if: count(queue) == 0
    steps:
      - stop T206
      - stop T207
      - send FLOOR RELEASE
      - start T230
      - clear arbitrator
      - enter O:silence
  - clause: 7.2.3.5.6
    in: [O:has-permission]
    on: user floor.release
    if: count(queue) > 0
    steps:
      - stop T206
      - stop T207
      - set grantee = headUser(queue)
      - set arbitrator = queuedSsrc(queue, grantee)
      - set granteePriority = queuedPriority(queue, grantee)
      - set queue = dequeue(queue, grantee)
      - send FLOOR GRANTED with userId = grantee, ssrc = arbitrator, floorPriority = granteePriority
      - set C205 = 1
      - start T205
      - enter O:pending-granted
  - clause: 7.2.3.5.7
    in: [O:has-permission]
    on: receive FLOOR REQUEST
    if: preempts
    steps:
      - stop T206
      - stop T207
      - set grantee = msg.userId
      - set arbitrator = msg.senderSsrc
      - set granteePriority = msg.floorPriority
      - set queue = dequeue(queue, msg.userId)
      - send FLOOR GRANTED with userId = grantee, ssrc = arbitrator, floorPriority = granteePriority
      - set C205 = 1
      - start T205
      - enter O:pending-granted
  - clause: 7.2.3.5.8
    in: [O:has-permission]
    on: receive FLOOR QUEUE POSITION REQUEST
    steps:
      - send FLOOR QUEUE POSITION INFO with ssrc = msg.senderSsrc, queuedUserId = msg.userId, queuePosition = position(queue, msg.userId), queuePriority = queuedPriority(queue, msg.userId)
  - clause: 7.2.3.5.9
    in: [O:has-permission]
    on: expiry T206
    steps:
      - notify Talk time is nearly over
      - start T207
  - clause: 7.2.3.5.10
    in: [O:has-permission]
    on: expiry T207
    steps:
      - if count(queue) == 0:
          - send FLOOR RELEASE
          - start T230
          - clear arbitrator
          - enter O:silence
      - else:
          - set grantee = headUser(queue)
          - set arbitrator = queuedSsrc(queue, grantee)
          - set granteePriority = queuedPriority(queue, grantee)
          - set queue = dequeue(queue, grantee)
          - send FLOOR GRANTED with userId = grantee, ssrc = arbitrator, floorPriority = granteePriority
          - set C205 = 1
          - start T205
          - enter O:pending-granted
  - clause: 7.2.3.6.2
    in: [O:pending-request]
    on: receive RTP
    if: trusted
    steps:
      - set arbitrator = msg.senderSsrc
      - clear candidate
      - set C201 = 1
      - start T203
  - clause: 7.2.3.6.3
    in: [O:pending-request]
    on: receive FLOOR QUEUE POSITION INFO
    if: msg.queuedUserId == self and trusted
    steps:
      - set arbitrator = msg.senderSsrc
      - clear candidate
      - stop T201
      - notify Queued at position {msg.queuePosition}
      - enter O:queued
  - clause: 7.2.3.6.4
    in: [O:pending-request]
    on: receive FLOOR DENY
    if: forMe and trusted
    steps:
      - set arbitrator = msg.senderSsrc
      - clear candidate
      - stop T201
      - start T203
      - notify Floor denied, cause {msg.rejectCause}
      - enter O:has-no-permission
  - clause: 7.2.3.6.5
    in: [O:pending-request]
    on: user floor.release
    steps:
      - send FLOOR RELEASE
      - stop T201
      - stop T203
      - start T230
      - clear arbitrator
      - enter O:silence
  - clause: 7.2.3.6.6
    in: [O:pending-request]
    on: expiry T201
    if: atLimit(C201)
    steps:
      - send FLOOR TAKEN
      - set arbitrator = ownSsrc
      - stop T203
      - enter O:has-permission
  - clause: 7.2.3.6.7
    in: [O:pending-request]
    on: receive FLOOR GRANTED
    if: forMe and trusted
    steps:
      - set arbitrator = ownSsrc
      - clear candidate
      - stop T201
      - stop T203
      - store queue
      - enter O:has-permission
  - clause: 7.2.3.6.8
    in: [O:pending-request]
    on: receive FLOOR GRANTED
    if: not forMe and (fromArbitrator or arbitrator == none)
    steps:
      - set candidate = msg.ssrc
      - set C201 = 1
      - start T201
      - start T203
  - clause: 7.2.3.6.9
    in: [O:pending-request]
    on: expiry T201
    if: belowLimit(C201)
    steps:
      - send FLOOR REQUEST
      - increment C201
      - start T201
  - clause: 7.2.3.6.10
    in: [O:pending-request]
    on: receive FLOOR REQUEST
    if: rivalWins
    steps:
      - set C201 = 1
      - start T201
  - clause: 7.2.3.6.11
    in: [O:pending-request]
    on: receive FLOOR TAKEN
    steps:
      - set arbitrator = msg.senderSsrc
      - set C201 = 1
      - start T201
  - clause: 7.2.3.7.2
    in: [O:pending-granted]
    on: receive RTP
    if: fromArbitrator
    steps:
      - stop T205
      - stop T233
      - start T203
      - clear queue
      - enter O:has-no-permission
  - clause: 7.2.3.7.3
    in: [O:pending-granted]
    on: expiry T205
    if: belowLimit(C205)
    steps:
      - send FLOOR GRANTED with userId = grantee, ssrc = arbitrator, floorPriority = granteePriority
      - increment C205
      - start T205
  - clause: 7.2.3.7.4
    in: [O:pending-granted]
    on: expiry T205
    if: atLimit(C205) and count(queue) > 0
    steps:
      - set C205 = 1
      - start T233
  - clause: 7.2.3.7.5
    in: [O:pending-granted]
    on: expiry T205
    if: atLimit(C205) and count(queue) == 0
    steps:
      - set C205 = 1
      - start T230
      - clear arbitrator
      - enter O:silence
  - clause: 7.2.3.7.6
    in: [O:pending-granted]
    on: expiry T233
    if: count(queue) == 0
    steps:
      - send FLOOR RELEASE
      - start T230
      - clear arbitrator
      - enter O:silence
  - clause: 7.2.3.7.7
    in: [O:pending-granted]
    on: expiry T233
    if: count(queue) > 0
    steps:
      - set grantee = headUser(queue)
      - set arbitrator = queuedSsrc(queue, grantee)
      - set granteePriority = queuedPriority(queue, grantee)
      - set queue = dequeue(queue, grantee)
      - send FLOOR GRANTED with userId = grantee, ssrc = arbitrator, floorPriority = granteePriority
      - set C205 = 1
      - start T205
  - clause: 7.2.3.7.9
    in: [O:pending-granted]
    on: receive FLOOR RELEASE
    steps:
      - set queue = dequeue(queue, msg.userId)
  - clause: 7.2.3.7.10
    in: [O:pending-granted]
    on: receive FLOOR REQUEST
    if: not fromArbitrator
    steps:
      - send FLOOR DENY with rejectCause = 1, userId = msg.userId
  - clause: 7.2.3.8.2
    in: [O:queued]
    on: receive RTP
    if: trusted or fromKnownTalker
    steps:
      - set arbitrator = msg.senderSsrc
      - clear candidate
      - start T203
  - clause: 7.2.3.8.3
    in: [O:queued]
    on: receive FLOOR QUEUE POSITION INFO
    if: msg.queuedUserId == self and fromKnownTalker
    steps:
      - set arbitrator = msg.senderSsrc
      - clear candidate
      - stop T204
      - notify Queued at position {msg.queuePosition}
  - clause: 7.2.3.8.4
    in: [O:queued]
    on: receive FLOOR DENY
    if: forMe and fromKnownTalker
    steps:
      - set arbitrator = msg.senderSsrc
      - clear candidate
      - stop T233
      - enter O:has-no-permission
  - clause: 7.2.3.8.5
    in: [O:queued]
    on: user floor.release
    steps:
      - send FLOOR RELEASE
      - stop T233
      - enter O:has-no-permission
  - clause: 7.2.3.8.6
    in: [O:queued]
    on: receive FLOOR GRANTED
    if: forMe and trusted
    steps:
      - set arbitrator = msg.senderSsrc
      - clear candidate
      - store queue
      - if not running(T233):
          - start T233
      - notify Floor granted
      - if pressed and profile.takesGrant:
          - request floor.accept
  - clause: 7.2.3.8.7
    in: [O:queued]
    on: expiry T233
    steps:
      - stop T203
      - start T230
      - clear queue
      - enter O:silence
  - clause: 7.2.3.8.8
    in: [O:queued]
    on: user floor.accept
    if: running(T233)
    steps:
      - stop T203
      - stop T233
      - set arbitrator = ownSsrc
      - enter O:has-permission
  - clause: 7.2.3.8.9
    in: [O:queued]
    on: receive FLOOR GRANTED
    if: not forMe and fromArbitrator
    steps:
      - start T203
      - set candidate = msg.ssrc
  - clause: 7.2.3.8.10
    in: [O:queued]
    on: expiry T203
    steps:
      - clear arbitrator
      - send FLOOR REQUEST
      - set C201 = 1
      - start T201
      - enter O:pending-request
  - clause: 7.2.3.8.11
    in: [O:queued]
    on: user floor.position
    steps:
      - send FLOOR QUEUE POSITION REQUEST
      - set C204 = 1
      - start T204
  - clause: 7.2.3.8.12
    in: [O:queued]
    on: expiry T204
    if: belowLimit(C204)
    steps:
      - send FLOOR QUEUE POSITION REQUEST
      - increment C204
      - start T204
  - clause: 7.2.3.8.13
    in: [O:queued]
    on: expiry T204
    if: atLimit(C204)
    steps:
      - stop T203
      - start T230
      - clear arbitrator
      - enter O:silence
  - clause: 7.2.3.9.2
    in: [O:start-stop, O:silence, O:has-no-permission, O:has-permission, O:pending-request, O:pending-granted, O:queued]
    on: [signal floor.stop, entered P1]
    if: floorSession
    steps:
      - stop T201, T203, T204, T205, T206, T207, T230, T233, PTIME
      - clear C201, C204, C205, floorSession, arbitrator, candidate, queue, grantee, granteePriority
      - enter O:start-stop
implicit-downgrade:
  - clause: 11.2.3.4.4
    in: [Q0]
    on: [receive PRIVATE CALL ACCEPT, receive PRIVATE CALL ACCEPT ACK]
    if: callType != none
    steps:
      - if callType == "EMERGENCY PRIVATE CALL":
          - start TFP8
          - enter Q2
      - else if callType == "PRIVATE CALL":
          - enter Q1
  - clause: 11.2.3.4.5.3
    in: [Q2, Q1]
    on: receive PRIVATE CALL ACCEPT
    if: sameCall
    steps:
      - set emergencyAnswer = msg.sdpAnswer
      - send PRIVATE CALL ACCEPT ACK
      - stop TFP1
      - stop TFP2
      - start TFP8
      - establish media from emergencyAnswer
  - clause: 11.2.3.4.5.6
    in: [Q1, Q2]
    on: receive PRIVATE CALL SETUP REQUEST
    if: asksUpgrade
    steps:
      - if mediaPossible(msg.sdpOffer):
          - set emergencyAnswer = answer(2, msg.sdpOffer)
          - store callerId
          - set calleeId = self
          - set priority = profile.ppppEmergency
          - start TFP8
          - send PRIVATE CALL ACCEPT with sdpAnswer = emergencyAnswer
          - enter Q2
      - else:
          - send PRIVATE CALL REJECT with callerId = msg.callerId, calleeId = msg.calleeId, reason = "REJECT"
  - clause: 11.2.3.4.6.1
    in: [Q2]
    on: user private.downgrade
    if: callerId == self
    steps:
      - send PRIVATE CALL EMERGENCY CANCEL
      - stop TFP8
      - set CFP6 = 1
      - start TFP6
      - enter Q1
  - clause: 11.2.3.4.6.5
    in: [Q1, Q2]
    on: receive PRIVATE CALL EMERGENCY CANCEL
    if: sameCall
    steps:
      - send PRIVATE CALL EMERGENCY CANCEL ACK with calleeId = self, callerId = msg.callerId
      - stop TFP8
      - establish media from sdpAnswer
      - set priority = profile.ppppBasic
      - enter Q1
  - clause: 11.2.3.4.7
    in: [Q2]
    on: expiry TFP8
    steps:
      - establish media from sdpAnswer
      - set priority = profile.ppppBasic
      - enter Q1
  - clause: 11.2.3.4.8
    in: [Q1, Q2]
    on: [user private.release, receive PRIVATE CALL RELEASE]
    if: indication != none or sameCall
    steps:
      - clear callType
      - clear priority
      - enter Q0
  - clause: 10.2.3.4.3
    in: [T0]
    on: receive GROUP CALL ANNOUNCEMENT
    if: in(S2)
    steps:
      - if msg.callType == "EMERGENCY GROUP CALL":
          - set callType = "EMERGENCY GROUP CALL"
          - set priority = profile.ppppEmergency
          - start TFG13
          - enter T1
      - else if msg.callType == "IMMINENT PERIL GROUP CALL" and callType != "EMERGENCY GROUP CALL":
          - set callType = "IMMINENT PERIL GROUP CALL"
          - set priority = profile.ppppImminentPeril
          - start TFG14
          - enter T3
      - else if msg.callType == "BASIC GROUP CALL" and callType == "BASIC GROUP CALL":
          - enter T2
  - clause: 10.2.3.4.7.1
    in: [T2, T3]
    on: user group.upgrade
    if: user.type == "emergency" or in(T2)
    steps:
      - if user.type == "emergency":
          - set callType = "EMERGENCY GROUP CALL"
          - set priority = profile.ppppEmergency
          - start TFG13 = group.emergencyCallCancel
          - stop TFG14
          - enter T1
      - else:
          - set callType = "IMMINENT PERIL GROUP CALL"
          - set priority = profile.ppppImminentPeril
          - start TFG14 = group.imminentPerilCallCancel
          - enter T3
      - set lastCallTypeChangeTime = now
      - set lastUserToChangeCallType = self
      - send GROUP CALL ANNOUNCEMENT
  - clause: 10.2.3.4.8.1
    in: [T1]
    on: user group.downgrade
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
  - clause: 10.2.3.4.8.4
    in: [T3]
    on: user group.downgrade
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
stored-call-type:
  - clause: 11.2.3.4.5.1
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
      - send PRIVATE CALL SETUP REQUEST with commencementMode = "AUTOMATIC COMMENCEMENT MODE", sdpOffer = emergencyOffer, userLocation = userLocation
      - set CFP1 = 1
      - start TFP1
      - enter Q2
  - clause: 11.2.3.4.5.2
    in: [Q2]
    on: expiry TFP1
    steps:
      - set userLocation = currentLocation
      - increment CFP1
      - send PRIVATE CALL SETUP REQUEST with commencementMode = "AUTOMATIC COMMENCEMENT MODE", sdpOffer = emergencyOffer, userLocation = userLocation
      - start TFP1
  - clause: 11.2.3.4.5.4
    in: [Q2]
    on: receive PRIVATE CALL REJECT
    if: sameCall
    steps:
      - stop TFP1
      - set priority = profile.ppppBasic
      - set callType = "PRIVATE CALL"
      - enter Q1
  - clause: 11.2.3.4.5.6
    in: [Q1, Q2]
    on: receive PRIVATE CALL SETUP REQUEST
    if: asksUpgrade
    steps:
      - if mediaPossible(msg.sdpOffer):
          - set emergencyAnswer = answer(2, msg.sdpOffer)
          - store callerId
          - set calleeId = self
          - set priority = profile.ppppEmergency
          - start TFP8
          - send PRIVATE CALL ACCEPT with sdpAnswer = emergencyAnswer
          - set callType = "EMERGENCY PRIVATE CALL"
          - enter Q2
      - else:
          - send PRIVATE CALL REJECT with callerId = msg.callerId, calleeId = msg.calleeId, reason = "FAILED" if hideReason else "MEDIA FAILURE"
  - clause: 11.2.3.4.6.1
    in: [Q2]
    on: user private.downgrade
    if: callerId == self or profile.cancelPriority
    steps:
      - send PRIVATE CALL EMERGENCY CANCEL
      - stop TFP8
      - set CFP6 = 1
      - start TFP6
      - set callType = "PRIVATE CALL"
      - enter Q1
  - clause: 11.2.3.4.6.5
    in: [Q1, Q2]
    on: receive PRIVATE CALL EMERGENCY CANCEL
    if: sameCall
    steps:
      - send PRIVATE CALL EMERGENCY CANCEL ACK with calleeId = self, callerId = msg.callerId
      - stop TFP8
      - establish media from sdpAnswer
      - set priority = profile.ppppBasic
      - if in(Q2):
          - set callType = "PRIVATE CALL"
      - enter Q1
  - clause: 11.2.3.4.6A
    in: [Q2]
    on: expiry TFP8
    steps:
      - establish media from sdpAnswer
      - set priority = profile.ppppBasic
      - set callType = "PRIVATE CALL"
      - enter Q1
draft:
  - clause: 11.2.2.4.2.1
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
    in: [P2]
    on: expiry TFP1
    steps:
      - set userLocation = currentLocation
      - increment CFP1
      - send PRIVATE CALL SETUP REQUEST with callType = outgoingCallType, useFloorControlIndication = sentFloorControl, userLocation = emergencyLocation
      - start TFP1
  - clause: 11.2.2.4.2.3
    in: [P2]
    on: receive PRIVATE CALL RINGING
    steps:
      - notify Ringing
  - clause: 11.2.2.4.2.4
    in: [P2]
    on: expiry TFP1
    if: atLimit(CFP1) and automatic
    steps:
      - start TFP7
      - notify The called party cannot be reached
      - enter P1
  - clause: 11.2.2.4.2.5
    in: [P2]
    on: expiry TFP1
    if: atLimit(CFP1) and not automatic
    steps:
      - start TFP2
  - clause: 11.2.2.4.2.6
    in: [P2]
    on: expiry TFP2
    steps:
      - start TFP7
      - notify The called party cannot be reached
      - enter P1
  - clause: 11.2.2.4.2.7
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
    in: [P2]
    on: user private.release
    steps:
      - send PRIVATE CALL RELEASE
      - set CFP3 = 1
      - start TFP3
      - enter P3
  - clause: 11.2.2.4.3.1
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
    in: [P5]
    on: expiry TFP4
    if: automatic
    steps:
      - send PRIVATE CALL ACCEPT with useFloorControlIndication = sentFloorControl
      - increment CFP4
      - start TFP4
  - clause: 11.2.2.4.3.4
    in: [P5]
    on: [receive PRIVATE CALL ACCEPT ACK, receive RTP]
    if: automatic and confirmsAccept
    steps:
      - stop TFP4
      - notify Call established
      - if bothUseFloorControl:
          - raise floor.terminating
      - start TFP5
      - create Q
      - set callType = requestedCallType
      - enter P4
  - clause: 11.2.2.4.3.5
    in: [P5]
    on: expiry TFP4
    if: automatic and atLimit(CFP4)
    steps:
      - notify Call failed
      - start TFP7
      - enter P1
  - clause: 11.2.2.4.4.1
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
    in: [P5]
    on: expiry TFP2
    steps:
      - send PRIVATE CALL REJECT with reason = "NO ANSWER"
      - start TFP7
      - enter P1
  - clause: 11.2.2.4.4.3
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
    in: [P5]
    on: expiry TFP4
    if: not automatic
    steps:
      - send PRIVATE CALL ACCEPT with useFloorControlIndication = sentFloorControl
      - increment CFP4
      - start TFP4
  - clause: 11.2.2.4.4.5
    in: [P5]
    on: [receive PRIVATE CALL ACCEPT ACK, receive RTP]
    if: not automatic and confirmsAccept
    steps:
      - stop TFP4
      - notify Call established
      - if bothUseFloorControl:
          - raise floor.terminating
      - start TFP5
      - create Q
      - set callType = requestedCallType
      - enter P4
  - clause: 11.2.2.4.4.6
    in: [P5]
    on: expiry TFP4
    if: not automatic and atLimit(CFP4)
    steps:
      - notify Call failed
      - start TFP7
      - enter P1
  - clause: 11.2.2.4.4.7
    in: [P5]
    on: user private.reject
    steps:
      - send PRIVATE CALL REJECT with reason = "REJECT"
      - start TFP7
      - enter P1
  - clause: 11.2.2.4.4.8
    in: [P5, P1]
    on: receive PRIVATE CALL RELEASE
    steps:
      - send PRIVATE CALL RELEASE ACK to sender
      - start TFP7
      - stop TFP4
      - enter P1
  - clause: 11.2.2.4.5.1
    in: [P4]
    on: user private.release
    steps:
      - send PRIVATE CALL RELEASE
      - set CFP3 = 1
      - start TFP3
      - release Q
      - enter P3
  - clause: 11.2.2.4.5.2
    in: [P3]
    on: expiry TFP3
    steps:
      - send PRIVATE CALL RELEASE
      - increment CFP3
      - start TFP3
  - clause: 11.2.2.4.5.3
    in: [P3]
    on: expiry TFP3
    if: atLimit(CFP3)
    steps:
      - end media
      - start TFP7
      - enter P1
  - clause: 11.2.2.4.5.4
    in: [P4]
    on: receive PRIVATE CALL RELEASE
    steps:
      - send PRIVATE CALL RELEASE ACK to sender
      - end media
      - start TFP7
      - release Q
      - enter P1
  - clause: 11.2.2.4.5.5
    in: [P3]
    on: receive PRIVATE CALL RELEASE ACK
    if: sameCall
    steps:
      - stop TFP3
      - end media
      - start TFP7
      - enter P1
  - clause: 11.2.2.4.5.6
    in: [P4]
    on: expiry TFP5
    steps:
      - end media
      - notify Call released
      - start TFP7
      - release Q
      - enter P1
  - clause: 11.2.2.4.5.7
    in: [P1]
    on: expiry TFP7
    steps:
      - clear callIdentifier
      - enter P0
  - clause: 11.2.2.4.5.8
    in: [P4]
    on: expiry TFP1
    if: atLimit(CFP1)
    steps:
      - start TFP7
      - notify The called party cannot be reached
      - release Q
      - enter P1
  - clause: 11.2.2.4.5.9
    in: [P4]
    on: expiry TFP6
    if: atLimit(CFP6)
    steps:
      - start TFP7
      - notify The called party cannot be reached
      - release Q
      - enter P1
  - clause: 11.2.3.4.2
    in: [Q0]
    on: signal created.Q
    steps:
      - if callType == "PRIVATE CALL":
          - set priority = profile.ppppBasic
          - enter Q1
      - else if callType == "EMERGENCY PRIVATE CALL":
          - set priority = profile.ppppEmergency
          - enter Q2
  - clause: 11.2.2.4.3.6
    in: [P4]
    on: receive PRIVATE CALL SETUP REQUEST
    if: sender != peer and msg.commencementMode == "AUTOMATIC COMMENCEMENT MODE"
    steps:
      - send PRIVATE CALL REJECT to sender with callIdentifier = msg.callIdentifier, callerId = msg.callerId, reason = "BUSY"
      - notify Missed call from {msg.callerId}
  - clause: 11.2.2.4.4.9
    in: [P4]
    on: receive PRIVATE CALL SETUP REQUEST
    if: sender != peer and msg.commencementMode == "MANUAL COMMENCEMENT MODE"
    steps:
      - set waitingCallIdentifier = msg.callIdentifier
      - set waitingCallerId = msg.callerId
      - send PRIVATE CALL REJECT to sender with callIdentifier = waitingCallIdentifier, callerId = waitingCallerId, reason = "BUSY"
      - notify Another call from {waitingCallerId}
  - clause: 11.2.3.4.3.1
    in: [Q1]
    on: receive PRIVATE CALL ACCEPT
    if: sameCall
    steps:
      - set receivedFloorControl = msg.useFloorControlIndication == true
      - send PRIVATE CALL ACCEPT ACK
  - clause: 11.2.3.4.3.2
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
    in: [Q2]
    on: expiry TFP1
    if: belowLimit(CFP1)
    steps:
      - set userLocation = currentLocation
      - increment CFP1
      - send PRIVATE CALL SETUP REQUEST with commencementMode = "AUTOMATIC COMMENCEMENT MODE", callType = "EMERGENCY PRIVATE CALL", useFloorControlIndication = sentFloorControl, sdpOffer = emergencyOffer, userLocation = userLocation
      - start TFP1
  - clause: 11.2.3.4.3.4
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
    in: [Q2]
    on: receive PRIVATE CALL REJECT
    if: sameCall and msg.reason == "REJECT"
    steps:
      - stop TFP1
      - notify Upgrade rejected
      - set priority = profile.ppppBasic
      - enter Q1
  - clause: 11.2.3.4.3.6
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
    in: [Q2]
    on: user private.downgrade
    if: callerId == self
    steps:
      - send PRIVATE CALL EMERGENCY CANCEL
      - set CFP6 = 1
      - start TFP6
      - enter Q1
  - clause: 11.2.3.4.4.2
    in: [Q1]
    on: expiry TFP6
    if: belowLimit(CFP6)
    steps:
      - send PRIVATE CALL EMERGENCY CANCEL
      - increment CFP6
      - start TFP6
  - clause: 11.2.3.4.4.3
    in: [Q1]
    on: receive PRIVATE CALL EMERGENCY CANCEL ACK
    if: sameCall
    steps:
      - stop TFP6
      - establish media from sdpAnswer
      - set priority = profile.ppppBasic
  - clause: 11.2.3.4.4.4
    in: [Q1, Q2]
    on: receive PRIVATE CALL EMERGENCY CANCEL
    if: sameCall
    steps:
      - send PRIVATE CALL EMERGENCY CANCEL ACK with calleeId = self, callerId = msg.callerId
      - set priority = profile.ppppBasic
      - enter Q1
