import { describe, expect, test } from 'vitest';
import { withDevice } from './device.fixture.ts';
import { computeWords, fragment, main, OUT, range, shadeWords } from './shaders.fixture.ts';

const gpu = withDevice();

describe('an index past the end of a binding is clamped', () => {
  // The binding is words 64 to 69 of a longer buffer.
  async function runInside(code) {
    const buffer = gpu.buffer(new Uint32Array(range(128)));
    const loaded = gpu.buffer(32);
    gpu.compute(`${OUT} @group(0) @binding(1) var<storage, read_write> loaded: array<u32>; ${code}`, [
      { buffer, offset: 256, size: 24 },
      loaded,
    ]);
    return [new Uint32Array(await gpu.read(buffer)), new Uint32Array(await gpu.read(loaded))].map((words) => [
      ...words,
    ]);
  }

  test.each([
    ['id', (id) => id],
    ['id + 3', (id) => id + 3],
    ['id - 2', (id) => (id - 2) >>> 0],
    ['id * id', (id) => id * id],
    ['id << 30', (id) => (id << 30) >>> 0],
    ['group + 77', () => 77],
    ['1000', () => 1000],
  ])('at %s', async (index, indexOf) => {
    const clamped = range(8, (id) => 64 + Math.min(indexOf(id), 5));
    const [, loaded] = await runInside(main(8, `loaded[id] = out[${index}];`));
    expect(loaded).toEqual(clamped);
    const [stored, lengths] = await runInside(
      main(8, `if id != 1 { out[${index}] = 999; } loaded[id] = arrayLength(&out);`),
    );
    expect(stored).toEqual(range(128, (i) => (clamped.some((at, id) => at === i && id !== 1) ? 999 : i)));
    expect(lengths).toEqual(range(8, () => 6));
  });
});

test('an index past the end of a workgroup or function array leaves its neighbours alone', async () => {
  const code = `${OUT} var<workgroup> a: array<u32, 6>; var<workgroup> b: array<u32, 8>; ${main(
    8,
    `
    var c: array<u32, 70>; var d: array<u32, 70>;
    a[index + 4] = 7; c[index + 66] = 9;
    workgroupBarrier();
    d[index] += b[index];
    out[id] = a[index] + 10 * c[index + 66] + 100 * d[index % 2];`,
  )}`;
  expect(await computeWords(gpu, code, 8)).toEqual([90, 90, 90, 90, 97, 97, 97, 97]);
});

test('a struct is stored with its padding left as it was', async () => {
  const code = `
    struct Item { a: vec3u, @size(8) b: u32, c: vec2u, d: vec4u }
    @group(0) @binding(0) var<storage, read_write> items: array<Item>;
    ${main(5, 'if id != 2 { items[id] = Item(vec3(1, 2, 3), id, items[id].d.wx + 1, vec4(6, 7, 8, id)); }')}`;
  const item = (id) => (id === 2 ? range(12, () => 99) : [1, 2, 3, id, 99, 99, 100, 100, 6, 7, 8, id]);
  expect(
    await computeWords(
      gpu,
      code,
      range(60, () => 99),
    ),
  ).toEqual(range(5).flatMap(item));
});

test('loads and stores keep their order through branches and loops', async () => {
  const code =
    OUT +
    main(
      6,
      `
    let before = out[id];
    out[id] = 10;
    var sum = 0u;
    for (var i = 0u; i < id; i++) {
      let seen = out[id];
      if i == 1 { continue; }
      out[id] = seen + 1;
      if i == 3 { break; }
      sum += seen;
    }
    out[id + 6] = sum;
    if id == 0 { return; }
    out[id + 12] = before;`,
    );
  expect(
    await computeWords(
      gpu,
      code,
      range(18, (i) => i + 50),
    ),
  ).toEqual([10, 11, 11, 12, 13, 13, 0, 10, 10, 21, 21, 21, 62, 51, 52, 53, 54, 55]);
});

test.each([1, 2, 3, 8])('memory starts as zeros in each workgroup of %i, and in each turn of a loop', async (size) => {
  const code =
    `${OUT} var<workgroup> shelf: array<u32, 9>; var<private> own: array<u32, 100>; const size = ${size};` +
    main(
      size,
      `
    var sum = shelf[index] + own[id];
    for (var i = 0u; i <= id % 3; i++) { var local: array<u32, 100>; sum += local[id]; local[id] = 5; }
    shelf[index] = id; own[id] = 1; own[id + size] = 1;
    workgroupBarrier();
    out[id] = 1000 * sum + shelf[(index + 1) % size];`,
    );
  expect(await computeWords(gpu, code, 9 * size, [9])).toEqual(
    range(9 * size, (id) => id - (id % size) + ((id + 1) % size)),
  );
});

test('a large array is a value, which is copied whole', async () => {
  const code = `
    alias Row = array<u32, 80>;
    struct Named { name: u32, row: Row }
    const SQUARES = Row(${range(80, (i) => i * i)});
    @group(0) @binding(0) var<storage, read_write> rows: array<Named>;
    fn bumped(row: Row, at: u32) -> Row { var copy = row; copy[at] += 1000000; if at == 1 { return SQUARES; } return copy; }
    ${main(
      3,
      `
      var row = SQUARES;
      let first = row;
      row[5] = 0;
      row = bumped(bumped(row, id), id + 70);
      rows[id] = Named(first[5 + id], row);`,
    )}`;
  const rowOf = (id) =>
    range(80, (i) => (i === 5 && id !== 1 ? 0 : i * i) + (i === id + 70 || (i === id && id !== 1) ? 1e6 : 0));
  expect(await computeWords(gpu, code, 3 * 81)).toEqual(range(3).flatMap((id) => [(5 + id) ** 2, ...rowOf(id)]));
});

