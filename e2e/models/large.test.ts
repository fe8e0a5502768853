import { execFile } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { loadImage, torusKnotGeometry } from 'tercet';
import { expect, onTestFinished, test } from 'vitest';

/** Faces have colours of their own, which doubles the memory that they take. */
function coloredKnot(triangles) {
  const { positions, indices } = torusKnotGeometry({ segments: triangles / 1000, tubeSegments: 500 });
  const view = new DataView(new ArrayBuffer(84 + 50 * triangles));
  view.setUint32(80, triangles, true);
  for (let t = 0; t < triangles; t++) {
    for (let k = 0; k < 9; k++)
      view.setFloat32(96 + 50 * t + 4 * k, positions[3 * indices[3 * t + ((k / 3) | 0)] + (k % 3)], true);
    view.setUint16(132 + 50 * t, 0x8000 | (t >> 8), true);
  }
  return view;
}

const PROGRAM = `
import { createRenderer, loadModel, PerspectiveCamera, savePng, Scene } from 'tercet';
import { cpu } from 'tercet/cpu';
const renderer = await createRenderer({ backend: cpu({ threads: 2 }), width: 800, height: 600 });
const scene = new Scene().add(await loadModel(process.argv[1]));
renderer.render(scene, PerspectiveCamera.framing(scene));
await savePng(process.argv[2], await renderer.readPixels());
console.log(JSON.stringify({ triangles: renderer.stats.triangles, kibibytes: process.resourceUsage().maxRSS }));
renderer.dispose();
`;

const THUMBNAIL = `
import { thumbnail } from 'tercet/thumbnail';
const { warnings } = await thumbnail(process.argv[1], { width: 512, threads: 2 });
console.log(JSON.stringify({ warnings, kibibytes: process.resourceUsage().maxRSS }));
`;

test('a binary STL of five million triangles becomes a PNG, or a thumbnail, in under 1 GiB', async () => {
  const folder = mkdtempSync(join(tmpdir(), 'tercet-large-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const [stl, png] = [join(folder, 'knot.stl'), join(folder, 'knot.png')];
  writeFileSync(stl, coloredKnot(5e6));
  const args = ['--input-type=module', '-e', PROGRAM, stl, png];
  const { stdout } = await promisify(execFile)(process.execPath, args, { cwd: import.meta.dirname });
  expect(JSON.parse(stdout).triangles).toBe(5e6);
  expect(JSON.parse(stdout).kibibytes).toBeLessThan(2 ** 20);
  const { data } = await loadImage(png);
  expect(data.filter((alpha, i) => i % 4 === 3 && alpha === 255).length).toBeGreaterThan(0.15 * 800 * 600);

  const thumbnail = await promisify(execFile)(process.execPath, ['--input-type=module', '-e', THUMBNAIL, stl], {
    cwd: import.meta.dirname,
  });
  expect(JSON.parse(thumbnail.stdout).warnings).toEqual([]);
  expect(JSON.parse(thumbnail.stdout).kibibytes).toBeLessThan(2 ** 20);
});
