/** One dispatch, as plain data that can be sent to another process. The buffers are the bindings of group 0. */
export interface Dispatch {
  readonly source: string;
  readonly workgroups: readonly number[];
  readonly buffers: readonly Uint32Array[];
}

const STORAGE_AND_COPIES = 0x80 | 0x08 | 0x04;
const READ_BACK = 0x08 | 0x01;
const MAP_READ = 0x01;

/** What each buffer holds after the dispatch. It throws if WebGPU reports an error. */
export async function runDispatch(
  device: GPUDevice,
  { source, workgroups, buffers }: Dispatch,
): Promise<Uint32Array[]> {
  device.pushErrorScope('validation');
  const module = device.createShaderModule({ code: source });
  const pipeline = device.createComputePipeline({ layout: 'auto', compute: { module } });
  const [bound, copies] = [STORAGE_AND_COPIES, READ_BACK].map((usage) =>
    buffers.map(({ byteLength: size }) => device.createBuffer({ size, usage })),
  );
  for (const [i, words] of buffers.entries()) device.queue.writeBuffer(bound[i], 0, words);
  const entries = bound.map((buffer, binding) => ({ binding, resource: { buffer } }));

  const encoder = device.createCommandEncoder();
  const pass = encoder.beginComputePass();
  pass.setPipeline(pipeline);
  pass.setBindGroup(0, device.createBindGroup({ layout: pipeline.getBindGroupLayout(0), entries }));
  pass.dispatchWorkgroups(workgroups[0], workgroups[1], workgroups[2]);
  pass.end();
  for (const [i, buffer] of bound.entries()) encoder.copyBufferToBuffer(buffer, 0, copies[i], 0, buffer.size);
  device.queue.submit([encoder.finish()]);
  try {
    const error = await device.popErrorScope();
    if (error) throw new Error(error.message);
    await Promise.all(copies.map((copy) => copy.mapAsync(MAP_READ)));
    return copies.map((copy) => new Uint32Array(copy.getMappedRange().slice(0)));
  } finally {
    for (const buffer of [...bound, ...copies]) buffer.destroy();
  }
}
