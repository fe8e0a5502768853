import { execFileSync } from 'node:child_process';
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { createImage, encodePng } from 'tercet';
import { expect, test, vi } from 'vitest';
import { folderWith } from './command.fixture.ts';
import { ENDLESS, pyramidGlb, pyramidObj, pyramidStl, RAMP } from './samples.fixture.ts';

const glb = await pyramidGlb();
const png = encodePng(createImage(9, 9));
const textured = (map) => ({
  'in/a.obj': `mtllib a.mtl\nusemtl m\n${pyramidObj()}`,
  'in/a.mtl': `newmtl m\nmap_Kd ${map}`,
});

function summary({ stdout }) {
  return Object.fromEntries(
    Object.entries(JSON.parse(stdout)).map(([kind, rows]) => [kind, rows.map(({ input }) => input)]),
  );
}

/** The processes that one of ours has started. */
function childrenOf({ pid }) {
  const rows = execFileSync('ps', ['-A', '-o', 'ppid=,pid='], { encoding: 'utf8' }).trim().split('\n');
  return rows
    .map((row) => row.trim().split(/\s+/).map(Number))
    .flatMap(([parent, own]) => (parent === pid ? [own] : []));
}

test('a batch keeps folders, carries on past a bad file, and gives each input its own output', async () => {
  const { tercet, list, read } = folderWith({
    'models/a.glb': glb,
    'models/a.obj': pyramidObj(),
    'models/bad.glb': glb.subarray(0, 200),
    'models/deep/er/B [1].STL': pyramidStl(),
    'models/notes.txt': 'not a model',
  });
  const result = await tercet('render models/**/*.{glb,obj,stl} --out-dir thumbs --size 64x48 --json');
  expect(result.status).toBe(1);
  expect(result.stderr).toMatch(/3 rendered, 0 up to date, 1 failed\n {2}failed: models\/bad\.glb\n$/);
  expect(JSON.parse(result.stdout).failed).toEqual([
    { input: 'models/bad.glb', error: expect.stringContaining('bad.glb: ') },
  ]);
  expect(list('thumbs')).toEqual(['.tercet-batch', 'a.glb.png', 'a.obj.png', 'deep/er/B [1].png']);
  await tercet('render models/a.obj -o alone.png --size 64x48');
  expect(read('thumbs/a.obj.png').equals(read('alone.png'))).toBe(true);
  expect((await tercet('render models/*.ply --out-dir thumbs')).stderr).toBe('tercet: models/*.ply: no file matches\n');
});

test('an output is drawn again when it, its flags or any file that it is made from changes', async () => {
  const { tercet, write, path } = folderWith({
    'in/a.obj': `mtllib a.mtl\nusemtl m\n${pyramidObj()}`,
    'in/a.mtl': 'newmtl m\nKd 1 0 0',
    'in/b.wgsl': RAMP,
  });
  const rendered = async (flags = '--size 16x16') =>
    summary(await tercet(`render in --out-dir out --json ${flags}`)).rendered;
  expect(await rendered()).toEqual(['in/a.obj', 'in/b.wgsl']);
  expect(await rendered('--threads 1 --size 16x16')).toEqual([]);
  write('in/a.mtl', 'newmtl m\nKd 0 1 0');
  expect(await rendered()).toEqual(['in/a.obj']);
  rmSync(join(path, 'out/b.png'));
  expect(await rendered()).toEqual(['in/b.wgsl']);
  expect(await rendered('--size 16x17')).toHaveLength(2);
  expect(await rendered('--size 16x17 --force')).toHaveLength(2);
});

test('an output is drawn again when its missing texture arrives, and refused when a new limit keeps it out', async () => {
  const { tercet, write } = folderWith({ ...textured('maps/wood.png'), 'in/maps/other.png': png });
  const batch = async (flags = '') =>
    JSON.parse((await tercet(`render in --out-dir out --size 8x8 --json${flags}`)).stdout);
  expect((await batch()).rendered[0].warnings).toEqual([expect.stringContaining('missing')]);
  write('in/maps/wood.png', png);
  expect((await batch()).rendered[0].warnings).toEqual([]);
  expect((await batch(' --limit imageSide=8')).failed[0].error).toContain('limits.imageSide');
});

test('thumbnails beside their models replace no texture', async () => {
  const { tercet, list, read } = folderWith({ ...textured('b.png'), 'in/b.glb': glb, 'in/b.png': png });
  for (const flags of ['8x8', '9x8']) expect((await tercet(`render in --out-dir in --size ${flags}`)).status).toBe(0);
  expect(list('in').filter((name) => name.endsWith('.png'))).toEqual(['a.png', 'b.glb.png', 'b.png']);
  expect(read('in/b.png').equals(png)).toBe(true);
});

test("a later batch does not overwrite another input's output", async () => {
  const { tercet, list } = folderWith({ 'x/a.wgsl': RAMP, 'y/a.wgsl': RAMP });
  for (const folder of ['x', 'y']) await tercet(`render ${folder} --out-dir out --size 8x8`);
  expect(list('out')).toEqual(['.tercet-batch', 'a.png', 'a.wgsl.png']);
});

test('the input after a time-out is rendered', async () => {
  const { tercet } = folderWith({ 'a.wgsl': ENDLESS, 'b.wgsl': RAMP });
  const result = await tercet('render . --out-dir out --size 8x8 --timeout 5 --json');
  expect(summary(result)).toEqual({ rendered: ['b.wgsl'], skipped: [], failed: ['a.wgsl'] });
});

test('the input after a crash is rendered', async () => {
  const { launch } = folderWith({ 'a.wgsl': ENDLESS, 'b.wgsl': RAMP });
  const { child, ended } = launch('render . --out-dir out --size 8x8 --json');
  process.kill(await vi.waitUntil(() => childrenOf(child)[0], 60_000), 'SIGKILL');
  const result = await ended;
  expect(result.stderr).toMatch(/^tercet: a\.wgsl: the renderer was killed/);
  expect(summary(result).rendered).toEqual(['b.wgsl']);
});

test('the input after the memory ran out is rendered', async () => {
  const hungry = `{"asset":{"version":"2.0"},"extras":[${'{"a":{}},'.repeat(3e6)}0]}`;
  const { tercet } = folderWith({ 'a.gltf': hungry, 'b.wgsl': RAMP });
  const result = await tercet('render . --out-dir out --size 8x8 --json', {
    ...process.env,
    NODE_OPTIONS: '--max-old-space-size=64',
  });
  expect(result.stderr).toMatch(/^tercet: a\.gltf: the memory ran out\n/);
  expect(summary(result).rendered).toEqual(['b.wgsl']);
});

test('a renderer in an endless loop does not outlive a command that is killed', async () => {
  const { launch, list } = folderWith({ 'a.wgsl': RAMP, 'b.wgsl': ENDLESS });
  const { child, ended } = launch('render . --out-dir . --size 8x8 --threads 1');
  await vi.waitUntil(() => list().includes('.tercet-batch'), 60_000);
  child.kill('SIGKILL');
  // The renderer shares the command's standard output, so that closes only once both are gone.
  expect((await ended).status).toBe(null);
});
