# Words for pieces of the procedure language that have no wording of their own parts. The bench writes them in a change
# request, and reads them where nothing else fits. A condition has the words for when it holds, and for when it does not.

values:
  self: its own MCPTT user ID
  sender: the MCPTT user ID of the sender
  now: the current UTC time
  ownSsrc: its own SSRC
  currentLocation: the current location of the user
  otherCalls: the number of other calls of this kind
  newIdentifier: a random number uniformly distributed between 0 and 65535
  organizationName: the organization name of the user
  afterProbe: the random delay after a probe
  user.to: the MCPTT user ID that the user has asked to call
  group.id: the MCPTT group ID of the group
  group.memberIds: the members of the group
  group.kind: the configured kind of the group
  group.refreshInterval: the configured refresh interval
  group.queueSize: the configured size of the queue
  group.maxParticipants: the configured maximum number of participants
  group.maxDuration: the configured maximum duration of the group call
  profile.ppppBasic: the value corresponding to an MCPTT off-network basic call
  profile.ppppEmergency: the value corresponding to an MCPTT off-network emergency call
  profile.ppppImminentPeril: the value corresponding to an MCPTT off-network imminent peril call
  profile.ppppBroadcast: the value corresponding to an MCPTT off-network broadcast call
  groupPriority: the value corresponding to the stored current call type
  offer(1, user.floorControl): a newly generated SDP offer
  offer(2, hasFloorControl(sdpAnswer)): a newly generated SDP offer for the emergency private call
  answer(1, sdpOffer): an SDP answer generated from the stored SDP offer
  answer(1, msg.sdpOffer): an SDP answer generated from the received SDP offer
  answer(2, msg.sdpOffer): an emergency SDP answer generated from the received SDP offer
  groupSdp(1): a newly generated SDP body
  rank(callType): the level of the stored current call type
  rank(msg.callType): the level of the received call type
  rank(msg.floorIndicator): the level of the call type that the Floor Indicator field indicates

  floorPriority: the priority of the floor participant
  requestPriority: the determined floor priority of the received request
  floorIndicator: the appropriate indications
  duration: the maximum talk time
  msg.senderSsrc: the SSRC of the received message
  included.ssrc: the SSRC field of the sent message
  headUser(queue): the MCPTT ID of the first participant in the queue
  queuedSsrc(queue, headUser(queue)): the SSRC of the first participant in the queue
  position(queue, msg.userId): the position of the participant in the floor request queue
  queuedPriority(queue, msg.userId): the priority of the participant in the floor request queue

  sipSdp(false): an SDP body without an implicit floor request
  sipSdp(true): an SDP body with an implicit floor request
  sipSdp(msg.implicitFloor): an SDP answer to the received offer
  emergencyPriority: the configured priority value of emergency calls
  imminentPerilPriority: the configured priority value of imminent peril calls
  normalPriority: the configured priority value of normal calls
  groupResourcePriority: the configured priority value of the present state of the group
  others: the participants other than the sender
  absent: the group members that are outside the session

