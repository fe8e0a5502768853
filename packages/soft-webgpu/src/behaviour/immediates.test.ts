import { describe, expect, test } from 'vitest';
import { withDevice } from './device.fixture.ts';
import { testRules, VALID } from './rules.fixture.ts';

const gpu = withDevice();

function pipelineOf(code, immediateSize?) {
  const layout =
    immediateSize === undefined ? 'auto' : gpu.device.createPipelineLayout({ bindGroupLayouts: [], immediateSize });
  return gpu.device.createComputePipeline({ layout, compute: { module: gpu.device.createShaderModule({ code }) } });
}

test('each dispatch sees the immediate data as it was when the dispatch was recorded', async () => {
  const pipeline = pipelineOf(`
    struct Step { index: u32, value: vec2u }
    var<immediate> step: Step;
    @group(0) @binding(0) var<storage, read_write> sums: array<u32>;
    @compute @workgroup_size(1) fn main() { sums[step.index] = step.value.x + step.value.y; }`);
  const count = 100;
  const sums = gpu.buffer(4 * count);
  gpu.submit((encoder) => {
    const pass = encoder.beginComputePass();
    pass.setPipeline(pipeline);
    pass.setBindGroup(0, gpu.bindGroup(pipeline, [sums]));
    pass.setImmediates(12, new Uint32Array([1000]));
    for (let i = 0; i < count; i++) {
      pass.setImmediates(0, new Uint32Array([9, i, 0, 2 * i]), 1, 3);
      pass.dispatchWorkgroups(1);
    }
    pass.end();
  });
  expect([...new Uint32Array(await gpu.read(sums))]).toEqual(Array.from({ length: count }, (_, i) => 1000 + 2 * i));
});

describe('immediate data', () => {
  const padded = 'struct S { a: u32, b: vec2u } var<immediate> data: S;';
  const attempt = ({ declarations = padded, body = '_ = data;', size, words = [0, 2, 3] }) => {
    const pipeline = pipelineOf(`${declarations} @compute @workgroup_size(1) fn main() { ${body} }`, size);
    const encoder = gpu.device.createCommandEncoder();
    const pass = encoder.beginComputePass();
    pass.setPipeline(pipeline);
    for (const word of words) pass.setImmediates(4 * word, new Uint32Array(1));
    pass.dispatchWorkgroups(1);
    pass.end();
    encoder.finish();
  };
  testRules(gpu, attempt, [
    ['padding that is not set', { size: 64 }, VALID],
    ['a member that is not set', { words: [0, 2] }, 'at offset 12'],
    ['a word past the limit', { words: [16] }, 'maxImmediateSize'],
    ['a layout with too little of it', { size: 12 }, 'immediateSize'],
    [
      'a variable past the limit',
      { declarations: 'struct S { a: mat4x4f, b: f32 } var<immediate> data: S;' },
      'maxImm',
    ],
    ['an array', { declarations: 'var<immediate> data: array<u32, 2>;' }, 'cannot hold an array'],
    ['an assignment', { body: 'data.a = 1;' }, 'cannot be assigned to'],
    ['two variables', { declarations: `${padded} var<immediate> more: u32;`, body: '_ = data; _ = more;' }, 'two imm'],
  ]);
});
