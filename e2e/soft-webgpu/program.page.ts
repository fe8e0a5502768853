import { create, globals } from 'tercet/soft-webgpu';

/** Draws the lower left half of four by four pixels, and makes one mistake. It never destroys its device. */
export async function run() {
  const { GPUBufferUsage, GPUTextureUsage, GPUMapMode, GPUValidationError } = globals;
  const device = await (await create([]).requestAdapter()).requestDevice();
  const module = device.createShaderModule({
    code: `
      @vertex fn vs(@builtin(vertex_index) i: u32) -> @builtin(position) vec4f {
        return vec4f(vec2f(vec2u(i & 1, i >> 1)) * 2.1 - 1, 0, 1);
      }
      @fragment fn fs(@builtin(position) at: vec4f) -> @location(0) u32 { return u32(at.x) + 1; }`,
  });
  const [format, size] = ['r8uint', [4, 4]];
  const texture = device.createTexture({
    size,
    format,
    usage: GPUTextureUsage.RENDER_ATTACHMENT | GPUTextureUsage.COPY_SRC,
  });
  const buffer = device.createBuffer({ size: 1024, usage: GPUBufferUsage.COPY_DST | GPUBufferUsage.MAP_READ });
  const encoder = device.createCommandEncoder();
  const pass = encoder.beginRenderPass({ colorAttachments: [{ view: texture, loadOp: 'clear', storeOp: 'store' }] });
  const fragment = { module, targets: [{ format }] };
  pass.setPipeline(await device.createRenderPipelineAsync({ layout: 'auto', vertex: { module }, fragment }));
  pass.draw(3);
  pass.end();
  encoder.copyTextureToBuffer({ texture }, { buffer, bytesPerRow: 256 }, size);
  device.queue.submit([encoder.finish()]);
  await buffer.mapAsync(GPUMapMode.READ);
  const range = buffer.getMappedRange();
  const rows = [0, 1, 2, 3].map((y) => new Uint8Array(range, 256 * y, 4).join(''));
  buffer.unmap();

  const event = await new Promise((resolve) => {
    device.onuncapturederror = (uncaptured) => {
      uncaptured.preventDefault();
      resolve(uncaptured);
    };
    device.createBuffer({ size: 4, usage: 0 });
  });
  return {
    rows,
    detached: range.byteLength === 0,
    reported: event.error instanceof GPUValidationError,
    leaked: globalThis.GPUDevice === globals.GPUDevice,
  };
}
