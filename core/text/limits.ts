/** Each is far above real use, and exists so that a runaway input gets a quick refusal. docs/limits.md lists them. */
export const LIMITS = {
  fileBytes: 32 * 2 ** 20,
  yamlBytes: 4 * 2 ** 20,
  /** A Word file, or a zip around one; its pictures count. */
  documentBytes: 128 * 2 ** 20,
  /** All that is unpacked to read one document. */
  unpackedBytes: 256 * 2 ** 20,
  /** Word's XML packs 10 to 50 times, and a zip bomb about 1,000 times. */
  packingRatio: 250,
  nestedZips: 3,
  /** One tag, one stretch of text, or a whole table of styles or lists. */
  xmlPieceBytes: 16 * 2 ** 20,
  xmlNesting: 256,
  paragraphs: 500_000,
  /** Stretches of text between tracked changes, in a whole document. */
  spans: 2_000_000,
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
