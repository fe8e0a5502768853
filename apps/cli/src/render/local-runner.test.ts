import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createImage, encodePng } from '@tercet/image';
import { KeptRenderer } from '@tercet/thumbnail/internal';
import { expect, onTestFinished, test, vi } from 'vitest';
import { LocalRunner } from './local-runner.ts';

test('input after input is drawn by one renderer, which keeps nothing of them', async () => {
  const folder = mkdtempSync(join(tmpdir(), 'tercet-'));
  const [runner, start] = [new LocalRunner(), vi.spyOn(KeptRenderer.prototype, 'start')];
  onTestFinished(async () => {
    start.mockRestore();
    await runner.close();
    rmSync(folder, { recursive: true });
  });
  const write = (name, content) => writeFileSync(join(folder, name), content);
  write('map.png', encodePng(createImage(4, 4)));
  write('a.mtl', 'newmtl m\nmap_Kd map.png');
  write('a.obj', 'mtllib a.mtl\nusemtl m\nv 0 0 0\nv 1 0 0\nv 0 1 0\nvt 0 0\nf 1/1 2/1 3/1\nl 1 2\np 3\n');
  const [output, settings] = [join(folder, 'out.png'), { size: [8, 8], threads: 1 }];

  const held = [];
  for (let round = 0; round < 12; round++) {
    write('a.wgsl', `@fragment fn main() -> @location(0) vec4f { return vec4f(${round}.0 / 12); }`);
    for (const name of ['a.obj', 'a.wgsl']) {
      await runner.run({ input: join(folder, name), output, format: 'png', settings });
    }
    held.push({ ...(await start.mock.results.at(-1).value).resources });
  }
  expect(new Set(start.mock.results.map(({ value }) => value)).size).toBe(1);
  expect(held[3].pipelines).toBeGreaterThan(0);
  expect(held.at(-1)).toEqual(held[3]);
});
