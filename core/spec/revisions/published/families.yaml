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
  - { indication: private.accept }
  - { indication: private.reject, args: { restrict: flag }, searched: [] }
  - { indication: private.upgrade, role: upgrade, args: { implicitFloor: flag }, searched: [] }
  - { indication: private.downgrade, role: cancel }
  - { indication: private.release }

  - { indication: group.call, label: Group call, role: start, button: down, args: { type: [basic, emergency, imminent-peril] } }
  - { indication: group.accept }
  - { indication: group.reject }
  - { indication: group.upgrade, role: upgrade, args: { type: [emergency, imminent-peril] } }
  - { indication: group.downgrade, role: cancel }
  - { indication: group.release }

  - { indication: broadcast.call, label: Broadcast, role: start, button: down }
  - { indication: broadcast.accept }
  - { indication: broadcast.reject }
  - { indication: broadcast.release }

  - { indication: alert.send, label: Alert, role: start }
  - { indication: alert.cancel, label: Cancel alert, role: cancel }
  - { indication: emergency.cancel, label: Cancel emergency state, family: user }

  - { indication: floor.press, label: Push to talk, button: down }
  - { indication: floor.release, label: Stop talking, button: up }
  - { indication: floor.accept, label: Take the grant }
  - { indication: floor.position, label: Queue position }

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

  - { stored: peer, role: peer }
  - { stored: calleeId, role: callee }
  - { stored: originatingUserId, role: originator }
  - { stored: callIdentifier, role: call-identifier }
  - { stored: callType, role: call-type }
  - { stored: priority, role: priority }
  - { stored: media, role: media }
  - { stored: floorSession, role: floor-session }
  - { stored: usersInEmergency, role: users-in-emergency }
