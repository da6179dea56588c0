# Every way in which a record departs from its text, with the reason, which the window shows beside the record.
# The reader of documents applies these to each procedure that it reads; what they add is marked as ours.
# A step is left out where the text sets that value itself, or where nothing stores it.
changes:
  - implied: outgoingCall
    reason: The text takes for granted that the client knows whom the user calls, and with which type.
    in: [P0, P1]
    on: user private.call
    first:
      - set peer = user.to
      - set requestedCallType = "EMERGENCY PRIVATE CALL" if user.type == "emergency" else "PRIVATE CALL"
  - implied: typeBeforeItsMachine
    reason: A step asks for the stored call type before the machine that stores it exists, so the type that is sent stands in.
    in: [P0, P1]
    on: user private.call
    beside: requestedCallType
    first: ['set callType = "EMERGENCY PRIVATE CALL" if in(ES:set) else requestedCallType']
  - implied: incomingCall
    reason: Later clauses use the sender, the mode, the offer and the type of the request, which no step keeps.
    in: [P0, P1]
    on: receive PRIVATE CALL SETUP REQUEST
    first: [set peer = sender, store commencementMode, store sdpOffer, set requestedCallType = msg.callType]
  - implied: answeredCall
    reason: Media is established from the stored answer, which no step keeps.
    in: [P2]
    on: receive PRIVATE CALL ACCEPT
    first: [store sdpAnswer]
  - implied: noEntity
    reason: In P0 no call control entity exists (11.2.2.3.1), so what it had agreed is forgotten.
    in: [P1]
    on: expiry TFP7
    last: [clear sentFloorControl, clear receivedFloorControl]
  - implied: outgoingGroupCall
    reason: The text takes for granted that the client knows which group the user means.
    in: [S1, B1, E1]
    on: [user group.call, user broadcast.call, user alert.send]
    first: [set groupId = group.id]
  - implied: counting
    reason: The text has no counter, so "a configurable number of times" is the limit of the timer's own, which the bench keeps.
  - implied: modeOfSection
    reason: Two clauses have the same opening, so each is taken for the commencement mode that its section names.
  - implied: conditionInHeading
    reason: The condition stands in the clause's heading, and not in its opening.

  - implied: newPrivateCall
    reason: &waits Call type control waits in its first state for the call that call control is starting, and for no other.
    in: [Q0]
    on: [user private.call, receive PRIVATE CALL SETUP REQUEST]
    if: "in(P0, P1)"
  - { implied: newGroupCall, reason: *waits, in: [T0], on: user group.call, if: "in(S1, S6, S7)" }
  - { implied: acceptedGroupCall, reason: *waits, in: [T0], on: user group.accept, if: "in(S4, S5)" }

  - implied: floorStarts
    reason: &agreed Floor control runs only where the call has agreed on it, and for as long as that call lasts.
    on: [signal floor.originating, signal floor.terminating]
    if: floorControl
    first: [set floorSession = true]
  - implied: floorIdle
    reason: *agreed
    in: ["O:start-stop"]
    on: [user floor.press, receive FLOOR TAKEN, receive FLOOR GRANTED, receive RTP]
    if: floorSession and floorControl
  - implied: floorEnds
    reason: No private call clause stops floor control, so it also ends when call control enters P1.
    on: signal floor.stop
    also: entered P1
    last: [clear floorSession]
  - implied: broadcastListener
    reason: In a broadcast only its originator may ask for the floor.
    on: user floor.press
    if: mayAsk
  - implied: letGoEarly
    reason: A user who has let go of the button before the call is up gives the floor back.
    on: signal floor.originating
    last: [{ if not pressed: [request floor.release] }]
  - implied: acceptsGrant
    reason: A script may say floor.accept for the press that takes up a grant.
    in: ["O:queued"]
    on: user floor.press
    also: user floor.accept
  - implied: heldButton
    reason: With the profile key takesGrant, a button that is still held counts as a new press.
    in: ["O:queued"]
    on: receive FLOOR GRANTED
    unless: msg.userId != self
    last: [{ if forMe and pressed and profile.takesGrant and running(T233): [request floor.press] }]
  - implied: inheritsQueue
    reason: &queue By 7.1 the queue passes to the new arbitrator, though no step says so.
    in: ["O:pending-request", "O:queued"]
    on: receive FLOOR GRANTED
    unless: msg.userId != self
    first: [{ if forMe: [store queue] }]
  - { implied: handsOverQueue, reason: *queue, in: ["O:pending-granted"], on: receive RTP, last: [clear queue] }
  - implied: emergencyOverride
    reason: A user in the emergency state asks with priority 255, which overrides any lower one, as stage 2 wants (10.9.3.x.1).
    in: ["O:has-permission"]
    on: receive FLOOR REQUEST
  - implied: presentPriority
    reason: The talker's priority is what it is now, not what it was at the grant; and a request's is not capped by the group's configuration.
    using: [preempts, requestPriority]
  - implied: mediaAtOnce
    reason: The user is taken to speak from the moment that they have the floor, so at least one packet is sent.
    using: [send RTP]
  - implied: queueUsage
    reason: QueueUsage is what the call's SDP has agreed, so in a private call both users need the profile key queueing.
    using: [queueing]
  - implied: fullQueue
    reason: The queue is in order of priority, and is full only for a request that it has no place for, which is then not stored.
    using: [enqueue(]
  - implied: pastTheLimit
    reason: A counter that 7.2.3.7.10 has pushed past its limit counts as having reached it.
    using: [atLimit(C205)]
  - implied: floorIndicator
    reason: The Floor Indicator is sent even where no step includes it, since without its F-bit no request could be queued.
    using: [generate FLOOR REQUEST, generate FLOOR GRANTED, generate FLOOR TAKEN, generate FLOOR DENY, generate FLOOR RELEASE, generate FLOOR QUEUE POSITION INFO]
  - implied: grantFields
    reason: A field that no step sets has the sender's own value. The SSRC field is the granted participant's, even where a step calls it the server's.
    using: [generate FLOOR GRANTED]
  - implied: talkTime
    reason: A private call has no group to give a MaxDuration, so the Duration is T206 and T207 together.
    using: [include duration = duration]
  - implied: queuedUser
    reason: Where no step sets the Queued User ID field, it names the requester; without it no request would ever be queued.
    using: [generate FLOOR QUEUE POSITION INFO]
  - implied: inactivity
    reason: The step tells call control, which has no procedure for that, so the bench tells the user.
    clauses: [7.2.3.3.7]

  - implied: typeAfterCreation
    reason: The new machine starts once this procedure has ended, so it sees the call type that a later step sets.
    using: [set callType = requestedCallType]
  - implied: priorityForStudy
    reason: The text leaves the per-packet priority for further study, so it is that of the later revisions.
    on: signal created.Q
    last: ['set priority = profile.ppppEmergency if callType == "EMERGENCY PRIVATE CALL" else profile.ppppBasic']
  - implied: priorityOfOneMessage
    reason: The priority for passing this message down is stored, and holds for what is sent after that step.
    clauses: [11.2.3.4.3.2, 11.2.3.4.3.6, 11.2.3.4.4.4]
  - implied: draftSlips
    reason: A misspelt call type is read as meant, and a step that sets an IE which the message lacks sets nothing.
    clauses: [11.2.2.4.2.1, 11.2.2.4.2.2, 11.2.2.4.3.2]
  - implied: fromTheCaller
    reason: '"From originating user" is taken to hold for the acknowledgement as well as for the media.'
    using: [sender == callerId]

  - implied: transcribed
    reason: The text is not written as a state machine, so this record is a transcription, which no test holds to it.
    clauses: [10.9.3.x, R-5.7.2.3.2-003, 6.2.8.1, 10.1.1.2.1.3, 10.1.2.2.1.4]
