// A scenario keeps a document's paragraphs as lines of JSON, which nobody edits by hand. The editor folds them away.
import { StateField, type Text } from '@codemirror/state';
import { Decoration, EditorView, WidgetType, type DecorationSet } from '@codemirror/view';

class Folded extends WidgetType {
  toDOM(): HTMLElement {
    return Object.assign(document.createElement('span'), { className: 'badge', textContent: 'the document’s text' });
  }
}

const folded = Decoration.replace({ widget: new Folded() });

function foldsIn(doc: Text): DecorationSet {
  const found = doc.toString().matchAll(/(?<=^ +paragraphs: )\|[-+]?(?:\n +[[{].*)+/gm);
  return Decoration.set(Array.from(found, ({ 0: { length }, index }) => folded.range(index, index + length)));
}

export const keptParagraphs = StateField.define<DecorationSet>({
  create: ({ doc }) => foldsIn(doc),
  update: (folds, { docChanged, newDoc }) => (docChanged ? foldsIn(newDoc) : folds),
  provide: (field) => [
    EditorView.decorations.from(field),
    EditorView.atomicRanges.of(({ state }) => state.field(field)),
  ],
});
