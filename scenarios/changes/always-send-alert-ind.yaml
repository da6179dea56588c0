format: 1
title: An emergency request always carries alert-ind
base: published
changes:
  # Both branches start from false; the step that sends an alert still overrides it.
  - clause: 6.2.8.1.1
    after: include emergencyInd = true
    insert:
      - include alertInd = false
