import { messageOf } from '@tercet/files/internal';
import { MeshoptDecoder } from 'meshoptimizer/decoder';
import type { Reading } from '../reading/reading.ts';
import type { JsonObject } from '../text/json-object.ts';

type Fits = (stride: number, count: number) => boolean;

/** The decoder trusts its caller with these, and writes out of bounds if they do not hold. */
const MODES: Readonly<Record<string, Fits>> = {
  ATTRIBUTES: (stride) => stride > 0 && stride <= 256 && stride % 4 === 0,
  TRIANGLES: (stride, count) => (stride === 2 || stride === 4) && count % 3 === 0,
  INDICES: (stride) => stride === 2 || stride === 4,
};
const FILTERS: Readonly<Record<string, Fits>> = {
  NONE: () => true,
  OCTAHEDRAL: (stride) => stride === 4 || stride === 8,
  QUATERNION: (stride) => stride === 8,
  EXPONENTIAL: (stride) => stride % 4 === 0,
  COLOR: (stride) => stride === 4 || stride === 8,
};

/** No stream expands by more than this, so a larger declared size is refused without taking any memory. */
const MAX_RATIO = 1024;

function decode(source: Uint8Array, settings: JsonObject, reading: Reading): Uint8Array {
  const [count, stride] = [settings.whole('count'), settings.whole('byteStride')];
  if (!settings.choice('mode', MODES)(stride, count) || !settings.choice('filter', FILTERS, 'NONE')(stride, count)) {
    throw settings.fault('has a count or byteStride that its mode or filter does not allow');
  }
  reading.checkLimit('decompressedBytes', count * stride);
  if (count * stride > source.length * MAX_RATIO) throw settings.fault('has too little data for its count');
  reading.spend('modelBytes', count * stride);
  const target = new Uint8Array(count * stride);
  try {
    MeshoptDecoder.decodeGltfBuffer(
      target,
      count,
      stride,
      source,
      settings.text('mode'),
      settings.text('filter', 'NONE'),
    );
  } catch (error) {
    throw settings.fault(`is damaged (${messageOf(error)})`);
  }
  return target;
}

/** The decoder of buffer views that meshoptimizer has compressed. */
export async function loadMeshopt(): Promise<typeof decode> {
  await MeshoptDecoder.ready;
  return decode;
}