conditions:
  in(ES:set): [the MCPTT user is in the emergency state, the MCPTT user is not in the emergency state]
  anywhere(E2): [the MCPTT user has an outstanding emergency alert, the MCPTT user has no outstanding emergency alert]
  pressed: [the PTT button is being held, the PTT button is not being held]
  media != none: [the media session is established, the media session is not established]
  family == "private": [the call is a private call, the call is not a private call]
  family == "group": [the call is a group call, the call is not a group call]
  family == "broadcast": [the call is a broadcast group call, the call is not a broadcast group call]
  rank(callType) == 2: [the call is an emergency call, the call is not an emergency call]
  rank(callType) == 1: [the call is an imminent peril call, the call is not an imminent peril call]
  rank(callType) == 0: [the call is a normal call, the call is not a normal call]
  callerId == self: [the MCPTT user is the caller, the MCPTT user is not the caller]
  lastUserToChangeCallType == self: [the MCPTT user is the last user to change the call type, the MCPTT user is not the last user to change the call type]
  mediaPossible(msg.sdpOffer): [the media session declared in the received SDP offer can be established, the media session declared in the received SDP offer cannot be established]
  mediaPossible(msg.sdp): [the media session declared in the received SDP body can be established, the media session declared in the received SDP body cannot be established]
  indication != none: [the procedure was triggered by the MCPTT user, the procedure was not triggered by the MCPTT user]
  msg.senderSsrc != none: [the procedure was triggered by RTP media or floor control, the procedure was not triggered by RTP media or floor control]

  user.mode == "automatic": [automatic commencement mode is requested, automatic commencement mode is not requested]
  user.mode == "manual": [manual commencement mode is requested, manual commencement mode is not requested]
  user.type == "emergency": [the indication is for an emergency call, the indication is not for an emergency call]
  user.type == "imminent-peril": [the indication is for an imminent peril call, the indication is not for an imminent peril call]
  user.restrict: [the MCPTT user has asked to hide the reason of this failure, the MCPTT user has not asked to hide the reason of this failure]
  user.implicitFloor: [an implicit floor request is asked for, no implicit floor request is asked for]
  user.floorControl: [floor control is asked for, floor control is not asked for]
  user.alert: [an emergency alert is asked for, no emergency alert is asked for]
  user.restrict or profile.restrictFailure: [the MCPTT user has requested to restrict the notification of call failure, the MCPTT user has not requested to restrict the notification of call failure]

  profile.userAck: [the terminating user acknowledgement is required, the terminating user acknowledgement is not required]
  profile.confirmMode: [the MCPTT client is configured to use confirm mode, the MCPTT client is not configured to use confirm mode]
  profile.declineFloorControl: [the MCPTT client is configured to decline floor control, the MCPTT client is not configured to decline floor control]
  profile.takesGrant: [a held button is configured to accept a grant, a held button is not configured to accept a grant]
  profile.locationWhenTalking: [the MCPTT user allows location information when talking, the MCPTT user does not allow location information when talking]
  profile.emergencyStateFromCall: [an emergency private call is configured to set the emergency state, an emergency private call is not configured to set the emergency state]
  profile.alertWithEmergencyCall: [an emergency private call is configured to raise an emergency alert, an emergency private call is not configured to raise an emergency alert]
  group.allowCancel: [the group allows its members to cancel a priority state, the group does not allow its members to cancel a priority state]
  group.allowCancelAlert: [the group allows its members to cancel an alert, the group does not allow its members to cancel an alert]

  floorControl: [the media session has floor control, the media session has no floor control]
  floorSession: [floor control has been started for the call, floor control has not been started for the call]
  queueing: [queueing of floor requests is in use, queueing of floor requests is not in use]
  preempts: [the received request is pre-emptive, the received request is not pre-emptive]
  queueFull: [the floor request queue is full, the floor request queue is not full]
  count(queue) == 0: [the floor request queue is empty, the floor request queue is not empty]
  count(queue) > 0: [the floor request queue is not empty, the floor request queue is empty]
  position(queue, msg.userId) == 254: [the requesting user has no place in the queue, the requesting user has a place in the queue]
  supportsQueueing(msg.floorIndicator): [the F-bit in the Floor Indicator field is set to "1", the F-bit in the Floor Indicator field is set to "0"]
  modulo(floor(msg.floorIndicator / 16384), 2) == 1: [the B-bit in the Floor Indicator field is set to "1", the B-bit in the Floor Indicator field is set to "0"]

  chat: [the group is a chat group, the group is not a chat group]
  viaRefer: [a pre-established session is asked for, no pre-established session is asked for]
  wantedAlert: [the pending request asks for an alert, the pending request does not ask for an alert]
  wantedFloor: [the pending request asks for the floor, the pending request does not ask for the floor]
  awaitingGrant: [a priority grant is awaited, no priority grant is awaited]
  hasPreEstablished: [a pre-established session exists, no pre-established session exists]
  askedByRefer: [the waiting caller has sent a SIP REFER request, the waiting caller has not sent a SIP REFER request]

# Several steps in a row have "; " between them.
steps:
  end media: terminate the media session
  skip: skip the rest of the steps
  include sdp = sipSdp(false): include an SDP body without an implicit floor request
  include sdp = sipSdp(true): include an SDP body with an implicit floor request
  include sdp = sipSdp(msg.implicitFloor): include an SDP answer to the received offer
  raise floor.originating: start floor control as originating floor participant
  raise floor.terminating: start floor control as terminating floor participant
  raise floor.stop: stop floor control
  enter ES:set: set the stored emergency state to "true"
  enter ES:clear: set the stored emergency state to "false"
  set sdpOffer = offer(1, user.floorControl): generate and store the SDP offer
  set sdpAnswer = answer(1, sdpOffer): generate and store the SDP answer
  set sdp = groupSdp(1): generate and store the SDP body
  set emergencyOffer = offer(2, hasFloorControl(sdpAnswer)): generate and store the emergency offer SDP
  set emergencyAnswer = answer(2, msg.sdpOffer): generate and store the emergency answer SDP based on the received SDP offer
  set queue = dequeue(queue, msg.userId): remove the sender of the received message from the floor request queue
  set queue = dequeue(queue, headUser(queue)): remove the first participant from the floor request queue
  set queue = enqueue(queue, msg.userId, msg.senderSsrc, requestPriority): insert the received request into the floor request queue, in order of priority
  clear arbitrator, candidate, queue, C201, C204, C205: terminate the instance of the floor participant state transition diagram
  set sequenceNumber = modulo(sequenceNumber + 1, 65536); send RTP with marker = trigger != "expiry PTIME"; start PTIME: start sending RTP media packets towards the other MCPTT clients
  set sequenceNumber = modulo(sequenceNumber + 1, 65536): advance the RTP sequence number
  send RTP with marker = trigger != "expiry PTIME": send one RTP media packet

