import { beforeEach, expect, test, vi } from 'vitest';
import { CHECKED_CALLS, Checker, FRAME_INTERVAL } from './checker.ts';

let warnings = [];
beforeEach(() => {
  warnings = [];
  vi.spyOn(console, 'warn').mockImplementation((text) => warnings.push(text));
});

const OPTIONS = { width: null, outline: { color: null }, layers: { '*': { alpha: null } } };
const SCHEMA = {
  parameters: [OPTIONS],
  methods: { fill: [{ color: null }], rect: [{ color: null, radius: null }] },
  statics: {},
  writable: { width: null, label: null },
  readOnly: ['units'],
};

/** A new class each time, because the checker changes the class that it is given. */
function setUp(enabled = true) {
  class Box {
    static unit = () => new Box();
    width = 1;
    units = 'pixels';
    fill(_style) {}
    rect(style) {
      this.fill({ ...style });
    }
    render() {}
  }
  const [checker, fill] = [new Checker(enabled), Box.prototype.fill];
  checker.watchFrames(Box.prototype, 'render');
  return { checker, fill, Plain: Box, Box: checker.wrapClass('Box', Box, SCHEMA) };
}

test('an unknown option is reported once, at any depth, and the call goes on', () => {
  const draw = setUp().checker.wrapFunction('draw', (options) => options.width, [OPTIONS]);
  const options = { width: 3, widht: 1, outline: [{ colour: 1 }], layers: { top: { alfa: 1 } } };
  expect([draw(options), draw(options)]).toEqual([3, 3]);
  expect(warnings).toEqual([
    'Tercet: draw has no option "widht", and ignores it. Did you mean "width"? [unknown-option]',
    'Tercet: draw has no option "outline.colour", and ignores it. Did you mean "color"? [unknown-option]',
    'Tercet: draw has no option "layers.top.alfa", and ignores it. Did you mean "alpha"? [unknown-option]',
  ]);
});

test('names that every object inherits are no options, and control characters stay out of the console', () => {
  new (setUp().Box)({ constructor: 1, '\u001b[2J\u009b': 1 });
  expect(warnings).toEqual([expect.stringContaining('"constructor"'), expect.stringContaining('"\\u001b[2J\\u009b"')]);
});

test('a wrapped class is still the class of its instances, whoever made them', () => {
  const { Box, Plain } = setUp();
  class Crate extends Box {}
  for (const box of [new Box(), new Plain(), Box.unit(), new Crate()]) expect(box).toBeInstanceOf(Box);
  expect([new Plain().constructor, new Crate().constructor, Box.name]).toEqual([Box, Crate, 'Box']);
  expect(() => Box()).toThrow("without 'new'");
});

test('a subclass may have options and fields of its own, but is told of typos', async () => {
  class Crate extends setUp().Box {
    weight = 5;
  }
  await new Crate({ weight: 5, widht: 1 }, 'more');
  expect(warnings).toEqual([expect.stringContaining('no option "widht"')]);
});

test('an argument too many is reported, but not the index that map hands over', () => {
  const { checker, Box } = setUp();
  [{}].map(checker.wrapFunction('draw', () => {}, [OPTIONS]));
  new Box({}, 'M0 0');
  expect(warnings).toEqual([
    'Tercet: new Box takes at most 1 argument, and ignores the string that it was given. [extra-argument]',
  ]);
});

test("a method is checked when the program calls it, and not when the library's own code does", () => {
  const box = new (setUp().Box)();
  box.rect({ radius: 1 });
  expect(warnings).toEqual([]);
  box.fill({ radius: 1 });
  expect(warnings).toEqual([expect.stringContaining('Box.fill has no option "radius"')]);
});

test('a method that is called often is the original again', () => {
  const { Box, fill } = setUp();
  const box = new Box();
  expect(box.fill).not.toBe(fill);
  for (let i = 0; i < CHECKED_CALLS; i++) box.fill({});
  expect(box.fill).toBe(fill);
});

test('assignments that change nothing are reported, and those of real or own data are not', async () => {
  const box = new (setUp().Box)();
  await Object.assign(box, {
    wdith: 2,
    outline: {},
    units: 'world',
    width: 2,
    label: '',
    userData: 1,
    _id: 1,
    fill() {},
  });
  expect(warnings).toEqual([
    'Tercet: Box has no property "wdith", so setting it changes nothing. Did you mean "width"? [unknown-property]',
    expect.stringMatching(/no property "outline".* Give it to the constructor/),
    expect.stringMatching(/"units" is read-only.*\[read-only-property\]$/),
  ]);
});

test('an assignment late in a program is found within the interval, also on a part of what was loaded', async () => {
  const { checker, Plain } = setUp();
  const load = async () => Object.assign(new Plain(), { children: [new Plain()] });
  const model = await checker.wrapFunction('load', load, [])();
  for (let i = 0; i < 500; i++) model.render();
  model.children[0].height = 2;
  for (let i = 0; i < FRAME_INTERVAL; i++) model.render();
  expect(warnings).toEqual([expect.stringContaining('no property "height"')]);
});

test('when it is off, it changes nothing', () => {
  const { checker, Box, Plain, fill } = setUp(false);
  expect([Box, Box.prototype.fill, checker.wrapFunction('fill', fill, [OPTIONS])]).toEqual([Plain, fill, fill]);
});
