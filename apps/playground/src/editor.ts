/** The source panel. It is loaded when it is first opened. */
import { defaultKeymap, history, historyKeymap } from '@codemirror/commands';
import { javascript } from '@codemirror/lang-javascript';
import { bracketMatching, StreamLanguage, syntaxHighlighting } from '@codemirror/language';
import { EditorState, StateEffect, StateField } from '@codemirror/state';
import { Decoration, type DecorationSet, EditorView, keymap, lineNumbers, WidgetType } from '@codemirror/view';
import { classHighlighter } from '@lezer/highlight';
import { h } from './dom.ts';

/** Lines and columns count from 1, and both are 0 for a mistake that has no place. */
export interface Mistake {
  readonly message: string;
  readonly line: number;
  readonly column: number;
}

const WGSL_TOKENS = [
  [/^\/\/.*/, 'comment'],
  [/^@\w+/, 'meta'],
  [
    /^(fn|let|var|const|override|struct|alias|if|else|for|while|loop|switch|case|default|break|continu(e|ing)|return|discard)\b/,
    'keyword',
  ],
  [/^(bool|[fiu]32|(vec[234]|mat[234]x[234])[fiu]?|array|ptr|sampler|texture_2d|[A-Z]\w*)\b/, 'typeName'],
  [/^(true\b|false\b|0x[\da-f]+[iu]?|(\d+\.?\d*|\.\d+)(e[+-]?\d+)?[fiu]?)/i, 'number'],
  [/^\w+/, 'variableName'],
  [/^./s, 'punctuation'],
] as const;

const wgsl = StreamLanguage.define({
  token: (stream) => WGSL_TOKENS.find(([pattern]) => stream.match(pattern))?.[1] ?? null,
  languageData: { commentTokens: { line: '//' } },
});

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

export class Editor {
  readonly #view: EditorView;

  constructor(parent: HTMLElement) {
    this.#view = new EditorView({ parent });
  }

  /** Shows editable WGSL if `onEdit` is given, and read-only TypeScript otherwise. Tab always leaves the editor. */
  show(doc: string, onEdit?: (text: string) => void): void {
    const extensions = [
      onEdit ? [wgsl, history(), marks] : [javascript({ typescript: true }), EditorState.readOnly.of(true)],
      [lineNumbers(), bracketMatching(), syntaxHighlighting(classHighlighter), EditorView.darkTheme.of(true)],
      EditorView.lineWrapping,
      keymap.of([...defaultKeymap, ...historyKeymap]),
      EditorView.contentAttributes.of({
        'aria-label': onEdit ? 'WGSL editor' : 'Source',
        inputmode: onEdit ? 'text' : 'none',
      }),
      EditorView.updateListener.of(({ docChanged, state }) => docChanged && onEdit?.(state.doc.toString())),
    ];
    this.#view.setState(EditorState.create({ doc, extensions }));
    this.#view.scrollDOM.scrollTo(0, 0);
  }

  /** Underlines a mistake, and says what it is under its line. */
  mark(mistake: Mistake | undefined): void {
    const { doc } = this.#view.state;
    let decorations = Decoration.none;
    if (mistake) {
      const line = doc.line(Math.max(1, Math.min(doc.lines, mistake.line)));
      const before = [...line.text].slice(0, Math.max(0, mistake.column - 1)).join('').length;
      const [word = ''] = (mistake.line > 0 && /^(\w+|.)/u.exec(line.text.slice(before))) || [];
      const from = line.from + before;
      const underline = word ? [Decoration.mark({ class: 'wrong' }).range(from, from + word.length)] : [];
      const message = Decoration.widget({ widget: new Message(mistake.message), block: true, side: 1 }).range(line.to);
      decorations = Decoration.set([...underline, message], true);
    }
    this.#view.dispatch({ effects: setMarks.of(decorations) });
  }
}
