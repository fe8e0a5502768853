import { afterAll, afterEach, beforeAll, beforeEach, expect } from 'vitest';
import { Gpu } from '../behaviour/device.fixture.ts';
import { create, createCanvas, type Installation, install } from '../index.ts';

/** As `withDevice`, but after `install`, and with the device from `navigator.gpu`. */
export function withInstalledDevice() {
  const gpu = new InstalledGpu();
  beforeAll(async () => {
    gpu.installation = install({ gpu: create(['threads=0']), replace: true });
    gpu.device = await (await navigator.gpu.requestAdapter()).requestDevice();
  });
  beforeEach(() => gpu.device.pushErrorScope('validation'));
  afterEach(async () => expect((await gpu.device.popErrorScope())?.message).toBeUndefined());
  afterAll(() => {
    gpu.device.destroy();
    gpu.installation.uninstall();
  });
  return gpu;
}

class InstalledGpu extends Gpu {
  installation: Installation;

  canvas(width: number, height: number, configuration = {}) {
    const canvas = createCanvas(width, height);
    canvas.getContext('webgpu').configure({ device: this.device, format: 'rgba8unorm', ...configuration });
    return canvas;
  }

  /** Fills the current texture of a canvas. Without a colour, a pass only loads and stores it. */
  paint(canvas, clearValue?: number[]): void {
    const view = canvas.getContext('webgpu').getCurrentTexture().createView();
    const attachment = { view, clearValue, loadOp: clearValue ? 'clear' : 'load', storeOp: 'store' };
    this.submit((encoder) => encoder.beginRenderPass({ colorAttachments: [attachment] }).end());
  }
}
