# The edits that a `dialect` entry of a change file stands for.
draft:
  - { ie: Reason, values: { 1: NO ANSWER }, former: [MEDIA FAILURE] }
  - { message: PRIVATE CALL SETUP REQUEST, add: [useFloorControlIndication] }
  - { message: PRIVATE CALL ACCEPT, add: [useFloorControlIndication] }
published:
  - { ie: Reason, values: { 1: MEDIA FAILURE } }
  - { message: PRIVATE CALL SETUP REQUEST, remove: [useFloorControlIndication] }
  - { message: PRIVATE CALL ACCEPT, remove: [useFloorControlIndication] }
