import fc from 'fast-check';
import { expect, test } from 'vitest';
import { affine, areaOf, filled, stroked, viewOf } from '../coverage.fixture.ts';
import { Path } from './path.ts';
import { readPathData } from './path-data.ts';

const { PI } = Math;
const boundsOf = (path) => Object.values(path.getBounds()).map((value) => Math.round(value * 1000) / 1000 + 0);

test.each([
  ['forwards', [0, PI / 2], [0, 0, 10, 10]],
  ['backwards, if it ends before it starts', [PI / 2, 0], [0, 0, 10, 10]],
  ['clockwise, when told so', [PI / 2, 0, false], [-10, -10, 20, 20]],
  ['counterclockwise, when told so', [0, PI, true], [-10, -10, 20, 10]],
  ['once round at most', [0, 100, false], [-10, -10, 20, 20]],
  ['nowhere between equal angles', [0, 0, true], [10, 0, 0, 0]],
])('an arc runs %s', (_, angles, bounds) => {
  expect(boundsOf(new Path().arc(0, 0, 10, ...angles))).toEqual(bounds);
});

test('bounds follow a curve, not its control points', () => {
  expect(boundsOf(new Path('M0 0C0 40 60 40 60 0'))).toEqual([0, 0, 60, 30]);
  expect(boundsOf(new Path('M0 0Q-20 5 0 10'))).toEqual([-10, 0, 10, 10]);
  expect(boundsOf(new Path())).toEqual([0, 0, 0, 0]);
});

test('a path is added under a transform, even to itself', () => {
  const path = new Path('M0 0H2V1Z');
  expect(boundsOf(path.addPath(path, affine({ a: 0, b: 1, c: -1, d: 0, x: -5 })).lineTo(-5, -3))).toEqual([
    -6, -3, 8, 5,
  ]);
  expect(path.points.slice(-4)).toEqual([-5, 0, -5, -3]);
});

test.each([
  ['m1 2 3 4h1v-2z l1 1', 'M1 2L4 6L5 6L5 4Z M1 2L2 3'],
  ['M0 0c1 2 3 4 5 6s1 1 2 0', 'M0 0C1 2 3 4 5 6C7 8 6 7 7 6'],
  ['M0 0q3 3 6 0t6 0', 'M0 0Q3 3 6 0Q9-3 12 0'],
  ['M0 0L3 3S6 6 9 3T0 0', 'M0 0L3 3C3 3 6 6 9 3Q9 3 0 0'],
  ['M.5.5-1e1,007\r\n', 'M0.5 0.5L-10 7'],
  ['M0 0a1 1 0 011 1', 'M0 0A1 1 0 0 1 1 1'],
  ['M0 0A0 5 0 0 1 4 4A5 5 0 1 1 4 4', 'M0 0L4 4'],
])('%s reads as %s', (short, long) => {
  expect({ ...new Path(short) }).toEqual({ ...new Path(long) });
});

test.each([
  ['M0 0A10 10 0 0 1 10 10', [0, 0, 10, 10]],
  ['M0 0A10 10 0 1 1 10 10', [0, -10, 20, 20]],
  ['M0 0A10 10 0 1 0 10 10', [-10, 0, 20, 20]],
  ['M0 0A1 -1 0 0 0 20 0', [0, 0, 20, 10]],
  ['M0 0A20 10 90 0 1 20 0', [0, -20, 20, 20]],
])('the arc %s has its bounds', (data, bounds) => {
  expect(boundsOf(new Path(data))).toEqual(bounds);
});

test('a long run of numbers after one letter is read whole', () => {
  const path = new Path(`m0,0${',1,.5'.repeat(20_000)}`);
  expect([path.verbs.length, ...path.points.slice(-2)]).toEqual([20_001, 20_000, 10_000]);
});

test('a number is read as JavaScript reads it, to the last bit', () => {
  const spelling = fc.stringMatching(/^[+-]?(\d{1,12}\.?\d{0,9}|\.\d{1,18})([eE][+-]?1?\d)?$/);
  const property = fc.property(spelling, (text) => {
    fc.pre(Math.abs(Number(text)) < 1e38);
    expect(new Path(`M${text}\u00a0${text}`).points).toEqual([0 + Number(text), 0 + Number(text)]);
  });
  fc.assert(property, { seed: 21, numRuns: 1000 });
});

test.each([
  ['M0 0L1 1,', 'a number is missing'],
  ['M0 0L1 1 . 2', 'a number is missing'],
  ['M0 0L1 1 2e 2', 'an exponent is missing'],
  ['M0 0L1 1A1 1 0 2 0 3 3', 'the flags of an arc must be 0 or 1'],
  ['M0 0L1 1z2 2', 'bad command 2'],
])('%s stops after its line, since %s', (data, fault) => {
  const path = new Path();
  expect([readPathData(data, path), path.points]).toEqual([fault, [0, 0, 1, 1]]);
});

test('wrong data is refused with its cause, and can be read as far as it is right', () => {
  expect(() => new Path('M0 0L1 1X')).toThrow('The path data is wrong after 2 segments: bad command X.');
  expect(() => new Path('L1 1')).toThrow(/start with `M`/);
  expect(() => new Path('M1e999 0')).toThrow(/too large/);
  expect(() => new Path().lineTo(0, Number.NaN)).toThrow(/finite/);
  const path = new Path();
  expect([readPathData('M0 0L1 1 2', path), path.points]).toEqual(['a number is missing', [0, 0, 1, 1]]);
});

test('damaged data is read, filled and stroked without a fault', () => {
  const data = 'M10 10c5-9 20 3e1 25 5s-4 8.5-9 9Q1 30 9 20t5 5a9 4 30 104 4h-7v.5zm3 3 4 4';
  const edit = fc.tuple(fc.nat(data.length), fc.nat(3), fc.constantFrom(...'MaZR-.,0 ', 'e37', 'e-300', '99999'));
  fc.assert(
    fc.property(fc.array(edit, { maxLength: 4 }), (edits) => {
      const path = new Path();
      readPathData(
        edits.reduce((text, [at, cut, put]) => text.slice(0, at) + put + text.slice(at + cut), data),
        path,
      );
      expect(path.points.every(Number.isFinite)).toBe(true);
      filled(path, viewOf(40));
      stroked(path, { width: 3, dash: [4, 2], join: 'miter' }, viewOf(40));
      expect(areaOf(filled(new Path('M0 0H40V40H0'), viewOf(40)))).toBe(1600);
    }),
    { seed: 4, numRuns: 200 },
  );
});
