import { compareImages, createImage, encodePng, stitch } from 'tercet';
import { describe, expect, test } from 'vitest';
import { root } from '../../scripts/setup/tools.js';
import { vulkanEnvironment } from '../browser/system.js';
import { COMMAND, extent, folderWith, pixel, SUCCESS, start } from './command.fixture.ts';
import { BROKEN, ENDLESS, pyramidGlb, pyramidObj, pyramidStl, RAMP } from './samples.fixture.ts';

const glb = await pyramidGlb();

describe('a model', () => {
  test('comes out framed, lit and antialiased on a clear background', async () => {
    const { tercet, image } = folderWith({ 'a.glb': glb });
    expect(await tercet('render a.glb -o new/a.png')).toEqual(SUCCESS);
    const picture = await image('new/a.png');
    expect([picture.width, picture.height]).toEqual([800, 600]);
    const { left, top, right, bottom } = extent(picture);
    expect(Math.min(left, top, 1 - right, 1 - bottom)).toBeGreaterThan(0.01);
    expect(bottom - top).toBeGreaterThan(0.8);
    expect((left + right) / 2).toBeCloseTo(0.5, 1);
    const [red, green, , alpha] = pixel(picture, 380, 400);
    expect([red > 140, green < 110, alpha]).toEqual([true, true, 255]);
    expect(new Set(picture.data.filter((_, i) => i % 4 === 3)).size).toBe(5);
  });

  test('is written as a JPEG on white or as a WebP with alpha, at a quality', async () => {
    const { tercet, image } = folderWith({ 'a.glb': glb });
    for (const output of ['a.png', 'a.JPG', 'a.webp --output-quality 100']) {
      expect(await tercet(`render a.glb --size 120x90 -o ${output}`)).toEqual(SUCCESS);
    }
    expect(compareImages(await image('a.webp'), await image('a.png')).maxDifference).toBe(0);
    const onWhite = stitch(createImage(120, 90, { fill: [1, 1, 1] }), await image('a.png'));
    expect(compareImages(await image('a.JPG'), onWhite, { tolerance: 8 }).share).toBeGreaterThan(0.95);
  });

  test.each([
    ['a.webp', /ANMF/g],
    ['a.apng', /fcTL/g],
  ])('turns in one animated file, %s', async (output, frameChunk) => {
    const { tercet, read } = folderWith({ 'a.glb': glb });
    expect(await tercet(`render a.glb --size 40x30 --turntable --frames 3 -o ${output}`)).toEqual(SUCCESS);
    expect(read(output).toString('latin1').match(frameChunk)).toHaveLength(3);
  });

  test('can be supersampled, smoothed by FXAA and written with 16 bits', async () => {
    const { tercet, image } = folderWith({ 'a.glb': glb });
    const edgeLevels = async (flags) => {
      expect(await tercet(`render a.glb -o a.png --size 120x90 --samples 1 ${flags}`)).toEqual(SUCCESS);
      const { data } = await image('a.png');
      return [8 * data.BYTES_PER_ELEMENT, new Set(data.filter((_, i) => i % 4 === 3)).size];
    };
    expect(await edgeLevels('--supersample 3 --bit-depth 16')).toEqual([16, 10]);
    const [bits, levels] = await edgeLevels('--fxaa');
    expect([bits, levels > 10]).toEqual([8, true]);
  });

  test('looks the same at any scale and place, and upright from STL', async () => {
    const files = {
      'a.obj': pyramidObj(),
      'tiny.obj': pyramidObj(1e-9),
      'huge.obj': pyramidObj(1e12),
      'far.obj': pyramidObj(1, 1e4),
    };
    const { tercet, image } = folderWith({ ...files, 'Z UP.STL': pyramidStl() });
    expect((await tercet('render . --out-dir . --size 160x120')).status).toBe(0);
    const plain = await image('a.png');
    for (const name of ['tiny', 'huge', 'far']) {
      expect(compareImages(await image(`${name}.png`), plain, { tolerance: 2 }).share, name).toBeGreaterThan(0.995);
    }
    expect(extent(await image('Z UP.png'))).toEqual(extent(plain));
  });

  test("takes a size, a background, one sample and the file's camera", async () => {
    const { tercet, image } = folderWith({ 'a.glb': glb });
    expect(await tercet('render a.glb -o a.png --size 40x40 --samples 1 --camera top')).toEqual(SUCCESS);
    expect(extent(await image('a.png'))).toEqual({ left: 0.25, top: 0.25, right: 0.75, bottom: 0.75 });
    await tercet('render a.glb -o a.png --size 40x40 --camera 0 --time 0.25');
    expect(extent(await image('a.png'))).toMatchObject({ left: 0.375, right: 0.875 });
    await tercet('render a.glb -o a.png --size 33x21 --background #204060');
    expect(pixel(await image('a.png'), 32, 20)).toEqual([0x20, 0x40, 0x60, 255]);
  });

  test('has the same bytes on any number of threads, and nearly the same pixels from WebGPU', async () => {
    const { tercet, read, image } = folderWith({ 'a.glb': glb });
    for (const threads of [1, 5]) await tercet(`render a.glb -o ${threads}.png --size 200x150 --threads ${threads}`);
    expect(read('5.png').equals(read('1.png'))).toBe(true);
    const { status } = await tercet(
      'render a.glb -o gpu.png --size 200x150 --backend webgpu',
      vulkanEnvironment('swiftshader'),
    );
    expect(status).toBe(0);
    expect(compareImages(await image('gpu.png'), await image('1.png'), { tolerance: 2 }).share).toBeGreaterThan(0.999);
  });

  test('stays in the picture through every frame, under a camera that stands still', async () => {
    const { tercet, image, list, read } = folderWith({ 'a.glb': glb });
    expect(await tercet('render a.glb -o f/a.png --frames 3 --size 120x90')).toEqual(SUCCESS);
    expect(list('f')).toEqual(['a-0000.png', 'a-0001.png', 'a-0002.png']);
    const extents = await Promise.all(list('f').map(async (name) => extent(await image(`f/${name}`))));
    for (const { left, top, right, bottom } of extents)
      expect(Math.min(left, top, 1 - right, 1 - bottom)).toBeGreaterThan(0);
    expect(extents[2].left).toBeGreaterThan(extents[0].left + 0.1);
    expect(await tercet('render a.glb -o a.gif --turntable --frames 5 --size 64x48')).toEqual(SUCCESS);
    expect(
      read('a.gif')
        .toString('latin1')
        .match(/^GIF89a|!\xf9./g),
    ).toHaveLength(1 + 5);
  });

  test('can come through a pipe, also under --timeout', async () => {
    const { path, image } = folderWith({ 'a.glb': glb });
    const script = 'cat a.glb | "$0" "$1" render /dev/stdin -o a.png --size 8x8 --timeout 100';
    expect(await start('sh', ['-c', script, process.execPath, COMMAND], { cwd: path }).ended).toEqual(SUCCESS);
    expect(pixel(await image('a.png'), 4, 4)[3]).toBe(255);
  });

  test('with a missing texture gets a warning, and reads nothing outside its folder unless it may', async () => {
    const obj = (library) => `mtllib ${library}\nusemtl m\n${pyramidObj()}`;
    const { tercet, image } = folderWith({
      'in/lost.obj': obj('lost.mtl'),
      'in/lost.mtl': 'newmtl m\nmap_Kd lost.png',
      'in/up.obj': obj('../green.mtl'),
      'green.mtl': 'newmtl m\nKd 0 1 0',
    });
    const lost = await tercet('render in/lost.obj -o a.png --size 40x40');
    expect(lost).toMatchObject({ status: 0, stderr: expect.stringMatching(/^tercet: warning: .*lost\.png/) });
    expect((await tercet('render in/up.obj -o a.png --size 40x40')).stderr).toMatch(/green\.mtl.*outside/);
    expect(await tercet('render in/up.obj -o a.png --size 40x40 --root .')).toEqual(SUCCESS);
    const [red, green] = pixel(await image('a.png'), 20, 28);
    expect(green).toBeGreaterThan(red + 60);
  });
});

