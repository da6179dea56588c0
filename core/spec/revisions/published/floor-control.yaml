# TS 24.380 7.2: off-network floor control. Its procedures, and the terms of 7.2.1.2, are in ../read/floor-control.yaml.
changes:
  - machine: O
    title: Floor control
    role: floor
    spec: "24.380"
    families: [private, group, broadcast]
    unexpected: 7.2.3.1
    # The last terms and the two grantee values are for change files that name them.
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
  - { term: overrides, means: msg.floorPriority == 255 and floorPriority < 255 and rank(msg.floorIndicator) >= rank(callType) }
  - { term: preempts, means: outranks or overrides }
  - { term: queueFull, means: "count(queue) >= group.queueSize and position(queue, msg.userId) == 254" }
  - { term: fromArbitrator, means: msg.senderSsrc == arbitrator }
  - { term: fromKnownTalker, means: fromArbitrator or msg.senderSsrc == candidate }
  - { term: trusted, means: fromArbitrator or arbitrator == none and (candidate == none or msg.senderSsrc == candidate) }
  - term: rivalWins
    means: msg.floorPriority > floorPriority or msg.floorPriority == floorPriority and msg.senderSsrc > ownSsrc

  - clause: 7.2.2
    part: restart
    title: Floor control is started again
    basis: inferred
    note: Call control may start floor control while it runs, which the text does not provide for. It then begins afresh.
    in: [O:silence, O:has-no-permission, O:has-permission, O:pending-request, O:pending-granted, O:queued]
    on: [signal floor.originating, signal floor.terminating]
    steps:
      - stop PTIME, T201, T203, T204, T205, T206, T207, T230, T233
      - clear arbitrator, candidate, queue, C201, C204, C205
      - enter O:start-stop
      - if trigger == "signal floor.originating":
          - raise floor.originating
      - else:
          - raise floor.terminating

  - clause: 7.2.2
    part: idle
    title: Call released after inactivity
    basis: inferred
    note: 7.2.3.9.2 leaves out this state, in which the bench still knows that the call has floor control.
    in: [O:start-stop]
    on: [signal floor.stop, entered P1]
    if: floorSession
    steps:
      - clear floorSession
