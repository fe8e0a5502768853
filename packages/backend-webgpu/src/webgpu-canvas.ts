import type { WebgpuContext } from './webgpu-context.ts';
import type { WebgpuCopy } from './webgpu-copy.ts';
import type { WebgpuTexture } from './webgpu-texture.ts';

/** The device that each canvas is configured for. Two renderers may overlap on one, as in React's strict mode. */
const owners = /* @__PURE__ */ new WeakMap<GPUCanvasContext, GPUDevice>();

export function present({ gpu, device, surface }: WebgpuContext, copy: WebgpuCopy, source: WebgpuTexture): void {
  if (!surface) return;
  const { canvas } = surface;
  const { width, height } = source.texture;
  const format = gpu.getPreferredCanvasFormat();
  if (canvas.width !== width) canvas.width = width;
  if (canvas.height !== height) canvas.height = height;
  if (owners.get(surface) !== device) surface.configure({ device, format, alphaMode: 'premultiplied' });
  owners.set(surface, device);
  const commands = device.createCommandEncoder();
  copy.draw(commands, source.view, surface.getCurrentTexture().createView(), format, 1);
  device.queue.submit([commands.finish()]);
}

export function releaseCanvas({ device, surface }: WebgpuContext): void {
  if (surface && owners.get(surface) === device) {
    surface.unconfigure();
    owners.delete(surface);
  }
}
