import { EditorState, type Extension } from '@codemirror/state';
import { EditorView } from '@codemirror/view';
import { look, setText } from './look.js';

/** Shows this text, scrolled to the position that matters most. */
type Show = (text: string, position?: number) => void;

/** Read-only code. */
export function codeViewer(parent: HTMLElement, label: string, language: Extension): Show {
  const view = new EditorView({ parent, extensions: [look(label), language, EditorState.readOnly.of(true)] });
  return (text, position = 0) => {
    setText(view, text);
    // CodeMirror's own `scrollIntoView` would scroll the page too.
    view.requestMeasure({
      read: () => view.lineBlockAt(Math.min(Math.max(position, 0), view.state.doc.length)).top,
      write: (top) => view.scrollDOM.scrollTo(0, top > 0 ? top + view.documentPadding.top : 0),
    });
  };
}
