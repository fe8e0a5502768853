// For tests that draw a few shapes, given in pixels, and read the picture as rows of characters.
import type { Gpu } from './device.fixture.ts';

export const ADD = { color: { dstFactor: 'one' }, alpha: { dstFactor: 'one' } };

/** Two triangles that turn clockwise. Vertices are `[x, y, depth, ink, w]`. */
export const box = (left, top, right, bottom, depth = 0, ink = 1) =>
  [
    [left, top],
    [right, top],
    [left, bottom],
    [left, bottom],
    [right, top],
    [right, bottom],
  ].map((xy) => [...xy, depth, ink]);

/** From a template of rows to the form that `Sheet.art` gives. */
export const art = ([text]) => text.trim().split(/\s+/).join('\n');

/** Attachments that shapes are drawn to. By default a fragment adds its `ink` to red, in steps of 1/255. */
export class Sheet {
  readonly color: GPUTexture;
  readonly resolved: GPUTexture;
  readonly depthStencil?: GPUTexture;
  readonly #gpu: Gpu;
  readonly #pipelines = new Map();

  constructor(gpu: Gpu, width: number, height: number, { format = 'rgba8unorm', samples = 1, depth = undefined } = {}) {
    const { RENDER_ATTACHMENT, COPY_SRC, TEXTURE_BINDING } = GPUTextureUsage;
    const usage = RENDER_ATTACHMENT | COPY_SRC | TEXTURE_BINDING;
    const texture = (format, sampleCount) =>
      gpu.device.createTexture({ size: [width, height], format, sampleCount, usage });
    this.#gpu = gpu;
    this.color = texture(format, samples);
    this.resolved = samples > 1 ? texture(format, 1) : this.color;
    this.depthStencil = depth && texture(depth, samples);
  }

  #pipeline({ fragment = 'return vec4f(in.ink / 255);', head = '', inputs = '', interpolate = '', ...state }) {
    const { primitive, depthStencil, multisample, target = { blend: ADD }, result = '@location(0) vec4f' } = state;
    const code = `${head}
      struct Point { @builtin(position) position: vec4f, @location(0) ${interpolate} ink: f32 }
      @vertex fn vertex(@location(0) position: vec4f, @location(1) ink: f32) -> Point { return Point(position, ink); }
      @fragment fn fragment(in: Point, ${inputs}) -> ${result} { ${fragment} }`;
    const key = JSON.stringify([code, primitive, depthStencil, multisample, target]);
    if (this.#pipelines.has(key)) return this.#pipelines.get(key);
    const module = this.#gpu.device.createShaderModule({ code });
    const attributes = [
      { shaderLocation: 0, format: 'float32x4', offset: 0 },
      { shaderLocation: 1, format: 'float32', offset: 16 },
    ];
    const pipeline = this.#gpu.device.createRenderPipeline({
      layout: 'auto',
      vertex: { module, buffers: [{ arrayStride: 20, attributes }] },
      fragment: { module, targets: [{ format: this.color.format, ...target }] },
      primitive,
      depthStencil: this.depthStencil && { format: this.depthStencil.format, ...depthStencil },
      multisample: { count: this.color.sampleCount, ...multisample },
    });
    this.#pipelines.set(key, pipeline);
    return pipeline;
  }

  /** A shape has `vertices`, and may have `indices`, `resources`, `before(pass)`, `call(pass)` and any pipeline state. */
  #record(pass, shape): void {
    const { vertices, indices, resources, before, call } = shape;
    const { width, height } = this.color;
    const gpu = this.#gpu;
    const data = vertices.flatMap(([x, y, z = 0, ink = 1, w = 1]) => [
      ((2 * x) / width - 1) * w,
      (1 - (2 * y) / height) * w,
      z * w,
      w,
      ink,
    ]);
    const pipeline = this.#pipeline(shape);
    pass.setPipeline(pipeline);
    pass.setVertexBuffer(0, gpu.buffer(Float32Array.from(data), GPUBufferUsage.VERTEX));
    if (resources) pass.setBindGroup(0, gpu.bindGroup(pipeline, resources));
    if (indices) {
      const padded = new indices.constructor(2 * Math.ceil(indices.length / 2));
      padded.set(indices);
      pass.setIndexBuffer(gpu.buffer(padded, GPUBufferUsage.INDEX), `uint${8 * indices.BYTES_PER_ELEMENT}`);
    }
    before?.(pass);
    if (call) call(pass);
    else if (indices) pass.drawIndexed(indices.length);
    else pass.draw(vertices.length);
  }

  /** Draws one pass. Unless told otherwise, it clears depth to 1 and the rest to 0, and stores everything. */
  draw(shapes, { color = {}, depthStencil = undefined, occlusionQuerySet = undefined } = {}): this {
    const format = this.depthStencil?.format ?? '';
    const operations = depthStencil ?? {
      ...(format.includes('depth') && { depthLoadOp: 'clear', depthClearValue: 1, depthStoreOp: 'store' }),
      ...(format.includes('stencil') && { stencilLoadOp: 'clear', stencilStoreOp: 'store' }),
    };
    const resolveTarget = this.resolved === this.color ? undefined : this.resolved.createView();
    this.#gpu.submit((encoder) => {
      const pass = encoder.beginRenderPass({
        colorAttachments: [
          { view: this.color.createView(), resolveTarget, loadOp: 'clear', storeOp: 'store', ...color },
        ],
        depthStencilAttachment: this.depthStencil && { view: this.depthStencil.createView(), ...operations },
        occlusionQuerySet,
      });
      for (const shape of shapes) this.#record(pass, shape);
      pass.end();
    });
    return this;
  }

  async bytes(texelBytes = 4): Promise<Uint8Array> {
    return new Uint8Array(await this.#gpu.readTexture(this.resolved, texelBytes));
  }

  async reds(): Promise<number[]> {
    return [...(await this.bytes()).filter((_, i) => i % 4 === 0)];
  }

  /** Red as one digit of base 36 for each pixel, with a dot for 0. */
  async art(): Promise<string> {
    const digits = (await this.reds()).map((red) => (red === 0 ? '.' : red < 36 ? red.toString(36) : '#')).join('');
    return digits.match(new RegExp(`.{${this.color.width}}`, 'g')).join('\n');
  }

  async depths(Values = Float32Array): Promise<number[]> {
    const bytes = await this.#gpu.readTexture(this.depthStencil, Values.BYTES_PER_ELEMENT, { aspect: 'depth-only' });
    return [...new Values(bytes)];
  }

  async stencils(): Promise<number[]> {
    return [...new Uint8Array(await this.#gpu.readTexture(this.depthStencil, 1, { aspect: 'stencil-only' }))];
  }
}

/** Numbers from 0 to 1, by Park and Miller's generator. */
export function seeded(seed: number): () => number {
  let state = (seed % 2147483646) + 1;
  return () => {
    state = (state * 16807) % 2147483647;
    return state / 2147483647;
  };
}
