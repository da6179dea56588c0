format: 1
title: TS 24.379 V16.14.0, reconstructed
changes:
  - { profile: privateCall, default: true, title: May start a private call, leaves: [PrivateCall/Authorised] }
  - { profile: autoCommence, default: true, title: May ask for automatic commencement, leaves: [AutoCommence] }
  - { profile: manualCommence, default: true, title: May ask for manual commencement, leaves: [ManualCommence] }
  - { profile: emergencyPrivateCall, default: true, title: May start or upgrade to an emergency private call, leaves: [PrivateCall/EmergencyCall/Authorised] }
  - { profile: cancelPriority, default: true, title: May cancel an emergency private call as its recipient, leaves: [CancelPriority] }
  - { profile: failRestrict, default: true, title: May hide the reason of a failed call, leaves: [FailRestrict] }
  - { profile: restrictFailure, default: false, title: Asks to hide the reason of a failed call }
  - { profile: emergencyGroupCall, default: true, title: May start or upgrade to an emergency group call, leaves: [EmergencyCall/Enabled, EmergencyCallChange] }
  - { profile: imminentPerilCall, default: true, title: May start or upgrade to an imminent peril call, leaves: [ImminentPerilCall/Authorised, ImminentPerilCallChange] }
  - { profile: emergencyAlert, default: true, title: May send an alert, leaves: [EmergencyAlert/Authorised] }
  - { profile: cancelGroupEmergency, default: true, title: May end a group emergency, leaves: [CancelMCPTTGroup] }
  - { profile: cancelImminentPeril, default: true, title: May end an imminent peril, leaves: [ImminentPerilCall/Cancel] }
  - { profile: cancelAlert, default: true, title: May cancel an alert, leaves: [EmergencyAlert/Cancel] }
  - { profile: mediaFails, default: false, title: Cannot establish any offered media }
  - { profile: declineFloorControl, default: false, title: Declines floor control (draft only) }
  - { profile: userAck, default: false, title: Group and broadcast calls wait for the user }
  - { profile: confirmMode, default: false, title: Starts group calls in confirm mode }
  - { profile: emergencyStateFromCall, default: false, title: An emergency private call sets the emergency state }
  - { profile: alertWithEmergencyCall, default: false, title: An emergency private call also sends an alert }
  - { profile: locationWhenTalking, default: false, title: Sends its location when talking on-network }
  - { profile: location, default: 0, title: "How far north the user has moved, in 0.0001°" }
  - { profile: queueing, default: false, title: Supports floor queueing in private calls }
  - { profile: takesGrant, default: true, title: A held button takes up a queued grant }
  - { profile: floorPriority, default: 1, title: Floor priority outside the emergency state }
  - { profile: maxPrivateCalls, default: 1000, title: Simultaneous private calls (MaxCallN10), leaves: [MaxCallN10] }
  - { profile: maxGroupCalls, default: 1000, title: Simultaneous group calls (MaxCallN4), leaves: [MaxCallN4] }

  # ProSe per-packet priorities are configuration; 1 is the highest.
  - { profile: ppppEmergency, default: 1, title: Per-packet priority of emergency calls and alerts }
  - { profile: ppppImminentPeril, default: 2, title: Per-packet priority of imminent peril calls }
  - { profile: ppppBroadcast, default: 4, title: Per-packet priority of broadcasts }
  - { profile: ppppBasic, default: 5, title: Per-packet priority of other calls }
