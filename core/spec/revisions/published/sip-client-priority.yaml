# TS 24.379 6.2.8.1, 10.1.1.2.1.3 to .5 and 10.1.2.2.1.3 to .5: emergency and imminent peril at the client.
# The state variables are those of annex G.
changes:
  - { machine: MES, title: MCPTT emergency state, families: [user, sip], role: emergency }
  - { state: "MES:clear", machine: MES, title: clear }
  - { state: "MES:set", machine: MES, title: set, type: emergency }
  - { machine: MEG, title: Emergency group state, families: [sip] }
  - { state: MEG1, machine: MEG, title: no-emergency }
  - { state: MEG2, machine: MEG, title: in-progress, type: emergency }
  - { state: MEG3, machine: MEG, title: cancel-pending }
  - { state: MEG4, machine: MEG, title: confirm-pending }
  - { machine: MEGC, title: Emergency group call state, families: [sip] }
  - { state: MEGC1, machine: MEGC, title: emergency-gc-capable }
  - { state: MEGC2, machine: MEGC, title: emergency-call-requested }
  - { state: MEGC3, machine: MEGC, title: emergency-call-granted, type: emergency }
  - { machine: MEA, title: Emergency alert state, families: [user, sip] }
  - { state: MEA1, machine: MEA, title: no-alert }
  - { state: MEA2, machine: MEA, title: emergency-alert-confirm-pending }
  - { state: MEA3, machine: MEA, title: emergency-alert-initiated, type: emergency }
  - { state: MEA4, machine: MEA, title: emergency-alert-cancel-pending }
  - { machine: MIG, title: Imminent peril group state, families: [sip] }
  - { state: MIG1, machine: MIG, title: no-imminent-peril }
  - { state: MIG2, machine: MIG, title: in-progress, type: imminent-peril }
  - { state: MIG3, machine: MIG, title: cancel-pending }
  - { state: MIG4, machine: MIG, title: confirm-pending }
  - { machine: MIGC, title: Imminent peril group call state, families: [sip] }
  - { state: MIGC1, machine: MIGC, title: imminent-peril-gc-capable }
  - { state: MIGC2, machine: MIGC, title: imminent-peril-call-requested }
  - { state: MIGC3, machine: MIGC, title: imminent-peril-call-granted, type: imminent-peril }

  # 6.2.8.1.15 leaves these to the service configuration.
  - { term: emergencyPriority, means: '"mcpttp.15"' }
  - { term: imminentPerilPriority, means: '"mcpttp.8"' }
  - { term: normalPriority, means: '"mcpttp.0"' }

  - clause: 6.2.8.1.1
    title: Build an emergency request
    basis: text
    note: >-
      As written, alert-ind is left out when an alert is asked for but not allowed, or when MES is set and MEA is
      not 1. Neither branch takes MES clear with MEGC 3, which a refused cancel leaves behind.
    machine: C
    steps:
      - if in(MES:set) and profile.emergencyGroupCall:
          - include emergencyInd = true
          - if in(MEGC1):
              - enter MEGC2
          - if wantedAlert and profile.emergencyAlert and in(MEA1):
              - include alertInd = true
              - enter MEA2
              - include location = true
          - if not wantedAlert and in(MEA1):
              - include alertInd = false
          - if not in(MEG2):
              - enter MEG4
      - else if in(MES:clear) and in(MEGC1) and profile.emergencyGroupCall:
          - enter MES:set
          - include emergencyInd = true
          - enter MEGC2
          - if wantedAlert and profile.emergencyAlert:
              - include alertInd = true
              - enter MEA2
              - include location = true
          - if not wantedAlert:
              - include alertInd = false
          - if not in(MEG2):
              - enter MEG4

  - clause: 6.2.8.1.2
    title: Resource-Priority for an emergency
    basis: inferred
    machine: C
    steps:
      - if included.emergencyInd == false:
          - include resourcePriority = normalPriority
      - else if in(MEGC2, MEGC3) or in(MEG2):
          - include resourcePriority = emergencyPriority

  - clause: 6.2.8.1.3
    title: Build the cancel of one's own emergency
    basis: published
    machine: C
    steps:
      - include emergencyInd = false
      - if in(MEA1):
          - enter MES:clear
      - else if wantedAlert and profile.cancelAlert:
          - include alertInd = false
          - enter MEA4
          - enter MES:clear
      - else if wantedAlert:
          - notify Not authorised to cancel the alert
      - enter MEG3

  - clause: 6.2.8.1.4
    title: A priority request is granted
    basis: published
    note: The imminent peril branch is taken from implementations, not from the text.
    machine: C
    steps:
      - if in(MEGC2, MEGC3):
          - enter MEG2
          - enter MEGC3
          - enter MIGC1
          - enter MIG1
          - if in(MEA2) and msg.warning != 149:
              - enter MEA3
      - else if in(MIGC2, MIGC3) and msg.warning != 149:
          - enter MIGC3
          - enter MIG2

  - clause: 6.2.8.1.5
    title: A priority request is refused
    basis: published
    note: The imminent peril branch is taken from implementations, not from the text.
    machine: C
    steps:
      - if in(MEGC2, MEGC3):
          - enter MEGC1
          - if in(MEG4):
              - enter MEG1
          - if request.alertInd:
              - enter MEA1
      - else if in(MIGC2, MIGC3):
          - enter MIGC1
          - if in(MIG4):
              - enter MIG1

  - clause: 6.2.8.1.9
    title: Build an imminent peril request
    basis: published
    note: A guard that the group is not in emergency is only recalled; the bench leaves that test to the server.
    machine: C
    steps:
      - include imminentperilInd = true
      - enter MIGC2
      - if not in(MIG2):
          - enter MIG4

  - clause: 6.2.8.1.11
    title: Build the cancel of an imminent peril
    basis: inferred
    machine: C
    steps:
      - include imminentperilInd = false
      - enter MIG3

  - clause: 6.2.8.1.12
    title: Resource-Priority for an imminent peril
    basis: inferred
    machine: C
    steps:
      - if included.imminentperilInd == false:
          - include resourcePriority = normalPriority
      - else if in(MIGC2, MIGC3) or in(MIG2):
          - include resourcePriority = imminentPerilPriority

  - clause: 6.2.8.1.13
    title: The server's INFO settles a request
    basis: published
    note: The imminent peril branch is taken from implementations, not from the text.
    machine: C
    steps:
      - send SIP 200
      - if in(MEGC3) and in(MEA2):
          - if msg.alertInd == true:
              - enter MEA3
          - else if msg.alertInd == false:
              - enter MEA1
      - if in(MIGC2, MIGC3) and msg.imminentperilInd == false and msg.emergencyInd == true:
          - enter MIG1
          - enter MIGC1
          - enter MEG2
      - if in(MEA4):
          - if msg.alertInd == true:
              - enter MEA3
          - else if msg.alertInd == false:
              - enter MEA1

  - clause: 6.2.8.1.14
    title: Build the cancel of another user's emergency
    basis: published
    machine: C
    steps:
      - include emergencyInd = false
      - if wantedAlert and alertOriginator != none:
          - if profile.cancelAlert:
              - include alertInd = false, originatedBy = alertOriginator
          - else:
              - notify Not authorised to cancel the alert
      - enter MEG3

  - clause: 6.2.8.1.16
    title: Priority granted in a pre-established session
    basis: published
    note: An imminent peril that is answered with the group's emergency leaves MIGC 2 and MIG 4 until the call ends.
    in: [C:calling, C:in-call]
    on: receive SIP re-INVITE
    if: awaitingGrant
    steps:
      - if in(MEGC2):
          - if in(MEA2) and msg.alertInd != false:
              - enter MEA3
          - else if in(MEA2):
              - enter MEA1
          - if msg.emergencyInd != false and msg.imminentperilInd == none:
              - enter MEG2
              - enter MEGC3
      - if in(MIGC2):
          - if msg.imminentperilInd != false:
              - enter MIGC3
              - enter MIG2
          - else if msg.emergencyInd:
              - enter MEG2
      - clear awaitingGrant
      - send SIP 200 with sdp = sipSdp(false)

  - clause: 10.1.1.2.1.3
    part: request
    title: User upgrades a prearranged call
    basis: text
    note: With an alert, the location body of step 7a is the one that 6.2.8.1.1 has included.
    in: [C:in-call]
    on: user sip.upgrade
    if: not chat
    steps:
      - &emergencyRefused
        if user.type == "emergency" and not profile.emergencyGroupCall:
          - notify Not authorised to upgrade to an emergency
          - skip
      - &perilRefused
        if user.type == "imminent-peril" and not profile.imminentPerilCall:
          - notify Not authorised to upgrade to an imminent peril
          - skip
      - set wantedType = user.type
      - set wantedAlert = user.alert
      - set wantedFloor = user.implicitFloor
      - &emergencyBody
        if user.type == "emergency":
          - follow 6.2.8.1.1
          - follow 6.2.8.1.2
      - &perilBody
        if user.type == "imminent-peril":
          - follow 6.2.8.1.9
          - follow 6.2.8.1.12
      # Steps 5 and 6: the bench's media never change, so both kinds of session offer the same.
      - include sdp = sipSdp(false)
      - if user.implicitFloor:
          - include sdp = sipSdp(true)
          - if profile.locationWhenTalking:
              - &report include location = true, reportType = "Emergency" if in(MES:set) else "NonEmergency"
      - send SIP re-INVITE

  - clause: 10.1.1.2.1.3
    part: 2xx
    title: Upgrade granted
    basis: text
    note: Step 1, on the user plane, is not modelled.
    in: [C:in-call]
    on: receive SIP 2xx
    if: not chat and upgrading
    steps:
      - follow 6.2.8.1.4

  - clause: 10.1.1.2.1.3
    part: INFO
    title: INFO received
    basis: text
    in: [C:in-call]
    on: receive SIP INFO
    if: not chat and msg.toSession
    steps:
      - follow 6.2.8.1.13

  - clause: 10.1.1.2.1.3
    part: failure
    title: Upgrade refused
    basis: text
    note: The wait after a 491 is RFC 3261's, and no step of this clause.
    in: [C:in-call]
    on: receive SIP 4xx-6xx
    if: not chat and upgrading
    steps: &upgradeRefused
      - follow 6.2.8.1.5
      - follow RFC 3261 14.1 (wait)

  - clause: 10.1.2.2.1.4
    part: request
    title: User upgrades a chat call
    basis: text
    note: >-
      Step 8 sets Resource-Priority again. RFC 4412 allows one value for each namespace, so it replaces that of step 3
      or 4: an imminent peril that is asked for during an emergency carries the emergency's.
    in: [C:in-call]
    on: user sip.upgrade
    if: chat
    steps:
      - *emergencyRefused
      - *perilRefused
      - set wantedType = user.type
      - set wantedAlert = user.alert
      - set wantedFloor = user.implicitFloor
      - *emergencyBody
      - *perilBody
      - include sdp = sipSdp(false)
      - if user.implicitFloor:
          - include sdp = sipSdp(true)
          - if profile.locationWhenTalking and not included.location:
              - *report
      - follow 6.2.8.1.2
      - send SIP re-INVITE

  - clause: 10.1.2.2.1.4
    part: 2xx
    title: Upgrade granted
    basis: text
    note: Step 1, on the user plane, is not modelled.
    in: [C:in-call]
    on: receive SIP 2xx
    if: chat and upgrading
    steps:
      - follow 6.2.8.1.4

  - clause: 10.1.2.2.1.4
    part: failure
    title: Upgrade refused
    basis: text
    note: The wait after a 491 is RFC 3261's, and no step of this clause.
    in: [C:in-call]
    on: receive SIP 4xx-6xx
    if: chat and upgrading
    steps: *upgradeRefused

  - clause: 10.1.2.2.1.4
    part: INFO
    title: INFO received
    basis: text
    in: [C:in-call]
    on: receive SIP INFO
    if: chat and msg.toSession
    steps:
      - follow 6.2.8.1.13

  - clause: RFC 6086 4.2.2
    title: INFO that does not name the session
    basis: inferred
    in: [C:in-call]
    on: receive SIP INFO
    if: not msg.toSession
    steps:
      - notify The INFO is not acted on, since its Request-URI is not the session identity
      - send SIP 200

  - clause: 10.1.1.2.1.4
    part: request
    title: User cancels the emergency
    basis: published
    note: Chat groups (10.1.2.2.1.3, number unconfirmed) take the same steps.
    in: [C:in-call]
    on: user sip.downgrade
    if: in(MEG2)
    steps:
      - if not profile.cancelGroupEmergency:
          - notify Not authorised to cancel the emergency
          - skip
      - set wantedAlert = user.alert
      - if in(MEGC3):
          - follow 6.2.8.1.3
      - else:
          - follow 6.2.8.1.14
      - follow 6.2.8.1.2
      - &cancel send SIP re-INVITE with sdp = sipSdp(false), sessionType = group.kind, mcpttRequestUri = group.id

  - clause: 10.1.1.2.1.4
    part: 2xx
    title: Emergency cancelled
    basis: published
    in: [C:in-call]
    on: receive SIP 2xx
    if: request.emergencyInd == false
    steps:
      - enter MEG1
      - enter MEGC1
      - if in(MEA4) and request.originatedBy == none and msg.warning != 149:
          - enter MEA1

  - clause: 10.1.1.2.1.4
    part: failure
    title: Cancel refused
    basis: published
    in: [C:in-call]
    on: receive SIP 4xx-6xx
    if: request.emergencyInd == false
    steps:
      - enter MEG2
      - if request.originatedBy == none and (msg.alertInd == true or in(MEA4)):
          - enter MEA3
      - follow RFC 3261 14.1 (wait)

  - clause: 10.1.1.2.1.5
    part: request
    title: User cancels the imminent peril
    basis: inferred
    note: Chat groups (10.1.2.2.1.5, number unconfirmed) take the same steps.
    in: [C:in-call]
    on: user sip.downgrade
    if: in(MIG2) and not in(MEG2)
    steps:
      - if not profile.cancelImminentPeril:
          - notify Not authorised to cancel the imminent peril
          - skip
      - follow 6.2.8.1.11
      - follow 6.2.8.1.12
      - *cancel

  - clause: 10.1.1.2.1.5
    part: 2xx
    title: Imminent peril cancelled
    basis: inferred
    in: [C:in-call]
    on: receive SIP 2xx
    if: request.imminentperilInd == false
    steps:
      - enter MIG1
      - enter MIGC1

  - clause: 10.1.1.2.1.5
    part: failure
    title: Cancel refused
    basis: inferred
    in: [C:in-call]
    on: receive SIP 4xx-6xx
    if: request.imminentperilInd == false
    steps:
      - if msg.imminentperilInd != false:
          - enter MIG2
      - follow RFC 3261 14.1 (wait)

  - clause: RFC 3261 14.1
    part: wait
    title: Wait after glare
    basis: inferred
    machine: C
    steps:
      - if msg.status == 491:
          - set retry = "upgrade" if upgrading else "end emergency" if request.emergencyInd == false else "end imminent peril"
          - start GLARE

  - clause: RFC 3261 14.1
    part: retry
    title: Try again after the wait
    basis: inferred
    in: [C:in-call]
    on: expiry GLARE
    steps:
      - if retry == "upgrade":
          - request sip.upgrade with type = wantedType, alert = wantedAlert, implicitFloor = wantedFloor
      - else if retry == "end emergency" and in(MEG2, MEG4) or retry == "end imminent peril" and in(MIG2, MIG4) and not in(MEG2):
          - request sip.downgrade with alert = wantedAlert

  - clause: G.1
    title: User clears the emergency state by hand
    basis: inferred
    note: Nothing is sent; the on-network cancel of an alert (12.1.1.2) is not modelled.
    in: [MES:set]
    on: user emergency.cancel
    steps:
      - enter MES:clear
      - if profile.cancelAlert:
          - enter MEA1
