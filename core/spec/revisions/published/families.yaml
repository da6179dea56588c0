# The kinds of call, what their users can ask for, and what the bench needs to know of their stored values.
changes:
  - { family: private, title: Private call, per: peer }
  - { family: group, title: Group call, per: group, heals: refresh }
  - { family: broadcast, title: Broadcast, per: group, role: broadcast, heals: 15s }
  - { family: alert, title: Alert, per: group, role: alert, heals: 15s }
  - { family: sip, title: On-network, per: group, role: client }
  - { family: server, title: Group, per: group, role: server }
  - { family: user, title: User, per: ue, role: user }
  - { family: floor, title: Floor control, per: ue, role: floor }

  - indication: private.call
    label: Private call
    role: start
    button: down
    args: { mode: [automatic, manual], type: [private, emergency], floorControl: flag }
    searched: [type, mode]
    also: [START CALL]
  - { indication: private.accept, also: ["(accept|answer) CALL [[setup] request]"] }
  - { indication: private.reject, args: { restrict: flag }, searched: [], also: ["(reject|decline) CALL [[setup] request]"] }
  - { indication: private.upgrade, role: upgrade, args: { implicitFloor: flag }, searched: [], also: ["upgrade CALL [to emergency [[private] call]]"] }
  - { indication: private.downgrade, role: cancel, also: ["(cancel|downgrade) [ongoing|in-progress] emergency [private] call", "downgrade CALL [to [basic|normal] private call]", "cancel emergency [priority|condition] [of CALL]"] }
  - { indication: private.release, also: [END CALL, "cancel [private] call [setup] [request]"] }

  - { indication: group.call, label: Group call, role: start, button: down, args: { type: [basic, emergency, imminent-peril] }, also: ["START CALL [probe]", "(join|rejoin) CALL"] }
  - { indication: group.accept, also: ["(accept|answer) CALL"] }
  - { indication: group.reject, also: ["(reject|decline) CALL"] }
  - { indication: group.upgrade, role: upgrade, args: { type: [emergency, imminent-peril] }, also: [upgrade CALL] }
  - { indication: group.downgrade, role: cancel, also: ["downgrade CALL", "(cancel|end) (emergency|imminent peril) [priority|condition|state] [of CALL]"] }
  - { indication: group.release, also: [END CALL] }

  - { indication: broadcast.call, label: Broadcast, role: start, button: down, also: [START CALL] }
  - { indication: broadcast.accept, also: ["(accept|answer) CALL"] }
  - { indication: broadcast.reject, also: ["(reject|decline) CALL"] }
  - { indication: broadcast.release, also: [END CALL] }

  - { indication: alert.send, label: Alert, role: start, also: ["(send|transmit|initiate|originate|raise) [group] [emergency] alert"] }
  - { indication: alert.cancel, label: Cancel alert, role: cancel, also: ["cancel [own|its] [ongoing] [group] [emergency] alert"] }
  - { indication: emergency.cancel, label: Cancel emergency state, family: user, also: ["cancel [own|its] emergency state"] }

  - { indication: floor.press, label: Push to talk, button: down, also: ["(send|transmit) [RTP] media", "(talk|speak|transmit)", "request (floor|permission to send media)"] }
  - { indication: floor.release, label: Stop talking, button: up, also: ["release permission to (send|transmit) [RTP] media", "(release|cancel|withdraw) [its] (pending|queued) [floor] request [for floor]", "release (floor|PTT button)", "stop (talking|sending [RTP] media)"] }
  - { indication: floor.accept, label: Take the grant, also: ["accept [floor] grant"] }
  - { indication: floor.position, label: Queue position, also: ["request [floor] queue position [information|info]"] }

  - indication: sip.call
    label: On-network call
    role: start
    button: down
    args:
      type: [basic, emergency, imminent-peril]
      alert: flag
      session: [on-demand, pre-established]
      sessionType: [configured, prearranged, chat]
    searched: [type]
  - indication: sip.upgrade
    role: upgrade
    args: { type: [emergency, imminent-peril], alert: flag, implicitFloor: flag }
    searched: [type]
  - { indication: sip.downgrade, role: cancel, args: { alert: flag }, searched: [] }
  - { indication: sip.release, label: Leave }

  - { stored: peer, role: peer, also: ["[user] ID of (other|peer|remote) (user|client|party)"] }
  - { stored: callerId, also: [caller, user ID of caller, calling user ID] }
  - { stored: calleeId, role: callee, also: [callee, user ID of callee, called user ID] }
  - { stored: originatingUserId, role: originator, also: ["originating user", "[user] ID of (originating user|originator)"] }
  - { stored: callIdentifier, role: call-identifier, generated: newIdentifier, also: [call ID] }
  - { stored: callType, role: call-type, requested: requestedCallType, also: ["[received] current call type"] }
  - { stored: priority, role: priority, also: ["[current] ProSe [per-packet] priority", "[current] per-packet priority", PPPP] }
  - { stored: media, role: media }
  - { stored: floorSession, role: floor-session }
  - { stored: usersInEmergency, role: users-in-emergency, also: ["list of users in emergency [state]", users in emergency list] }
  - stored: commencementMode
    requested: '"AUTOMATIC COMMENCEMENT MODE" if user.mode == "automatic" else "MANUAL COMMENCEMENT MODE"'
  - { stored: sdpOffer, generated: "offer(1, user.floorControl)", also: ["(offer|offered) SDP"] }
  - { stored: sdpAnswer, generated: "answer(1, sdpOffer)", also: [answer SDP] }
  - { stored: emergencyOffer, generated: "offer(2, hasFloorControl(sdpAnswer))", also: [emergency offer SDP, emergency SDP offer] }
  - { stored: emergencyAnswer, generated: "answer(2, msg.sdpOffer)", also: [emergency answer SDP, emergency SDP answer] }
  - { stored: sdp, generated: groupSdp(1), also: [SDP body] }
  - { stored: refreshInterval, generated: group.refreshInterval }
  - { stored: groupId, requested: group.id }
  - { stored: userLocation, also: ["location [of user]"] }
  - { stored: arbitrator, also: ["SSRC of [current] [floor] arbitrator"] }
  - { stored: candidate, also: ["SSRC of candidate [floor] arbitrator"] }
  - { stored: queue, also: ["[active] [floor|pending] request queue"] }
  # The draft's. They come into being where a text uses them.
  - { stored: requestedCallType }
  - { stored: receivedFloorControl, also: [received floor control indication] }
  - stored: sentFloorControl
    also: [sent floor control indication]
    requested: not profile.declineFloorControl if indication == none else user.floorControl
