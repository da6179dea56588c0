# The idioms of the specifications, as patterns (see patterns.ts), with what each means in the procedure language.
# The names of states, messages, IEs, stored values and indications stand with their own records.

parts:
  USER: "[own|local|calling|called|originating|terminating] user"
  ACTOR: >-
    [originating|terminating|receiving|sending|calling|called] (client|UE|floor participant|floor arbitrator|floor control server
    |floor control arbitration logic [in floor control server]|floor control interface [towards client] [in floor control server]
    |(participating|controlling|non-controlling) function|server)
  OTHERS: >-
    [all] [other|remote|peer|called|calling] (client|clients|floor participant|floor participants|participants|user|users|party|UE|UEs
    |group members|members [of group]|group|peer|caller|callee|originator) [in call]
  MEMBER: "(floor participant|participant|user|client)"

# Understood, with nothing to act on here.
inert:
  - "[request ACTOR to] (render|(start|stop|continue|resume) rendering) [received] [RTP] media [packets]"
  - "[request ACTOR to] stop (sending|sending and receiving) [RTP] media [packets] [(towards|to) OTHERS]"
  - "stop sending floor control messages [(towards|to) OTHERS]"
  - "create instance of floor participant state transition diagram [for basic operation] [state machine]"
  - "update queue (status|position)"
  - "include in Reject Cause field additional text string [explaining reason for rejecting floor request] [in Reject Phrase value]"
  - "(discard|ignore) (HEARD|[received] [MONP|floor control] message|indication|expiration of timer|expiry of timer|RTP media [packet|packets]|it)"
  - "take no [further|other] action | do nothing | not (send any [further] message|respond|take any [further] action)"
  - "(request|instruct|notify) media distributor [in server] to (forward|discard|(start|stop) (forwarding|sending|distributing)) [related|any received|received] [RTP] media [packet|packets] [(to|towards) OTHERS]"
  - "(allocate|de-allocate) [new|associated] bearer resources [by server]"
  - "continue [to check next input parameter] (from|with) step (1|2|3|4|5|6|7|8|9)"

steps:
  "(terminate|release|end|close) [established|ongoing|existing] media session [(for|of) CALL]": [end media]
  "start floor control as originating (floor participant|client)": [raise floor.originating]
  "start floor control as terminating (floor participant|client)": [raise floor.terminating]
  "restart floor control as terminating (floor participant|client)": [raise floor.stop, raise floor.terminating]
  "restart floor control as originating (floor participant|client)": [raise floor.stop, raise floor.originating]
  "(stop|terminate|release) floor control [session] [(for|of) CALL] [[,] if [it is] (running|started|ongoing)]": [raise floor.stop]
  "set [stored|its] emergency state (to|as) (\"true\"|true)": ["enter ES:set"]
  "set [stored|its] emergency state (to|as) (\"false\"|false)": ["enter ES:clear"]
  "[request ACTOR to] start sending RTP media packets [(towards|to) OTHERS]":
    - set sequenceNumber = modulo(sequenceNumber + 1, 65536)
    - send RTP with marker = trigger != "expiry PTIME"
    - start PTIME
  "terminate instance of floor participant state transition diagram [for basic operation] [state machine]":
    - clear arbitrator, candidate, queue, C201, C204, C205
  "remove (sender of HEARD|[queued] [floor] request [of sender of HEARD]) from [floor request] queue": ["set queue = dequeue(queue, msg.userId)"]
  "remove first MEMBER from [floor request] queue": ["set queue = dequeue(queue, headUser(queue))"]
  "store Originating user ID IE and [user] location IE in list of users in emergency":
    - set usersInEmergency = plus(usersInEmergency, msg.originatingUserId)
  "store HEARD [in [floor request] queue]":
    - if not queueFull: ["set queue = enqueue(queue, msg.userId, msg.senderSsrc, requestPriority)"]

values:
  "[its|floor participant|user|client] own [user] ID | [user] ID of [own] user | its [user] ID": self
  "[its|floor participant|client] own SSRC | SSRC of sent Floor Request message": ownSsrc
  "current [UTC] time [, in seconds since midnight UTC of January 1 , 1970 [{ not counting leap seconds }]]": now
  "[user|client] current [user] location | current location of user": currentLocation
  "[stored] emergency state [associated with emergency alert state machine]": in(ES:set)
  "[own|user] organization name [of user]": organizationName
  "random number (uniformly distributed|with uniform distribution) between ({ 0 , (65535|65536) }|0 and 65535)": newIdentifier
  "SDP body of private call [before (updated|upgrade)]": sdpAnswer
  "SSRC (of|in) HEARD | SSRC of (received request|[RTP] media packet) | SSRC of MEMBER sending (HEARD|[RTP] media [packet|packets])": msg.senderSsrc
  "SSRC of floor control server [field] [[as] [received] (in|from) HEARD]": msg.senderSsrc
  "SSRC of floor participant requesting floor queue status info field [[as] [received] (in|from) HEARD]": msg.senderSsrc
  "SSRC of floor participant": msg.senderSsrc
  "[user] ID of (MEMBER sending HEARD|sender [of HEARD]|sending user)": sender
  "[user] ID of first MEMBER in queue": headUser(queue)
  "SSRC of first MEMBER in queue": queuedSsrc(queue, headUser(queue))
  "[queue] position [of MEMBER] [in [floor request] queue]": position(queue, msg.userId)
  "granted priority | priority of floor participant | requested priority | effective priority of current talker [{ determined at time of floor grant to current talker }] | that of current talker": floorPriority
  "[determined] [floor] priority of received request | determined floor priority of HEARD": requestPriority
  "minimum value allowed for Floor Priority": "0"
  "max duration as configured in client in OffNetwork / MaxDuration parameter": duration
  "relevant call types | appropriate indications": floorIndicator

