import { readFileSync } from 'node:fs';
import zlib from 'node:zlib';
import { encodePng, loadImage, resizeImage } from '@tercet/image';
import { buildMips } from '@tercet/image/internal';
import { zlibSync } from 'fflate';

const T = async (n, f) => {
  const t = performance.now(),
    r = await f();
  console.log(n, (performance.now() - t).toFixed(1), r?.length ?? '');
  return r;
};
let im;
for (const i of [0, 0, 0, 1, 4]) im = await T('jpg' + i, () => loadImage(`/tmp/image/t${i}.jpg`));
await T('touch16M', () => new Uint8Array(1 << 24).fill(1));
for (const srgb of [false, false, false, true, true, true]) await T('mips ' + srgb, () => buildMips(im, { srgb }));
const f = '/work/shared/corpus/gltf/Avocado/glTF/Avocado_baseColor.png';
for (const i of [0, 0, 0]) im = await T('png', () => loadImage(f));
const s = resizeImage(im, 800, 600, { filter: 'nearest' });
s.data[3] = 0;
let p;
for (const i of [0, 0, 0]) p = await T('enc', () => encodePng(s));
const raw = zlib.inflateSync(p.subarray(41, -16));
await T('fflate', () => zlibSync(raw, { level: 3 }));
for (const level of [1, 3, 6]) await T('zlib' + level, () => zlib.deflateSync(raw, { level }));
await T('rle', () => zlib.deflateSync(raw, { strategy: zlib.constants.Z_RLE }));
