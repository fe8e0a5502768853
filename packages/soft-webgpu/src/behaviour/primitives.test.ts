import { expect, test } from 'vitest';
import { withDevice } from './device.fixture.ts';
import { art, box, Sheet, seeded } from './drawing.fixture.ts';

const gpu = withDevice();
const FLAT = '@interpolate(flat)';
const inks = async (sheet) => new Set(await sheet.reds());

test('a point covers the pixel that it is in, unless its depth is clipped', async () => {
  const vertices = [
    [0.5, 0.5, 0, 1],
    [2.99, 0.01, 1, 2],
    [1.01, 1.99, 0, 3],
    [1.5, 1.5, 0, 4],
    [3.5, 1.5, 1.1],
    [0.5, 1.5, -0.1],
  ];
  const primitive = { topology: 'point-list', cullMode: 'front' };
  expect(await new Sheet(gpu, 4, 2).draw([{ vertices, primitive }]).art()).toBe(art`
    1.2.
    .7..`);
});

test('lines are one pixel wide, face the front, and take flat values from their first end', async () => {
  const vertices = [
    [1, 0.5, 0, 1],
    [7, 0.5, 0, 9],
    [0.5, 5, 0, 2],
    [0.5, 1, 0, 9],
    [2.2, 1.2, 0, 3],
    [5.8, 4.8, 0, 9],
    [7.5, 3.5],
    [7.5, 3.5],
  ];
  const shape = {
    vertices,
    primitive: { topology: 'line-list', cullMode: 'back' },
    interpolate: FLAT,
    inputs: '@builtin(front_facing) front: bool',
    fragment: 'return vec4f(select(0, in.ink / 255, front));',
  };
  expect(await new Sheet(gpu, 8, 5).draw([shape]).art()).toBe(art`
    .111111.
    2.3.....
    2..3....
    2...3...
    2....3..`);
});

test('a line is cut at the near and far planes and far outside the view, and keeps its varyings', async () => {
  const vertices = [
    [0, 0.5, -0.5, 0.5],
    [8, 0.5, 1.5, 8.5],
    [-40000, 1.5, 0, -39999.5],
    [8, 1.5, 0, 8.5],
  ];
  expect(await new Sheet(gpu, 8, 2).draw([{ vertices, primitive: { topology: 'line-list' } }]).art()).toBe(art`
    ..3456..
    12345678`);
});

test.each([Uint16Array, Uint32Array])('a line strip breaks at the restart index of %o', async (Indices) => {
  const vertices = [
    [0, 0.5],
    [2, 0.5],
    [4, 0.5],
    [6, 0.5],
    [8, 0.5],
  ];
  const primitive = { topology: 'line-strip', stripIndexFormat: `uint${8 * Indices.BYTES_PER_ELEMENT}` };
  const indices = Indices.of(-1, 0, 1, 2, -1, -1, 3, 4, -1, 1);
  expect(await new Sheet(gpu, 8, 1).draw([{ vertices, indices, primitive }]).art()).toBe('1111..11');
});

test('the triangles of a strip all face one way, and each takes flat values from its first vertex', async () => {
  const vertices = [
    [0, 3],
    [0, 0],
    [3, 3],
    [3, 0],
    [6, 3],
    [6, 0],
  ].map(([x, y], i) => [x - 0.1, y, 0, i + 1]);
  const shape = {
    vertices,
    interpolate: FLAT,
    primitive: { topology: 'triangle-strip', frontFace: 'cw', cullMode: 'back' },
  };
  expect(await new Sheet(gpu, 6, 3).draw([shape]).art()).toBe(art`
    222444
    122344
    112334`);
});

test.each([Uint16Array, Uint32Array])(
  'strips in %o draw what their triangles would, over many jobs',
  async (Indices) => {
    const random = seeded(4);
    const vertices = Array.from({ length: 500 }, () => [30 * random(), 30 * random(), 0, 255 * random()]);
    // Short strips come first, and then one that is longer than a job.
    const strips = [...Array.from({ length: 200 }, () => Math.floor(9 * random())), 1501].map((length) =>
      Array.from({ length }, () => Math.floor(500 * random())),
    );
    const triangles = strips.flatMap((strip) =>
      strip.slice(2).flatMap((_, i) => [strip[i], strip[i + 1 + (i & 1)], strip[i + 2 - (i & 1)]]),
    );
    const draw = (indices, primitive) => {
      const target = { blend: { color: { srcFactor: 'constant', dstFactor: 'one-minus-constant' }, alpha: {} } };
      const call = (pass) => {
        pass.setBlendConstant([0.1, 0.1, 0.1, 0.1]);
        pass.drawIndexed(indices.length, 2);
      };
      const shape = {
        vertices,
        indices: Indices.from(indices),
        target,
        call,
        primitive: { cullMode: 'back', ...primitive },
      };
      return new Sheet(gpu, 30, 30).draw([shape]).reds();
    };
    const stripIndexFormat = `uint${8 * Indices.BYTES_PER_ELEMENT}`;
    const listed = await draw(triangles);
    expect(new Set(listed).size).toBeGreaterThan(30);
    expect(
      await draw(
        strips.flatMap((strip) => [...strip, -1]),
        { topology: 'triangle-strip', stripIndexFormat },
      ),
    ).toEqual(listed);
  },
);

