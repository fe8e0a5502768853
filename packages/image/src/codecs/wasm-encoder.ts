/** Starts jSquash's WebAssembly builds of the MozJPEG and libwebp encoders. */
import { FileError } from '@tercet/files';
import { messageOf } from '@tercet/files/internal';
import type { Pixmap } from '../pixmap.ts';
import { type Codec, locate } from './wasm-codec.ts';

export interface EncoderCodec extends Omit<Codec, 'extra'> {
  /** The format's name, for messages. */
  readonly format: string;
  /** The most pixels that the format allows on a side. */
  readonly maxSide: number;
}

interface Instance {
  encode(pixels: Uint8Array, width: number, height: number, settings: object): Uint8Array | null;
}

async function instantiate(codec: EncoderCodec): Promise<Instance> {
  const { wasm } = locate(codec);
  const { default: create } = (await codec.load()) as { default(settings: object): Promise<Instance> };
  const instantiateWasm = (imports: WebAssembly.Imports, receive: (instance: WebAssembly.Instance) => void) => {
    const instance = new WebAssembly.Instance(wasm as WebAssembly.Module, imports);
    receive(instance);
    return instance.exports;
  };
  // In Node the codec defines a global ImageData, which it does not need for encoding and which would mislead other code.
  const globals = globalThis as { ImageData?: unknown };
  const hadImageData = globals.ImageData !== undefined;
  const ready = create({ printErr() {}, ...(wasm && { instantiateWasm }) });
  if (!hadImageData) delete globals.ImageData;
  return ready;
}

/** Gives a function that encodes images. Its memory never shrinks, so each file gets an encoder of its own. */
export async function startEncoder(codec: EncoderCodec, settings: object) {
  const { format, maxSide, path } = codec;
  const instance = await instantiate(codec).catch((cause) => {
    const reason = `the ${format} encoder could not be loaded (${messageOf(cause)})`;
    throw new FileError('unreadable', `${path}.wasm`, reason, { cause });
  });
  return ({ width, height, data }: Pixmap<Uint8Array>): Uint8Array<ArrayBuffer> => {
    if (Math.max(width, height) > maxSide) {
      throw new RangeError(`A ${format} image has at most ${maxSide} pixels on a side, not ${width}×${height}`);
    }
    let cause: unknown;
    try {
      const bytes = instance.encode(data, width, height, settings);
      if (bytes) return bytes.slice();
    } catch (error) {
      cause = error;
    }
    throw new RangeError(`An image of ${width}×${height} is too large for the ${format} encoder`, { cause });
  };
}
