/** Each is far above real use, and exists so that a runaway input gets a quick refusal. docs/limits.md lists them. */
export const LIMITS = {
  fileBytes: 32 * 2 ** 20,
  yamlBytes: 4 * 2 ** 20,
  nesting: 64,
  aliasedNodes: 100_000,
  bases: 32,
  ues: 20_000,
  groups: 2_000,
  nameLength: 64,
  stepLength: 2_000,
  durationMs: 1000 * 86_400_000,
  events: 20_000_000,
  pendingEvents: 2_000_000,
  /** Events that cause one another without the clock moving. */
  instantChain: 1_000,
} as const;
