// The three workloads on which the reference implementation was timed. `times` multiplies their length.

export function privateCalls(times) {
  const script = Array.from({ length: 1000 * times }, (_, call) =>
    ['call', 'upgrade', 'downgrade', 'release'].map((action, step) => ({
      at: 2000 * call + 200 * step,
      ue: 'alice',
      do: `private.${action}`,
      to: action === 'call' ? 'bob' : undefined,
    })),
  ).flat();
  return { until: `${2000 * times}s`, ues: { alice: {}, bob: {} }, script };
}

/** One group call, which the members take turns to upgrade for 10 s in every 20. */
export function groupCall(size, seconds) {
  const members = Array.from({ length: size }, (_, index) => `ue${index + 1}`);
  const upgrades = Array.from({ length: Math.floor(seconds / 20) }, (_, turn) => {
    const [at, ue] = [5000 + 20_000 * turn, members[(turn + 1) % size]];
    return [
      { at, ue, do: 'group.upgrade', type: 'emergency' },
      { at: at + 10_000, ue, do: 'group.downgrade' },
    ];
  });
  return {
    until: `${seconds}s`,
    ues: Object.fromEntries(members.map((name) => [name, {}])),
    groups: { fire: { members, maxDuration: `${Math.max(3600, 2 * seconds)}s` } },
    script: [{ at: 0, ue: 'ue1', do: 'group.call' }, { at: 160, ue: 'ue1', do: 'floor.release' }, ...upgrades.flat()],
  };
}
