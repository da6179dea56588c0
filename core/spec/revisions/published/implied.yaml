# What every text takes for granted. These records do nothing here: the reader of documents adds them, as ours, to
# each procedure that it reads. A step is left out where the text sets that value itself, or where nothing stores it.
changes:
  - implied: outgoingCall
    in: [P0, P1]
    on: user private.call
    first:
      - set peer = user.to
      - set requestedCallType = "EMERGENCY PRIVATE CALL" if user.type == "emergency" else "PRIVATE CALL"
  - implied: incomingCall
    in: [P0, P1]
    on: receive PRIVATE CALL SETUP REQUEST
    first: [set peer = sender, store commencementMode, store sdpOffer, set requestedCallType = msg.callType]
  - { implied: answeredCall, in: [P2], on: receive PRIVATE CALL ACCEPT, first: [store sdpAnswer] }
  - { implied: outgoingGroupCall, in: [S1, B1, E1], on: [user group.call, user broadcast.call, user alert.send], first: [set groupId = group.id] }

  # A call type machine waits in its first state for the call that call control is starting, and for no other.
  - { implied: newPrivateCall, in: [Q0], on: [user private.call, receive PRIVATE CALL SETUP REQUEST], if: "in(P0, P1)" }
  - { implied: newGroupCall, in: [T0], on: user group.call, if: "in(S1, S6, S7)" }
  - { implied: acceptedGroupCall, in: [T0], on: user group.accept, if: "in(S4, S5)" }

  # Floor control runs only where the call has agreed on it, and for as long as that call lasts.
  - implied: floorStarts
    on: [signal floor.originating, signal floor.terminating]
    if: floorControl
    first: [set floorSession = true]
  - implied: floorIdle
    in: ["O:start-stop"]
    on: [user floor.press, receive FLOOR TAKEN, receive FLOOR GRANTED, receive RTP]
    if: floorSession and floorControl
  - { implied: floorEnds, on: signal floor.stop, also: entered P1, last: [clear floorSession] }
  - { implied: broadcastListener, on: user floor.press, if: mayAsk }
  - { implied: letGoEarly, on: signal floor.originating, last: [{ if not pressed: [request floor.release] }] }
  - { implied: acceptsGrant, in: ["O:queued"], on: user floor.press, also: user floor.accept }
  - implied: heldButton
    in: ["O:queued"]
    on: receive FLOOR GRANTED
    last: [{ if forMe and pressed and profile.takesGrant and running(T233): [request floor.press] }]
  # 7.1: the queue passes to the new arbitrator.
  - implied: inheritsQueue
    in: ["O:pending-request", "O:queued"]
    on: receive FLOOR GRANTED
    first: [{ if forMe: [store queue] }]
  - { implied: handsOverQueue, in: ["O:pending-granted"], on: receive RTP, last: [clear queue] }
