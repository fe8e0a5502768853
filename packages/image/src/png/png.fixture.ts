import { crc32, deflateSync } from 'node:zlib';

const uint32 = (value) => Buffer.from(value.toString(16).padStart(8, '0'), 'hex');

export function chunk(type, content = []) {
  const body = Buffer.concat([Buffer.from(type), Buffer.from(content)]);
  return Buffer.concat([uint32(content.length), body, uint32(crc32(body))]);
}

export const header = (width, height, bits = 8, colorType = 0, interlace = 0) =>
  chunk('IHDR', [...uint32(width), ...uint32(height), bits, colorType, 0, 0, interlace]);

export const rows = (bytes) => chunk('IDAT', deflateSync(Buffer.from(bytes)));

export const png = (...chunks) => Buffer.concat([Buffer.from('89504e470d0a1a0a', 'hex'), ...chunks, chunk('IEND')]);
