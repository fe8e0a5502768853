/** The code editor. It is loaded when the Source tab is first opened. */
import { defaultKeymap, history, historyKeymap } from '@codemirror/commands';
import { javascript } from '@codemirror/lang-javascript';
import { bracketMatching, indentOnInput, syntaxHighlighting } from '@codemirror/language';
import { EditorState, StateEffect, StateField, type Text } from '@codemirror/state';
import { Decoration, type DecorationSet, EditorView, keymap, lineNumbers, WidgetType } from '@codemirror/view';
import { classHighlighter } from '@lezer/highlight';
import { h } from '../page/dom.ts';
import { isShaderFile } from '../project/draft.ts';
import type { Mistake } from '../run/mistake.ts';
import { wgsl } from './wgsl-language.ts';

class Message extends WidgetType {
  readonly #text: string;

  constructor(text: string) {
    super();
    this.#text = text;
  }

  toDOM(): HTMLElement {
    return h('div', { className: 'mistake', role: 'alert' }, this.#text);
  }
}

const setMarks = StateEffect.define<DecorationSet>();
const marks = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update: (before, { effects, changes }) => effects.find((effect) => effect.is(setMarks))?.value ?? before.map(changes),
  provide: (field) => EditorView.decorations.from(field),
});

/** Underlines a mistake's word, or its whole line, and says under the line what it is. */
function marksOf(doc: Text, { line: number, column, cause }: Mistake): DecorationSet {
  const line = doc.line(Math.min(doc.lines, number));
  const before = column ? [...line.text].slice(0, column - 1).join('').length : line.text.search(/\S|$/);
  const [word = ''] = (column ? /^(\w+|.)/u : /^.*\S/).exec(line.text.slice(before)) ?? [];
  const from = line.from + before;
  const underline = word ? [Decoration.mark({ class: 'wrong' }).range(from, from + word.length)] : [];
  const message = Decoration.widget({ widget: new Message(cause), block: true, side: 1 }).range(line.to);
  return Decoration.set([...underline, message], true);
}

export interface EditorEvents {
  edit(file: string, text: string): void;
  run(): void;
}

/** Shows one file at a time. Tab always leaves the editor, so that the keyboard is never trapped in it. */
export class Editor {
  readonly #view: EditorView;
  readonly #events: EditorEvents;
  /** Each file keeps its cursor and its history while another is shown. */
  readonly #states = new Map<string, EditorState>();

  constructor(parent: HTMLElement, events: EditorEvents) {
    this.#view = new EditorView({ parent });
    this.#events = events;
  }

  /** Forgets the files that it has shown. */
  clear(): void {
    this.#states.clear();
  }

  /** If the file was shown before with another text, the change can be undone. */
  show(file: string, text: string, editable: boolean): void {
    const state = this.#states.get(file) ?? this.#stateOf(file, text, editable);
    this.#states.set(file, state);
    if (state !== this.#view.state) {
      this.#view.setState(state);
      this.#view.scrollDOM.scrollTo(0, 0);
    }
    if (!state.toText(text).eq(state.doc))
      this.#view.dispatch({ changes: { from: 0, to: state.doc.length, insert: text } });
  }

  mark(mistake: Mistake | undefined): void {
    const { state, hasFocus } = this.#view;
    this.#view.dispatch({ effects: setMarks.of(mistake ? marksOf(state.doc, mistake) : Decoration.none) });
    // Someone who is typing keeps their place.
    if (mistake && !hasFocus) {
      const { top } = this.#view.lineBlockAt(state.doc.line(Math.min(state.doc.lines, mistake.line)).from);
      this.#view.scrollDOM.scrollTo(0, top - this.#view.scrollDOM.clientHeight / 3);
    }
  }

  #stateOf(file: string, doc: string, editable: boolean): EditorState {
    const run = () => {
      this.#events.run();
      return true;
    };
    const extensions = [
      isShaderFile(file) ? wgsl : /\.(ts|json)$/.test(file) ? javascript({ typescript: true }) : [],
      editable ? [history(), indentOnInput(), marks] : EditorState.readOnly.of(true),
      [lineNumbers(), bracketMatching(), syntaxHighlighting(classHighlighter), EditorView.darkTheme.of(true)],
      EditorView.lineWrapping,
      keymap.of([{ key: 'Mod-Enter', run }, ...defaultKeymap, ...historyKeymap]),
      EditorView.contentAttributes.of({ 'aria-label': file, inputmode: editable ? 'text' : 'none' }),
      EditorView.updateListener.of(({ docChanged, state }) => {
        this.#states.set(file, state);
        if (docChanged) this.#events.edit(file, state.doc.toString());
      }),
    ];
    return EditorState.create({ doc, extensions });
  }
}
