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
  - implied: floorIndicator
    reason: The Floor Indicator is always sent, since without its F-bit no request could be queued.
    sends: [FLOOR REQUEST]
  - implied: grantFields
    reason: A field that no step sets has the sender's own value, and the SSRC is that of the participant who is granted the floor.
    sends: [FLOOR GRANTED]
  - implied: queuedUser
    reason: Where no step sets the Queued User ID field, which 8.2.12 requires, it names the requester.
    sends: [FLOOR QUEUE POSITION INFO]

  - implied: transcribed
    reason: The text is not written as a state machine, so this record is a transcription, which no test holds to it.
    clauses: [10.9.3.x, R-5.7.2.3.2-003, 6.2.8.1, 10.1.1.2.1.3, 10.1.2.2.1.4]
