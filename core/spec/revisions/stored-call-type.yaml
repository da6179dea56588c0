# Its clauses are in read/stored-call-type.yaml.
format: 1
title: The change request that keeps the stored call type
base: implicit-downgrade
changes:
  - { term: mayUpgrade, means: profile.emergencyPrivateCall }
  - { clause: 11.2.3.4.7, delete: true }