# What follows "upon".
triggers:
  receive RTP: receiving RTP media
  signal floor.originating: the start of floor control as originating floor participant
  signal floor.terminating: the start of floor control as terminating floor participant
  signal floor.stop: a request from call control to stop floor control
  signal group.rejoined: the MCPTT client rejoining the call
  signal sip.lost: the loss of the SIP dialog
  expiry PTIME: more encoded media becoming available

# What the user gives an indication to do.
requests:
  private.call: initiate a private call
  private.accept: accept the private call
  private.reject: reject the private call
  private.upgrade: upgrade the private call
  private.downgrade: downgrade the private call
  private.release: release the private call
  group.call: initiate a group call
  group.accept: accept the group call
  group.reject: reject the group call
  group.upgrade: upgrade the group call
  group.downgrade: downgrade the group call
  group.release: release the group call
  broadcast.call: initiate a broadcast group call
  broadcast.accept: accept the broadcast group call
  broadcast.reject: reject the broadcast group call
  broadcast.release: release the broadcast group call
  alert.send: send an emergency alert
  alert.cancel: cancel the emergency alert
  emergency.cancel: cancel the emergency state
  floor.press: request the floor
  floor.release: release the floor
  floor.accept: accept the floor grant
  floor.position: request the queue position
  sip.call: initiate an on-network group call
  sip.upgrade: upgrade the on-network group call
  sip.downgrade: downgrade the on-network group call
  sip.release: leave the on-network group call

# Stored values whose keys would not do as words.
stored:
  callType: current call type
  priority: current ProSe per-packet priority
  peer: MCPTT user ID of the peer user
  sdp: SDP body
  groupId: MCPTT group ID
  originatingUserId: originating MCPTT user ID
  emergencyOffer: emergency offer SDP
  emergencyAnswer: emergency answer SDP
  usersInEmergency: list of users in emergency
  arbitrator: SSRC of the current arbitrator
  candidate: SSRC of the candidate arbitrator
  queue: floor request queue
  sentFloorControl: sent floor control indication
  receivedFloorControl: received floor control indication
  session: kind of session
  retry: pending change
  wantedType: call type of the pending request
  wantedAlert: alert indication of the pending request
  wantedFloor: floor indication of the pending request
  awaitingGrant: priority grant indication
  hasPreEstablished: pre-established session indication
  ownsCallId: Call-ID ownership indication
  invited: invited members
  newcomers: members to be invited
  infoDue: participants awaiting a SIP INFO request
  asker: waiting caller
  askedFor: call type of the waiting caller
  askedByRefer: SIP REFER indication of the waiting caller

# The contents of a SIP message.
sip:
  sessionType: <session-type> element
  mcpttRequestUri: <mcptt-request-uri> element
  mcpttCallingUserId: <mcptt-calling-user-id> element
  mcpttCallingGroupId: <mcptt-calling-group-id> element
  emergencyInd: <emergency-ind> element
  alertInd: <alert-ind> element
  imminentperilInd: <imminentperil-ind> element
  originatedBy: <originated-by> element
  mcpttClientId: <mcptt-client-id> element
  resourcePriority: Resource-Priority header field
  resourcePriorities: Resource-Priority values
  location: location information body
  reportType: ReportType attribute
  sdp: SDP body
  warning: warning code
  preEstablished: pre-established session URI
  leave: request to leave the session
  toSession: MCPTT session identity as Request-URI
  withdraw: list of overtaken changes
  method: method
  status: status code
  implicitFloor: implicit floor request
  featureTags: MCPTT media feature tags
  toTag: To tag
  callId: Call-ID header field
  cseq: CSeq number
  requestUri: Request-URI
