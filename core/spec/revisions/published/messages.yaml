changes:
  # TS 24.379 15.2: the IEs of MONP.
  - { ie: Call identifier, format: number, size: 2, also: [call ID] }
  - { ie: Refresh interval, format: number, size: 2 }
  - { ie: Call start time, format: number, size: 5 }
  - { ie: Last call type change time, format: number, size: 5 }
  - ie: Call type
    format: code
    values:
      1: BASIC GROUP CALL
      2: BROADCAST GROUP CALL
      3: EMERGENCY GROUP CALL
      4: IMMINENT PERIL GROUP CALL
      5: PRIVATE CALL
      6: EMERGENCY PRIVATE CALL
  - { ie: Commencement mode, format: code, values: [AUTOMATIC COMMENCEMENT MODE, MANUAL COMMENCEMENT MODE] }
  - { ie: Reason, format: code, values: [REJECT, MEDIA FAILURE, BUSY, E2E SECURITY CONTEXT FAILURE, FAILED], former: [NO ANSWER], role: reason }
  - { ie: MCPTT group ID, format: text, stored: groupId, role: group }
  - { ie: SDP, format: text, also: [SDP body] }
  - { ie: SDP offer, format: text, also: [SDP, offer SDP] }
  - { ie: SDP answer, format: text, also: [SDP, answer SDP] }
  - { ie: Originating MCPTT user ID, format: text, stored: originatingUserId, also: [originating user] }
  - { ie: Sending MCPTT user ID, format: text, stored: sendingUserId, default: self, also: [sending user] }
  - { ie: Last user to change call type, format: text }
  - { ie: MCPTT user ID of the caller, format: text, stored: callerId, also: [caller ID] }
  - { ie: MCPTT user ID of the callee, format: text, stored: calleeId, also: [callee ID] }
  - { ie: Organization name, format: text }
  - { ie: User location, format: octets, iei: 0x78, also: [location] }
  - { ie: Confirm mode indication, format: flag, iei: 0x80, also: [confirm mode], default: profile.confirmMode }
  - { ie: Probe response, format: flag, iei: 0x81 }
  # Only the draft sends it. Its coding there is not known; a published receiver skips this IEI.
  - { ie: Use floor control indication, format: flag, iei: 0x82 }

  # 15.1: its messages.
  - { message: GROUP CALL PROBE, defined: 15.1.2, type: 0x01, awaited: [S2], family: group, mandatory: [groupId] }
  - message: GROUP CALL ANNOUNCEMENT
    defined: 15.1.3
    type: 0x02
    family: group
    mandatory: [callIdentifier, callType, refreshInterval, callStartTime, lastCallTypeChangeTime, groupId, sdp, originatingUserId, lastUserToChangeCallType]
    optional: [confirmModeIndication, probeResponse]
  - { message: GROUP CALL ACCEPT, defined: 15.1.4, type: 0x03, family: group, mandatory: [callIdentifier, callType, groupId, sendingUserId] }
  - message: GROUP CALL EMERGENCY END
    defined: 15.1.15
    type: 0x04
    family: group
    mandatory: &end [callIdentifier, lastCallTypeChangeTime, lastUserToChangeCallType, groupId, originatingUserId]
  - { message: GROUP CALL IMMINENT PERIL END, defined: 15.1.14, type: 0x05, family: group, mandatory: *end }
  - { message: GROUP CALL BROADCAST, type: 0x06, family: broadcast, mandatory: [callIdentifier, callType, originatingUserId, groupId, sdp] }
  - { message: GROUP CALL BROADCAST END, type: 0x07, family: broadcast, mandatory: [callIdentifier, groupId, originatingUserId] }
  - message: PRIVATE CALL SETUP REQUEST
    defined: 15.1.5
    type: 0x08
    family: private
    mandatory: [callIdentifier, commencementMode, callType, callerId, calleeId, sdpOffer]
    optional: [userLocation]
    former: [useFloorControlIndication]
  - { message: PRIVATE CALL RINGING, defined: 15.1.6, type: 0x09, family: private, mandatory: &ids [callIdentifier, callerId, calleeId] }
  - message: PRIVATE CALL ACCEPT
    defined: 15.1.7
    type: 0x0a
    family: private
    mandatory: [callIdentifier, callerId, calleeId, sdpAnswer]
    former: [useFloorControlIndication]
  - { message: PRIVATE CALL REJECT, defined: 15.1.8, type: 0x0b, family: private, mandatory: [callIdentifier, reason, callerId, calleeId] }
  - { message: PRIVATE CALL RELEASE, defined: 15.1.9, type: 0x0c, family: private, mandatory: *ids }
  - { message: PRIVATE CALL RELEASE ACK, defined: 15.1.10, type: 0x0d, family: private, mandatory: *ids }
  - { message: PRIVATE CALL ACCEPT ACK, defined: 15.1.11, type: 0x0e, family: private, mandatory: *ids }
  - { message: PRIVATE CALL EMERGENCY CANCEL, defined: 15.1.12, type: 0x0f, family: private, mandatory: *ids }
  - { message: PRIVATE CALL EMERGENCY CANCEL ACK, defined: 15.1.13, type: 0x10, family: private, mandatory: *ids }
  - { message: GROUP EMERGENCY ALERT, defined: 15.1.16, type: 0x11, family: alert, role: alert, mandatory: [groupId, originatingUserId, organizationName], optional: [userLocation] }
  - { message: GROUP EMERGENCY ALERT ACK, defined: 15.1.17, type: 0x12, family: alert, mandatory: &alertIds [groupId, originatingUserId, sendingUserId] }
  - { message: GROUP EMERGENCY ALERT CANCEL, defined: 15.1.18, type: 0x13, family: alert, mandatory: *alertIds }
  - { message: GROUP EMERGENCY ALERT CANCEL ACK, defined: 15.1.19, type: 0x14, family: alert, mandatory: *alertIds }

  # TS 24.380 8.2.3: the fields of floor control.
  - { ie: Floor Priority, field: 0, format: number, size: 1, spare: 1, also: [priority] }
  - { ie: Duration, field: 1, format: number, size: 2 }
  - { ie: Reject Cause, field: 2, format: number, size: 2 }
  - { ie: Queue Position, field: 3, format: number, size: 1, also: ["queue position info", position] }
  - { ie: Queue Priority, field: 3, format: number, size: 1, also: [queue priority level] }
  - { ie: User ID, field: 6, format: text, default: self, also: [ID] }
  - { ie: Queue, field: 7, format: queue }
  - { ie: Queued User ID, field: 9, format: text, default: msg.userId }
  - { ie: Floor Indicator, field: 13, format: number, size: 2 }
  - { ie: SSRC, field: 14, format: number, size: 4, spare: 2, default: ownSsrc, also: ["SSRC of (granted|queued) floor participant", SSRC of floor control server] }

  # 8.2: those of its messages that are used off-network.
  - { message: FLOOR REQUEST, protocol: floor, type: 0, mandatory: [floorPriority, userId, floorIndicator] }
  - { message: FLOOR GRANTED, protocol: floor, type: 1, mandatory: [duration, ssrc, floorPriority, userId, queue, floorIndicator] }
  - { message: FLOOR TAKEN, protocol: floor, type: 2, mandatory: [userId, floorIndicator, ssrc] }
  - { message: FLOOR DENY, protocol: floor, type: 3, mandatory: [rejectCause, userId, floorIndicator] }
  - { message: FLOOR RELEASE, protocol: floor, type: 4, mandatory: [userId, floorIndicator] }
  - { message: FLOOR QUEUE POSITION REQUEST, protocol: floor, type: 8, mandatory: [userId] }
  - message: FLOOR QUEUE POSITION INFO
    protocol: floor
    type: 9
    mandatory: [userId, ssrc, queuedUserId, queuePosition, queuePriority, floorIndicator]