test('a viewport moves and bounds the picture, and a scissor cuts it', async () => {
  const within = (viewport, scissor, ink) => ({
    vertices: box(-8, -5, 4, 10, 0, ink),
    before(pass) {
      pass.setViewport(...viewport, 0, 1);
      pass.setScissorRect(...scissor);
    },
  });
  const shapes = [
    within([1, 1, 6, 3], [0, 0, 8, 5], 1),
    within([-2, 0, 18, 5], [5, 3, 3, 2], 2),
    within([0, 0, 0, 5], [0, 0, 8, 5], 4),
  ];
  expect(await new Sheet(gpu, 8, 5).draw(shapes).art()).toBe(art`
    ........
    .111....
    .111....
    .111.22.
    .....22.`);
});

test('vertices keep a 256th of a pixel', async () => {
  const shapes = [0, 1, 2].map((row) => ({
    vertices: box(0.5 + (row - 1) / 256, row, 2.5 + (row - 1) / 256, row + 1),
  }));
  expect(await new Sheet(gpu, 4, 3).draw(shapes).art()).toBe(art`
    11..
    11..
    .11.`);
});

test.each([
  [90, 70, 1, 25],
  [90, 70, 4, 25],
  [130, 130, 4, 2],
  [8000, 12, 1, 3],
  [12, 8000, 4, 3],
])('triangles that share edges cover each sample of %i×%i×%i once', async (width, height, samples, cells) => {
  const sheet = new Sheet(gpu, width, height, { samples });
  for (const [seed, reach] of [1, 1, 1.3, 40, 3000].entries()) {
    const random = seeded(1000 + 77 * seed);
    const along = (i, side) =>
      (side / 2) * (1 + reach * ((2 * (i + (i % cells ? 0.4 * random() - 0.2 : 0))) / cells - 1));
    const grid = Array.from({ length: (cells + 1) ** 2 }, (_, i) => [i % (cells + 1), Math.floor(i / (cells + 1))]);
    const vertices = grid.map(([x, y]) => [along(x, width), along(y, height), 0.5, 4, 0.5 + random()]);
    const corners = [0, 1, cells + 1, 1, cells + 2, cells + 1];
    const indices = Uint16Array.from(
      grid.flatMap(([x, y], i) => (x < cells && y < cells ? corners.map((k) => i + k) : [])),
    );
    expect(await inks(sheet.draw([{ vertices, indices }])), `reach ${reach}`).toEqual(new Set([4]));
  }
});

test('a long level edge through a row of samples follows the top-left rule', async () => {
  const shapes = [{ vertices: box(-0.3, -1, 4000.1, 1.5, 0, 1) }, { vertices: box(-0.3, 1.5, 4000.1, 2.5, 0, 2) }];
  const rows = (await new Sheet(gpu, 4000, 3).draw(shapes).art()).split('\n');
  expect(rows.map((row) => [...new Set(row)].join(''))).toEqual(['1', '2', '.']);
});

test.each(['point-list', 'line-list', 'triangle-list', 'triangle-strip'])(
  'positions that are not finite draw nothing as a %s',
  async (topology) => {
    const broken = [Number.NaN, Infinity, -Infinity].flatMap((bad) =>
      [0, 1, 2, 4].map((at) => [1, 1, 0.5, 1, 1].with(at, bad)),
    );
    const vertices = [
      ...broken,
      [1, 1, 0, 1, 0],
      [2, 1, 0, 1, 0],
      [1, 2, 0, 1, -1],
      [1e30, 1e30],
      [1e30, 2e30],
      [2e30, 1e30],
    ];
    const shapes = [
      { vertices: vertices.slice(0, 15), primitive: { topology } },
      { vertices: vertices.slice(15), primitive: { topology } },
    ];
    expect(await inks(new Sheet(gpu, 70, 70).draw([...shapes, { vertices: box(0, 0, 70, 70, 0, 4) }]))).toEqual(
      new Set([4]),
    );
  },
);

test.each([1, 4])('spans cover the same of %i samples as the quads of a draw with a depth test', async (samples) => {
  const random = seeded(samples);
  const sheet = new Sheet(gpu, 100, 70, { samples, depth: 'depth32float' });
  const vertices = Array.from({ length: 200 }, (_, i) => {
    const [size, middle] = [[4, 40, 9000][i % 3], 80 * random()];
    const near = () => middle + size * (random() - 0.5);
    return random() < 0.5 ? box(near(), near(), near(), near()) : [0, 1, 2].map(() => [near(), near()]);
  }).flat();
  const picture = (depthCompare) => {
    const depthStencil = { depthCompare, depthWriteEnabled: false };
    return sheet.draw([{ vertices, interpolate: '@interpolate(flat)', depthStencil }]).reds();
  };
  const quads = await picture('less');
  expect(new Set(quads).size).toBeGreaterThan(8);
  expect(await picture('always')).toEqual(quads);
});
