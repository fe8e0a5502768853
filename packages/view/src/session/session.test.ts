import { createImage } from '@tercet/image';
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { eyeOf } from '../navigation/orbit.ts';
import { addressFields, queryOf, restoreAddress } from './address.ts';
import { pressKey } from './keys.ts';
import { drag, zoom } from './moves.ts';
import { Session } from './session.ts';

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

const pass = (milliseconds = 500) => vi.advanceTimersByTimeAsync(milliseconds);
const floats = (values) =>
  Object.fromEntries(Object.entries(values).map(([name, value]) => [name, { type: 'float', value }]));
const BOUNDS = floats({ left: -2, top: 1, right: 2, bottom: -1 });
const HOME = { pivot: [0, 0, 0], yaw: 0, pitch: 0, distance: 10 };
const ORBIT = { home: HOME, slope: 0.5, minAspect: 0 };
const near = (numbers) => numbers.map((number) => expect.closeTo(number, 9));

/** A session of 400×200 whose source takes so many milliseconds for a full picture. */
function start(info = {}, cost = 0) {
  const log = { asked: [], shown: [], aborted: 0, most: 0, errors: [] };
  let running = 0;
  const sourceOf = (more) => ({
    info: { parameters: {}, modes: [], toggles: [], ...more },
    async draw(request, { signal }) {
      log.asked.push(request);
      log.most = Math.max(log.most, ++running);
      await new Promise((resolve) => {
        setTimeout(resolve, cost * (request.width / 400) ** 2);
        signal.onabort = resolve;
      });
      running--;
      if (signal.aborted) log.aborted++;
      signal.throwIfAborted();
      if (request.values.n === 13) throw new Error('unlucky');
      return createImage(request.width, request.height);
    },
  });
  const session = new Session({
    show: (_, request) => void log.shown.push(request),
    nextFrame: () => new Promise((resolve) => setTimeout(resolve, 16)),
  });
  session.on('error', (error) => log.errors.push(error.message));
  session.resize(400, 200);
  session.open(sourceOf(info));
  return { session, log, reopen: (more) => session.open(sourceOf(more)) };
}

const edges = ({ values }) => [values.left, values.top, values.right, values.bottom];

describe('drawing', () => {
  test('happens only when something has changed', async () => {
    const { session, log } = start({ parameters: floats({ n: 0, width: 0 }) });
    await pass();
    session.parameters.set({ n: 0 });
    session.point([0.3, 0.3]);
    session.resize(400, 200);
    pressKey(session, '?');
    await pass();
    expect(log.asked).toHaveLength(1);
    for (const n of [1, 2, 3]) session.parameters.set({ n });
    await pass();
    expect(log.asked.map(({ values }) => values.n)).toEqual([0, 3]);
  });

  test('is of one picture at a time, and the newest request wins', async () => {
    const { session, log } = start({ parameters: floats({ n: 0 }) }, 2000);
    for (const n of [1, 2, 3, 4]) {
      await pass(300);
      session.parameters.set({ n });
    }
    await pass(2100);
    expect([log.shown.map(({ values }) => values.n), log.aborted, log.most, log.errors]).toEqual([[4], 4, 1, []]);
  });

  test('is coarse during a drag, and fine at rest', async () => {
    const { session, log } = start({ parameters: BOUNDS }, 300);
    await pass();
    for (let i = 0; i < 5; i++) {
      drag(session, 10, 0, 'rotate');
      await pass(50);
    }
    await pass(1000);
    expect(log.shown.map(({ width }) => width)).toEqual([400, 100, 100, 100, 100, 100, 400]);
    expect(log.shown.at(-1).values.left).toBeCloseTo(-2.5);
  });

  test('goes on after an error', async () => {
    const { session, log } = start({ parameters: floats({ n: 13 }) });
    await pass();
    session.parameters.set({ n: 14 });
    await pass();
    expect([log.errors, log.shown.length]).toEqual([['unlucky'], 1]);
  });

  test('follows the clock while it plays, however slow it is', async () => {
    const { session, log } = start({ animated: true }, 250);
    await pass(1100);
    pressKey(session, ' ');
    await pass(5000);
    expect(log.shown.map(({ time }) => time)).toEqual([0, 0.25, 0.5, 0.75, 1, 1]);
  });
});

