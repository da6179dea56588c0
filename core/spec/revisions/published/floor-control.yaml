# TS 24.380 7.2: off-network floor control. Little of its text was seen, so most clause numbers are unconfirmed.
changes:
  - machine: O
    title: Floor control
    role: floor
    spec: "24.380"
    families: [private, group, broadcast]
    unexpected: 7.2.3.1
    stores: [floorSession, arbitrator, candidate, queue, grantee, granteePriority, sequenceNumber]
  - { state: "O:start-stop", machine: O, title: start-stop }
  - { state: "O:silence", machine: O, title: silence }
  - { state: "O:has-no-permission", machine: O, title: has no permission }
  - { state: "O:has-permission", machine: O, title: has permission, role: talking }
  - { state: "O:pending-request", machine: O, title: pending request }
  - { state: "O:pending-granted", machine: O, title: pending granted }
  - { state: "O:queued", machine: O, title: queued }

  - { timer: T201, title: floor request, default: 40ms, counter: C201 }
  - { timer: T203, title: end of RTP media, default: 4s }
  - { timer: T204, title: queue position request, default: 80ms, counter: C204 }
  - { timer: T205, title: floor granted, default: 80ms, counter: C205 }
  - { timer: T206, title: stop talking warning, default: 27s }
  - { timer: T207, title: stop talking, default: 3s }
  - { timer: T230, title: inactivity, default: 600s }
  - { timer: T233, title: pending user action, default: 3s }
  - { timer: PTIME, title: time between RTP packets, default: 20ms, role: hidden }
  - { counter: C201, title: floor requests sent, limit: 3 }
  - { counter: C204, title: position requests sent, limit: 3 }
  - { counter: C205, title: grants sent, limit: 4 }

  - { term: floorControl, means: hasFloorControl(media) }
  - { term: queueing, means: hasQueueing(media) }
  # A user in the emergency state outranks any other, and ties with another such user (stage 2, 10.9.3.x.1 step 7).
  - { term: floorPriority, means: 255 if in(ES:set) else profile.floorPriority }
  - { term: floorIndicator, means: "indicator(callType, queueing)" }
  - { term: duration, means: floor((duration(T206) + duration(T207)) / 1s) }
  - { term: timestamp, means: rtpClock }
  - { term: mayAsk, means: family != "broadcast" or originatingUserId == self }
  - { term: forMe, means: msg.userId == self }
  - { term: fromArbitrator, means: msg.senderSsrc == arbitrator }
  - { term: fromKnownTalker, means: fromArbitrator or msg.senderSsrc == candidate }
  - { term: trusted, means: fromArbitrator or arbitrator == none and (candidate == none or msg.senderSsrc == candidate) }
  # 7.2.1.2
  - { term: requestPriority, means: msg.floorPriority }
  - term: outranks
    means: >-
      rank(msg.floorIndicator) > rank(callType)
      or rank(msg.floorIndicator) == rank(callType) and requestPriority > floorPriority
  - { term: overrides, means: msg.floorPriority == 255 and floorPriority < 255 and rank(msg.floorIndicator) >= rank(callType) }
  - { term: preempts, means: outranks or overrides }
  - { term: queueFull, means: "count(queue) >= group.queueSize and position(queue, msg.userId) == 254" }
  - term: rivalWins
    means: msg.floorPriority > floorPriority or msg.floorPriority == floorPriority and msg.senderSsrc > ownSsrc

  - clause: 7.2.3.2.2
    title: Call up, as originator
    basis: published
    note: The last step is the bench's, for a user who let go of the button before the call was up.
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
    title: Group call up, as terminating participant
    basis: published
    in: [O:start-stop]
    on: signal floor.terminating
    if: floorControl and family == "group"
    steps:
      - set floorSession = true
      - start T230
      - enter O:silence

  - clause: 7.2.3.2.4
    title: Private call up, as terminating participant
    basis: inferred
    unconfirmed: true
    in: [O:start-stop]
    on: signal floor.terminating
    if: floorControl and family == "private"
    steps:
      - set floorSession = true
      - start T203
      - enter O:has-no-permission

  - clause: 7.2.3.2.5
    title: User asks for the floor
    basis: inferred
    unconfirmed: true
    in: [O:start-stop]
    on: user floor.press
    if: floorSession and mayAsk
    steps:
      - send FLOOR REQUEST
      - set C201 = 1
      - start T201
      - enter O:pending-request

  - clause: 7.2.3.2.6
    title: Floor taken by another
    basis: inferred
    unconfirmed: true
    in: [O:start-stop]
    on: receive FLOOR TAKEN
    if: floorSession
    steps:
      - set arbitrator = msg.senderSsrc
      - start T203
      - enter O:has-no-permission

  - clause: 7.2.3.2.7
    title: Floor granted to another
    basis: inferred
    unconfirmed: true
    in: [O:start-stop]
    on: receive FLOOR GRANTED
    if: floorSession
    steps:
      - set arbitrator = msg.ssrc
      - start T203
      - enter O:has-no-permission

  - clause: 7.2.3.2.8
    title: Media heard
    basis: inferred
    unconfirmed: true
    in: [O:start-stop]
    on: receive RTP
    if: floorSession
    steps:
      - set arbitrator = msg.senderSsrc
      - start T203
      - enter O:has-no-permission

  - clause: 7.2.3.2.9
    title: Broadcast up, as terminating participant
    basis: inferred
    unconfirmed: true
    in: [O:start-stop]
    on: signal floor.terminating
    if: floorControl and family == "broadcast"
    steps:
      - set floorSession = true
      - start T203
      - enter O:has-no-permission

  - clause: 7.2.3.3.2
    title: User asks for the floor
    basis: inferred
    unconfirmed: true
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
    title: Media heard
    basis: inferred
    unconfirmed: true
    in: [O:silence]
    on: receive RTP
    if: arbitrator == none or fromArbitrator
    steps:
      - stop T230
      - set arbitrator = msg.senderSsrc
      - start T203
      - enter O:has-no-permission

  - clause: 7.2.3.3.4
    title: Floor granted to another
    basis: inferred
    unconfirmed: true
    in: [O:silence]
    on: receive FLOOR GRANTED
    if: not forMe
    steps:
      - set candidate = msg.ssrc
      - stop T230
      - start T203
      - enter O:has-no-permission

  - clause: 7.2.3.3.5
    title: Grant an idle floor to the peer
    basis: inferred
    unconfirmed: true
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
    title: Floor taken by another
    basis: inferred
    unconfirmed: true
    in: [O:silence]
    on: receive FLOOR TAKEN
    steps:
      - set arbitrator = msg.senderSsrc
      - stop T230
      - start T203
      - enter O:has-no-permission

  - clause: 7.2.3.3.7
    title: Inactivity
    basis: inferred
    unconfirmed: true
    in: [O:silence]
    on: expiry T230
    steps:
      - notify The call has gone silent
      - enter O:start-stop

  - clause: 7.2.3.4.2
    title: User asks for the floor
    basis: inferred
    unconfirmed: true
    in: [O:has-no-permission]
    on: user floor.press
    if: mayAsk
    steps:
      - send FLOOR REQUEST
      - set C201 = 1
      - start T201
      - enter O:pending-request

  - clause: 7.2.3.4.3
    title: The talker releases
    basis: inferred
    unconfirmed: true
    in: [O:has-no-permission]
    on: receive FLOOR RELEASE
    if: fromKnownTalker
    steps:
      - stop T203
      - start T230
      - clear arbitrator, candidate
      - enter O:silence

  - clause: 7.2.3.4.4
    title: Media has stopped
    basis: inferred
    unconfirmed: true
    in: [O:has-no-permission]
    on: expiry T203
    steps:
      - start T230
      - clear arbitrator
      - enter O:silence

  - clause: 7.2.3.4.5
    title: Floor passes to another
    basis: inferred
    unconfirmed: true
    in: [O:has-no-permission]
    on: receive FLOOR GRANTED
    if: not forMe and fromArbitrator
    steps:
      - start T203
      - set candidate = msg.ssrc

  - clause: 7.2.3.4.6
    title: Media heard
    basis: inferred
    unconfirmed: true
    in: [O:has-no-permission]
    on: receive RTP
    if: fromKnownTalker or arbitrator == none
    steps:
      - set arbitrator = msg.senderSsrc
      - clear candidate
      - start T203

  - clause: 7.2.3.5.2
    title: Send media
    basis: inferred
    unconfirmed: true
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
    title: A queued user withdraws
    basis: inferred
    unconfirmed: true
    in: [O:has-permission]
    on: receive FLOOR RELEASE
    steps:
      - set queue = dequeue(queue, msg.userId)

  - clause: 7.2.3.5.4
    title: Deny or queue a request
    basis: inferred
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
    title: User releases, nobody waits
    basis: inferred
    unconfirmed: true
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
    title: User releases, grant the next
    basis: inferred
    unconfirmed: true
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
    title: Overridden by a request
    basis: inferred
    unconfirmed: true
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
    title: Queue position asked for
    basis: inferred
    unconfirmed: true
    in: [O:has-permission]
    on: receive FLOOR QUEUE POSITION REQUEST
    steps:
      - send FLOOR QUEUE POSITION INFO with ssrc = msg.senderSsrc, queuedUserId = msg.userId, queuePosition = position(queue, msg.userId), queuePriority = queuedPriority(queue, msg.userId)

  - clause: 7.2.3.5.9
    title: Talk time nearly over
    basis: inferred
    unconfirmed: true
    in: [O:has-permission]
    on: expiry T206
    steps:
      - notify Talk time is nearly over
      - start T207

  - clause: 7.2.3.5.10
    title: Talk time over
    basis: inferred
    unconfirmed: true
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
    title: Media heard
    basis: inferred
    unconfirmed: true
    in: [O:pending-request]
    on: receive RTP
    if: trusted
    steps:
      - set arbitrator = msg.senderSsrc
      - clear candidate
      - set C201 = 1
      - start T203

  - clause: 7.2.3.6.3
    title: Request queued
    basis: inferred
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
    title: Request denied
    basis: inferred
    unconfirmed: true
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
    title: User gives up
    basis: inferred
    unconfirmed: true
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
    title: Nobody objects, take the floor
    basis: inferred
    unconfirmed: true
    in: [O:pending-request]
    on: expiry T201
    if: atLimit(C201)
    steps:
      - send FLOOR TAKEN
      - set arbitrator = ownSsrc
      - stop T203
      - enter O:has-permission

  - clause: 7.2.3.6.7
    title: Floor granted
    basis: inferred
    unconfirmed: true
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
    title: Floor granted to another
    basis: inferred
    unconfirmed: true
    in: [O:pending-request]
    on: receive FLOOR GRANTED
    if: not forMe and (fromArbitrator or arbitrator == none)
    steps:
      - set candidate = msg.ssrc
      - set C201 = 1
      - start T201
      - start T203

  - clause: 7.2.3.6.9
    title: Repeat the request
    basis: published
    unconfirmed: true
    in: [O:pending-request]
    on: expiry T201
    if: belowLimit(C201)
    steps:
      - send FLOOR REQUEST
      - increment C201
      - start T201

  - clause: 7.2.3.6.10
    title: A rival request wins
    basis: inferred
    unconfirmed: true
    in: [O:pending-request]
    on: receive FLOOR REQUEST
    if: rivalWins
    steps:
      - set C201 = 1
      - start T201

  - clause: 7.2.3.6.11
    title: Floor taken by another
    basis: inferred
    unconfirmed: true
    in: [O:pending-request]
    on: receive FLOOR TAKEN
    steps:
      - set arbitrator = msg.senderSsrc
      - set C201 = 1
      - start T201

  - clause: 7.2.3.7.2
    title: The grantee is talking
    basis: inferred
    unconfirmed: true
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
    title: Repeat the grant
    basis: inferred
    unconfirmed: true
    in: [O:pending-granted]
    on: expiry T205
    if: belowLimit(C205)
    steps:
      - send FLOOR GRANTED with userId = grantee, ssrc = arbitrator, floorPriority = granteePriority
      - increment C205
      - start T205

  - clause: 7.2.3.7.4
    title: Grant unanswered, others wait
    basis: inferred
    unconfirmed: true
    in: [O:pending-granted]
    on: expiry T205
    if: atLimit(C205) and count(queue) > 0
    steps:
      - set C205 = 1
      - start T233

  - clause: 7.2.3.7.5
    title: Grant unanswered, nobody waits
    basis: inferred
    unconfirmed: true
    in: [O:pending-granted]
    on: expiry T205
    if: atLimit(C205) and count(queue) == 0
    steps:
      - set C205 = 1
      - start T230
      - clear arbitrator
      - enter O:silence

  - clause: 7.2.3.7.6
    title: Grant not taken up, nobody waits
    basis: inferred
    unconfirmed: true
    in: [O:pending-granted]
    on: expiry T233
    if: count(queue) == 0
    steps:
      - send FLOOR RELEASE
      - start T230
      - clear arbitrator
      - enter O:silence

  - clause: 7.2.3.7.7
    title: Grant not taken up, grant the next
    basis: inferred
    unconfirmed: true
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
    title: A queued user withdraws
    basis: inferred
    unconfirmed: true
    in: [O:pending-granted]
    on: receive FLOOR RELEASE
    steps:
      - set queue = dequeue(queue, msg.userId)

  - clause: 7.2.3.7.10
    title: Deny another request
    basis: inferred
    unconfirmed: true
    in: [O:pending-granted]
    on: receive FLOOR REQUEST
    if: not fromArbitrator
    steps:
      - send FLOOR DENY with rejectCause = 1, userId = msg.userId

  - clause: 7.2.3.8.2
    title: Media heard
    basis: inferred
    unconfirmed: true
    in: [O:queued]
    on: receive RTP
    if: trusted or fromKnownTalker
    steps:
      - set arbitrator = msg.senderSsrc
      - clear candidate
      - start T203

  - clause: 7.2.3.8.3
    title: Queue position told
    basis: inferred
    unconfirmed: true
    in: [O:queued]
    on: receive FLOOR QUEUE POSITION INFO
    if: msg.queuedUserId == self and fromKnownTalker
    steps:
      - set arbitrator = msg.senderSsrc
      - clear candidate
      - stop T204
      - notify Queued at position {msg.queuePosition}

  - clause: 7.2.3.8.4
    title: Queued request denied
    basis: inferred
    unconfirmed: true
    in: [O:queued]
    on: receive FLOOR DENY
    if: forMe and fromKnownTalker
    steps:
      - set arbitrator = msg.senderSsrc
      - clear candidate
      - stop T233
      - enter O:has-no-permission

  - clause: 7.2.3.8.5
    title: User withdraws
    basis: inferred
    unconfirmed: true
    in: [O:queued]
    on: user floor.release
    steps:
      - send FLOOR RELEASE
      - stop T233
      - enter O:has-no-permission

  - clause: 7.2.3.8.6
    title: Queued request granted
    basis: inferred
    unconfirmed: true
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
    title: Grant not taken up
    basis: inferred
    unconfirmed: true
    in: [O:queued]
    on: expiry T233
    steps:
      - stop T203
      - start T230
      - clear queue
      - enter O:silence

  - clause: 7.2.3.8.8
    title: User takes up the grant
    basis: inferred
    unconfirmed: true
    in: [O:queued]
    on: user floor.accept
    if: running(T233)
    steps:
      - stop T203
      - stop T233
      - set arbitrator = ownSsrc
      - enter O:has-permission

  - clause: 7.2.3.8.9
    title: Floor granted to another
    basis: inferred
    unconfirmed: true
    in: [O:queued]
    on: receive FLOOR GRANTED
    if: not forMe and fromArbitrator
    steps:
      - start T203
      - set candidate = msg.ssrc

  - clause: 7.2.3.8.10
    title: Media has stopped, ask again
    basis: inferred
    unconfirmed: true
    in: [O:queued]
    on: expiry T203
    steps:
      - clear arbitrator
      - send FLOOR REQUEST
      - set C201 = 1
      - start T201
      - enter O:pending-request

  - clause: 7.2.3.8.11
    title: User asks for the position
    basis: inferred
    unconfirmed: true
    in: [O:queued]
    on: user floor.position
    steps:
      - send FLOOR QUEUE POSITION REQUEST
      - set C204 = 1
      - start T204

  - clause: 7.2.3.8.12
    title: Repeat the position request
    basis: inferred
    unconfirmed: true
    in: [O:queued]
    on: expiry T204
    if: belowLimit(C204)
    steps:
      - send FLOOR QUEUE POSITION REQUEST
      - increment C204
      - start T204

  - clause: 7.2.3.8.13
    title: Position request unanswered
    basis: inferred
    unconfirmed: true
    in: [O:queued]
    on: expiry T204
    if: atLimit(C204)
    steps:
      - stop T203
      - start T230
      - clear arbitrator
      - enter O:silence

  - clause: 7.2.3.9.2
    title: Call released
    basis: inferred
    unconfirmed: true
    in: [O:start-stop, O:silence, O:has-no-permission, O:has-permission, O:pending-request, O:pending-granted, O:queued]
    on: [signal floor.stop, entered P1]
    if: floorSession
    steps:
      - stop T201, T203, T204, T205, T206, T207, T230, T233, PTIME
      - clear C201, C204, C205, floorSession, arbitrator, candidate, queue, grantee, granteePriority
      - enter O:start-stop
