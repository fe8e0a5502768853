import { runToEnd } from '@tercet/math/internal';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { packed } from '../archive/zip.fixture.ts';
import { Reading } from '../reading/reading.ts';
import { checkEnding } from './endings.ts';
import { readFbxSettings } from './fbx-settings.ts';

const string = (text) => Buffer.concat([Buffer.from('S'), packed([4, text.length]), Buffer.from(text)]);
const setting = (name, type, value) => [
  ...[name, 'int', 'Integer', ''].map(string),
  Buffer.from(type),
  Buffer.from(value.buffer),
];
const SETTINGS = Buffer.concat([
  ...setting('UpAxisSign', 'I', Int32Array.of(-1)),
  ...setting('UpAxis', 'I', Int32Array.of(2)),
  ...setting('UnitScaleFactor', 'D', Float64Array.of(50)),
]);
const FILE = Buffer.concat([
  Buffer.from('Kaydara FBX Binary  \0\x1a\0'),
  packed([4, 7400], [4, 31 + SETTINGS.length]),
  SETTINGS,
  Buffer.alloc(13),
]);

test('reads the axis and the unit of a binary file', () => {
  expect(readFbxSettings(FILE, true)).toEqual({ upAxis: 'z', isUpsideDown: true, metresPerUnit: 0.5 });
});

test('a damaged or cut file has usable settings, and is at worst found to be truncated', () => {
  const place = fc.noBias(fc.nat(FILE.length - 1));
  const property = fc.property(fc.array(fc.tuple(place, fc.nat(255))), place, (changes, length) => {
    const bytes = Uint8Array.from(FILE.subarray(0, length));
    for (const [at, value] of changes) bytes[at] = value;
    expect(readFbxSettings(bytes, true).metresPerUnit).toBeGreaterThan(0);
    try {
      runToEnd(checkEnding('binary fbx', bytes, new Reading({ name: 'a' })));
    } catch (error) {
      expect(error.code).toBe('truncated');
    }
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});
