// CodeMirror for YAML, with completion, and with the host's complaints shown at their lines.
import { autocompletion, type CompletionSource } from '@codemirror/autocomplete';
import { yaml } from '@codemirror/lang-yaml';
import { HighlightStyle, syntaxHighlighting } from '@codemirror/language';
import { lintGutter, setDiagnostics, type Diagnostic } from '@codemirror/lint';
import { Annotation, Transaction } from '@codemirror/state';
import { EditorView, lineNumbers } from '@codemirror/view';
import { tags } from '@lezer/highlight';
import { minimalSetup } from 'codemirror';
import { useEffect, useRef, type ReactElement } from 'react';
import type { Problem } from '../../core/text/problem.ts';
import { keptParagraphs } from './kept-paragraphs.ts';

const PAUSE_MS = 300;
const fromHost = Annotation.define<boolean>();

const colours = HighlightStyle.define([
  { tag: [tags.propertyName, tags.definition(tags.propertyName)], fontWeight: '650' },
  { tag: [tags.comment, tags.separator, tags.punctuation, tags.bracket], color: 'var(--muted)' },
]);

export interface EditorProps {
  readonly label: string;
  readonly text: string;
  /** Only the problems of this file have lines here. */
  readonly file: string;
  readonly problems: readonly Problem[];
  readonly warnings?: readonly Problem[];
  readonly complete: CompletionSource;
  /** Called once typing has paused. */
  readonly onChange: (text: string) => void;
}

export default function CodeEditor(props: EditorProps): ReactElement {
  const { label, text, file, problems, warnings } = props;
  const parent = useRef<HTMLDivElement>(null);
  const view = useRef<EditorView>(undefined);
  const latest = useRef(props);
  const timer = useRef<ReturnType<typeof setTimeout>>(undefined);
  useEffect(() => void (latest.current = props));

  useEffect(() => {
    const report = (): void => {
      if (timer.current === undefined) return;
      clearTimeout(timer.current);
      timer.current = undefined;
      latest.current.onChange(editor.state.doc.toString());
    };
    const editor = new EditorView({
      parent: parent.current!,
      doc: latest.current.text,
      extensions: [
        minimalSetup,
        lineNumbers(),
        yaml(),
        syntaxHighlighting(colours),
        lintGutter(),
        keptParagraphs,
        autocompletion({ override: [(context) => latest.current.complete(context)], icons: false }),
        EditorView.lineWrapping,
        EditorView.contentAttributes.of({ 'aria-label': label, tabindex: '0' }),
        // Nothing that was typed may be lost to a save, or to leaving the editor, within the pause.
        EditorView.domEventHandlers({
          blur: report,
          keydown: ({ ctrlKey, metaKey }) => (ctrlKey || metaKey ? report() : undefined),
        }),
        EditorView.updateListener.of(({ docChanged, transactions }) => {
          if (!docChanged || transactions.some((transaction) => transaction.annotation(fromHost))) return;
          clearTimeout(timer.current);
          timer.current = setTimeout(report, PAUSE_MS);
        }),
      ],
    });
    view.current = editor;
    return () => (report(), editor.destroy());
  }, [label]);

  useEffect(() => {
    const editor = view.current!;
    const old = editor.state.doc.toString();
    if (old === text || timer.current !== undefined) return;
    let [from, tail] = [0, 0];
    while (from < old.length && old[from] === text[from]) from++;
    while (tail < Math.min(old.length, text.length) - from && old.at(-tail - 1) === text.at(-tail - 1)) tail++;
    const changes = { from, to: old.length - tail, insert: text.slice(from, text.length - tail) };
    editor.dispatch({ changes, annotations: [fromHost.of(true), Transaction.addToHistory.of(false)] });
  }, [text]);

  useEffect(() => {
    const editor = view.current!;
    const { doc } = editor.state;
    const at =
      (severity: Diagnostic['severity']) =>
      (problem: Problem): Diagnostic => {
        const line = doc.line(Math.min((problem.file === file && problem.line) || 1, doc.lines));
        return { from: line.to - line.text.trimStart().length, to: line.to, severity, message: problem.cause };
      };
    editor.dispatch(
      setDiagnostics(editor.state, [...problems.map(at('error')), ...(warnings ?? []).map(at('warning'))]),
    );
  }, [problems, warnings, file]);

  const [first] = problems.length > 0 ? problems : (warnings ?? []);
  return (
    <div className="editor">
      <div ref={parent} />
      {first && (
        <p className="problem" role="alert">
          {first.file === file
            ? first.line
              ? `Line ${first.line}: `
              : ''
            : `${first.file}${first.line ? `:${first.line}` : ''}: `}
          {first.cause}
        </p>
      )}
    </div>
  );
}
