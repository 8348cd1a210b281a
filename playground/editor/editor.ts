import { autocompletion, closeBrackets, closeBracketsKeymap } from '@codemirror/autocomplete';
import { defaultKeymap, history, historyKeymap } from '@codemirror/commands';
import { bracketMatching } from '@codemirror/language';
import { setDiagnostics } from '@codemirror/lint';
import { EditorView, keymap, lineNumbers, placeholder } from '@codemirror/view';
import type { Reports } from '../protocol.js';
import { completions, sparkSql } from './language.js';
import { look, setText } from './look.js';

interface Hooks {
  onEdit(): void;
  /** The tables and columns to offer. */
  names(): readonly string[];
}

/** The query's editor. It leaves Tab alone, so that the keyboard can always move on. */
export class Editor {
  readonly #view: EditorView;

  constructor(parent: HTMLElement, { onEdit, names }: Hooks) {
    // Mod-Enter runs the query from anywhere on the page.
    const editingKeys = defaultKeymap.filter(({ key }) => key !== 'Mod-Enter');
    const extensions = [
      look('Query'),
      sparkSql,
      completions(names),
      autocompletion({ icons: false }),
      lineNumbers(),
      EditorView.lineWrapping,
      history(),
      bracketMatching(),
      closeBrackets(),
      placeholder('A Spark SQL query, or just an expression'),
      keymap.of([...closeBracketsKeymap, ...editingKeys, ...historyKeymap]),
      EditorView.updateListener.of(({ docChanged }) => docChanged && onEdit()),
    ];
    this.#view = new EditorView({ parent, extensions });
  }

  get text(): string {
    return this.#view.state.doc.toString();
  }
  set text(text: string) {
    setText(this.#view, text);
  }

  /** Underlines the place of a failure, if the text is still the one that failed. Without one, clears the mark. */
  mark({ place, reason = '' }: Partial<Reports['failure']> = {}): void {
    const places = place?.text === this.text ? [place] : [];
    const marks = places.map(({ start, end }) => ({
      from: start,
      to: end,
      severity: 'error' as const,
      message: reason,
    }));
    this.#view.dispatch(setDiagnostics(this.#view.state, marks));
  }
}
