import fc from 'fast-check';
import { expect, test } from 'vitest';
import { colorsOf } from './cells.ts';
import { decodeInput } from './input.ts';

const TYPED = 'é\x1b[A\x1bOD\x1b[1;2C\x1b[6~\x1b[15~\r\x1b[<0;3;4M\x1b[<49;200;50M\x1b[<2;1;1m\x1b[<65;1;1M\x03';
const mouse = (action, button, column, row, control = false) => ({
  action,
  button,
  column,
  row,
  shift: false,
  control,
});
const EVENTS = [
  ...['é', 'ArrowUp', 'ArrowLeft', 'Shift+ArrowRight', 'PageDown', 'Enter'],
  ...[mouse('down', 0, 2, 3), mouse('move', 1, 199, 49, true), mouse('up', 2, 0, 0), mouse('wheel', 1, 0, 0), 'Ctrl+C'],
];

test('keys and mouse reports read the same wherever the stream is cut', () => {
  for (let cut = 0; cut <= TYPED.length; cut++) {
    const first = decodeInput(TYPED.slice(0, cut));
    const second = decodeInput(first.rest + TYPED.slice(cut));
    expect([[...first.events, ...second.events], second.rest]).toEqual([EVENTS, '']);
  }
});

test('no input is held back without end, or gives a mouse that is nowhere', () => {
  const noise = fc.string({ unit: fc.constantFrom(...'\x1b[O<;19Mm~'), maxLength: 80 });
  const isSound = (text) => {
    const { events, rest } = decodeInput(text);
    return rest.length < 36 && events.every((event) => typeof event === 'string' || event.column + event.row >= 0);
  };
  fc.assert(fc.property(noise, isSound), { seed: 8, numRuns: 500 });
});

test('true colour is used only where the terminal says that it has it', () => {
  const terminals = [{ COLORTERM: 'truecolor' }, { TERM: 'xterm-direct' }, { TERM: 'xterm-256color' }, {}];
  expect(terminals.map(colorsOf)).toEqual(['truecolor', 'truecolor', 256, 256]);
});
