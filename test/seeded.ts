import fc from 'fast-check';

/** Property tests always take the same inputs, so a failure repeats. */
export const holds = (numRuns, ...arbitrariesAndCheck) =>
  fc.assert(fc.property(...arbitrariesAndCheck), { seed: 24379, numRuns });

/** One of these datagrams, with a few octets changed, cut out or put in. */
export const damaged = (samples) =>
  fc
    .tuple(
      fc.constantFrom(...samples),
      fc.array(fc.tuple(fc.nat(), fc.nat(3), fc.array(fc.nat(255), { maxLength: 3 })), { minLength: 1, maxLength: 4 }),
    )
    .map(([sample, edits]) =>
      Uint8Array.from(
        edits.reduce((octets, [at, cut, put]) => octets.toSpliced(at % (octets.length + 1), cut, ...put), [...sample]),
      ),
    );
