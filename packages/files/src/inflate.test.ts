import { deflateRawSync, deflateSync, gzipSync } from 'node:zlib';
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { inflate, inflateChunks, resolveLimits } from './internal.ts';

const data = Buffer.from(Array.from({ length: 90_000 }, (_, i) => (i * i) % 251));
const optionsOf = (more) => ({ format: 'zlib', file: 'a.bin', limits: resolveLimits(), ...more });

describe.each(['with', 'without'])("%s Node's zlib", (mode) => {
  beforeEach(() => {
    const { getBuiltinModule } = process;
    const hiding = (name) => (name === 'node:zlib' ? undefined : getBuiltinModule(name));
    if (mode === 'without') vi.spyOn(process, 'getBuiltinModule').mockImplementation(hiding);
  });
  afterEach(() => vi.restoreAllMocks());

  test.each([
    ['zlib', deflateSync],
    ['gzip', gzipSync],
    ['raw', deflateRawSync],
  ])('inflates %s, and sees that it is cut', async (format, compress) => {
    expect(data.equals(await inflate(compress(data), optionsOf({ format, size: data.length })))).toBe(true);
    await expect(inflate(compress(data).subarray(0, 200), optionsOf({ format }))).rejects.toMatchObject({
      code: 'truncated',
    });
  });

  test('holds a stream to the size that its file states', async () => {
    const codeOf = (size) => inflate(deflateSync(data), optionsOf({ size })).catch(({ code }) => code);
    const sizes = [data.length - 1, data.length + 1, 2 ** 30, 2 ** 32];
    expect(await Promise.all(sizes.map(codeOf))).toEqual(['corrupt', 'truncated', 'truncated', 'limit']);
    await expect(inflate(data.subarray(7), optionsOf())).rejects.toThrow('a.bin: the compressed data is damaged');
  });

  test('stops a bomb near the limit', async () => {
    let received = 0;
    const options = optionsOf({ limits: resolveLimits({ decompressedBytes: 2 ** 20 }) });
    const bomb = deflateSync(Buffer.alloc(2 ** 26));
    const error = await inflateChunks(bomb, options, ({ length }) => {
      received += length;
    }).catch((thrown) => thrown);
    expect(error.code).toBe('limit');
    expect(Number.parseInt(error.reason, 10)).toBeLessThan(2 ** 25);
    expect(received).toBeLessThanOrEqual(2 ** 20);
  });
});
