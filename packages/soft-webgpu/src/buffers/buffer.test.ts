import { describe, expect, test } from 'vitest';
import { withDevice } from '../behaviour/device.fixture.ts';
import { testRules, VALID } from '../behaviour/rules.fixture.ts';

const gpu = withDevice();
const { MAP_READ, MAP_WRITE, COPY_SRC, COPY_DST, STORAGE } = GPUBufferUsage;
const { READ, WRITE } = GPUMapMode;
const buffer = (usage, size = 16, mappedAtCreation = false) =>
  gpu.device.createBuffer({ size, usage, mappedAtCreation });
const named = (name) => expect.objectContaining({ name });

describe('createBuffer', () => {
  testRules(gpu, buffer, [
    ['an empty buffer', STORAGE, 0, VALID],
    ['no usage', 0, 'usage must be'],
    ['an unknown usage', 0x8000, 'usage must be'],
    ['a mappable storage buffer', MAP_READ | STORAGE, 'only with COPY_DST'],
    ['a writable mapping that is copied to', MAP_WRITE | COPY_DST, 'only with COPY_SRC'],
    ['a size past the limit', STORAGE, 2 ** 28 + 1, 'maxBufferSize'],
  ]);

  test('throws a RangeError for what it cannot map', () => {
    expect(() => buffer(STORAGE, 6, true)).toThrow(RangeError);
    expect(() => buffer(STORAGE, 2 ** 50, true)).toThrow(RangeError);
  });
});

describe('mapAsync', () => {
  const map = (...parameters) =>
    buffer(MAP_READ)
      .mapAsync(...parameters)
      .catch((error) => expect(error.name).toBe('OperationError'));
  testRules(gpu, map, [
    ['the empty range at the end', READ, 16, VALID],
    ['a mode that the usage lacks', WRITE, 'lacks the usage MAP_WRITE'],
    ['both modes', READ | WRITE, 'mode must be'],
    ['an odd offset', READ, 4, 'multiple of 8'],
    ['an odd size', READ, 0, 2, 'multiple of 4'],
    ['a range past the end', READ, 8, 12, 'do not fit'],
  ]);

  test('goes through its states, and detaches its ranges at the end', async () => {
    const mappable = buffer(MAP_WRITE | COPY_SRC, 24);
    const mapped = mappable.mapAsync(WRITE, 8);
    expect(mappable.mapState).toBe('pending');
    await expect(mappable.mapAsync(WRITE)).rejects.toEqual(named('OperationError'));
    await mapped;
    const ranges = [mappable.getMappedRange(8, 4), mappable.getMappedRange(16)];
    expect(() => mappable.getMappedRange(0, 4)).toThrow('not inside the mapped bytes');
    expect(() => mappable.getMappedRange(8, 8)).toThrow('overlap');
    for (const range of ranges) new Uint32Array(range).fill(range.byteLength);
    mappable.unmap();
    expect([mappable.mapState, ...ranges.map(({ byteLength }) => byteLength)]).toEqual(['unmapped', 0, 0]);
    expect([...new Uint32Array(await gpu.read(mappable))]).toEqual([0, 0, 4, 0, 8, 8]);
  });

  test('drops what is written to a mapping for reading', async () => {
    const mappable = buffer(MAP_READ, 4);
    await mappable.mapAsync(READ);
    new Uint8Array(mappable.getMappedRange()).fill(9);
    mappable.unmap();
    await mappable.mapAsync(READ);
    expect(new Uint32Array(mappable.getMappedRange())[0]).toBe(0);
  });

  test.each(['unmap', 'destroy'])('is aborted by %s', async (method) => {
    const mappable = buffer(MAP_READ);
    const mapped = mappable.mapAsync(READ);
    mappable[method]();
    await expect(mapped).rejects.toEqual(named('AbortError'));
  });

  test('settles before a later onSubmittedWorkDone', async () => {
    const mappable = buffer(MAP_READ);
    mappable.mapAsync(READ);
    await gpu.device.queue.onSubmittedWorkDone();
    expect(mappable.mapState).toBe('mapped');
  });
});

test('an invalid buffer can still be mapped at creation', async () => {
  const use = () => {
    const invalid = buffer(0, 8, true);
    expect(invalid.getMappedRange().byteLength).toBe(8);
    invalid.unmap();
  };
  expect(await gpu.errorOf(use)).toContain('usage must be');
});

describe('the queue', () => {
  const clearAfter = (change) => {
    const target = buffer(MAP_READ | COPY_DST);
    const encoder = gpu.device.createCommandEncoder();
    encoder.clearBuffer(target);
    const commands = encoder.finish();
    const done = change(target, commands);
    gpu.device.queue.submit([commands]);
    return done;
  };
  testRules(gpu, clearAfter, [
    ['a buffer that is left alone', () => {}, VALID],
    ['a destroyed buffer', (target) => target.destroy(), 'has been destroyed'],
    ['a buffer that is being mapped', (target) => target.mapAsync(READ), 'call unmap first'],
    ['commands for the second time', (_, commands) => gpu.device.queue.submit([commands]), 'already been submitted'],
  ]);

  const write = (target, offset) => gpu.device.queue.writeBuffer(target(), offset, new Uint8Array(8));
  testRules(gpu, write, [
    ['a write up to the end', () => buffer(COPY_DST), 8, VALID],
    ['a write past the end', () => buffer(COPY_DST), 12, 'do not fit'],
    ['a write at an odd offset', () => buffer(COPY_DST), 2, 'multiple of 4'],
    ['a write without COPY_DST', () => buffer(STORAGE), 0, 'lacks the usage COPY_DST'],
    ['a write to a mapped buffer', () => buffer(COPY_DST, 16, true), 0, 'call unmap first'],
  ]);

  test('throws for a range that the data does not have', () => {
    const writing =
      (...range) =>
      () =>
        gpu.device.queue.writeBuffer(buffer(COPY_DST), 0, new Uint16Array(4), ...range);
    for (const range of [[5], [2, 4], [0, 1]]) expect(writing(...range)).toThrow(named('OperationError'));
  });
});