describe('a shader', () => {
  test('is stored as it returns, with its resolution and time', async () => {
    const { tercet, image } = folderWith({
      'A.WGSL': Buffer.from(`\ufeff${RAMP.replaceAll('\n', '\r\n')}`, 'utf16le'),
    });
    expect(await tercet('render A.WGSL -o a.png --size 4x2 --time 0.2')).toEqual(SUCCESS);
    const picture = await image('a.png');
    expect([pixel(picture, 0, 0), pixel(picture, 3, 1)]).toEqual([
      [32, 64, 51, 102],
      [223, 191, 51, 102],
    ]);
    await tercet('render A.WGSL -o a.png --size 4x2 --background white');
    expect(pixel(await image('a.png'), 0, 0)).toEqual([166, 179, 153, 255]);
  });

  test('runs on across the tiles of a poster', async () => {
    const { tercet, image } = folderWith({ 'a.wgsl': RAMP });
    expect(await tercet('render a.wgsl -o a.png --size 20000x2')).toEqual(SUCCESS);
    const picture = await image('a.png');
    const errors = Array.from({ length: 20000 }, (_, x) =>
      Math.abs(pixel(picture, x, 1)[0] - (255 * (x + 0.5)) / 20000),
    );
    expect(Math.max(...errors)).toBeLessThan(0.501);
  });

  test('is told when its uniforms have the names of another program', async () => {
    const { tercet } = folderWith({ 'a.wgsl': RAMP.replaceAll('resolution', 'iResolution') });
    const stderr = "tercet: warning: a.wgsl: the uniform 'iResolution' is not filled in; call it 'resolution'\n";
    expect(await tercet('render a.wgsl -o a.png --size 4x2')).toEqual({ ...SUCCESS, stderr });
  });

  test('with a mistake gets its place and a caret', async () => {
    const { status, stderr } = await folderWith({ 'a.wgsl': BROKEN }).tercet('render a.wgsl -o a.png');
    expect([status, stderr]).toEqual([
      1,
      expect.stringMatching(/^tercet: a\.wgsl:4:10: .*colour.*\n {2}return colour;\n {9}\^\n$/),
    ]);
  });

  test.each([1, 2])('that never ends is stopped by --timeout on %i threads', async (threads) => {
    const { tercet, list } = folderWith({ 'a.wgsl': ENDLESS });
    const result = await tercet(`render a.wgsl -o a.png --timeout 1 --threads ${threads}`);
    expect(result).toMatchObject({ status: 1, stderr: 'tercet: a.wgsl: timed out after 1 s\n' });
    expect(list()).toEqual(['a.wgsl']);
  });
});

