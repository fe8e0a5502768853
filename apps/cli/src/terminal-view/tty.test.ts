import { expect, onTestFinished, test, vi } from 'vitest';
import { Tty } from './tty.ts';

vi.mock('node:fs', () => ({ writeSync() {} }));

test.each([
  ['linux', [[0, 'SIGTSTP']]],
  ['win32', []],
])('Ctrl+Z on %s sends the signals %j', (platform, signals) => {
  const stream = () => new Proxy({}, { get: (_, __, self) => () => self });
  const fake = { platform, stdin: stream(), stdout: stream(), on: () => fake, off: () => fake, kill: vi.fn() };
  vi.stubGlobal('process', Object.setPrototypeOf(fake, process));
  onTestFinished(vi.unstubAllGlobals);
  const tty = new Tty({ input() {}, reset() {}, closed() {} });
  tty.suspend();
  tty.close();
  expect(fake.kill.mock.calls).toEqual(signals);
});
