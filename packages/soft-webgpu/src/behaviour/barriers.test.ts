import { expect, test } from 'vitest';
import { withDevice } from './device.fixture.ts';
import { computeWords, main, OUT, range } from './shaders.fixture.ts';

const gpu = withDevice();
const sum = (values) => values.reduce((total, value) => total + value, 0);

test.each([
  ['that is unrolled', 'for (var step = 1u; step < SIZE; step *= 2) { pass_on(index, step); }'],
  ['with a uniform bound', 'for (var i = 0u; i < arrayLength(&out) / SIZE + 3; i++) { pass_on(index, 1u << i); }'],
  ['of any form', 'var step = 1u; loop { pass_on(index, step); continuing { step *= 2; break if step >= SIZE; } }'],
])('barriers in a function, in a loop %s', async (_, loop) => {
  for (const size of [2, 6, 20, 64]) {
    const code = `${OUT} const SIZE = ${size}; var<workgroup> sums: array<u32, SIZE>;
      fn pass_on(index: u32, step: u32) {
        workgroupBarrier();
        var sum = sums[index];
        if index >= step { sum += sums[index - step]; }
        workgroupBarrier();
        sums[index] = sum;
      }
      ${main('SIZE', `sums[index] = id; ${loop} out[id] = sums[index];`)}`;
    const prefixSums = range(3 * size, (id) => sum(range(id + 1).slice(id - (id % size))));
    expect(await computeWords(gpu, code, 3 * size, [3])).toEqual(prefixSums);
  }
});

test('each workgroup takes its own way through the barriers, as workgroupUniformLoad tells it', async () => {
  const code = `${OUT} var<workgroup> left: u32; var<workgroup> ring: array<u32, 10>; ${main(
    10,
    `
    var mine = index;
    if index == 9 { left = group; }
    while workgroupUniformLoad(&left) > 0 {
      if group != 2 { ring[index] = mine; workgroupBarrier(); mine = ring[(index + 1) % 10]; }
      if index == 3 { left--; }
      if group == 4 && workgroupUniformLoad(&left) == 2 { out[id] = 100 + mine; return; }
    }
    out[id] = mine;`,
  )}`;
  const turns = [0, 1, 0, 3, 2];
  expect(await computeWords(gpu, code, 50, [5])).toEqual(
    range(50, (id) => ((id + turns[Math.floor(id / 10)]) % 10) + (id >= 40 ? 100 : 0)),
  );
});

test('variables of every size outlive a barrier', async () => {
  const code = `${OUT} var<workgroup> all: array<u32, 72>; ${main(
    72,
    `
    var large: array<u32, 100>;
    var small = array(id, 1, 2, 3, 4, 5);
    large[id] = id;
    all[index] = 2 * id;
    let early = small[id % 6];
    let seen = workgroupUniformLoad(&all);
    all[index] = 0;
    workgroupBarrier();
    out[id] = seen[71 - id] + 1000 * large[id] + 1000000 * (early + small[(id + 1) % 6]);`,
  )}`;
  const small = (id, i) => (i % 6 === 0 ? id : i % 6);
  expect(await computeWords(gpu, code, 72)).toEqual(
    range(72, (id) => 2 * (71 - id) + 1000 * id + 1e6 * (small(id, id) + small(id, id + 1))),
  );
});

test('a product of matrices by tiles', async () => {
  const [a, b] = [range(256, (i) => (i * 7) % 11), range(256, (i) => (i * 5) % 13)];
  const code = `${OUT}
    @group(0) @binding(1) var<storage> a: array<u32>;
    @group(0) @binding(2) var<storage> b: array<u32>;
    var<workgroup> left: array<array<u32, 8>, 8>;
    var<workgroup> right: array<u32, 64>;
    @compute @workgroup_size(8, 8)
    fn main(@builtin(global_invocation_id) id: vec3u, @builtin(local_invocation_index) index: u32) {
      let x = index % 8;
      let y = index / 8;
      var sum = 0u;
      for (var tile = 0u; tile < arrayLength(&a) / 16; tile += 8) {
        left[y][x] = a[id.y * 16 + tile + x];
        right[index] = b[(tile + y) * 16 + id.x];
        workgroupBarrier();
        for (var k = 0u; k < 8; k++) { sum += left[y][k] * right[k * 8 + x]; }
        workgroupBarrier();
      }
      out[id.y * 16 + id.x] = sum;
    }`;
  const product = range(256, (i) => sum(range(16, (k) => a[(i & ~15) + k] * b[16 * k + (i & 15)])));
  expect(
    await computeWords(gpu, code, 256, [2, 2], ...[a, b].map((words) => gpu.buffer(new Uint32Array(words)))),
  ).toEqual(product);
});
