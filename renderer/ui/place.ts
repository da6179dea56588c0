const PARTS: Readonly<Record<string, string>> = { table: 'table row', heading: 'heading' };

/** An opening sentence has no label. */
export const placeWords = (clause: string, label: string): string =>
  Object.hasOwn(PARTS, label) ? `${clause}, ${PARTS[label]}` : label ? `${clause} step ${label}` : clause;
