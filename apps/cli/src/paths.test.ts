import { posix, win32 } from 'node:path';
import { expect, test } from 'vitest';
import { portablePath } from './paths.ts';

test('a path from the shared root has forward slashes, also on Windows', () => {
  expect(portablePath('Z:\\farm', 'z:\\farm\\thumbs\\cars\\a.png', win32)).toBe('thumbs/cars/a.png');
  expect(portablePath('/farm', '/farm/thumbs/back\\slash.png', posix)).toBe('thumbs/back\\slash.png');
});
