# TS 24.379 10.2.2: basic call control of the off-network group call.
changes:
  - machine: S
    title: Group call control
    families: [group]
    spec: "24.379"
    also: ["[basic] [group] call control"]
    unexpected: 10.2.2.4.7
    stores: [groupId, sdp, callIdentifier, originatingUserId, refreshInterval, callStartTime, probeResponse, media]
  - { state: S1, machine: S, title: start-stop, call: none }
  - { state: S2, machine: S, title: waiting for call announcement }
  - { state: S3, machine: S, title: part of ongoing call, call: up }
  - { state: S4, machine: S, title: pending user action without confirm indication }
  - { state: S5, machine: S, title: pending user action with confirm indication }
  - { state: S6, machine: S, title: ignoring incoming call announcements, call: none }
  - { state: S7, machine: S, title: waiting for call announcement after call release, call: none }

  - { timer: TFG1, title: wait for call announcement, default: 150ms }
  # 10.2.2.4.1.1.1
  - { timer: TFG2, title: call announcement, formula: floor(refreshInterval * (2 + 2 * random()) / 3), cited: { 10.2.2.4.1.1.2: afterProbe } }
  - { timer: TFG3, title: probe retransmission, default: 40ms }
  - { timer: TFG4, title: waiting for the user, default: 30s, maximum: 60s }
  - { timer: TFG5, title: ignoring announcements, default: 30s }
  # 10.2.2.4.1.2
  - { timer: TFG6, title: maximum duration, formula: group.maxDuration - (now - callStartTime) * 1s }

  # 10.2.2.4.1.1.2
  - { term: afterProbe, means: floor(random() * 1s / 12) }
  - { term: roomForGroupCall, means: otherCalls < profile.maxGroupCalls }
  - term: sameAnnouncement
    means: >-
      sameCall and msg.callStartTime == callStartTime and msg.callType == callType
      and msg.lastCallTypeChangeTime == lastCallTypeChangeTime
      and msg.lastUserToChangeCallType == lastUserToChangeCallType
  - term: otherCallWins
    means: >-
      (not sameCall or msg.originatingUserId != originatingUserId)
      and (rank(msg.callType) > rank(callType) or msg.callType == callType
      and (msg.callStartTime < callStartTime
      or msg.callStartTime == callStartTime and msg.callIdentifier < callIdentifier))

  - clause: 10.2.2.4.2.1
    title: User starts a call
    basis: published
    in: [S1]
    on: user group.call
    if: roomForGroupCall
    steps:
      - set groupId = group.id
      - create T
      - send GROUP CALL PROBE
      - start TFG3
      - start TFG1
      - enter S2

  - clause: 10.2.2.4.2.2
    title: Repeat the probe
    basis: published
    in: [S2]
    on: expiry TFG3
    steps:
      - send GROUP CALL PROBE
      - start TFG3

  - clause: 10.2.2.4.2.3
    title: Probe heard
    basis: published
    in: [S3]
    on: receive GROUP CALL PROBE
    if: not probeResponse
    steps:
      - stop TFG2
      - start TFG2 = afterProbe
      - set probeResponse = true

  - clause: 10.2.2.4.3.1
    title: Nobody answers, announce a new call
    basis: published
    in: [S2]
    on: expiry TFG1
    steps:
      - stop TFG3
      - set sdp = groupSdp(1)
      - set callIdentifier = newIdentifier
      - set refreshInterval = group.refreshInterval
      - set originatingUserId = self
      - set callStartTime = now
      - send GROUP CALL ANNOUNCEMENT with confirmModeIndication = profile.confirmMode
      - establish media from sdp
      - raise floor.originating
      - start TFG6
      - start TFG2
      - enter S3

  - clause: 10.2.2.4.3.2
    title: Probe answered, join the call
    basis: published
    in: [S2]
    on: receive GROUP CALL ANNOUNCEMENT
    steps:
      - stop TFG3
      - stop TFG1
      - &storeCall store sdp, callIdentifier, originatingUserId, refreshInterval, callStartTime
      - establish media from sdp
      - raise floor.terminating
      - start TFG6
      - start TFG2
      - enter S3

  - clause: 10.2.2.4.3.3
    title: Incoming call
    basis: published
    in: [S1]
    on: receive GROUP CALL ANNOUNCEMENT
    if: roomForGroupCall
    steps:
      - *storeCall
      - store groupId
      - create T
      - if profile.userAck:
          - notify Incoming group call from {originatingUserId}
          - start TFG4
          - if msg.confirmModeIndication:
              - enter S5
          - else:
              - enter S4
      - else:
          - establish media from sdp
          - raise floor.terminating
          - if msg.confirmModeIndication:
              - send GROUP CALL ACCEPT
          - start TFG6
          - start TFG2
          - enter S3

  - clause: 10.2.2.4.3.4
    title: User accepts, with confirmation
    basis: published
    unconfirmed: true
    in: [S5]
    on: user group.accept
    steps:
      - establish media from sdp
      - raise floor.terminating
      - send GROUP CALL ACCEPT
      - stop TFG4
      - start TFG6
      - start TFG2
      - enter S3

  - clause: 10.2.2.4.3.5
    title: User accepts
    basis: published
    unconfirmed: true
    in: [S4]
    on: user group.accept
    steps:
      - establish media from sdp
      - raise floor.terminating
      - stop TFG4
      - start TFG6
      - start TFG2
      - enter S3

  - clause: 10.2.2.4.3.6
    title: Accept heard
    basis: published
    in: [S3]
    on: receive GROUP CALL ACCEPT
    steps:
      - notify {msg.sendingUserId} accepted the call

  - clause: 10.2.2.4.3.7
    title: User rejects
    basis: published
    in: [S4, S5]
    on: user group.reject
    steps:
      - stop TFG4
      - start TFG5
      - enter S6

  - clause: 10.2.2.4.3.8
    title: The user does not answer
    basis: published
    in: [S4, S5]
    on: expiry TFG4
    steps:
      - start TFG5
      - enter S6

  - clause: 10.2.2.4.4.1
    title: Periodic announcement
    basis: published
    in: [S3]
    on: expiry TFG2
    steps:
      - send GROUP CALL ANNOUNCEMENT with probeResponse = probeResponse
      - set probeResponse = false
      - start TFG2

  - clause: 10.2.2.4.4.2
    title: Someone else announced the call
    basis: published
    in: [S3]
    on: receive GROUP CALL ANNOUNCEMENT
    if: sameAnnouncement and (not probeResponse or msg.probeResponse)
    steps:
      - stop TFG2
      - start TFG2
      - set probeResponse = false

  - clause: 10.2.2.4.5.1
    title: User leaves the call
    basis: published
    in: [S3, S4, S5]
    on: user group.release
    steps:
      - end media
      - raise floor.stop
      - stop TFG4
      - stop TFG2
      - stop TFG6
      - start TFG5
      - enter S6

  - clause: 10.2.2.4.5.2
    title: Ignore an announcement
    basis: published
    in: [S6]
    on: receive GROUP CALL ANNOUNCEMENT
    steps:
      - *storeCall
      - stop TFG5
      - start TFG5

  - clause: 10.2.2.4.5.3
    title: User rejoins
    basis: inferred
    in: [S6]
    on: user group.call
    if: roomForGroupCall
    steps:
      - stop TFG5
      - establish media from sdp
      - raise floor.terminating
      - start TFG6
      - start TFG2
      - enter S3

  - clause: 10.2.2.4.5.4
    title: Forget the call
    basis: published
    in: [S6]
    on: expiry TFG5
    steps:
      - clear sdp, callIdentifier, originatingUserId, refreshInterval, callStartTime, groupId
      - release T
      - enter S1

  - clause: 10.2.2.4.5.5
    title: User gives up probing
    basis: published
    in: [S2]
    on: user group.release
    steps:
      - stop TFG3
      - enter S7

  - clause: 10.2.2.4.5.6
    title: User probes again
    basis: inferred
    in: [S7]
    on: user group.call
    if: roomForGroupCall
    steps:
      - stop TFG1
      - send GROUP CALL PROBE
      - start TFG3
      - start TFG1
      - enter S2

  - clause: 10.2.2.4.5.7
    title: Late answer to the probe
    basis: published
    in: [S7]
    on: receive GROUP CALL ANNOUNCEMENT
    steps:
      - *storeCall
      - stop TFG1
      - start TFG5
      - enter S6

  - clause: 10.2.2.4.5.8
    title: No late answer
    basis: published
    in: [S7]
    on: expiry TFG1
    steps:
      - clear groupId
      - release T
      - enter S1

  - clause: 10.2.2.4.5.9
    title: Maximum duration reached
    basis: published
    in: [S3]
    on: expiry TFG6
    steps:
      - end media
      - raise floor.stop
      - stop TFG2
      - start TFG5
      - enter S6

  - clause: 10.2.2.4.6.1
    title: Merge into another call
    basis: published
    in: [S3]
    on: receive GROUP CALL ANNOUNCEMENT
    if: otherCallWins
    steps:
      - *storeCall
      - establish media from sdp
      - raise floor.stop
      - raise floor.terminating
      - stop TFG6
      - start TFG6
      - stop TFG2
      - start TFG2