describe('well-known parameters', () => {
  test('a notch zooms by a tenth about the cursor, or the centre', () => {
    const { session } = start({ parameters: { ...BOUNDS, ...floats({ zoom: 1 }) } });
    zoom(session, 1.1, [0.75, 0]);
    expect([...edges(session), session.values.zoom]).toEqual(near([1 - 3 / 1.1, 1, 1 + 1 / 1.1, 1 - 2 / 1.1, 1.1]));
    pressKey(session, 'R');
    expect([...edges(session), session.values.zoom]).toEqual([-2, 1, 2, -1, 1]);
    const centred = start({ parameters: BOUNDS, zoomAbout: 'center' }).session;
    zoom(centred, 2, [0.75, 0]);
    expect(edges(centred)).toEqual([-1, 0.5, 1, -0.5]);
  });

  test('zooming stops before the bounds meet', () => {
    const { session } = start({ parameters: BOUNDS });
    for (let i = 0; i < 200; i++) zoom(session, 2, [0.9, 0.9]);
    expect(session.values.right - session.values.left).toBeGreaterThan(400 * Number.EPSILON);
  });

  test('one pair of bounds pans alone, and square units widen the other pair', () => {
    const { session } = start({ parameters: floats({ left: 0, right: 8 }) });
    drag(session, 100, 50, 'rotate');
    expect(session.values).toEqual({ left: -2, right: 6 });
    const square = start({ parameters: floats({ left: 0, top: 1, right: 1, bottom: 0 }), keepAspect: true }).session;
    expect(edges(square)).toEqual([-0.5, 1, 1.5, 0]);
  });

  test('the size, the pointer and the page are filled in', async () => {
    const page = { type: 'unsigned', max: 2 };
    const { session, log } = start({ parameters: { ...floats({ width: 0, height: 0, mouseX: 0, mouseY: 0 }), page } });
    session.point([0.25, 0.5]);
    for (const key of ['PageUp', 'PageDown', 'PageDown', 'PageDown', 'PageUp', '[']) pressKey(session, key);
    await pass();
    expect(log.shown.at(-1).values).toEqual({ width: 200, height: 100, mouseX: 50, mouseY: 50, page: 1 });
  });
});

test('an orbit rotates, moves its pivot with the pointer, dollies and resets', () => {
  const { session } = start({ orbit: ORBIT });
  const { orbit } = session;
  drag(session, -100, 0, 'rotate');
  expect(eyeOf(orbit.pose)).toEqual(near([10, 0, 0]));
  // The picture is 10 units tall at the pivot, and the camera's right is -Z.
  drag(session, 20, 40, 'move');
  zoom(session, 2);
  expect([orbit.pose.pivot, eyeOf(orbit.pose)]).toEqual([near([0, 2, 1]), near([5, 2, 1])]);
  drag(session, 0, 1000, 'rotate');
  expect(eyeOf(orbit.pose)).toEqual(near([0, 7, 1]));
  pressKey(session, 'Home');
  expect(orbit.pose).toEqual(HOME);
  expect(() => orbit.set({ distance: Number.NaN })).toThrow(RangeError);
});

test('another version keeps the camera and what was edited, and takes its own values for the rest', () => {
  const { session, reopen } = start({ orbit: ORBIT, parameters: floats({ edited: 1, untouched: 1, retyped: 1 }) });
  session.parameters.set({ edited: 5, retyped: 2 });
  const farther = { ...ORBIT, home: { ...HOME, distance: 20 } };
  const parameters = { ...floats({ edited: 2, untouched: 2 }), retyped: { type: 'string', value: 'a' } };
  reopen({ orbit: farther, parameters, framed: true });
  expect([session.values, session.orbit.pose]).toEqual([{ edited: 5, untouched: 2, retyped: 'a' }, HOME]);
  session.orbit.reset();
  reopen({ orbit: ORBIT });
  expect(session.orbit.pose.distance).toBe(10);
});

test('listeners hear of a new version only when all of it is in place', () => {
  const { session, reopen } = start({ orbit: ORBIT, parameters: floats({ old: 1 }) });
  drag(session, 30, 0, 'rotate');
  const heard = [];
  for (const name of ['change', 'source']) session.on(name, () => heard.push(name));
  reopen({ orbit: ORBIT, parameters: floats({ renamed: 1 }) });
  expect(heard[0]).toBe('source');
});

test('an address gives back the camera and the edits, and names what does not fit', async () => {
  const info = { orbit: ORBIT, animated: true, parameters: floats({ a: 1, b: 1, width: 0, time: 0 }) };
  const [from, to] = [start(info).session, start(info).session];
  from.parameters.set({ a: 2 });
  from.orbit.set({ yaw: 1 / 3, pivot: [654321.123, 0, 0] });
  await pass();
  const query = queryOf(addressFields(from));
  expect(query).toBe('camera=0.33333,0,10,654321.123,0,0&p.a=2');
  expect(restoreAddress(to, new URLSearchParams(`${query}&p.b=x&p.gone=1`))).toEqual(['b', 'gone']);
  expect([to.edits, to.orbit.pose.yaw]).toEqual([{ a: 2 }, 0.33333]);
});

test('a map with no camera opens at the deepest level at which the world fits', () => {
  const { session } = start({ parameters: floats({ left: 0, top: 0, right: 64, bottom: 64 }), scale: 'level' });
  expect(edges(session)).toEqual([-68, -18, 132, 82]);
});