test.each([
  ['cut.glb -o out.png', /cut\.glb: .*(ends|truncated|short)/],
  ['empty.obj -o out.png', /empty\.obj: .*empty/],
  ['empty.wgsl -o out.png', /empty\.wgsl: .*empty/],
  ['comment.wgsl -o out.png', /^tercet: comment\.wgsl: it needs one @fragment/],
  ['textured.wgsl -o out.png', /^tercet: textured\.wgsl: needs the texture 't'/],
  ['picture.stl -o out.png', /picture\.stl: .*PNG/],
  ['missing.glb -o out.png', /missing\.glb: no such file/],
  ['a\x1b[2J.glb -o out.png', /a\\u001b\[2J\.glb: no such file/],
  ['a.glb -o out.bmp', /out\.bmp: .*\.png or \.jpg/],
  ['a.glb -o a.glb/out.png', /a\.glb\/out\.png: cannot be written/],
  ['a.glb', /-o picture\.png/],
  ['a.glb -o out.png --size 800', /--size.*800x600/],
  ['a.glb -o out.png --size 60000x60000', /out\.png: .*over the limit/],
  ['a.glb -o out.png --samples 2', /1 or 4/],
  ['a.glb -o out.png --background bleu', /CSS colour/],
  ['a.glb -o out.png --animation run', /a\.glb: has no animation "run"; it has 0 "slide"/],
  ['a.glb -o out.png --limit triangles=5', /a\.glb: .*over the limit of 5/],
])('render %j fails in one line and changes nothing', async (args, message) => {
  const bad = {
    'cut.glb': glb.subarray(0, 300),
    'empty.obj': '',
    'empty.wgsl': '',
    'comment.wgsl': '// nothing',
    'textured.wgsl': `@group(0) @binding(0) var t: texture_2d<f32>;
      @fragment fn main() -> @location(0) vec4f { return textureLoad(t, vec2i(), 0); }`,
    'picture.stl': encodePng(createImage(9, 9)),
  };
  const { tercet, list, read } = folderWith({ ...bad, 'a.glb': glb, 'out.png': 'earlier' });
  const before = list();
  const { status, stdout, stderr } = await tercet(`render ${args}`);
  expect(stderr).toMatch(message);
  expect([status, stdout, stderr]).toEqual([1, '', expect.stringMatching(/^tercet: .*\n$/)]);
  expect([list(), String(read('out.png'))]).toEqual([before, 'earlier']);
});

test('npm start renders the demo, and with arguments is the command', async () => {
  const { path, image } = folderWith({ 'a.glb': glb });
  const npmStart = (...args) => start('npm', ['start', '--prefix', root, '--', ...args], { cwd: path }).ended;
  expect((await npmStart()).status).toBe(0);
  expect(new Set((await image('out/demo.png')).data).size).toBeGreaterThan(200);
  expect((await npmStart('render', 'a.glb', '-o', 'a.png')).status).toBe(0);
  expect((await image('a.png')).width).toBe(800);
});
