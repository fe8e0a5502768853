import { crc32, deflateSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { failure, load } from './model.fixture.ts';
import { planReductions } from './texture-sizes.ts';

const squares = (count, side, fileBytes) =>
  Array.from({ length: count }, () => ({ width: side, height: side, fileBytes }));
const sides = (images) => Array.from(planReductions(images).values(), ({ width }) => width);

test('only a great deal of images with little detail is reduced', () => {
  expect(sides(squares(3, 16384, 20e6))).toEqual([]);
  expect(sides(squares(15, 4096, 5000))).toEqual([]);
  expect(sides([...squares(1, 16384, 33_000), ...squares(1, 4096, 3e6), ...squares(1, 512, 100)])).toEqual([2048]);
  expect(sides(squares(200, 2048, 600))).toEqual(Array(200).fill(512));
});

function chunk(type, content) {
  const bytes = Buffer.concat([Buffer.alloc(4), Buffer.from(type), content, Buffer.alloc(4)]);
  bytes.writeUInt32BE(content.length);
  bytes.writeUInt32BE(crc32(bytes.subarray(4, -4)), bytes.length - 4);
  return bytes;
}

/** 16,384² pixels of one bit, in black and white columns. */
function stripes() {
  const header = Buffer.from([0, 0, 64, 0, 0, 0, 64, 0, 1, 0, 0, 0, 0]);
  const row = Buffer.alloc(2049, 0x55).fill(0, 0, 1);
  const data = deflateSync(Buffer.alloc(16384 * row.length, row), { level: 1 });
  const signature = Buffer.from('\x89PNG\r\n\x1a\n', 'latin1');
  return Buffer.concat([signature, chunk('IHDR', header), chunk('IDAT', data), chunk('IEND', Buffer.alloc(0))]);
}

function loadWithTextures(count, png) {
  const names = Array.from({ length: count }, (_, i) => `${i}.png`);
  const faces = names.map((name) => `usemtl ${name}\nf 1/1 2/1 3/1\n`).join('');
  return load('a.obj', `mtllib a.mtl\nv 0 0 0\nv 1 0 0\nv 0 1 0\nvt 0 0\n${faces}`, {
    'a.mtl': Buffer.from(names.map((name) => `newmtl ${name}\nmap_Kd ${name}\n`).join('')),
    ...Object.fromEntries(names.map((name) => [name, png])),
  });
}

test('a huge texture of one bit is read at a smaller size, and too many are refused by their headers', async () => {
  const png = stripes();
  const model = await loadWithTextures(1, png);
  expect(model.warnings).toEqual(['a.obj: 0.png has little detail and is read at 2048×2048, not 16384×16384']);
  expect([...model.materials[0].map.image.data.subarray(-4)]).toEqual([188, 188, 188, 255]);
  expect(await failure(loadWithTextures(4, png.subarray(0, 33)))).toMatch(/^limit: .*limits.modelBytes/);
});