test.each([
  ['storage', '@group(0) @binding(1) var<storage, read_write> words'],
  ['workgroup', 'var<workgroup> words'],
])('atomics in %s memory', async (space, declaration) => {
  const code = `${OUT} ${declaration}: array<atomic<i32>, 9>; ${main(
    7,
    `
    let n = i32(id) - 3;
    if id == 0 { atomicStore(&words[4], -1); }
    workgroupBarrier(); storageBarrier();
    if id != 5 {
      atomicAdd(&words[0], n); atomicSub(&words[1], n * n); atomicMin(&words[2], n); atomicMax(&words[3], n);
      atomicAnd(&words[4], ~(1 << id)); atomicOr(&words[5], 1 << id); atomicXor(&words[6], i32(id));
      out[9 + id] = u32(atomicCompareExchangeWeak(&words[7], i32(id), i32(id) + 1).exchanged) + 10 * u32(atomicExchange(&words[8], i32(id)));
    }
    workgroupBarrier(); storageBarrier();
    if id == 0 { for (var i = 0; i < 9; i++) { out[i] = u32(atomicLoad(&words[i])); } }`,
  )}`;
  const words = await computeWords(gpu, code, 16, [1], ...(space === 'storage' ? [gpu.buffer(36)] : []));
  expect(words.map((word) => word | 0)).toEqual([-2, -24, -3, 3, ~95, 95, 2, 5, 6, 1, 1, 11, 21, 31, 0, 40]);
});

describe('a fragment shader', () => {
  const COUNTS = '@group(0) @binding(0) var<storage, read_write> counts: array<atomic<u32>>;';

  test('writes nothing from helper invocations, or after it discards', async () => {
    const counts = gpu.buffer(8);
    const code =
      COUNTS +
      fragment(`
      atomicAdd(&counts[0], 1);
      if x == 1 { discard; }
      atomicAdd(&counts[1], 1);
      return u32(dpdxFine(position.x * 5));`);
    expect(await shadeWords(gpu, code, [3, 3], [counts])).toEqual([5, 0, 5, 5, 0, 5, 5, 0, 5]);
    expect([...new Uint32Array(await gpu.read(counts))]).toEqual([9, 6]);
  });

  test('keeps the large variables of its helper invocations, for their derivatives', async () => {
    const code = fragment('var a: array<f32, 16000>; a[x * 5000] = f32(x * 7); return u32(dpdx(a[x * 5000] + a[1]));');
    expect(await shadeWords(gpu, code, [3, 1])).toEqual([7, 7, 7]);
  });
});

test('a vertex shader reads storage buffers and has large variables', async () => {
  const code = `
    @group(0) @binding(0) var<storage> corners: array<vec2f>;
    struct Vertex { @builtin(position) position: vec4f, @location(0) @interpolate(flat) count: u32 }
    @vertex fn place(@builtin(vertex_index) i: u32) -> Vertex {
      var copies: array<vec2f, 50>;
      copies[i * 9] = corners[i];
      return Vertex(vec4(copies[i * 9] + copies[1], 0, 1), arrayLength(&corners));
    }
    @fragment fn shade(vertex: Vertex) -> @location(0) u32 { return vertex.count; }`;
  const corners = gpu.buffer(new Float32Array([0, -9, 0, 9, -9, 0, 0, 0]));
  expect(await shadeWords(gpu, code, [2, 2], [corners])).toEqual([4, 0, 4, 0]);
});

test('indices can be found by dividing by constants and by shifting', async () => {
  const words = [0, 1, 6, 7, 1279, 1280, 2 ** 31 - 1, 2 ** 31, 2 ** 32 - 7, 2 ** 32 - 1, 123456789, 4000000000];
  const divisors = [2, 3, 7, 8, 18, 1280, 641, 2 ** 31 - 1];
  const results = [
    ...divisors.flatMap((d) => [`x / ${d}`, `x % ${d}`, `u32(i32(x) / ${d})`, `u32(i32(x) % ${d})`]),
    ...['x << amount', 'x >> amount', 'u32(i32(x) >> amount)'],
  ];
  const stores = results.map((result, i) => `out[${12 * i} + id] = ${result};`).join('');
  const code = OUT + main(12, `let x = out[id]; let amount = arrayLength(&out); ${stores}`);
  const operations = [
    ...divisors.flatMap((d) => [(x) => x / d, (x) => x % d, (x) => (x | 0) / d, (x) => (x | 0) % d]),
    ...[(x) => x << 420, (x) => x >>> 420, (x) => x >> 420],
  ];
  const expected = operations.flatMap((operation) => words.map((x) => operation(x) >>> 0));
  expect(
    await computeWords(
      gpu,
      code,
      range(420, (i) => words[i % 12]),
    ),
  ).toEqual(expected);
});

test.each([1, 2, 3, 4])('neighbouring lanes read and write neighbouring vectors of %i words', async (size) => {
  const type = size === 1 ? 'u32' : `vec${size}u`;
  const code = `${OUT} var<workgroup> row: array<${type}, 10>; ${main(
    8,
    `
    row[index + 1] = ${type}(${range(size, (i) => `index + ${10 * i}`)});
    workgroupBarrier();
    let sum = array(row[index + 2 - 1] + 100 * row[9 - index]);
    out[id] = ${size === 1 ? 'sum[0]' : `sum[0].x + 10000 * sum[0][${size - 1}]`};`,
  )}`;
  const word = (id, i) => id + 10 * i + (id === 0 ? 0 : 100 * (8 - id + 10 * i));
  expect(await computeWords(gpu, code, 8)).toEqual(
    range(8, (id) => word(id, 0) + (size === 1 ? 0 : 10000 * word(id, size - 1))),
  );
});
