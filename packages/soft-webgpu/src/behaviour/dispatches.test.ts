import { describe, expect, test } from 'vitest';
import { Gpu, requestDevice, withDevice } from './device.fixture.ts';
import { computeWords, fragment, main, OUT, range, shadeWords } from './shaders.fixture.ts';

const gpu = withDevice();

/** Runs `record` in one pass, with `buffer` bound. */
function inPass(code, buffer, record) {
  const module = gpu.device.createShaderModule({ code });
  const pipeline = gpu.device.createComputePipeline({ layout: 'auto', compute: { module } });
  gpu.submit((encoder) => {
    const pass = encoder.beginComputePass();
    pass.setPipeline(pipeline);
    pass.setBindGroup(0, gpu.bindGroup(pipeline, [buffer]));
    record(pass);
    pass.end();
  });
}

describe('a dispatch', () => {
  test.each([
    ['1, 1, 1', [7, 2, 1]],
    ['1, 1, 1', [1, 1, 6]],
    ['1, 2, 1', [3, 1, 2]],
    ['1, 2, 1', [1, 5, 1]],
    ['2, 1, 1', [1, 1, 1]],
    ['3, 1, 1', [2, 2, 2]],
    ['2, 2, 1', [3, 2, 1]],
    ['1, 7, 1', [2, 2, 1]],
    ['1, 8, 3', [2, 1, 2]],
    ['3, 3, 2', [2, 3, 1]],
    ['8, 2, 2', [5, 3, 2]],
  ])('of workgroups of %s, %j, runs each invocation once, with its ids', async (sizes, counts) => {
    const size = sizes.split(',').map(Number);
    const [width, height, depth] = size.map((side, axis) => side * counts[axis]);
    const code = `${OUT}
      fn digits(v: vec3u) -> u32 { return v.x + 100 * v.y + 10000 * v.z; }
      @compute @workgroup_size(${sizes})
      fn main(@builtin(global_invocation_id) id: vec3u, @builtin(local_invocation_id) local: vec3u,
              @builtin(local_invocation_index) index: u32, @builtin(workgroup_id) group: vec3u,
              @builtin(num_workgroups) counts: vec3u) {
        let at = 4 * (id.x + ${width} * (id.y + ${height} * id.z));
        out[at] += digits(local); out[at + 1] += index; out[at + 2] += digits(group); out[at + 3] += digits(counts);
      }`;
    const digits = ([x, y, z]) => x + 100 * y + 10000 * z;
    const expected = range(width * height * depth).flatMap((i) => {
      const id = [i % width, Math.floor(i / width) % height, Math.floor(i / width / height)];
      const [x, y, z] = id.map((each, axis) => each % size[axis]);
      const group = id.map((each, axis) => Math.floor(each / size[axis]));
      return [digits([x, y, z]), x + size[0] * (y + size[1] * z), digits(group), digits(counts)];
    });
    expect(await computeWords(gpu, code, expected.length + 16, counts)).toEqual([...expected, ...range(16, () => 0)]);
  });

  test('sees all that the dispatches before it wrote', async () => {
    const buffer = gpu.buffer(new Uint32Array(range(256)));
    // A dispatch with two rows reads the second half of the buffer, and one with one row reads the first.
    const code = `${OUT}
      @compute @workgroup_size(4) fn main(@builtin(global_invocation_id) id: vec3u, @builtin(num_workgroups) n: vec3u) {
        // The loop keeps the work from being known to be small, which would leave it all to one thread.
        for (var row = id.y; row == 0; row++) { out[(2 - n.y) * 128 + id.x] = out[(n.y - 1) * 128 + (id.x + 5) % 128] + 1; }
      }`;
    inPass(code, buffer, (pass) => range(1500).map((i) => pass.dispatchWorkgroups(32, 1 + (i % 2))));
    expect([...new Uint32Array(await gpu.read(buffer), 0, 128)]).toEqual(range(128, (i) => ((i + 7500) % 128) + 1500));
  });

  test('reads its indirect counts when its turn comes, and does nothing if one is 0 or past the limit', async () => {
    const usage = GPUBufferUsage.INDIRECT | GPUBufferUsage.STORAGE;
    const counts = gpu.buffer(new Uint32Array([0, 3, 1, 65536, 1, 1, 1, 0, 1]), usage);
    const total = gpu.buffer(4);
    const pipelineOf = (code) =>
      gpu.device.createComputePipeline({
        layout: 'auto',
        compute: { module: gpu.device.createShaderModule({ code }) },
      });
    const plan = pipelineOf(OUT + main(1, 'out[0] = 5;'));
    const count = pipelineOf(
      `@group(0) @binding(0) var<storage, read_write> total: atomic<u32>; ${main(2, 'atomicAdd(&total, 1);')}`,
    );
    gpu.submit((encoder) => {
      const pass = encoder.beginComputePass();
      pass.setPipeline(plan);
      pass.setBindGroup(0, gpu.bindGroup(plan, [counts]));
      pass.dispatchWorkgroups(1);
      pass.setPipeline(count);
      pass.setBindGroup(0, gpu.bindGroup(count, [total]));
      for (const offset of [0, 12, 24]) pass.dispatchWorkgroupsIndirect(counts, offset);
      pass.end();
    });
    expect(new Uint32Array(await gpu.read(total))[0]).toBe(5 * 3 * 2);
  });
});

