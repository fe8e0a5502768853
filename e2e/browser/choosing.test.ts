import { describe, expect, test } from 'vitest';
import { STANDARDS } from '../parity/judge.ts';
import { expectShown } from './screen.ts';
import { useTab } from './use-tab.ts';

const PAGE = new URL('./canvas.page.ts', import.meta.url);
const USUAL = ['webgpu', 'webgl', 'cpu'];
const NO_ADAPTER = /no WebGPU adapter/;
const NO_EVAL = /content security policy.*'unsafe-eval'/;
const NO_WASM = /content security policy.*'wasm-unsafe-eval'/;
/** What Chromium itself logs when it has no adapter to give, and when the CPU has to do without its workers. */
const expected = /No available adapters|Failed to create WebGPU Context Provider|Creating a worker from 'blob:/;

describe.each([
  { where: 'with everything', driver: 'swiftshader', list: USUAL, reasons: [] },
  { where: 'with no adapter', driver: 'llvmpipe', list: USUAL, reasons: [NO_ADAPTER] },
  { where: 'with no adapter and no WebGL', driver: 'none', list: USUAL, reasons: [NO_ADAPTER, /no WebGL 2/] },
  {
    where: 'where only WebAssembly may be compiled',
    driver: 'llvmpipe',
    csp: "default-src 'self' data:; script-src 'self' 'wasm-unsafe-eval'",
    isolated: true,
    list: USUAL,
    reasons: [NO_ADAPTER, NO_EVAL],
  },
  {
    where: 'where no code may be compiled',
    driver: 'swiftshader',
    csp: "script-src 'self'",
    list: USUAL.toReversed(),
    reasons: [NO_WASM, NO_EVAL],
  },
] as const)('$where', ({ driver, list, reasons, ...site }) => {
  const tab = useTab(driver, PAGE, { ...site, expected });
  const onMesa = driver === 'llvmpipe' && list[reasons.length] === 'webgl';
  const standard = onMesa ? STANDARDS.llvmpipe : STANDARDS.swiftshader;

  test(`${list[reasons.length]} starts on the canvas that those before it tried, and says why they did not`, async () => {
    expect(await tab.call('start', list)).toEqual({
      backend: list[reasons.length],
      skipped: reasons.map((reason, i) => ({ name: list[i], reason: expect.stringMatching(reason) })),
    });
    await expectShown(tab, 'base/odd-size', standard);
  });

  if (reasons.length) {
    test('a list with none that starts gives every reason, and leaves the canvas free', async () => {
      const error = await tab.call('start', list.slice(0, reasons.length)).catch((thrown) => thrown.message);
      for (const reason of [/No backend could start/, ...reasons]) expect(error).toMatch(reason);
      await tab.call('restart', [list[reasons.length]]);
      await expectShown(tab, 'base/clear-alpha-half', standard);
    });
  }
});
