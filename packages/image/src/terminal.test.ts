import { expect, test } from 'vitest';
import { fromArt, randomNumbers } from './image.fixture.ts';
import { createImage, encodeTerminal, setPixel, TerminalScreen } from './index.ts';

const shown = (text) => text.replaceAll('\x1b', '^');

test('a cell is two pixels, and a colour is set only where it changes', () => {
  expect(shown(encodeTerminal(fromArt('rrb', 'bbb')))).toBe('^[38;2;255;0;0;48;2;0;0;255m▀▀ ^[0m\n');
});

test('transparent pixels and an odd last row show the terminal, unless there is a background', () => {
  expect(shown(encodeTerminal(fromArt('..', '.r', 'g.')))).toBe(' ^[38;2;255;0;0m▄^[0m\n^[38;2;0;255;0m▀ ^[0m\n');
  const glass = createImage(1, 2, { fill: [1, 0, 0, 0.2] });
  expect(shown(encodeTerminal(glass, { background: [0, 0, 1] }))).toBe('^[48;2;51;0;204m ^[0m\n');
});

test('256 colours take the nearest of the palette', () => {
  const levels = [0, 95, 135, 175, 215, 255];
  const palette = Array.from({ length: 240 }, (_, i) =>
    i < 216 ? [i / 36, (i / 6) % 6, i % 6].map((step) => levels[Math.floor(step)]) : Array(3).fill(8 + (i - 216) * 10),
  );
  const random = randomNumbers(3);
  for (let run = 0; run < 300; run++) {
    const grey = random(236);
    const color = [0, 1, 2].map(() => (run % 2 ? random(256) : grey + random(20)));
    const text = encodeTerminal(createImage(1, 2, { fill: color.map((value) => value / 255) }), { colors: 256 });
    const errors = palette.map((entry) => entry.reduce((sum, value, c) => sum + (value - color[c]) ** 2, 0));
    expect(errors[/48;5;(\d+)m/.exec(text)[1] - 16]).toBe(Math.min(...errors));
  }
});

test('a screen writes only the cells that changed, until its size changes or it is reset', () => {
  const screen = new TerminalScreen({ colors: 256 });
  const first = fromArt('kkkk', 'kkkk', 'kkkk', 'kkkk');
  expect(shown(screen.update(first))).toBe('^[0m^[2J^[1;1H^[48;5;16m    ^[2;1H    ^[0m');
  expect(screen.update(first)).toBe('');
  expect(shown(screen.update(fromArt('kkkk', 'kkkk', 'krkr', 'kkkk')))).toBe('^[2;2H^[38;5;196;48;5;16m▀^[1C▀^[0m');
  expect(shown(screen.update(fromArt('kk')))).toContain('^[2J');
  screen.reset();
  expect(shown(screen.update(fromArt('kk')))).toContain('^[2J');
});

/** Does what a terminal does with the text, to a map of half cells. */
function play(text, halves) {
  let [x, line, ink, paper] = [0, 0, 'own', 'own'];
  for (const [, given, command, glyph] of shown(text).matchAll(/\^\[([\d;]*)(\w)|(.)/g)) {
    const numbers = given?.split(';').map(Number);
    if (command === 'J') halves.clear();
    if (command === 'H') [line, x] = [numbers[0] - 1, numbers[1] - 1];
    if (command === 'C') x += numbers[0];
    while (command === 'm' && numbers.length > 0) {
      const code = numbers.shift();
      const color = code % 10 === 8 ? numbers.splice(0, 4).slice(1).join() : 'own';
      if (code < 40) ink = color;
      if (code > 40 || code === 0) paper = color;
    }
    if (!glyph) continue;
    halves.set(`${x},${line * 2}`, glyph === '▀' ? ink : paper);
    halves.set(`${x++},${line * 2 + 1}`, glyph === '▄' ? ink : paper);
  }
}

test('after any run of changes a terminal shows the last frame', () => {
  const [screen, image, halves, random] = [new TerminalScreen(), createImage(7, 5), new Map(), randomNumbers(1)];
  for (let frame = 0; frame < 60; frame++) {
    for (let left = random(9); left > 0; left--)
      setPixel(image, random(7), random(5), [random(2), 0, random(2), random(3)]);
    play(screen.update(image), halves);
    for (let i = 0; i < 35; i++) {
      const expected = image.data[i * 4 + 3] ? image.data.subarray(i * 4, i * 4 + 3).join() : 'own';
      expect(halves.get(`${i % 7},${Math.floor(i / 7)}`) ?? 'own').toBe(expected);
    }
  }
});
