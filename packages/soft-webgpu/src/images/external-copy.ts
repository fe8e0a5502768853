// `copyExternalImageToTexture`, made of the standard's other calls.
import { type Pixmap, premultiply } from '@tercet/image';
import { dictionary, required } from '../idl/collections.ts';
import { boolean, enumeration, optional, refuseValue, uint32 } from '../idl/converters.ts';
import { GPUTextureUsage } from '../idl/flags.ts';
import { type Extent, extent, origin } from '../idl/geometry.ts';
import { contentOf, isOnDevice, sizeOf } from './image-source.ts';
import { type Encoding, type Region, swapRedAndBlue, TextureConverter, type TextureImage } from './texture-image.ts';

const { COPY_DST, RENDER_ATTACHMENT, TEXTURE_BINDING } = GPUTextureUsage;

const BYTE_FORMATS = ['rgba8unorm', 'rgba8unorm-srgb', 'bgra8unorm', 'bgra8unorm-srgb'];
const OTHER_FORMATS = /^((r|rg)8unorm|(r|rg|rgba)(16|32)float|rgb10a2unorm|rg11b10ufloat)$/;

export const colorSpace = optional(enumeration('PredefinedColorSpace', ['srgb', 'display-p3']), 'srgb');

const sourceInfo = required(
  dictionary('GPUCopyExternalImageSourceInfo', { source: contentOf, origin, flipY: boolean }),
);

const destinationInfo = required(
  dictionary('GPUCopyExternalImageDestInfo', {
    texture: (value, name) =>
      (value as GPUTexture)?.format ? (value as GPUTexture) : refuseValue(value, name, 'a GPUTexture'),
    mipLevel: optional(uint32, 0),
    origin,
    colorSpace,
    premultipliedAlpha: boolean,
  }),
);

/** The rules that the copy has beyond those of `writeTexture`. */
function faultOf({ usage, dimension, format }: GPUTexture): string | undefined {
  if (!(usage & COPY_DST && usage & RENDER_ATTACHMENT))
    return 'the texture needs the usages COPY_DST and RENDER_ATTACHMENT.';
  if (dimension !== '2d') return `the texture must be '2d', not '${dimension}'.`;
  const isAllowed = BYTE_FORMATS.includes(format) || OTHER_FORMATS.test(format);
  return isAllowed ? undefined : `an image cannot be copied to '${format}'.`;
}

function regionOf(image: { width: number; height: number }, from: ReturnType<typeof sourceInfo>, size: Extent): Region {
  const [{ x, y }, { width, height }] = [from.origin, size];
  if (x + width > image.width || y + height > image.height || size.depthOrArrayLayers > 1) {
    const copy = `${width}×${height}×${size.depthOrArrayLayers} at (${x}, ${y})`;
    throw new DOMException(`${copy} does not fit in an image of ${image.width}×${image.height}.`, 'OperationError');
  }
  return { x, y, width, height, flipY: from.flipY };
}

function cutOut(image: Pixmap<Uint8Array>, { x, y, width, height, flipY }: Region): Pixmap<Uint8Array<ArrayBuffer>> {
  const data = new Uint8Array(width * height * 4);
  for (let row = 0; row < height; row++) {
    const at = ((y + (flipY ? height - 1 - row : row)) * image.width + x) * 4;
    data.set(image.data.subarray(at, at + width * 4), row * width * 4);
  }
  return { width, height, data };
}

export class ExternalCopier {
  readonly #device: GPUDevice;
  readonly #report: (message: string) => void;
  readonly #converter = new TextureConverter();

  /** `report` generates a validation error. */
  constructor(device: GPUDevice, report: (message: string) => void) {
    this.#device = device;
    this.#report = report;
  }

  copy(source: unknown, destination: unknown, copySize: unknown): void {
    const from = sourceInfo(source, 'source');
    const { premultipliedAlpha, colorSpace, ...to } = destinationInfo(destination, 'destination');
    const size = extent(copySize, 'copySize');
    const region = regionOf(sizeOf(from.source), from, size);
    const encoding: Encoding = { alpha: premultipliedAlpha ? 'premultiplied' : 'straight', colorSpace };
    const fault = faultOf(to.texture);
    if (fault) this.#report(fault);
    else if (size.width * size.height * size.depthOrArrayLayers === 0) return;
    else if (isOnDevice(from.source)) this.#copyTexture(from.source, region, to, encoding);
    else this.#copyPixels(cutOut(from.source, region), to, encoding);
  }

  /** The common formats need no shader. */
  #copyPixels(pixels: Pixmap<Uint8Array<ArrayBuffer>>, to: GPUTexelCopyTextureInfo, encoding: Encoding): void {
    const device = this.#device;
    const { width, height, data } = pixels;
    const write = (place: GPUTexelCopyTextureInfo) =>
      device.queue.writeTexture(place, data, { bytesPerRow: width * 4 }, [width, height]);
    if (BYTE_FORMATS.includes(to.texture.format) && encoding.colorSpace === 'srgb') {
      if (encoding.alpha === 'premultiplied') premultiply(pixels);
      if (to.texture.format.startsWith('bgra')) swapRedAndBlue(data);
      write(to);
      return;
    }
    const texture = device.createTexture({
      size: [width, height],
      format: 'rgba8unorm',
      usage: COPY_DST | TEXTURE_BINDING,
    });
    write({ texture });
    const whole = { x: 0, y: 0, width, height, flipY: false };
    this.#copyTexture({ device, texture, alpha: 'straight', colorSpace: 'srgb' }, whole, to, encoding);
    texture.destroy();
  }

  #copyTexture(image: TextureImage, region: Region, to: GPUTexelCopyTextureInfo, encoding: Encoding): void {
    const device = this.#device;
    if (image.device !== device) {
      this.#report('the canvas was drawn by another device. Copy `await createImageBitmap(canvas)` in its place.');
      return;
    }
    // An sRGB format gets the same bytes as its plain twin.
    const format = to.texture.format.replace('-srgb', '') as GPUTextureFormat;
    const texture = this.#converter.convert(image, region, format, encoding);
    const encoder = device.createCommandEncoder();
    encoder.copyTextureToTexture({ texture }, to, [region.width, region.height]);
    device.queue.submit([encoder.finish()]);
    texture.destroy();
  }
}
