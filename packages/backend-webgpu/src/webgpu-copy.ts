import { COPY_WGSL } from './copy.wgsl.ts';

/** Copies by drawing, which unlike a copy command can change the sample count and the order of channels. */
export class WebgpuCopy {
  readonly #device: GPUDevice;
  readonly #pipelines = new Map<string, GPURenderPipeline>();

  constructor(device: GPUDevice) {
    this.#device = device;
  }

  draw(commands: GPUCommandEncoder, from: GPUTextureView, to: GPUTextureView, format: GPUTextureFormat, count: number) {
    const device = this.#device;
    let pipeline = this.#pipelines.get(format + count);
    if (!pipeline) {
      const module = device.createShaderModule({ code: COPY_WGSL });
      const stages = { vertex: { module }, fragment: { module, targets: [{ format }] } };
      pipeline = device.createRenderPipeline({ layout: 'auto', ...stages, multisample: { count } });
      this.#pipelines.set(format + count, pipeline);
    }
    const encoder = commands.beginRenderPass({ colorAttachments: [{ view: to, loadOp: 'clear', storeOp: 'store' }] });
    const entries = [{ binding: 0, resource: from }];
    encoder.setPipeline(pipeline);
    encoder.setBindGroup(0, device.createBindGroup({ layout: pipeline.getBindGroupLayout(0), entries }));
    encoder.draw(3);
    encoder.end();
  }
}