# Whom a step is about. Only the sender means something in the bench's own machines.
parties:
  "MEMBER (that|which|who) [has] sent HEARD | MEMBER (sending HEARD|releasing floor|requesting floor) | MEMBER that has released floor | MEMBER from which HEARD (has been|was) received | requesting MEMBER": sender
  "MEMBER to (which|whom) floor is granted | granted MEMBER": granted

# The ends of the paths of leaf nodes that are not profile keys.
leaves:
  QueueUsage: queueing
  AllowedEmergencyCall: group.allowEmergency
  AllowedImminentPerilCall: group.allowImminentPeril
  AllowedEmergencyAlert: group.allowAlert
  EmergencyCallCancel: group.emergencyCallCancel
  ImminentPerilCallCancel: group.imminentPerilCallCancel
  OffNetwork/MaxDuration: group.maxDuration
  PrivateCall/MaxDuration: duration(TFP5)
  PrivateCall/CancelTimeout: duration(TFP8)
  # The bench's UEs ask for just the priority that they are configured with, and it has every level.
  UserPriority: msg.floorPriority
  NumLevelHierarchy: "255"

# The per-packet priority of each kind of call.
priorities:
  "[basic|normal] [private|group] call": profile.ppppBasic
  "emergency [private|group] call | [group] emergency alert": profile.ppppEmergency
  "imminent peril [group] call": profile.ppppImminentPeril
  "broadcast [group] call": profile.ppppBroadcast

conditions:
  "[user|[user] has] requested to restrict notification of call failure | user (requests|has requested) to restrict notification of call failure": user.restrict or profile.restrictFailure
  "[terminating UE is configured that] [terminating] user acknowledgement is required [upon terminating call request reception]": profile.userAck
  "[terminating UE is configured that] [terminating] user acknowledgement is not required [upon terminating call request reception]": not profile.userAck
  # The bench has no security, so these branches are never taken.
  "end-to-end security context (needs|is) to be established [then]": "false"
  "SDP offer contains \"a=key-mgmt\" attribute field with \"mikey\" attribute value containing MIKEY-SAKKE I _ message": "false"
  "SDP offer does not contain \"a=key-mgmt\" attribute [field]": "true"
  "group ID IE (not matching|does not match) group ID of call stored for other state machines": "true"
  "Call identifier IE (not matching|does not match) any in-progress broadcast group call": msg.callIdentifier != callIdentifier
  "media session (is|has been) [already] established": media != none
  "media session (is|has) not [been] established": media == none
  "[it|request|HEARD] is pre-emptive": preempts
  "[it|request|HEARD] is not pre-emptive": not preempts
  "[at least one|more|one or more] [Floor Request message|request|requests] (is stored|pending in queue|(is|are) (queued|pending in queue)) | pending (request|requests) in queue | queued requests exist | [active] [pending|floor] [request] queue [of floor requests] is not empty | there (is|are) [at least one] (queued|pending) [floor] (request|requests) [in queue]": count(queue) > 0
  "no ((request|requests) pending|pending (request|requests)) in queue | no queued requests exist | [active] [pending|floor] [request] queue [of floor requests] is empty | there (is|are) no (queued|pending) [floor] (request|requests) [in queue]": count(queue) == 0
  "[pending|floor] [request] queue is full": queueFull
  "[pending|floor] [request] queue is not full": not queueFull
  "HEARD is not already stored": position(queue, msg.userId) == 254
  "User ID [value] in HEARD matches (User ID value of queued request|queued request of User ID)": position(queue, msg.userId) != 254
  "(different priority than|priority different (than|from)) (normal|default) [floor] priority is required": "true"
  "session is not initiated as broadcast group call [with B-bit set to \"1\" [{ Broadcast group call }]]": family != "broadcast"
  "it was [this] user who last changed call type | [this] user (is|was) last user to change call type": lastUserToChangeCallType == self
  "first bit in subtype of HEARD is set to \"1\" [{ Acknowledgement is required }]": msg.ackRequired
  "priority is same": requestPriority == floorPriority
  "SSRC of received request is higher": msg.senderSsrc > ownSsrc

triggers:
  "(initiation|creation) of state machine": signal created
  "(receiving|receipt of|reception of) encoded media from user [or if encoded media is already buffered]": ["entered O:has-permission", expiry PTIME]
  "no more encoded media is received from user | PTT button [is] released | user releases PTT button": user floor.release
  "PTT button [is] pressed | user presses PTT button": user floor.press
  "receiving call release request from application and signalling plane [when call is going to be released]": signal floor.stop

# What a clause may decide in place of handling an event, and the steps that settle it.
decisions:
  "floor priority of HEARD": requestPriority
  "effective priority of HEARD": outranks
outcomes:
  "pre-empt current talker | grant floor request": "true"
  "(queue|deny) floor request": "false"
