# TS 24.379 6.3 and 10.1.1.4: one server plays the participating and the controlling function.
changes:
  - machine: CF
    title: Group session at the server
    families: [server]
    stores: [participants, invited, newcomers, asker, askedFor, askedByRefer, infoDue]
  - { state: "CF:idle", machine: CF, title: no session, call: none }
  - { state: "CF:inviting", machine: CF, title: waiting for a member to answer }
  - { state: "CF:in-call", machine: CF, title: session running, call: up }

  # The in-progress emergency and imminent peril states (G.2, G.6), which never hold together.
  - { machine: GS, title: Group state at the server, families: [server], stores: [emergencyUsers, alertUsers] }
  - { state: "GS:normal", machine: GS, title: neither emergency nor imminent peril }
  - { state: "GS:imminent-peril", machine: GS, title: in-progress imminent peril, type: imminent-peril }
  - { state: "GS:emergency", machine: GS, title: in-progress emergency, type: emergency }

  - { timer: TNG2, title: in-progress emergency, formula: group.emergencyTimeLimit }
  - { timer: TNG3, title: group call, formula: group.maxDuration }

  - { term: others, means: "minus(participants, sender)" }
  - { term: absent, means: "minus(minus(minus(group.memberIds, participants), newcomers), sender)" }
  - { term: alerting, means: msg.alertInd == true and sender.emergencyAlert and group.allowAlert }
  - { term: endingAlert, means: msg.alertInd == false and sender.cancelAlert and group.allowCancelAlert }
  - term: needsInfo
    means: >-
      msg.emergencyInd == true and msg.alertInd == true and not alerting
      or msg.emergencyInd == false and msg.alertInd == false and not endingAlert
      or msg.imminentperilInd == true and in(GS:emergency)
  - term: groupResourcePriority
    means: emergencyPriority if in(GS:emergency) else imminentPerilPriority if in(GS:imminent-peril) else normalPriority

  - clause: "8.2.2"
    title: Accept a pre-established session
    basis: inferred
    unconfirmed: true
    in: [CF:idle]
    on: receive SIP INVITE
    if: msg.preEstablished
    steps:
      - send SIP 200 with sdp = sipSdp(false)

  - clause: 10.1.1.4.7
    part: checks
    title: Refuse what may not be granted
    basis: published
    note: The imminent peril checks are taken from implementations, not from the text.
    machine: CF
    steps:
      - if msg.sdp != none and not mediaPossible(msg.sdp):
          - send SIP 488
          - skip
      # 6.3.3.1.17
      - if msg.emergencyInd == true and msg.alertInd == none or msg.imminentperilInd != none and msg.emergencyInd != none or msg.imminentperilInd == true and msg.alertInd != none:
          - send SIP 403 with warning = 150
          - skip
      - if msg.emergencyInd == true and not (sender.emergencyGroupCall and group.allowEmergency):
          - send SIP 403 with emergencyInd = false, alertInd = false
          - skip
      - if msg.imminentperilInd == true and not (sender.imminentPerilCall and group.allowImminentPeril):
          - send SIP 403 with imminentperilInd = false
          - skip
      - if msg.toTag != none and has(msg.resourcePriorities, emergencyPriority) and msg.emergencyInd == none and not in(GS:emergency):
          - send SIP 403
          - skip
      - if msg.emergencyInd == false and not (sender.cancelGroupEmergency and group.allowCancel):
          - send SIP 403 with emergencyInd = true, alertInd = true if msg.alertInd == false and has(alertUsers, sender) else none
          - skip
      - if msg.imminentperilInd == false and not (sender.cancelImminentPeril and group.allowCancel):
          - send SIP 403 with imminentperilInd = true
          - skip

  - clause: 10.1.1.4.7
    part: grant
    title: Change the group's state and tell the members
    basis: published
    machine: CF
    steps:
      - if msg.emergencyInd == true:
          - set emergencyUsers = plus(emergencyUsers, sender)
          - if alerting:
              - set alertUsers = plus(alertUsers, sender)
          - if in(GS:emergency):
              - send SIP MESSAGE to plus(others, absent) with emergencyInd = true, alertInd = true if alerting else none, mcpttCallingUserId = sender
          - else:
              - stop TNG3
              - start TNG2
              - send SIP re-INVITE to others with sdp = sipSdp(false), resourcePriority = emergencyPriority, emergencyInd = true, alertInd = alerting, location = alerting, imminentperilInd = false if in(GS:imminent-peril) else none, mcpttCallingUserId = sender
              - send SIP MESSAGE to absent with emergencyInd = true, alertInd = true if alerting else none, mcpttCallingUserId = sender
              - enter GS:emergency
      - else if msg.emergencyInd == false and in(GS:emergency):
          - clear emergencyUsers
          - if endingAlert:
              - set alertUsers = minus(alertUsers, sender if msg.originatedBy == none else msg.originatedBy)
          - stop TNG2
          - start TNG3
          - send SIP re-INVITE to others with sdp = sipSdp(false), resourcePriority = normalPriority, emergencyInd = false, alertInd = false if endingAlert else none, originatedBy = msg.originatedBy if endingAlert else none, mcpttCallingUserId = sender
          - send SIP MESSAGE to absent with emergencyInd = false, alertInd = false if endingAlert else none, originatedBy = msg.originatedBy if endingAlert else none, mcpttCallingUserId = sender
          - enter GS:normal
      - else if msg.imminentperilInd != none:
          - follow 10.1.1.4.8

  - clause: 10.1.1.4.8
    title: Start or end an imminent peril
    basis: inferred
    machine: CF
    steps:
      - if msg.imminentperilInd and in(GS:normal):
          - send SIP re-INVITE to others with sdp = sipSdp(false), resourcePriority = imminentPerilPriority, imminentperilInd = true, mcpttCallingUserId = sender
          - send SIP MESSAGE to absent with imminentperilInd = true, mcpttCallingUserId = sender
          - enter GS:imminent-peril
      - else if not msg.imminentperilInd and in(GS:imminent-peril):
          - send SIP re-INVITE to others with sdp = sipSdp(false), resourcePriority = normalPriority, imminentperilInd = false, emergencyInd = false, mcpttCallingUserId = sender
          - send SIP MESSAGE to absent with imminentperilInd = false, mcpttCallingUserId = sender
          - enter GS:normal

  - clause: 10.1.1.4.7
    part: request
    title: A participant changes the call
    basis: published
    note: Chat groups (10.1.2.4.1.2) are taken to be the same. The 200 does not wait for the other members.
    in: [CF:in-call, CF:inviting]
    on: receive SIP re-INVITE
    if: has(participants, sender)
    steps:
      - follow 10.1.1.4.7 (checks)
      - if needsInfo:
          - set infoDue = plus(infoDue, sender)
      - follow RFC 3261 14.1 (overtaken)
      - send SIP 200 with sdp = sipSdp(msg.implicitFloor), warning = 149 if needsInfo else none
      - follow 10.1.1.4.7 (grant)

  - clause: RFC 3261 14.1
    part: overtaken
    title: Withdraw the changes that this request overtakes
    basis: inferred
    note: >-
      After glare, a re-INVITE of the server waits to be sent again if it is still wanted. No text was seen that says
      when it is not, so this is the bench's rule. It spares the re-INVITEs to the other participants.
    machine: CF
    steps:
      - if msg.emergencyInd != none:
          - include withdraw = plus("emergency", "end emergency")
      - if msg.emergencyInd == true:
          - include withdraw = plus(included.withdraw, "imminent peril")
      - if msg.imminentperilInd != none:
          - include withdraw = plus(included.withdraw, plus("imminent peril", "end imminent peril"))

  - clause: 6.3.3.1.18
    title: Send the INFO that warning 149 promised
    basis: published
    note: >-
      The client acts only if the Request-URI holds the session identity, so the bench puts it there, although
      RFC 3261 12.2.1.1 has the client's Contact in that place.
    in: [CF:in-call, CF:inviting]
    on: receive SIP ACK
    if: has(infoDue, sender) and request.status == 200 and request.warning == 149
    steps:
      - set infoDue = minus(infoDue, sender)
      - include toSession = true
      - if request.imminentperilInd:
          - send SIP INFO with emergencyInd = true, imminentperilInd = false
      - else if request.emergencyInd:
          - send SIP INFO with emergencyInd = true, alertInd = false
      - else:
          - send SIP INFO with alertInd = true

  - clause: 10.1.1.4.2
    part: admit
    title: Admit a caller
    basis: inferred
    machine: CF
    steps:
      - if not msg.featureTags:
          - send SIP 403
          - skip
      - if not has(group.memberIds, sender):
          - send SIP 403 with warning = 116
          - skip
      - if msg.sessionType != group.kind:
          - send SIP 404 with warning = 118 if chat else 117
          - skip
      - if count(others) >= group.maxParticipants:
          - send SIP 486 with warning = 122
          - skip
      - follow 10.1.1.4.7 (checks)
      - if in(CF:inviting):
          - follow 10.1.1.4.2 (answer)
      - set asker = sender
      - set askedFor = "emergency" if msg.emergencyInd else "imminent-peril" if msg.imminentperilInd else none
      - set askedByRefer = msg.method == "REFER"
      - if askedByRefer:
          - send SIP 200
      - if needsInfo:
          - set infoDue = plus(infoDue, sender)
      - if in(CF:idle) and not in(GS:emergency) and askedFor != "emergency":
          - start TNG3
      - set participants = plus(participants, sender)

  - clause: 10.1.1.4.2
    part: answer
    title: Answer the caller
    basis: inferred
    machine: CF
    steps:
      - if not askedByRefer:
          - send SIP 200 to asker with sdp = sipSdp(false), warning = 149 if has(infoDue, asker) else none
      - else if askedFor != none:
          # In place of an INFO, the participating function copies its indicators into the granting re-INVITE.
          - if has(infoDue, asker):
              - include emergencyInd = true, alertInd = false if askedFor == "emergency" else none, imminentperilInd = false if askedFor != "emergency" else none
              - set infoDue = minus(infoDue, asker)
          - send SIP re-INVITE to asker with sdp = sipSdp(false), resourcePriority = groupResourcePriority
      - clear asker, askedFor, askedByRefer
      - if not in(CF:in-call):
          - enter CF:in-call

  - clause: 6.3.3.1.7
    title: Invite the members
    basis: inferred
    machine: CF
    steps:
      - follow 10.1.1.4.7 (grant)
      - if in(GS:emergency):
          - include emergencyInd = true, alertInd = alerting, location = alerting, resourcePriority = emergencyPriority
      - else if in(GS:imminent-peril):
          - include imminentperilInd = true, resourcePriority = imminentPerilPriority
      - send SIP INVITE to newcomers with sdp = sipSdp(false), sessionType = group.kind, mcpttCallingUserId = sender
      - set invited = plus(invited, newcomers)
      - clear newcomers

  - clause: 10.1.1.4.2
    part: request
    title: A user starts or joins a prearranged call
    basis: inferred
    in: [CF:idle, CF:inviting, CF:in-call]
    on: [receive SIP INVITE, receive SIP REFER]
    if: not chat and not msg.preEstablished and not msg.leave
    steps:
      - follow 10.1.1.4.2 (admit)
      - if in(CF:idle) and count(absent) > 0:
          - set newcomers = absent
          - follow 6.3.3.1.7
          - enter CF:inviting
      - else:
          - follow 10.1.1.4.7 (grant)
          - follow 10.1.1.4.2 (answer)

  - clause: 10.1.2.4.1.1
    title: A user joins a chat group
    basis: inferred
    in: [CF:idle, CF:in-call]
    on: [receive SIP INVITE, receive SIP REFER]
    if: chat and not msg.preEstablished and not msg.leave
    steps:
      - follow 10.1.1.4.2 (admit)
      - if askedFor != none:
          - set newcomers = minus(absent, invited)
          - follow 6.3.3.1.7
      - follow 10.1.1.4.2 (answer)

  - clause: 10.1.1.4.2
    part: 2xx
    title: An invited member answers
    basis: inferred
    in: [CF:idle, CF:inviting, CF:in-call]
    on: receive SIP 2xx
    if: request.method == "INVITE"
    steps:
      - set invited = minus(invited, sender)
      - if in(CF:idle):
          - send SIP BYE
          - skip
      - set participants = plus(participants, sender)
      # The group's state may have changed while the INVITE was being repeated.
      - if request.emergencyInd and not in(GS:emergency) or request.imminentperilInd and not in(GS:imminent-peril):
          - send SIP re-INVITE with sdp = sipSdp(false), resourcePriority = groupResourcePriority, emergencyInd = in(GS:emergency), imminentperilInd = in(GS:imminent-peril), mcpttCallingUserId = request.mcpttCallingUserId
      - if in(CF:inviting):
          - follow 10.1.1.4.2 (answer)

  - clause: 10.1.1.4.2
    part: failure
    title: An invited member does not join
    basis: inferred
    in: [CF:idle, CF:inviting, CF:in-call]
    on: receive SIP 4xx-6xx
    if: request.method == "INVITE"
    steps:
      - set invited = minus(invited, sender)
      - if in(CF:inviting) and count(invited) == 0:
          - if not askedByRefer:
              - send SIP 480 to asker
              - clear participants
          - follow 6.3.8.1 (release)

  - clause: 6.3.8.1
    part: leave
    title: A participant leaves
    basis: published
    in: [CF:idle, CF:inviting, CF:in-call]
    on: [receive SIP BYE, receive SIP REFER, signal sip.lost]
    if: msg.method != "REFER" or msg.leave
    steps:
      - if msg.method != none:
          - send SIP 200
      - if has(participants, sender):
          - set participants = others
          - if count(participants) == 0 or count(plus(participants, invited)) < 2:
              - follow 6.3.8.1 (release)

  - clause: 6.3.8.1
    part: TNG3
    title: Maximum duration reached
    basis: published
    in: [CF:in-call]
    on: expiry TNG3
    steps:
      - follow 6.3.8.1 (release)

  - clause: 6.3.8.1
    part: release
    title: Release the session
    basis: published
    machine: CF
    steps:
      - if count(participants) > 0:
          - send SIP BYE to participants
      - stop TNG3
      - clear participants, infoDue, asker, askedFor, askedByRefer
      - if not in(CF:idle):
          - enter CF:idle

  - clause: 6.3.3.1.16
    title: The emergency times out
    basis: published
    in: [GS:emergency]
    on: expiry TNG2
    steps:
      - clear emergencyUsers
      - if not in(CF:idle):
          - start TNG3
      - send SIP re-INVITE to others with sdp = sipSdp(false), resourcePriority = normalPriority, emergencyInd = false
      - send SIP MESSAGE to absent with emergencyInd = false
      - enter GS:normal
