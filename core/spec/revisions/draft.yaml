# Its clauses are in read/draft.yaml.
format: 1
title: The draft of the private call procedures
base: implicit-downgrade
changes:
  # The draft's coding is not known, so it has the published one, with its own name for reason 1 and one more IE.
  - { ie: Reason, values: { 1: NO ANSWER }, former: [MEDIA FAILURE] }
  - { message: PRIVATE CALL SETUP REQUEST, add: [useFloorControlIndication] }
  - { message: PRIVATE CALL ACCEPT, add: [useFloorControlIndication] }
  - { family: private, per: ue }
  - machine: P
    stores: [requestedCallType, sentFloorControl, receivedFloorControl, waitingCallIdentifier, waitingCallerId]
  - { machine: Q, unexpected: 11.2.3.4.5 }
  - { term: mayCallInEmergency, means: "true" }
  - { state: Q0, title: start-stop }
  - { timer: TFP2, title: waiting for call response }
  - { timer: TFP8, delete: true }
  - { timer: TFP9, delete: true }

  # For change files that name them.
  - term: outgoingCallType
    means: '"EMERGENCY PRIVATE CALL" if in(ES:set) else requestedCallType'
  - { term: emergencyLocation, means: userLocation if outgoingCallType == "EMERGENCY PRIVATE CALL" else none }
  - { term: bothUseFloorControl, means: sentFloorControl and receivedFloorControl }
  - { term: confirmsAccept, means: msg.senderSsrc == none or sender == callerId }

  - { clause: 11.2.2.1, delete: true }
  - { clause: 11.2.3.4.3, delete: true }
  - { clause: 11.2.3.4.4, delete: true }
  - { clause: 11.2.3.4.5.1, delete: true }
  - { clause: 11.2.3.4.5.2, delete: true }
  - { clause: 11.2.3.4.5.3, delete: true }
  - { clause: 11.2.3.4.5.4, delete: true }
  - { clause: 11.2.3.4.5.5, delete: true }
  - { clause: 11.2.3.4.5.6, delete: true }
  - { clause: 11.2.3.4.6.1, delete: true }
  - { clause: 11.2.3.4.6.2, delete: true }
  - { clause: 11.2.3.4.6.3, delete: true }
  - { clause: 11.2.3.4.6.4, delete: true }
  - { clause: 11.2.3.4.6.5, delete: true }
  - { clause: 11.2.3.4.7, delete: true }
  - { clause: 11.2.3.4.8, delete: true }
