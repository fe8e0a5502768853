// Conversions of an image that is on a device. They use only the standard's interfaces, so any WebGPU can run them.
import { type Pixmap, unpremultiply } from '@tercet/image';
import { GPUBufferUsage, GPUMapMode, GPUTextureUsage } from '../idl/flags.ts';

/** How the texels of an image stand for colours. */
export interface Encoding {
  /** An opaque image has alpha 1, whatever its texels hold. */
  readonly alpha: 'opaque' | 'premultiplied' | 'straight';
  readonly colorSpace: PredefinedColorSpace;
}

export interface TextureImage extends Encoding {
  readonly device: GPUDevice;
  /** It has the usages COPY_SRC and TEXTURE_BINDING. */
  readonly texture: GPUTexture;
}

/** A rectangle of an image, with `y` from the top. `flipY` turns the rectangle over. */
export interface Region {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
  readonly flipY: boolean;
}

const ROW_ALIGNMENT = 256;

const CONVERSION = /* wgsl */ `
override opaque: bool;
override unpremultiply: bool;
override premultiply: bool;
override toP3: bool;
override toSrgb: bool;

struct Region { origin: vec2i, direction: vec2i }

@group(0) @binding(0) var image: texture_2d<f32>;
@group(0) @binding(1) var<uniform> region: Region;

// Between linear sRGB and linear Display P3, by rows.
const SRGB_TO_P3 = mat3x3f(0.8224621, 0.1775380, 0, 0.0331941, 0.9668058, 0, 0.0170827, 0.0723974, 0.9105199);
const P3_TO_SRGB = mat3x3f(1.2249401, -0.2249404, 0, -0.0420569, 1.0420571, 0, -0.0196376, -0.0786361, 1.0982735);

// Both spaces have sRGB's transfer function, which is mirrored for values below zero.
fn changePrimaries(color: vec3f, rows: mat3x3f) -> vec3f {
  let size = abs(color);
  let decoded = select(pow((size + 0.055) / 1.055, vec3f(2.4)), size / 12.92, size <= vec3f(0.04045));
  let moved = (sign(color) * decoded) * rows;
  let light = abs(moved);
  return sign(moved) * select(1.055 * pow(light, vec3f(1 / 2.4)) - 0.055, light * 12.92, light <= vec3f(0.0031308));
}

@vertex fn cover(@builtin(vertex_index) corner: u32) -> @builtin(position) vec4f {
  return vec4f(vec2f(vec2u(corner & 1, corner >> 1)) * 4 - 1, 0, 1);
}

@fragment fn convert(@builtin(position) position: vec4f) -> @location(0) vec4f {
  let texel = textureLoad(image, region.origin + region.direction * vec2i(position.xy), 0);
  let alpha = select(texel.a, 1, opaque);
  var color = texel.rgb;
  if (unpremultiply) { color = select(vec3f(), color / alpha, alpha > 0); }
  if (toP3) { color = changePrimaries(color, SRGB_TO_P3); }
  if (toSrgb) { color = changePrimaries(color, P3_TO_SRGB); }
  if (premultiply) { color *= alpha; }
  return vec4f(color, alpha);
}`;

function conversionSteps(from: Encoding, to: Encoding): Record<string, number> {
  const recolors = from.colorSpace !== to.colorSpace;
  const changes = recolors || from.alpha !== to.alpha;
  return {
    opaque: Number(from.alpha === 'opaque'),
    unpremultiply: Number(changes && from.alpha === 'premultiplied'),
    premultiply: Number(changes && to.alpha === 'premultiplied'),
    toP3: Number(recolors && to.colorSpace === 'display-p3'),
    toSrgb: Number(recolors && to.colorSpace === 'srgb'),
  };
}

/** Converts the images of one device, and keeps the pipelines for that. */
export class TextureConverter {
  readonly #pipelines = new Map<string, GPURenderPipeline>();

  /** A new texture that holds a region of `image`. The caller destroys it. */
  convert(image: TextureImage, region: Region, format: GPUTextureFormat, encoding: Encoding): GPUTexture {
    const { device } = image;
    const { x, y, width, height, flipY } = region;
    const usage = GPUTextureUsage.RENDER_ATTACHMENT | GPUTextureUsage.COPY_SRC;
    const result = device.createTexture({ size: [width, height], format, usage });
    const buffer = device.createBuffer({ size: 16, usage: GPUBufferUsage.UNIFORM | GPUBufferUsage.COPY_DST });
    device.queue.writeBuffer(buffer, 0, Int32Array.of(x, flipY ? y + height - 1 : y, 1, flipY ? -1 : 1));
    const pipeline = this.#pipeline(device, format, conversionSteps(image, encoding));
    const entries = [image.texture.createView(), { buffer }].map((resource, binding) => ({ binding, resource }));
    const encoder = device.createCommandEncoder();
    const pass = beginClearedPass(encoder, result);
    pass.setPipeline(pipeline);
    pass.setBindGroup(0, device.createBindGroup({ layout: pipeline.getBindGroupLayout(0), entries }));
    pass.draw(3);
    pass.end();
    device.queue.submit([encoder.finish()]);
    buffer.destroy();
    return result;
  }

