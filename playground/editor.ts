/** The SQL editor and the read-only code viewers, both CodeMirror. Their colours are in the style sheet. */
import {
  acceptCompletion,
  autocompletion,
  closeBrackets,
  closeBracketsKeymap,
  moveCompletionSelection,
  selectedCompletionIndex,
} from '@codemirror/autocomplete';
import { defaultKeymap, history, historyKeymap } from '@codemirror/commands';
import { bracketMatching, HighlightStyle, syntaxHighlighting } from '@codemirror/language';
import { setDiagnostics } from '@codemirror/lint';
import { EditorState, type Extension } from '@codemirror/state';
import { EditorView, highlightSpecialChars, keymap, lineNumbers, placeholder } from '@codemirror/view';
import { tags } from '@lezer/highlight';
import { completions, sparkSql } from './language.js';
import type { Reports } from './protocol.js';

const highlighting = HighlightStyle.define([
  { tag: tags.keyword, color: 'var(--keyword)' },
  { tag: tags.string, color: 'var(--string)' },
  { tag: [tags.number, tags.bool, tags.null], color: 'var(--number)' },
  { tag: [tags.standard(tags.name), tags.typeName, tags.function(tags.variableName)], color: 'var(--function)' },
  { tag: tags.comment, color: 'var(--muted)', fontStyle: 'italic' },
]);

const look = (label: string): Extension => [
  syntaxHighlighting(highlighting),
  highlightSpecialChars(),
  EditorView.contentAttributes.of({ 'aria-label': label }),
];

function setText(view: EditorView, text: string): void {
  const { doc } = view.state;
  if (doc.toString() !== text) view.dispatch({ changes: { from: 0, to: doc.length, insert: text } });
}

interface Hooks {
  onEdit(): void;
  /** The tables and columns to offer. */
  names(): readonly string[];
}

/** The query's editor. Tab moves the focus on, unless a list of completions is open. */
export class Editor {
  readonly #view: EditorView;
  /** Whether the last edit was a single keystroke. */
  isTyping = false;

  constructor(parent: HTMLElement, { onEdit, names }: Hooks) {
    // Mod-Enter runs the query from anywhere on the page.
    const editingKeys = defaultKeymap.filter(({ key }) => key !== 'Mod-Enter');
    const extensions = [
      look('Query'),
      sparkSql,
      completions(names),
      // Nothing is preselected, so Enter after `AS x` starts a new line. It accepts only what the arrow keys chose.
      autocompletion({ icons: false, selectOnOpen: false, interactionDelay: 0 }),
      lineNumbers(),
      EditorView.lineWrapping,
      history(),
      bracketMatching(),
      closeBrackets(),
      placeholder('A Spark SQL query, a script, or just an expression'),
      keymap.of([{ key: 'Tab', run: acceptFirstCompletion }, ...closeBracketsKeymap, ...editingKeys, ...historyKeymap]),
      EditorView.updateListener.of(({ docChanged, changes }) => {
        if (!docChanged) return;
        changes.iterChanges((from, to, _from, _to, inserted) => {
          this.isTyping = to - from <= 2 && inserted.toString().trim().length <= 2;
        });
        onEdit();
      }),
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

  /** Scrolls to an offset, and with `select` also puts the cursor there. */
  reveal(offset: number, select = false): void {
    const anchor = Math.min(offset, this.#view.state.doc.length);
    this.#view.dispatch({
      effects: EditorView.scrollIntoView(anchor, { yMargin: 40 }),
      ...(select && { selection: { anchor } }),
    });
    if (select) this.#view.focus();
  }
}

function acceptFirstCompletion(view: EditorView): boolean {
  if (selectedCompletionIndex(view.state) === null) moveCompletionSelection(true)(view);
  return acceptCompletion(view);
}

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
