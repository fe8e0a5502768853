import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { findChromium, requireChromium } from './system.js';

const folder = mkdtempSync(join(tmpdir(), 'tercet chromium '));
for (const name of ['chromium-browser', 'my-chrome']) writeFileSync(join(folder, name), '', { mode: 0o755 });
afterAll(() => rmSync(folder, { recursive: true }));

test('Chromium is found on PATH, unless the setting names another', () => {
  expect(findChromium({ PATH: folder })).toBe(join(folder, 'chromium-browser'));
  for (const TERCET_CHROMIUM of ['my-chrome', join(folder, 'my-chrome')])
    expect(findChromium({ PATH: folder, TERCET_CHROMIUM })).toBe(join(folder, 'my-chrome'));
});

test('a setting that is no program is an error, and not passed over', () => {
  expect(() => findChromium({ PATH: folder, TERCET_CHROMIUM: folder })).toThrow(/which is not a program/);
});

test.runIf(process.platform === 'linux')('with none, the error says how to get one', () => {
  expect(() => requireChromium({ PATH: '' })).toThrow(/install\.js.*TERCET_CHROMIUM/);
});
