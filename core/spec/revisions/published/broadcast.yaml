# TS 24.379 10.3: the off-network broadcast group call.
changes:
  - machine: B
    title: Broadcast call control
    families: [broadcast]
    spec: "24.379"
    also: ["[basic|broadcast] [group] call control"]
    stores: [callIdentifier, callType, sdp, originatingUserId, groupId, priority, media]
  - { state: B1, machine: B, title: start-stop, call: none }
  - { state: B2, machine: B, title: in-progress broadcast group call, call: up }
  - { state: B3, machine: B, title: pending user action }
  - { state: B4, machine: B, title: ignoring same call ID, call: none }

  - { timer: TFB1, title: maximum duration, default: 300s, maximum: 600s }
  - { timer: TFB2, title: broadcast retransmission, default: 3s, maximum: 10s }
  - { timer: TFB3, title: waiting for the user, default: 30s, maximum: 60s }

  - clause: 10.3.2.4.1
    title: User starts a broadcast
    basis: inferred
    in: [B1]
    on: user broadcast.call
    steps:
      - set sdp = groupSdp(1)
      - set callIdentifier = newIdentifier
      - set originatingUserId = self
      - set groupId = group.id
      - set callType = "BROADCAST GROUP CALL"
      - set priority = profile.ppppBroadcast
      - send GROUP CALL BROADCAST
      - establish media from sdp
      - raise floor.originating
      - start TFB1
      - start TFB2
      - enter B2

  - clause: 10.3.2.4.2
    title: Incoming broadcast
    basis: inferred
    in: [B1]
    on: receive GROUP CALL BROADCAST
    steps:
      - store callIdentifier, callType, sdp, originatingUserId, groupId
      - if profile.userAck:
          - start TFB3
          - notify Incoming broadcast from {originatingUserId}
          - enter B3
      - else:
          - establish media from sdp
          - raise floor.terminating
          - start TFB1
          - enter B2

  - clause: 10.3.2.4.3
    title: User accepts
    basis: inferred
    unconfirmed: true
    in: [B3]
    on: user broadcast.accept
    steps:
      - establish media from sdp
      - raise floor.terminating
      - stop TFB3
      - start TFB1
      - enter B2

  - clause: 10.3.2.4.4
    title: User rejects
    basis: inferred
    unconfirmed: true
    in: [B3]
    on: user broadcast.reject
    steps:
      - stop TFB3
      - start TFB1
      - enter B4

  - clause: 10.3.2.4.5
    title: The user does not answer
    basis: inferred
    unconfirmed: true
    in: [B3]
    on: expiry TFB3
    steps:
      - enter B4

  - clause: 10.3.2.4.6
    title: A receiver leaves
    basis: inferred
    unconfirmed: true
    in: [B2]
    on: user broadcast.release
    if: originatingUserId != self
    steps:
      - raise floor.stop
      - end media
      - enter B4

  - clause: 10.3.2.4.7
    title: The originator ends the broadcast
    basis: inferred
    unconfirmed: true
    in: [B2]
    on: user broadcast.release
    if: originatingUserId == self
    steps:
      - raise floor.stop
      - end media
      - send GROUP CALL BROADCAST END
      - stop TFB1
      - stop TFB2
      - enter B1

  - clause: 10.3.2.4.8
    title: End heard
    basis: inferred
    unconfirmed: true
    in: [B2, B4]
    on: receive GROUP CALL BROADCAST END
    if: sameCall
    steps:
      - raise floor.stop
      - end media
      - stop TFB1
      - enter B1

  - clause: 10.3.2.4.9
    title: Repeat the broadcast
    basis: inferred
    unconfirmed: true
    in: [B2]
    on: expiry TFB2
    steps:
      - send GROUP CALL BROADCAST
      - start TFB2

  - clause: 10.3.2.4.10
    title: Ignore a repeat
    basis: inferred
    unconfirmed: true
    in: [B4]
    on: receive GROUP CALL BROADCAST
    if: sameCall
    steps:
      - stop TFB1
      - start TFB1

  - clause: 10.3.2.4.11
    title: Maximum duration reached
    basis: inferred
    unconfirmed: true
    in: [B2, B4]
    on: expiry TFB1
    steps:
      - raise floor.stop
      - end media
      - stop TFB2
      - clear callIdentifier
      - enter B1