  #pipeline(device: GPUDevice, format: GPUTextureFormat, constants: Record<string, number>): GPURenderPipeline {
    const key = `${format} ${Object.values(constants)}`;
    let pipeline = this.#pipelines.get(key);
    if (!pipeline) {
      const module = device.createShaderModule({ code: CONVERSION });
      const fragment = { module, constants, targets: [{ format }] };
      pipeline = device.createRenderPipeline({ layout: 'auto', vertex: { module }, fragment });
      this.#pipelines.set(key, pipeline);
    }
    return pipeline;
  }
}

export function beginClearedPass(encoder: GPUCommandEncoder, texture: GPUTexture): GPURenderPassEncoder {
  const view = texture.createView();
  return encoder.beginRenderPass({ colorAttachments: [{ view, loadOp: 'clear', storeOp: 'store' }] });
}

/** A texel's alpha, in the word that holds its four bytes. */
const ALPHA = 0xff << 24;

/** Makes a row RGBA, with the bits of `forced` set in each texel. Gives the bits that all the texels then have. */
function convertRow(row: Int32Array, isBgra: boolean, forced: number): number {
  let common = -1;
  for (let x = 0, { length } = row; x < length; x++) {
    const texel = row[x] | forced;
    row[x] = isBgra ? (texel & 0xff00ff00) | (((texel << 16) | (texel >>> 16)) & 0x00ff00ff) : texel;
    common &= texel;
  }
  return common;
}

/** A texture with four bytes to a texel, with straight alpha, as it is when the work submitted so far is done. */
async function readBytes(
  device: GPUDevice,
  texture: GPUTexture,
  alpha: Encoding['alpha'],
): Promise<Pixmap<Uint8Array>> {
  const { width, height } = texture;
  const rowBytes = width * 4;
  const bytesPerRow = Math.ceil(rowBytes / ROW_ALIGNMENT) * ROW_ALIGNMENT;
  const usage = GPUBufferUsage.MAP_READ | GPUBufferUsage.COPY_DST;
  const buffer = device.createBuffer({ size: bytesPerRow * height, usage });
  const encoder = device.createCommandEncoder();
  encoder.copyTextureToBuffer({ texture }, { buffer, bytesPerRow }, [width, height]);
  device.queue.submit([encoder.finish()]);
  try {
    await buffer.mapAsync(GPUMapMode.READ);
    const padded = buffer.getMappedRange();
    const texels = new Int32Array(width * height);
    const isBgra = texture.format === 'bgra8unorm';
    for (let y = 0; y < height; y++) {
      const row = texels.subarray(y * width, (y + 1) * width);
      row.set(new Int32Array(padded, y * bytesPerRow, width));
      const common = convertRow(row, isBgra, alpha === 'opaque' ? ALPHA : 0);
      if (alpha !== 'premultiplied' || (common & ALPHA) === ALPHA) continue;
      unpremultiply({ width, height: 1, data: new Uint8Array(row.buffer, row.byteOffset, rowBytes) });
    }
    return { width, height, data: new Uint8Array(texels.buffer) };
  } finally {
    buffer.destroy();
  }
}

export function swapRedAndBlue(data: Uint8Array): void {
  for (let at = 0; at < data.length; at += 4) {
    const red = data[at];
    data[at] = data[at + 2];
    data[at + 2] = red;
  }
}

/** The image in 8-bit sRGB with straight alpha. Work that is submitted after the call does not change it. */
export async function readImage(image: TextureImage, converter: TextureConverter): Promise<Pixmap<Uint8Array>> {
  const { device, texture, alpha, colorSpace } = image;
  if (texture.format === 'rgba16float' || colorSpace !== 'srgb') {
    const whole = { x: 0, y: 0, width: texture.width, height: texture.height, flipY: false };
    const converted = converter.convert(image, whole, 'rgba8unorm', { alpha: 'straight', colorSpace: 'srgb' });
    return readBytes(device, converted, 'straight').finally(() => converted.destroy());
  }
  return readBytes(device, texture, alpha);
}
