# TS 24.379 10.1: the client's side of on-network group calls. The text has no call state machine; C is the bench's.
changes:
  - machine: C
    title: On-network call
    families: [sip]
    stores: [session, hasPreEstablished, awaitingGrant, ownsCallId, sessionType, wantedType, wantedAlert, wantedFloor, alertOriginator, retry]
  - { state: "C:idle", machine: C, title: in no call, call: none }
  - { state: "C:preparing", machine: C, title: setting up the pre-established session }
  - { state: "C:calling", machine: C, title: waiting for the server }
  - { state: "C:in-call", machine: C, title: in the group session, call: up }

  # RFC 3261 section 17. The transaction layer runs these, and doubles A, E and G at each expiry.
  - { timer: A, title: INVITE retransmission, default: 500ms, role: sip }
  - { timer: B, title: INVITE time-out, default: 32s, role: sip }
  - { timer: E, title: request retransmission, default: 500ms, role: sip }
  - { timer: F, title: request time-out, default: 32s, role: sip }
  - { timer: G, title: response retransmission, default: 500ms, role: sip }
  - { timer: H, title: waiting for the ACK, default: 32s, role: sip }
  - { timer: TRYING, title: time before 100 Trying, default: 200ms, role: sip }
  - { timer: RETRY, title: wait of the server after 491, default: 0s, role: sip }
  # RFC 3261 section 14.1
  - timer: GLARE
    title: wait before another re-INVITE
    formula: 2100 + 10 * floor(random() * 191) if ownsCallId else 10 * floor(random() * 201)

  - { term: chat, means: group.kind == "chat" }
  - { term: viaRefer, means: user.session == "pre-established" }
  - { term: upgrading, means: request.method == "re-INVITE" and request.emergencyInd != false and request.imminentperilInd != false }
  - { term: joining, means: (request.method == "INVITE" or request.method == "REFER") and not request.leave }

  - clause: 6.2.8.1.8
    title: Refuse an unauthorised priority call
    basis: inferred
    machine: C
    steps:
      - if user.type == "emergency" and not profile.emergencyGroupCall:
          - notify Not authorised to start an emergency call
          - skip
      - if user.type == "imminent-peril" and not profile.imminentPerilCall:
          - notify Not authorised to start an imminent peril call
          - skip
      - set wantedType = user.type
      - set wantedAlert = user.alert
      - set session = user.session
      - set sessionType = group.kind if user.sessionType == "configured" else user.sessionType
      - set ownsCallId = true

  - clause: 6.2.8.1
    title: The priority of a new call
    basis: inferred
    machine: C
    steps:
      - include sessionType = sessionType, mcpttRequestUri = group.id
      - if wantedType == "emergency" or in(MES:set):
          - follow 6.2.8.1.1
          - follow 6.2.8.1.2
      - else if wantedType == "imminent-peril":
          - follow 6.2.8.1.9
          - follow 6.2.8.1.12
      - else if in(MEG2):
          - follow 6.2.8.1.2
      - else:
          - follow 6.2.8.1.12

  - clause: 10.1.1.2.1.1
    part: request
    title: User calls a prearranged group
    basis: published
    in: [C:idle]
    on: user sip.call
    if: not chat and not viaRefer
    steps: &invite
      - follow 6.2.8.1.8
      - follow 6.2.8.1
      - send SIP INVITE with sdp = sipSdp(false)
      - enter C:calling

  - clause: 10.1.2.2.1.1
    title: User joins a chat group
    basis: published
    in: [C:idle]
    on: user sip.call
    if: chat and not viaRefer
    steps: *invite

  - clause: 10.1.1.2.1.1
    part: 2xx
    title: Call accepted, either kind of group
    basis: inferred
    in: [C:calling]
    on: receive SIP 2xx
    if: joining
    steps:
      # The 200 to a REFER grants no priority: a re-INVITE does.
      - if request.method == "INVITE":
          - follow 6.2.8.1.4
      - enter C:in-call

  - clause: 10.1.1.2.1.1
    part: failure
    title: Call refused, either kind of group
    basis: inferred
    in: [C:calling, C:preparing]
    on: receive SIP 4xx-6xx
    if: joining
    steps:
      - notify Call refused with {msg.status}
      - follow 6.2.8.1.5
      - clear awaitingGrant
      - enter C:idle

  - clause: 10.1.1.2.2.1
    part: request
    title: User calls in a pre-established session
    basis: published
    note: Chat groups (10.1.2.2.2.1) take the same steps.
    in: [C:idle]
    on: user sip.call
    if: viaRefer
    steps:
      - follow 6.2.8.1.8
      - if hasPreEstablished:
          - follow 10.1.1.2.2.1 (REFER)
      - else:
          - send SIP INVITE with preEstablished = true, sdp = sipSdp(false)
          - enter C:preparing

  - clause: 10.1.1.2.2.1
    part: session ready
    title: The pre-established session is ready
    basis: inferred
    in: [C:preparing]
    on: receive SIP 2xx
    if: joining
    steps:
      - set hasPreEstablished = true
      - follow 10.1.1.2.2.1 (REFER)

  - clause: 10.1.1.2.2.1
    part: REFER
    title: Send the REFER
    basis: published
    machine: C
    steps:
      - follow 6.2.8.1
      - set awaitingGrant = in(MEGC2) or in(MIGC2)
      - send SIP REFER
      - if in(C:idle, C:preparing):
          - enter C:calling

  - clause: 10.1.1.2.1.2
    title: Invited to a prearranged call
    basis: inferred
    in: [C:idle]
    on: receive SIP INVITE
    if: not chat
    steps: &invited
      - if not mediaPossible(msg.sdp):
          - send SIP 488
          - skip
      - if msg.emergencyInd:
          - follow 10.1.1.2.1.6 (emergency)
      - else if msg.imminentperilInd:
          - enter MIG2
      - set session = "on-demand"
      - set ownsCallId = false
      - send SIP 200 with sdp = sipSdp(false)
      - enter C:in-call

  - clause: 10.1.2.2.1.6
    title: Invited to a chat group's priority call
    basis: published
    in: [C:idle]
    on: receive SIP INVITE
    if: chat
    steps: *invited

  - clause: RFC 3261 13.3.1.3
    title: Invited while joining or in the call
    basis: inferred
    in: [C:preparing, C:calling, C:in-call]
    on: receive SIP INVITE
    steps:
      - send SIP 486

  - clause: RFC 3261 14.1
    part: defer
    title: Wait for the open re-INVITE
    basis: inferred
    in: [C:in-call]
    on: [user sip.upgrade, user sip.downgrade]
    if: running(B) and (indication == "sip.upgrade" or in(MEG2, MEG4, MIG2, MIG4))
    steps:
      - set retry = "upgrade" if indication == "sip.upgrade" else "end emergency" if in(MEG2, MEG4) else "end imminent peril"
      - set wantedType = user.type
      - set wantedAlert = user.alert
      - set wantedFloor = user.implicitFloor
      - start GLARE = 100ms

  - clause: 10.1.1.2.1.6
    part: emergency
    title: The group is in emergency
    basis: published
    machine: C
    steps:
      - notify {msg.mcpttCallingUserId} is in emergency{", with an alert" if msg.alertInd else ""}
      - if msg.alertInd:
          - set alertOriginator = msg.mcpttCallingUserId
      - enter MEG2
      - enter MIG1
      - enter MIGC1

  - clause: 10.1.1.2.1.6
    part: request
    title: The server changes a prearranged call
    basis: published
    note: The imminent peril steps were seen for chat groups only. Stopping GLARE is the bench's.
    in: [C:in-call, C:calling]
    on: receive SIP re-INVITE
    if: not chat and not awaitingGrant
    steps: &changed
      - if msg.emergencyInd == true:
          - follow 10.1.1.2.1.6 (emergency)
      - else if msg.emergencyInd == false:
          - if retry == "end emergency":
              - stop GLARE
          - enter MEG1
          - if in(MEGC3):
              - enter MEGC1
          - if msg.alertInd == false and msg.originatedBy == self:
              - enter MEA1
      - if msg.imminentperilInd == true:
          - enter MIG2
      - else if msg.imminentperilInd == false:
          - if retry == "end imminent peril":
              - stop GLARE
          - enter MIG1
          - enter MIGC1
      - send SIP 200 with sdp = sipSdp(false)

  - clause: 10.1.2.2.1.2
    title: The server changes a chat call
    basis: published
    in: [C:in-call, C:calling]
    on: receive SIP re-INVITE
    if: chat and not awaitingGrant
    steps: *changed

  - clause: 12.1.1.3
    title: Notified outside a call
    basis: inferred
    in: [C:idle, C:preparing, C:calling, C:in-call]
    on: receive SIP MESSAGE
    steps:
      - if msg.emergencyInd == true:
          - notify {msg.mcpttCallingUserId} is in emergency{", with an alert" if msg.alertInd else ""}
          - if msg.alertInd:
              - set alertOriginator = msg.mcpttCallingUserId
          - enter MEG2
      - else if msg.emergencyInd == false:
          - enter MEG1
          - enter MEGC1
      - if msg.alertInd == false and msg.originatedBy == self:
          - enter MEA1
      - if msg.imminentperilInd == true:
          - enter MIG2
      - else if msg.imminentperilInd == false:
          - enter MIG1
          - enter MIGC1
      - send SIP 200

  - clause: 6.2.4.1
    title: User leaves an on-demand session
    basis: published
    in: [C:in-call]
    on: user sip.release
    if: session == "on-demand"
    steps:
      - send SIP BYE
      - follow 6.2.6 (reset)
      - enter C:idle

  - clause: 6.2.4.2
    title: User leaves within a pre-established session
    basis: published
    in: [C:in-call]
    on: user sip.release
    if: session == "pre-established"
    steps:
      - send SIP REFER with leave = true
      - follow 6.2.6 (reset)
      - enter C:idle

  - clause: 6.2.6
    part: BYE
    title: The session ends
    basis: inferred
    in: [C:idle, C:calling, C:in-call]
    on: [receive SIP BYE, signal sip.lost]
    steps:
      - if msg.method == "BYE":
          - send SIP 200
      - if session == "pre-established":
          - clear hasPreEstablished
      - follow 6.2.6 (reset)
      - enter C:idle

  - clause: 6.2.6
    part: reset
    title: Drop the requests of a call that has ended
    basis: inferred
    note: No rule for this was seen. The group's state, the alert and MES stay.
    machine: C
    steps:
      - stop GLARE
      - clear awaitingGrant
      - enter MEGC1
      - enter MIGC1
      - if in(MEG4):
          - enter MEG1
      - else if in(MEG3):
          - enter MEG2
      - if in(MIG4):
          - enter MIG1
      - else if in(MIG3):
          - enter MIG2
      - if in(MEA2):
          - enter MEA1
      - else if in(MEA4):
          - enter MEA3
