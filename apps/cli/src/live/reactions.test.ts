import { Session } from '@tercet/view/internal';
import { expect, test } from 'vitest';
import { follower } from './live.ts';

/** A radius and a diameter that set one another, in a process that answers only when `settle` is called. */
function linked() {
  const session = new Session({ show() {}, nextFrame: async () => {} });
  const answers = [];
  const react = (name, { radius, diameter }) =>
    new Promise((resolve) =>
      answers.push(() => resolve(name === 'radius' ? { diameter: 2 * radius } : { radius: diameter / 2 })),
    );
  const parameters = { radius: { type: 'float', value: 1 }, diameter: { type: 'float', value: 2 } };
  const info = { parameters, reactive: ['radius', 'diameter'], modes: [], toggles: [] };
  follower(session, { react })({ version: 'a', info });
  const pause = () => new Promise((resolve) => setTimeout(resolve));
  return async (...steps) => {
    for (const step of steps) await pause().then(() => session.parameters.set(step));
    for (await pause(); answers.length > 0; await pause()) answers.shift()();
    return session.parameters.values;
  };
}

test.each([
  [[{ radius: 3 }, { diameter: 10 }], 5],
  [[{ radius: 3 }, { diameter: 10 }, { radius: 4 }], 4],
  [[{ radius: 3 }, { radius: 1 }], 1],
  [[{ diameter: 8 }, { radius: 2 }, { radius: 6 }, { diameter: 14 }], 7],
])('after %j the last value wins, and the other follows it', async (steps, radius) => {
  expect(await linked()(...steps)).toEqual({ radius, diameter: 2 * radius });
});
