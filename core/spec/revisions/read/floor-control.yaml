# TS 24.380 clause 7, Release 20, as the reader reads it.
# Written by test/spec/texts.test.ts. Only titles, notes and the words of a "notify" may be edited here.
changes:
  - term: requestPriority
    means: min(min(msg.floorPriority, msg.floorPriority), 255) if msg.floorPriority != none else 0 if msg.floorPriority == none else none

  - term: outranks
    means: false if rank(msg.floorIndicator) == 0 and (rank(callType) == 2 or rank(callType) == 1) else true if rank(msg.floorIndicator) == 1 and rank(callType) == 0 else false if rank(msg.floorIndicator) == 1 and rank(callType) == 2 else true if rank(msg.floorIndicator) == 2 and (rank(callType) == 0 or rank(callType) == 1) else false if rank(msg.floorIndicator) == 2 and rank(callType) == 2 else false if rank(msg.floorIndicator) == 2 else false if floorPriority >= requestPriority else true if requestPriority > floorPriority else false

  - clause: 7.2.3.2.2
    title: Call up, as originator
    basis: text
    note: This is Release 20's text.
    departs: [floorStarts, letGoEarly, floorIndicator, grantFields]
    in: [O:start-stop]
    on: signal floor.originating
    if: floorControl
    steps:
      - set floorSession = true §ours
      - nothing §1
      - generate FLOOR GRANTED §2
      - include floorPriority = floorPriority §2.a
      - include userId = self §2.b
      - if family == "broadcast" or rank(callType) == 2 or rank(callType) == 1 §2.c:
          - include floorIndicator = floorIndicator §2.c
      - send FLOOR GRANTED §2
      - set arbitrator = ownSsrc §3
      - enter O:has-permission §4
      - if not pressed §ours:
          - request floor.release §ours

  - clause: 7.2.3.2.3
    title: Group call up, as terminating participant
    basis: text
    note: This is Release 20's text.
    departs: [conditionInHeading, floorStarts]
    in: [O:start-stop]
    on: signal floor.terminating
    if: floorControl and family == "group"
    steps:
      - set floorSession = true §ours
      - nothing §1
      - start T230 §2
      - enter O:silence §3

  - clause: 7.2.3.2.4
    title: Private call up, as terminating participant
    basis: text
    note: This is Release 20's text.
    departs: [floorStarts]
    in: [O:start-stop]
    on: signal floor.terminating
    if: floorControl and family == "private"
    steps:
      - set floorSession = true §ours
      - nothing §1
      - start T203 §2
      - enter O:has-no-permission §3

  - clause: 7.2.3.2.5
    title: User asks for the floor
    basis: text
    note: This is Release 20's text.
    departs: [floorIdle, broadcastListener, floorIndicator]
    in: [O:start-stop]
    on: user floor.press
    if: floorSession and floorControl and mayAsk
    steps:
      - nothing §1
      - generate FLOOR REQUEST §2
      - include floorPriority = floorPriority §2.a
      - include userId = self §2.b
      - if family == "broadcast" or rank(callType) == 2 or rank(callType) == 1 §2.c:
          - include floorIndicator = floorIndicator §2.c
      - send FLOOR REQUEST §2
      - set C201 = 1 §3
      - start T201 §4
      - enter O:pending-request §5

  - clause: 7.2.3.2.6
    title: Floor taken by another
    basis: text
    note: This is Release 20's text.
    departs: [floorIdle]
    in: [O:start-stop]
    on: receive FLOOR TAKEN
    if: floorSession and floorControl
    steps:
      - nothing §1
      - notify Floor taken §2 may
      - set arbitrator = msg.ssrc §3
      - start T203 §4
      - enter O:has-no-permission §5

  - clause: 7.2.3.2.7
    title: Floor granted to another
    basis: text
    note: This is Release 20's text.
    departs: [floorIdle]
    in: [O:start-stop]
    on: receive FLOOR GRANTED
    if: floorSession and floorControl and msg.userId != self
    steps:
      - nothing §1
      - notify Floor taken §2 may
      - set candidate = msg.ssrc §3
      - start T203 §4
      - enter O:has-no-permission §5

  - clause: 7.2.3.2.8
    title: Media heard
    basis: text
    note: This is Release 20's text.
    departs: [floorIdle]
    in: [O:start-stop]
    on: receive RTP
    if: floorSession and floorControl
    steps:
      - nothing §1
      - notify Floor taken §2 may
      - set arbitrator = msg.senderSsrc §3
      - start T203 §4
      - nothing §5
      - enter O:has-no-permission §6

  - clause: 7.2.3.2.9
    title: Broadcast up, as terminating participant
    basis: text
    note: This is Release 20's text.
    departs: [floorStarts]
    in: [O:start-stop]
    on: signal floor.terminating
    if: floorControl and family == "broadcast"
    steps:
      - set floorSession = true §ours
      - nothing §1
      - start T203 §2
      - enter O:has-no-permission §3

  - clause: 7.2.3.3.2
    title: User asks for the floor
    basis: text
    note: This is Release 20's text.
    departs: [broadcastListener, floorIndicator]
    in: [O:silence]
    on: user floor.press
    if: mayAsk
    steps:
      - generate FLOOR REQUEST §1
      - include floorPriority = floorPriority §1.a
      - include userId = self §1.b
      - if family == "broadcast" or rank(callType) == 2 or rank(callType) == 1 §1.c:
          - include floorIndicator = floorIndicator §1.c
      - send FLOOR REQUEST §1
      - set C201 = 1 §2
      - stop T230 §3
      - start T201 §4
      - enter O:pending-request §5

  - clause: 7.2.3.3.3
    title: Media heard
    basis: text
    note: This is Release 20's text.
    in: [O:silence]
    on: receive RTP
    if: arbitrator == none
    steps:
      - notify Floor taken §1 may
      - stop T230 §2
      - set arbitrator = msg.senderSsrc §3
      - start T203 §4
      - nothing §5
      - enter O:has-no-permission §6

  - clause: 7.2.3.3.3
    part: "2"
    title: Media heard
    basis: text
    note: This is Release 20's text.
    in: [O:silence]
    on: receive RTP
    if: msg.senderSsrc == arbitrator and arbitrator != none
    steps:
      - start T203 §1
      - stop T230 §2
      - nothing §3
      - enter O:has-no-permission §4

  - clause: 7.2.3.3.4
    title: Floor granted to another
    basis: text
    note: This is Release 20's text.
    in: [O:silence]
    on: receive FLOOR GRANTED
    if: msg.userId != self
    steps:
      - notify Floor taken §1 may
      - if msg.floorIndicator != none and modulo(floor(msg.floorIndicator / 16384), 2) == 1 §2:
          - notify Broadcast call §2
      - set candidate = msg.ssrc §3
      - stop T230 §4
      - start T203 §5
      - enter O:has-no-permission §6

  - clause: 7.2.3.3.5
    title: Grant an idle floor to the peer
    basis: text
    note: This is Release 20's text.
    departs: [floorIndicator, grantFields, talkTime]
    in: [O:silence]
    on: receive FLOOR REQUEST
    if: family == "private"
    steps:
      - generate FLOOR GRANTED §1
      - include userId = msg.userId §1.a
      - include ssrc = msg.senderSsrc §1.b
      - include duration = duration §1.c
      - include floorPriority = msg.floorPriority §1.d
      - send FLOOR GRANTED §1
      - stop T230 §2
      - start T205 §3
      - enter O:pending-granted §4

  - clause: 7.2.3.3.6
    title: Floor taken by another
    basis: text
    note: This is Release 20's text.
    in: [O:silence]
    on: receive FLOOR TAKEN
    steps:
      - notify Floor taken §1 may
      - set arbitrator = msg.ssrc §2
      - stop T230 §3
      - start T203 §4
      - enter O:has-no-permission §5

  - clause: 7.2.3.3.7
    title: Inactivity
    basis: text
    note: This is Release 20's text.
    in: [O:silence]
    on: expiry T230
    steps:
      - notify The call has gone silent §1
      - clear arbitrator, candidate, queue, C201, C204, C205 §2
      - enter O:start-stop §3

  - clause: 7.2.3.4.2
    title: User asks for the floor
    basis: text
    note: This is Release 20's text.
    departs: [broadcastListener, floorIndicator]
    in: [O:has-no-permission]
    on: user floor.press
    if: mayAsk
    steps:
      - generate FLOOR REQUEST §1
      - include floorPriority = floorPriority §1.a
      - include userId = self §1.b
      - if family == "broadcast" or rank(callType) == 2 or rank(callType) == 1 §1.c:
          - include floorIndicator = floorIndicator §1.c
      - send FLOOR REQUEST §1
      - set C201 = 1 §2
      - start T201 §3
      - enter O:pending-request §4

  - clause: 7.2.3.4.3
    title: The talker releases
    basis: text
    note: This is Release 20's text.
    in: [O:has-no-permission]
    on: receive FLOOR RELEASE
    if: msg.senderSsrc == arbitrator or msg.senderSsrc == candidate
    steps:
      - notify Floor idle §1 may
      - nothing §2
      - stop T203 §3
      - start T230 §4
      - clear candidate §5
      - clear arbitrator §6
      - enter O:silence §7

  - clause: 7.2.3.4.4
    title: Media has stopped
    basis: text
    note: This is Release 20's text.
    in: [O:has-no-permission]
    on: expiry T203
    steps:
      - notify Floor idle §1 may
      - nothing §2
      - start T230 §3
      - clear arbitrator §4
      - enter O:silence §5

  - clause: 7.2.3.4.5
    title: Floor passes to another
    basis: text
    note: This is Release 20's text.
    in: [O:has-no-permission]
    on: receive FLOOR GRANTED
    if: msg.userId != self and msg.senderSsrc == arbitrator
    steps:
      - nothing §1
      - start T203 §2
      - set candidate = msg.ssrc §3
      - notify Floor taken §4 may
      - if msg.floorIndicator != none and modulo(floor(msg.floorIndicator / 16384), 2) == 1 §5:
          - notify Broadcast call §5
      - enter O:has-no-permission §6

  - clause: 7.2.3.4.6
    title: Media heard
    basis: text
    note: This is Release 20's text.
    in: [O:has-no-permission]
    on: receive RTP
    if: arbitrator == none
    steps:
      - nothing §1
      - set arbitrator = msg.senderSsrc §2
      - clear candidate §3
      - start T203 §4
      - enter O:has-no-permission §5

  - clause: 7.2.3.4.6
    part: "2"
    title: Media heard
    basis: text
    note: This is Release 20's text.
    in: [O:has-no-permission]
    on: receive RTP
    if: msg.senderSsrc == arbitrator and arbitrator != none
    steps:
      - nothing §1
      - clear candidate §2
      - start T203 §3
      - enter O:has-no-permission §4

  - clause: 7.2.3.4.6
    part: "3"
    title: Media heard
    basis: text
    note: This is Release 20's text.
    in: [O:has-no-permission]
    on: receive RTP
    if: msg.senderSsrc == candidate and arbitrator != none and msg.senderSsrc != arbitrator
    steps:
      - nothing §1
      - set arbitrator = msg.senderSsrc §2
      - clear candidate §3
      - start T203 §4
      - enter O:has-no-permission §5

  - clause: 7.2.3.5.2
    title: Send media
    basis: text
    note: This is Release 20's text.
    departs: [mediaAtOnce]
    in: [O:has-permission]
    on: [entered O:has-permission, expiry PTIME]
    steps:
      - if not running(T206) §1:
          - start T206 §1
      - set sequenceNumber = modulo(sequenceNumber + 1, 65536) §2
      - send RTP with marker = trigger != "expiry PTIME" §2
      - start PTIME §2
      - enter O:has-permission §3

  - clause: 7.2.3.5.3
    title: A queued user withdraws
    basis: text
    note: This is Release 20's text.
    departs: [queueUsage]
    in: [O:has-permission]
    on: receive FLOOR RELEASE
    if: queueing
    steps:
      - if position(queue, msg.userId) != 254 §1:
          - set queue = dequeue(queue, msg.userId) §1
      - enter O:has-permission §2

  - clause: 7.2.3.5.4
    title: Deny or queue a request
    basis: text
    note: This is Release 20's text.
    departs: [emergencyOverride, presentPriority, queueUsage, floorIndicator]
    in: [O:has-permission]
    on: receive FLOOR REQUEST
    if: not preempts and (not queueing or queueing and (not supportsQueueing(msg.floorIndicator) or msg.floorIndicator == none))
    steps:
      - generate FLOOR DENY §1
      - include rejectCause = 1 §1.a
      - nothing §1.b may
      - include userId = msg.userId §1.c
      - send FLOOR DENY §1
      - enter O:has-permission §2

  - clause: 7.2.3.5.4
    part: "2"
    title: Deny or queue a request
    basis: text
    note: This is Release 20's text.
    departs: [emergencyOverride, presentPriority, queueUsage, fullQueue, floorIndicator, queuedUser]
    in: [O:has-permission]
    on: receive FLOOR REQUEST
    if: not preempts and queueing and supportsQueueing(msg.floorIndicator)
    steps:
      - if position(queue, msg.userId) == 254 §1:
          - if not queueFull §1:
              - set queue = enqueue(queue, msg.userId, msg.senderSsrc, requestPriority) §1
      - if not queueFull §2:
          - generate FLOOR QUEUE POSITION INFO §2
          - include userId = sender §2.a
          - include ssrc = msg.senderSsrc §2.b
          - include queuePosition = position(queue, msg.userId) §2.c
          - include queuePriority = queuedPriority(queue, msg.userId) §2.d
          - send FLOOR QUEUE POSITION INFO §2
      - if queueFull §3:
          - generate FLOOR DENY §3
          - include rejectCause = 7 §3.a
          - nothing §3.b may
          - include userId = msg.userId §3.c
          - send FLOOR DENY §3
      - enter O:has-permission §4

  - clause: 7.2.3.5.5
    title: User releases, nobody waits
    basis: text
    note: This is Release 20's text.
    departs: [conditionInHeading, floorIndicator]
    in: [O:has-permission]
    on: user floor.release
    if: count(queue) == 0
    steps:
      - stop T206 §1
      - stop T207 §2
      - if count(queue) == 0 §3:
          - generate FLOOR RELEASE §3
          - include userId = self §3.a
          - if family != "broadcast" §3.b:
              - include floorIndicator = 0 §3.b
          - send FLOOR RELEASE §3
      - start T230 §4
      - clear arbitrator §5
      - enter O:silence §6

  - clause: 7.2.3.5.6
    title: User releases, grant the next
    basis: text
    note: This is Release 20's text.
    departs: [floorIndicator, grantFields]
    in: [O:has-permission]
    on: user floor.release
    if: count(queue) > 0
    steps:
      - stop T206 §1
      - stop T207 §2
      - nothing §3
      - generate FLOOR GRANTED §4
      - include userId = headUser(queue) §4.a
      - include ssrc = queuedSsrc(queue, headUser(queue)) §4.b
      - set queue = dequeue(queue, headUser(queue)) §4.c
      - include queue = queue §4.d
      - nothing §4.d.i
      - nothing §4.d.ii
      - nothing §4.d.iii
      - nothing §4.d.iv
      - if family == "broadcast" or rank(callType) == 2 or rank(callType) == 1 §4.e:
          - include floorIndicator = floorIndicator §4.e
      - send FLOOR GRANTED §4
      - set arbitrator = included.ssrc §5
      - start T205 §6
      - set C205 = 1 §6
      - enter O:pending-granted §7

  - clause: 7.2.3.5.7
    title: Overridden by a request
    basis: text
    note: This is Release 20's text.
    departs: [emergencyOverride, presentPriority, queueUsage, floorIndicator, grantFields]
    in: [O:has-permission]
    on: receive FLOOR REQUEST
    if: preempts
    steps:
      - stop T206 §1
      - stop T207 §2
      - nothing §3
      - generate FLOOR GRANTED §4
      - include userId = msg.userId §4.a
      - include ssrc = msg.senderSsrc §4.b
      - if queueing §4.c:
          - include queue = queue §4.c
          - nothing §4.c.i
          - nothing §4.c.ii
          - nothing §4.c.iii
          - nothing §4.c.iv
      - send FLOOR GRANTED §4
      - start T205 §5
      - set C205 = 1 §5
      - set arbitrator = included.ssrc §6
      - enter O:pending-granted §7

  - clause: 7.2.3.5.8
    title: Queue position asked for
    basis: text
    note: This is Release 20's text.
    departs: [floorIndicator, queuedUser]
    in: [O:has-permission]
    on: receive FLOOR QUEUE POSITION REQUEST
    steps:
      - generate FLOOR QUEUE POSITION INFO §1
      - include userId = self §1.a
      - include queuePosition = position(queue, msg.userId) §1.b
      - include queuePriority = queuedPriority(queue, msg.userId) §1.b
      - include ssrc = msg.senderSsrc §1.c
      - include queuedUserId = msg.userId §1.d
      - send FLOOR QUEUE POSITION INFO §1
      - enter O:has-permission §2

  - clause: 7.2.3.5.9
    title: Talk time nearly over
    basis: text
    note: This is Release 20's text.
    in: [O:has-permission]
    on: expiry T206
    steps:
      - notify Talk time is nearly over §1 may
      - start T207 §2
      - nothing §3

  - clause: 7.2.3.5.10
    title: Talk time over, grant the next
    basis: text
    note: This is Release 20's text.
    departs: [floorIndicator, grantFields]
    in: [O:has-permission]
    on: expiry T207
    if: count(queue) > 0
    steps:
      - nothing §1
      - generate FLOOR GRANTED §2
      - include userId = headUser(queue) §2.a
      - include ssrc = queuedSsrc(queue, headUser(queue)) §2.b
      - set queue = dequeue(queue, headUser(queue)) §2.c
      - include queue = queue §2.d
      - nothing §2.d.i
      - nothing §2.d.ii
      - nothing §2.d.iii
      - nothing §2.d.iv
      - if family == "broadcast" or rank(callType) == 2 or rank(callType) == 1 §2.e:
          - include floorIndicator = floorIndicator §2.e
      - send FLOOR GRANTED §2
      - set arbitrator = included.ssrc §3
      - start T205 §4
      - set C205 = 1 §4
      - enter O:pending-granted §5

  - clause: 7.2.3.5.11
    title: Talk time over, nobody waits
    basis: text
    note: This is Release 20's text.
    departs: [queueUsage, floorIndicator]
    in: [O:has-permission]
    on: expiry T207
    if: count(queue) == 0 or not queueing
    steps:
      - generate FLOOR RELEASE §1
      - include userId = self §1.a
      - if family != "broadcast" §1.b:
          - include floorIndicator = 0 §1.b
      - send FLOOR RELEASE §1
      - start T230 §2
      - clear arbitrator §3
      - enter O:silence §4

  - clause: 7.2.3.6.2
    title: Media heard
    basis: text
    note: This is Release 20's text.
    in: [O:pending-request]
    on: receive RTP
    if: arbitrator == none
    steps:
      - nothing §1
      - set C201 = 1 §2
      - set arbitrator = msg.senderSsrc §3
      - start T203 §4
      - enter O:pending-request §5

  - clause: 7.2.3.6.2
    part: "2"
    title: Media heard
    basis: text
    note: This is Release 20's text.
    in: [O:pending-request]
    on: receive RTP
    if: msg.senderSsrc == arbitrator and arbitrator != none
    steps:
      - nothing §1
      - set C201 = 1 §2
      - start T203 §3
      - enter O:pending-request §4

  - clause: 7.2.3.6.2
    part: "3"
    title: Media heard
    basis: text
    note: This is Release 20's text.
    in: [O:pending-request]
    on: receive RTP
    if: msg.senderSsrc == candidate and arbitrator != none and msg.senderSsrc != arbitrator
    steps:
      - nothing §1
      - set C201 = 1 §2
      - set arbitrator = msg.senderSsrc §3
      - clear candidate §4
      - start T203 §5
      - enter O:pending-request §6

  - clause: 7.2.3.6.3
    title: Request queued
    basis: text
    note: This is Release 20's text.
    in: [O:pending-request]
    on: receive FLOOR QUEUE POSITION INFO
    if: msg.queuedUserId == self and msg.senderSsrc == arbitrator
    steps:
      - nothing §1
      - notify Queued at position {msg.queuePosition} §2 may
      - stop T201 §3
      - enter O:queued §4

  - clause: 7.2.3.6.3
    part: "2"
    title: Request queued
    basis: text
    note: This is Release 20's text.
    in: [O:pending-request]
    on: receive FLOOR QUEUE POSITION INFO
    if: msg.queuedUserId == self and arbitrator == none and msg.senderSsrc != arbitrator
    steps:
      - nothing §1
      - set arbitrator = msg.senderSsrc §2
      - notify Queued at position {msg.queuePosition} §3 may
      - stop T201 §4
      - enter O:queued §5

  - clause: 7.2.3.6.3
    part: "3"
    title: Request queued
    basis: text
    note: This is Release 20's text.
    in: [O:pending-request]
    on: receive FLOOR QUEUE POSITION INFO
    if: msg.queuedUserId == self and msg.senderSsrc == candidate and msg.senderSsrc != arbitrator and arbitrator != none
    steps:
      - nothing §1
      - set arbitrator = msg.senderSsrc §2
      - clear candidate §3
      - notify Queued at position {msg.queuePosition} §4 may
      - stop T201 §5
      - enter O:queued §6

  - clause: 7.2.3.6.4
    title: Request denied
    basis: text
    note: This is Release 20's text.
    in: [O:pending-request]
    on: receive FLOOR DENY
    if: msg.userId == self and msg.senderSsrc == arbitrator
    steps:
      - stop T201 §1
      - notify Floor denied §2
      - start T203 §3
      - notify Cause {msg.rejectCause} §4 may
      - enter O:has-no-permission §5

  - clause: 7.2.3.6.4
    part: "2"
    title: Request denied
    basis: text
    note: This is Release 20's text.
    in: [O:pending-request]
    on: receive FLOOR DENY
    if: msg.userId == self and arbitrator == none and msg.senderSsrc != arbitrator
    steps:
      - stop T201 §1
      - set arbitrator = msg.senderSsrc §2
      - start T203 §3
      - notify Floor denied §4
      - notify Cause {msg.rejectCause} §5 may
      - enter O:has-no-permission §6

  - clause: 7.2.3.6.4
    part: "3"
    title: Request denied
    basis: text
    note: This is Release 20's text.
    in: [O:pending-request]
    on: receive FLOOR DENY
    if: msg.userId == self and msg.senderSsrc == candidate and msg.senderSsrc != arbitrator and arbitrator != none
    steps:
      - stop T201 §1
      - set arbitrator = msg.senderSsrc §2
      - clear candidate §3
      - start T203 §4
      - notify Floor denied §5
      - notify Cause {msg.rejectCause} §6 may
      - enter O:has-no-permission §7

  - clause: 7.2.3.6.5
    title: User gives up
    basis: text
    note: This is Release 20's text.
    departs: [floorIndicator]
    in: [O:pending-request]
    on: user floor.release
    steps:
      - generate FLOOR RELEASE §1
      - include userId = self §1.a
      - if family != "broadcast" §1.b:
          - include floorIndicator = 0 §1.b
      - send FLOOR RELEASE §1
      - stop T201 §2
      - stop T203 §3
      - start T230 §4
      - clear arbitrator §5
      - enter O:silence §6

  - clause: 7.2.3.6.6
    title: Nobody objects, take the floor
    basis: text
    note: This is Release 20's text.
    departs: [floorIndicator]
    in: [O:pending-request]
    on: expiry T201
    if: atLimit(C201)
    steps:
      - generate FLOOR TAKEN §1
      - include ssrc = ownSsrc §1.a
      - include userId = self §1.b
      - if family == "broadcast" or rank(callType) == 2 or rank(callType) == 1 §1.c:
          - include floorIndicator = floorIndicator §1.c
      - send FLOOR TAKEN §1
      - set arbitrator = ownSsrc §2
      - stop T203 §3
      - enter O:has-permission §4

  - clause: 7.2.3.6.7
    title: Floor granted
    basis: text
    note: This is Release 20's text.
    departs: [inheritsQueue]
    in: [O:pending-request]
    on: receive FLOOR GRANTED
    if: msg.userId == self and msg.senderSsrc == arbitrator
    steps:
      - if forMe §ours:
          - store queue §ours
      - nothing §1
      - set arbitrator = ownSsrc §2
      - stop T203 §3
      - stop T201 §4
      - notify Floor granted §5 may
      - if msg.floorIndicator != none and modulo(floor(msg.floorIndicator / 16384), 2) == 1 §6:
          - notify Broadcast call §6
      - enter O:has-permission §7

  - clause: 7.2.3.6.7
    part: "2"
    title: Floor granted
    basis: text
    note: This is Release 20's text.
    departs: [inheritsQueue]
    in: [O:pending-request]
    on: receive FLOOR GRANTED
    if: msg.userId == self and arbitrator == none and msg.senderSsrc != arbitrator
    steps:
      - if forMe §ours:
          - store queue §ours
      - set arbitrator = ownSsrc §1
      - stop T203 §2
      - stop T201 §3
      - notify Floor granted §4 may
      - if msg.floorIndicator != none and modulo(floor(msg.floorIndicator / 16384), 2) == 1 §5:
          - notify Broadcast call §5
      - enter O:has-permission §6

  - clause: 7.2.3.6.7
    part: "3"
    title: Floor granted
    basis: text
    note: This is Release 20's text.
    departs: [inheritsQueue]
    in: [O:pending-request]
    on: receive FLOOR GRANTED
    if: msg.userId == self and msg.senderSsrc == candidate and msg.senderSsrc != arbitrator and arbitrator != none
    steps:
      - if forMe §ours:
          - store queue §ours
      - set arbitrator = ownSsrc §1
      - stop T203 §2
      - stop T201 §3
      - notify Floor granted §4 may
      - clear candidate §5
      - if msg.floorIndicator != none and modulo(floor(msg.floorIndicator / 16384), 2) == 1 §6:
          - notify Broadcast call §6
      - enter O:has-permission §7

  - clause: 7.2.3.6.8
    title: Floor granted to another
    basis: text
    note: This is Release 20's text.
    in: [O:pending-request]
    on: receive FLOOR GRANTED
    if: msg.userId != self and msg.senderSsrc == arbitrator
    steps:
      - nothing §1
      - set candidate = msg.ssrc §2
      - set C201 = 1 §3
      - start T203 §4
      - start T201 §5
      - notify Floor taken §6 may
      - if msg.floorIndicator != none and modulo(floor(msg.floorIndicator / 16384), 2) == 1 §7:
          - notify Broadcast call §7
      - enter O:pending-request §8

  - clause: 7.2.3.6.8
    part: "2"
    title: Floor granted to another
    basis: text
    note: This is Release 20's text.
    in: [O:pending-request]
    on: receive FLOOR GRANTED
    if: msg.userId != self and arbitrator == none and msg.senderSsrc != arbitrator
    steps:
      - set candidate = msg.ssrc §1
      - set C201 = 1 §2
      - start T203 §3
      - start T201 §4
      - notify Floor taken §5 may
      - if msg.floorIndicator != none and modulo(floor(msg.floorIndicator / 16384), 2) == 1 §6:
          - notify Broadcast call §6
      - enter O:pending-request §7

  - clause: 7.2.3.6.8
    part: "3"
    title: Floor granted to another
    basis: text
    note: This is Release 20's text.
    in: [O:pending-request]
    on: receive FLOOR GRANTED
    if: msg.userId != self and msg.senderSsrc == candidate and msg.senderSsrc != arbitrator and arbitrator != none
    steps:
      - nothing §1
      - set candidate = msg.ssrc §2
      - set C201 = 1 §3
      - start T203 §4
      - start T201 §5
      - notify Floor taken §6 may
      - if msg.floorIndicator != none and modulo(floor(msg.floorIndicator / 16384), 2) == 1 §7:
          - notify Broadcast call §7
      - enter O:pending-request §8

  - clause: 7.2.3.6.9
    title: Repeat the request
    basis: text
    note: This is Release 20's text.
    departs: [floorIndicator]
    in: [O:pending-request]
    on: expiry T201
    if: belowLimit(C201)
    steps:
      - generate FLOOR REQUEST §1
      - include floorPriority = floorPriority §1.a
      - include userId = self §1.b
      - if family == "broadcast" or rank(callType) == 2 or rank(callType) == 1 §1.c:
          - include floorIndicator = floorIndicator §1.c
      - send FLOOR REQUEST §1
      - start T201 §2
      - increment C201 §2
      - enter O:pending-request §3

  - clause: 7.2.3.6.10
    title: A rival request wins
    basis: text
    note: This is Release 20's text.
    departs: [presentPriority]
    in: [O:pending-request]
    on: receive FLOOR REQUEST
    if: requestPriority > floorPriority or msg.senderSsrc > ownSsrc and requestPriority == floorPriority
    steps:
      - set C201 = 1 §1
      - start T201 §2
      - enter O:pending-request §3

  - clause: 7.2.3.6.11
    title: Floor taken by another
    basis: text
    note: This is Release 20's text.
    in: [O:pending-request]
    on: receive FLOOR TAKEN
    steps:
      - set arbitrator = msg.ssrc §1
      - set C201 = 1 §2
      - start T201 §3
      - enter O:pending-request §4

  - clause: 7.2.3.7.2
    title: The grantee is talking
    basis: text
    note: This is Release 20's text.
    departs: [handsOverQueue]
    in: [O:pending-granted]
    on: receive RTP
    if: msg.senderSsrc == arbitrator
    steps:
      - nothing §1
      - stop T205 §2
      - stop T233 §3
      - start T203 §4
      - enter O:has-no-permission §5
      - clear queue §ours

  - clause: 7.2.3.7.3
    title: Repeat the grant
    basis: text
    note: This is Release 20's text.
    departs: [floorIndicator, grantFields]
    in: [O:pending-granted]
    on: expiry T205
    if: belowLimit(C205)
    steps:
      - generate FLOOR GRANTED §1
      - include queue = queue §1
      - nothing §1.a
      - nothing §1.b
      - nothing §1.c
      - nothing §1.d
      - resend FLOOR GRANTED §1
      - start T205 §2
      - increment C205 §2
      - enter O:pending-granted §3

  - clause: 7.2.3.7.4
    title: Grant unanswered, others wait
    basis: text
    note: This is Release 20's text.
    departs: [pastTheLimit]
    in: [O:pending-granted]
    on: expiry T205
    if: atLimit(C205) and count(queue) > 0
    steps:
      - set C205 = 1 §1
      - start T233 §2
      - enter O:pending-granted §3

  - clause: 7.2.3.7.5
    title: Grant unanswered, nobody waits
    basis: text
    note: This is Release 20's text.
    departs: [pastTheLimit]
    in: [O:pending-granted]
    on: expiry T205
    if: atLimit(C205) and count(queue) == 0
    steps:
      - set C205 = 1 §1
      - start T230 §2
      - clear arbitrator §3
      - enter O:silence §4

  - clause: 7.2.3.7.6
    title: Grant not taken up, nobody waits
    basis: text
    note: This is Release 20's text.
    departs: [floorIndicator]
    in: [O:pending-granted]
    on: expiry T233
    if: count(queue) == 0
    steps:
      - generate FLOOR RELEASE §1
      - include userId = self §1.a
      - send FLOOR RELEASE §1
      - start T230 §2
      - clear arbitrator §3
      - enter O:silence §4

  - clause: 7.2.3.7.7
    title: Grant not taken up, grant the next
    basis: text
    note: This is Release 20's text.
    departs: [floorIndicator, grantFields]
    in: [O:pending-granted]
    on: expiry T233
    if: count(queue) > 0
    steps:
      - generate FLOOR GRANTED §1
      - include userId = headUser(queue) §1.a
      - include ssrc = queuedSsrc(queue, headUser(queue)) §1.b
      - set queue = dequeue(queue, headUser(queue)) §1.c
      - include queue = queue §1.d
      - nothing §1.d.i
      - nothing §1.d.ii
      - nothing §1.d.iii
      - nothing §1.d.iv
      - if family == "broadcast" or rank(callType) == 2 or rank(callType) == 1 §1.e:
          - include floorIndicator = floorIndicator §1.e
      - send FLOOR GRANTED §1
      - set arbitrator = included.ssrc §2
      - start T205 §3
      - set C205 = 1 §4
      - enter O:pending-granted §5

  - clause: 7.2.3.7.8
    title: User asks while granting
    basis: text
    note: This is Release 20's text.
    departs: [broadcastListener]
    in: [O:pending-granted]
    on: user floor.press
    if: mayAsk
    steps:
      - notify Floor refused §1 may
      - enter O:pending-granted §2

  - clause: 7.2.3.7.9
    title: A queued user withdraws
    basis: text
    note: This is Release 20's text.
    in: [O:pending-granted]
    on: receive FLOOR RELEASE
    steps:
      - if position(queue, msg.userId) != 254 §1:
          - set queue = dequeue(queue, msg.userId) §1
      - enter O:pending-granted §2

  - clause: 7.2.3.7.10
    title: Repeat the grant, or deny a request
    basis: text
    note: This is Release 20's text.
    departs: [floorIndicator, grantFields]
    in: [O:pending-granted]
    on: receive FLOOR REQUEST
    steps:
      - if msg.senderSsrc == arbitrator §1:
          - generate FLOOR GRANTED §1.a
          - include queue = queue §1.a
          - nothing §1.a.i
          - nothing §1.a.ii
          - nothing §1.a.iii
          - nothing §1.a.iv
          - resend FLOOR GRANTED §1.a
          - start T205 §1.b
          - increment C205 §1.b
      - if msg.senderSsrc != arbitrator §2:
          - generate FLOOR DENY §2
          - include rejectCause = 1 §2.a
          - nothing §2.b may
          - include userId = msg.userId §2.c
          - send FLOOR DENY §2
      - enter O:pending-granted §3

  - clause: 7.2.3.8.2
    title: Media heard
    basis: text
    note: This is Release 20's text.
    in: [O:queued]
    on: receive RTP
    if: msg.senderSsrc == arbitrator
    steps:
      - nothing §1
      - start T203 §2
      - enter O:queued §3

  - clause: 7.2.3.8.2
    part: "2"
    title: Media heard
    basis: text
    note: This is Release 20's text.
    in: [O:queued]
    on: receive RTP
    if: msg.senderSsrc == candidate and msg.senderSsrc != arbitrator
    steps:
      - nothing §1
      - start T203 §2
      - set arbitrator = msg.senderSsrc §3
      - clear candidate §4
      - enter O:queued §5

  - clause: 7.2.3.8.3
    title: Queue position told
    basis: text
    note: This is Release 20's text.
    in: [O:queued]
    on: receive FLOOR QUEUE POSITION INFO
    if: msg.queuedUserId == self and msg.senderSsrc == arbitrator
    steps:
      - nothing §1
      - notify Queued at position {msg.queuePosition} §2
      - stop T204 §3
      - enter O:queued §4

  - clause: 7.2.3.8.3
    part: "2"
    title: Queue position told
    basis: text
    note: This is Release 20's text.
    in: [O:queued]
    on: receive FLOOR QUEUE POSITION INFO
    if: msg.userId == self and msg.senderSsrc == candidate and not (msg.queuedUserId == self and msg.senderSsrc == arbitrator)
    steps:
      - nothing §1
      - set arbitrator = msg.senderSsrc §2
      - clear candidate §3
      - notify Queued at position {msg.queuePosition} §4
      - stop T204 §5
      - enter O:queued §6

  - clause: 7.2.3.8.4
    title: Queued request denied
    basis: text
    note: This is Release 20's text.
    in: [O:queued]
    on: receive FLOOR DENY
    if: msg.userId == self and msg.senderSsrc == arbitrator
    steps:
      - stop T204 §1
      - stop T233 §2
      - notify Floor denied §3
      - notify Cause {msg.rejectCause} §4 may
      - enter O:has-no-permission §5

  - clause: 7.2.3.8.4
    part: "2"
    title: Queued request denied
    basis: text
    note: This is Release 20's text.
    in: [O:queued]
    on: receive FLOOR DENY
    if: msg.userId == self and msg.senderSsrc == candidate and msg.senderSsrc != arbitrator
    steps:
      - stop T204 §1
      - stop T233 §2
      - set arbitrator = msg.senderSsrc §3
      - clear candidate §4
      - notify Floor denied §5
      - notify Cause {msg.rejectCause} §6 may
      - enter O:has-no-permission §7

  - clause: 7.2.3.8.5
    title: User withdraws
    basis: text
    note: This is Release 20's text.
    departs: [floorIndicator]
    in: [O:queued]
    on: user floor.release
    steps:
      - generate FLOOR RELEASE §1
      - include userId = self §1.a
      - send FLOOR RELEASE §1
      - stop T204 §2
      - stop T233 §3
      - enter O:has-no-permission §4

  - clause: 7.2.3.8.6
    title: Queued request granted
    basis: text
    note: This is Release 20's text.
    departs: [heldButton, inheritsQueue]
    in: [O:queued]
    on: receive FLOOR GRANTED
    if: msg.userId == self and msg.senderSsrc == arbitrator
    steps:
      - if forMe §ours:
          - store queue §ours
      - nothing §1
      - if not running(T233) §2:
          - start T233 §2
      - notify Floor granted §3
      - if msg.floorIndicator != none and modulo(floor(msg.floorIndicator / 16384), 2) == 1 §4:
          - notify Broadcast call §4
      - enter O:queued §5
      - if forMe and pressed and profile.takesGrant and running(T233) §ours:
          - request floor.press §ours

  - clause: 7.2.3.8.6
    part: "2"
    title: Queued request granted
    basis: text
    note: This is Release 20's text.
    departs: [heldButton, inheritsQueue]
    in: [O:queued]
    on: receive FLOOR GRANTED
    if: msg.userId == self and msg.senderSsrc == candidate and msg.senderSsrc != arbitrator
    steps:
      - if forMe §ours:
          - store queue §ours
      - nothing §1
      - if not running(T233) §2:
          - start T233 §2
      - notify Floor granted §3
      - set arbitrator = ownSsrc §4
      - clear candidate §5
      - if msg.floorIndicator != none and modulo(floor(msg.floorIndicator / 16384), 2) == 1 §6:
          - notify Broadcast call §6
      - enter O:queued §7
      - if forMe and pressed and profile.takesGrant and running(T233) §ours:
          - request floor.press §ours

  - clause: 7.2.3.8.7
    title: Grant not taken up
    basis: text
    note: This is Release 20's text.
    in: [O:queued]
    on: expiry T233
    steps:
      - stop T204 §1
      - start T230 §2
      - enter O:silence §3

  - clause: 7.2.3.8.8
    title: User takes up the grant
    basis: text
    note: This is Release 20's text.
    departs: [broadcastListener, acceptsGrant]
    in: [O:queued]
    on: [user floor.press, user floor.accept]
    if: mayAsk and running(T233)
    steps:
      - stop T204 §1
      - stop T233 §2
      - set arbitrator = ownSsrc §3
      - enter O:has-permission §4

  - clause: 7.2.3.8.9
    title: Floor granted to another
    basis: text
    note: This is Release 20's text.
    in: [O:queued]
    on: receive FLOOR GRANTED
    if: msg.userId != self and msg.senderSsrc == arbitrator
    steps:
      - nothing §1
      - start T203 §2
      - set candidate = msg.ssrc §3
      - enter O:queued §4

  - clause: 7.2.3.8.9
    part: "2"
    title: Floor granted to another
    basis: text
    note: This is Release 20's text.
    in: [O:queued]
    on: receive FLOOR GRANTED
    if: msg.userId != self and msg.senderSsrc == candidate and msg.senderSsrc != arbitrator
    steps:
      - nothing §1
      - start T203 §2
      - set candidate = msg.ssrc §3
      - enter O:queued §4

  - clause: 7.2.3.8.10
    title: Media has stopped, ask again
    basis: text
    note: This is Release 20's text.
    departs: [floorIndicator]
    in: [O:queued]
    on: expiry T203
    steps:
      - nothing §1
      - generate FLOOR REQUEST §2
      - include floorPriority = floorPriority §2.a
      - include userId = self §2.b
      - if family == "broadcast" or rank(callType) == 2 or rank(callType) == 1 §2.c:
          - include floorIndicator = floorIndicator §2.c
      - send FLOOR REQUEST §2
      - stop T204 §3
      - set C201 = 1 §4
      - start T201 §5
      - clear arbitrator §6
      - enter O:pending-request §7

  - clause: 7.2.3.8.11
    title: User asks for the position
    basis: text
    note: This is Release 20's text.
    in: [O:queued]
    on: user floor.position
    steps:
      - generate FLOOR QUEUE POSITION REQUEST §1
      - include senderSsrc = ownSsrc §1.a
      - include userId = self §1.b
      - send FLOOR QUEUE POSITION REQUEST §1
      - set C204 = 1 §2
      - start T204 §3
      - enter O:queued §4

  - clause: 7.2.3.8.12
    title: Repeat the position request
    basis: text
    note: This is Release 20's text.
    in: [O:queued]
    on: expiry T204
    steps:
      - generate FLOOR QUEUE POSITION REQUEST §1
      - include senderSsrc = ownSsrc §1.a
      - include userId = self §1.b
      - send FLOOR QUEUE POSITION REQUEST §1
      - increment C204 §2
      - start T204 §3
      - enter O:queued §4

  - clause: 7.2.3.8.13
    title: Position request unanswered
    basis: text
    note: This is Release 20's text.
    in: [O:queued]
    on: expiry T204
    if: atLimit(C204)
    steps:
      - set C204 = 1 §1
      - start T230 §2
      - clear arbitrator §3
      - enter O:silence §4

  - clause: 7.2.3.9.2
    title: Call released
    basis: text
    note: This is Release 20's text.
    departs: [floorEnds]
    in: [O:silence, O:has-no-permission, O:has-permission, O:pending-request, O:pending-granted, O:queued]
    on: [signal floor.stop, entered P1]
    steps:
      - nothing §1
      - nothing §2
      - stop PTIME, T201, T203, T204, T205, T206, T207, T230, T233 §3
      - clear arbitrator, candidate, queue, C201, C204, C205 §4
      - enter O:start-stop §5
      - clear floorSession §ours
