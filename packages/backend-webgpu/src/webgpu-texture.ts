import type { Texels, TextureHandle } from '@tercet/commands';
import type { Rectangle } from '@tercet/math';
import { toHalves } from '@tercet/math/internal';
import { TEXTURE_USAGE } from './webgpu-flags.ts';

export const DEPTH_FORMAT = 'depth32float';

export class WebgpuTexture {
  readonly texture: GPUTexture;
  readonly view: GPUTextureView;
  readonly #device: GPUDevice;
  /** The depth and multisample textures of passes that draw here, by format and sample count. */
  readonly #attachments = new Map<string, { texture: GPUTexture; view: GPUTextureView }>();

  constructor(device: GPUDevice, { width, height, format, levels, renderable }: TextureHandle) {
    const { binding, copyDst, copySrc, attachment } = TEXTURE_USAGE;
    const usage = binding | copyDst | (renderable ? copySrc | attachment : 0);
    this.#device = device;
    this.texture = device.createTexture({ size: [width, height], format, mipLevelCount: levels, usage });
    this.view = this.texture.createView();
  }

  write(mipLevel: number, { x, y, width, height }: Rectangle, texels: Texels): void {
    const { texture } = this;
    const data = texture.format === 'rgba16float' ? toHalves(texels) : texels;
    const layout = { bytesPerRow: data.byteLength / height };
    this.#device.queue.writeTexture({ texture, mipLevel, origin: [x, y] }, data, layout, [width, height]);
  }

  /** What a pass draws to, which must be one level alone. */
  levelView(baseMipLevel: number): GPUTextureView {
    return this.texture.mipLevelCount === 1 ? this.view : this.texture.createView({ baseMipLevel, mipLevelCount: 1 });
  }

  /** A texture of the same size, made on first use. */
  attachment(format: GPUTextureFormat, sampleCount: number): GPUTextureView {
    const key = format + sampleCount;
    let attachment = this.#attachments.get(key);
    if (!attachment) {
      const size = [this.texture.width, this.texture.height];
      const texture = this.#device.createTexture({ size, format, sampleCount, usage: TEXTURE_USAGE.attachment });
      attachment = { texture, view: texture.createView() };
      this.#attachments.set(key, attachment);
    }
    return attachment.view;
  }

  release(): void {
    this.texture.destroy();
    for (const { texture } of this.#attachments.values()) texture.destroy();
  }
}
