// The elements that need no more than a table.

export const CHARACTERS = new Map([
  ['w:tab', '\t'],
  ['w:ptab', '\t'],
  ['w:cr', '\n'],
  ['w:noBreakHyphen', '\u2011'],
  ['w:softHyphen', '\u00AD'],
]);

/** They hold no text of the document, and some hold properties that would be taken for those of the text. */
export const PASSED_OVER = new Set([
  'w:sectPr',
  'w:tblPr',
  'w:tblPrEx',
  'w:tblGrid',
  'w:sdtPr',
  'w:sdtEndPr',
  'w:rt',
  'm:ctrlPr',
]);

/** Alternatives that keep their text in the elements read here. For any other, the fallback is read. */
export const UNDERSTOOD = /^(wps|wpg|wpc|wp14|w14|w15|a14| )+$/;

/** A comment names its author; the other notes go by their kind. */
export const NOTE_AUTHORS = { 'w:comment': '', 'w:footnote': 'Footnote', 'w:endnote': 'Endnote' } as const;
