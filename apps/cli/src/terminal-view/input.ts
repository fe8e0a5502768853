/** Decodes a terminal's input into keys, named as browsers name them, and xterm's SGR mouse reports. */

export interface Mouse {
  readonly action: 'down' | 'move' | 'up' | 'wheel';
  /** Buttons are 0 to 2 from the left, and 3 is none. For a wheel, 0 is up and 1 is down. */
  readonly button: number;
  /** Columns and rows are counted from 0. */
  readonly column: number;
  readonly row: number;
  readonly shift: boolean;
  readonly control: boolean;
}

const ESCAPE = '\x1b';
const NAMES: Readonly<Record<string, string>> = {
  A: 'ArrowUp',
  B: 'ArrowDown',
  C: 'ArrowRight',
  D: 'ArrowLeft',
  H: 'Home',
  Z: 'Shift+Tab',
  '1~': 'Home',
  '5~': 'PageUp',
  '6~': 'PageDown',
  '7~': 'Home',
};
const CONTROLS: Readonly<Record<string, string>> = {
  '\x03': 'Ctrl+C',
  '\x04': 'Ctrl+C',
  '\x0c': 'Ctrl+L',
  '\x15': 'Ctrl+U',
  '\x1a': 'Ctrl+Z',
  '\x1c': 'Ctrl+C',
  '\t': 'Tab',
  '\r': 'Enter',
  '\n': 'Enter',
  '\b': 'Backspace',
  '\x7f': 'Backspace',
  [ESCAPE]: 'Escape',
};
/** Matches what follows an escape byte: its parameters, and the final letter if that has arrived. */
const SEQUENCE = /^[[O]([0-?]{0,32})([@-~]|$)/;

function decodeSequence(parameters: string, letter: string): string | Mouse | undefined {
  const [first, second, third] = parameters.replace('<', '').split(';').map(Number);
  if (!parameters.startsWith('<')) {
    const name = NAMES[letter === '~' ? `${first}~` : letter];
    return name && second === 2 && name.startsWith('Arrow') ? `Shift+${name}` : name;
  }
  if (!(second > 0 && third > 0)) return undefined;
  const action = first & 64 ? 'wheel' : first & 32 ? 'move' : letter === 'M' ? 'down' : 'up';
  // Most terminals keep Shift for selecting text, so Alt counts as Shift too.
  return {
    action,
    button: first & 3,
    column: second - 1,
    row: third - 1,
    shift: !!(first & 12),
    control: !!(first & 16),
  };
}

/** Returns the events in some text, and any unfinished escape sequence at its end. */
export function decodeInput(text: string): { events: (string | Mouse)[]; rest: string } {
  const events: (string | Mouse)[] = [];
  let rest = text;
  while (rest) {
    const [whole, parameters, letter] = (rest[0] === ESCAPE && SEQUENCE.exec(rest.slice(1))) || [];
    if (rest === ESCAPE || letter === '') break;
    const character = String.fromCodePoint(rest.codePointAt(0) ?? 0);
    const event = whole ? decodeSequence(parameters, letter) : (CONTROLS[character] ?? (character >= ' ' && character));
    if (event) events.push(event);
    rest = rest.slice(whole ? 1 + whole.length : character.length);
  }
  return { events, rest };
}
