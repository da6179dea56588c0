format: 1
title: The talk limit
story: A talker is warned, and then cut off.
until: 31s
ues:
  alice: {}
  bob: {}
  carol: {}
groups:
  fire: { members: [alice, bob, carol], floorControl: true }
script:
  - { at: 0s, ue: alice, do: group.call }
expect:
  - { at: 29s, ue: alice, state: ["O:has-permission"], running: [T207] }
  - { at: 31s, ue: alice, state: ["O:silence"] }
notes:
  - { at: 27150ms, ue: alice, text: "T206 expires: 3 s of talking are left." }
  - { at: 30150ms, ue: alice, text: "T207 expires, and the floor is released." }