test('the bytes are the same for any number of threads, even where atomics hand out places', async () => {
  const code = `
    struct List { count: atomic<u32>, items: array<u32> }
    @group(0) @binding(0) var<storage, read_write> list: List;`;
  const sums = `${OUT} var<workgroup> parts: array<f32, 32>; ${main(
    32,
    `
    parts[index] = sin(f32(id));
    workgroupBarrier();
    var sum = 0.0;
    for (var i = 0u; i <= index; i++) { sum += parts[i]; }
    out[id] = bitcast<u32>(sum);`,
  )}`;
  const results = [];
  for (const threads of [0, 1, 3]) {
    const own = new Gpu(await requestDevice([`threads=${threads}`]));
    const appended = await computeWords(
      own,
      code + main(8, 'if id % 3 == 0 { list.items[atomicAdd(&list.count, 1)] = id; }'),
      8001,
      [3000],
    );
    expect(appended.join()).toBe([8000, ...range(8000, (i) => 3 * i)].join());
    results.push((await computeWords(own, sums, 6400, [200])).join());
    own.device.destroy();
  }
  expect(new Set(results).size).toBe(1);
  expect(new Set(results[0].split(',')).size).toBeGreaterThan(6000);
});

describe('on the calling thread, a shader that never ends loses the device', () => {
  const doubling = range(40, (i) => `fn f${i + 1}(x: u32) -> u32 { return f${i}(x) + f${i}(x + 1); }`).join('\n');
  const compute = (code, counts) => (own) => computeWords(own, OUT + code, 1, counts);
  test.each([
    ['in a loop with effects', compute(main(1, 'while out[0] != 1 { out[0] += 2; }'))],
    ['in a loop whose result is not used', compute(main(4, 'var i = id; while i != 9 { i &= 7; } out[0] = 1;'))],
    [
      'in a loop with a barrier',
      compute(main(16, 'for (var i = 0u; i != 1; i += 2) { workgroupBarrier(); } out[0] = 1;')),
    ],
    ['in calls', compute(`fn f0(x: u32) -> u32 { return x * x; } ${doubling} ${main(1, 'out[0] = f40(id);')}`)],
    ['in too many workgroups', compute(main(1, 'out[0] = id;'), [65535, 65535, 65535])],
    ['in a fragment', (own) => shadeWords(own, fragment('var i = x; while i != 9 { i &= 7; } return 1;'), [2, 2])],
  ])('%s', async (_, run) => {
    const own = new Gpu(await requestDevice(['threads=0', 'timeout=0.05']));
    await expect(run(own)).rejects.toThrow();
    expect((await own.device.lost).message).toContain('time limit of 0.05 s');
  });
});

test('on worker threads too, an endless loop is kept though nothing uses its result', async () => {
  const own = new Gpu(await requestDevice(['threads=1', 'timeout=0.1']));
  await expect(shadeWords(own, fragment('var i = x; while i != 9 { i &= 7; } return 1;'), [2, 2])).rejects.toThrow();
  expect((await own.device.lost).message).toContain('time limit');
});

test('an endless loop that no invocation enters holds nothing up', async () => {
  const body =
    'if out[0] == 1 { for (var i = 0u; i <= 0xffffffff; i++) {} } if id > 4 { while true {} } out[id + 1] = 2;';
  expect(await computeWords(gpu, OUT + main(5, body), 7)).toEqual([0, 2, 2, 2, 2, 2, 0]);
});
