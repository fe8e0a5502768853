/** For each source, the first error of the browser's own WGSL compiler, or an empty string. */
export async function firstErrors(sources: string[]): Promise<string[]> {
  const adapter = await navigator.gpu.requestAdapter();
  if (!adapter) throw new Error('There is no WebGPU adapter.');
  const device = await adapter.requestDevice();
  const errors = sources.map(async (code) => {
    device.pushErrorScope('validation');
    device.createShaderModule({ code });
    return (await device.popErrorScope())?.message.split('\n')[0] ?? '';
  });
  return Promise.all(errors).finally(() => device.destroy());
}
