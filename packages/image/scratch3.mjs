import { execSync } from 'node:child_process';
import zlib from 'node:zlib';
import { compareImages, decodeImage, encodePng, loadImage } from '@tercet/image';

const files = execSync(`find /work/shared/corpus -name '*.png' -size +20k`)
  .toString()
  .trim()
  .split('\n')
  .filter((_, i) => i % 4 == 0);
const S = [0, 0, 0];
for (const f of files) {
  const im = await loadImage(f);
  const p = Buffer.from(encodePng(im));
  const parts = [];
  for (let a = 8; a < p.length; a += 12 + p.readUInt32BE(a))
    if (p.toString('latin1', a + 4, a + 8) == 'IDAT') parts.push(p.subarray(a + 8, a + 8 + p.readUInt32BE(a)));
  const raw = zlib.inflateSync(Buffer.concat(parts));
  const [a, b] = [3, 6].map((level) => p.length / zlib.deflateSync(raw, { level }).length);
  S[0]++;
  S[1] += Math.log(a);
  S[2] += Math.log(b);
  console.log(f.slice(-40), p.length, a.toFixed(2), b.toFixed(2), compareImages(im, await decodeImage(p)).differing);
}
console.log(Math.exp(S[1] / S[0]), Math.exp(S[2] / S[0]));
