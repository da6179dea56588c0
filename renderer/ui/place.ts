/** A row of a table has the label `table`, and an opening sentence has none. */
export const placeWords = (clause: string, label: string): string =>
  label === 'table' ? `${clause}, table row` : label ? `${clause} step ${label}` : clause;
