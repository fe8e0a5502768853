import type { PendingRows } from '@tercet/image/internal';
import type { Rectangle } from '@tercet/math';
import type { Backend, BackendFactory, BackendLimits, Canvas } from './backend.ts';
import { type Choice, chooseBackend, type SkippedBackend } from './choose-backend.ts';
import { channelsOf, levelSize, texelArrayOf } from './formats.ts';
import type { Frame } from './frame.ts';
import { IndexRanges } from './index-ranges.ts';
import type { MipWriter } from './mip-writer.ts';
import { fail, isCount, RenderError } from './render-error.ts';
import { ResourceTable, type Slot } from './resource-table.ts';
import type {
  BufferDescription,
  BufferHandle,
  PipelineDescription,
  PipelineHandle,
  Texels,
  TextureDescription,
  TextureHandle,
} from './resources.ts';
import { validateFrame } from './validate-frame.ts';
import { validatePipeline } from './validate-pipeline.ts';
import { checkChoice, checkRenderable, validateTexels, validateTexture } from './validate-texture.ts';

export interface DeviceOptions {
  /** Of a list, the first that starts is used. */
  readonly backend: BackendFactory | readonly BackendFactory[];
  readonly canvas?: Canvas;
}

export interface DeviceEvents {
  /** The backend stopped working. Until it is restored, writes and frames are checked and then dropped. */
  lost: {
    readonly reason: string;
    /** Set if it failed while drawing. The same frame might make it fail again. */
    readonly fault?: RenderError;
  };
  /** A new backend runs. Handles are still valid, but every buffer and texture holds zeros. */
  restored: { readonly reason: string };
  /** No backend would start again. From now on every call throws this error. */
  failed: { readonly error: RenderError };
}

export interface ResourceCounts {
  readonly buffers: number;
  readonly textures: number;
  readonly pipelines: number;
}

type TextureOptions = Pick<TextureDescription, 'width' | 'height' | 'format'> & Partial<TextureDescription>;

function create(backend: Backend, slot: Slot): void {
  if (slot.kind === 'buffer') backend.createBuffer(slot.handle);
  else if (slot.kind === 'texture') backend.createTexture(slot.handle);
  else backend.createPipeline(slot.handle);
}

/** Stands between a renderer and a backend: validates every call, owns the handles and replaces a lost backend. */
export class Device {
  readonly #factories: readonly BackendFactory[];
  readonly #canvas?: Canvas;
  readonly #table = new ResourceTable();
  readonly #listeners = { lost: new Set(), restored: new Set(), failed: new Set() } as {
    [Name in keyof DeviceEvents]: Set<(event: DeviceEvents[Name]) => void>;
  };
  /** Each rejects a `readPixels` that is in flight. */
  readonly #reads = new Set<(error: RenderError) => void>();
  #choice: Choice;
  /** Absent while lost, and after the end. */
  #backend?: Backend;
  #recovery?: Promise<void>;
  /** Whether the recovery that is under way follows a restart or a fault. Apps do not expect to redraw after those. */
  #discardsPictures = false;
  /** Why the device no longer works, for good. */
  #ended?: RenderError;

  constructor(factories: readonly BackendFactory[], canvas: Canvas | undefined, choice: Choice) {
    this.#factories = factories;
    this.#canvas = canvas;
    this.#choice = choice;
    this.#adopt(choice.backend);
  }

  /** The name of the backend in use. */
  get backend(): string {
    return this.#choice.factory.name;
  }

  /** The backends that were tried before it. */
  get skipped(): readonly SkippedBackend[] {
    return this.#choice.skipped;
  }

  get limits(): BackendLimits {
    return this.#choice.backend.limits;
  }

  /** True from a loss until the restoration. */
  get isLost(): boolean {
    return !this.#backend;
  }

  /** How many resources of each kind are alive. */
  get counts(): ResourceCounts {
    const { buffer, texture, pipeline } = this.#table.counts;
    return { buffers: buffer, textures: texture, pipelines: pipeline };
  }

  /** Returns a function that removes the listener. */
  on<Name extends keyof DeviceEvents>(name: Name, listener: (event: DeviceEvents[Name]) => void): () => void {
    this.#listeners[name].add(listener);
    return () => void this.#listeners[name].delete(listener);
  }

  /** Resolves once a backend runs and the `restored` listeners have been called. Rejects if none ever will. */
  async ready(): Promise<void> {
    while (!this.#live()) await this.#recovery;
  }

  /** The size is rounded up to a multiple of 4, and to at least 4. */
  createBuffer({ usage, size: wanted }: BufferDescription): BufferHandle {
    checkChoice('The buffer usage', usage, ['vertex', 'index']);
    const size = Math.ceil(wanted / 4) * 4 || 4;
    const most = this.limits.maxBufferSize;
    if (size > most) fail('limit-exceeded', `A buffer of ${size} bytes is too large. Keep it within ${most}.`);
    if (!isCount(wanted)) fail('invalid-argument', `A buffer's size is ${wanted}. Use a whole number of bytes.`);
    const handle = { id: this.#table.nextId, usage, size };
    return this.#add({ kind: 'buffer', handle, indices: usage === 'index' ? new IndexRanges(size) : undefined });
  }

  /** The offset is a multiple of 4 bytes. Data is padded with zeros to a multiple of 4 too. */
  writeBuffer(buffer: BufferHandle, data: ArrayBufferView, offset = 0): void {
    const backend = this.#live();
    const { indices } = this.#table.get('buffer', buffer);
    if (!ArrayBuffer.isView(data)) fail('invalid-argument', 'Give the data for a buffer as a typed array.');
    const length = data.byteLength;
    if (!isCount(offset) || offset % 4 || offset + length > buffer.size) {
      const rule = `Start at a multiple of 4 and end within ${buffer.size}`;
      fail('out-of-range', `Cannot write ${length} bytes at ${offset} in a buffer. ${rule}.`);
    }
    const write = (at: number, bytes: Uint8Array) => {
      indices?.write(at, bytes);
      backend?.writeBuffer(buffer, at, bytes);
    };
    const whole = length - (length % 4);
    if (whole) write(offset, new Uint8Array(data.buffer, data.byteOffset, whole));
    if (whole < length) {
      const tail = new Uint8Array(4);
      tail.set(new Uint8Array(data.buffer, data.byteOffset + whole, length - whole));
      write(offset + whole, tail);
    }
  }

  /** By default it has one level and is not renderable. */
  createTexture({ width, height, format, levels = 1, renderable = false }: TextureOptions): TextureHandle {
    const handle = { id: this.#table.nextId, width, height, format, levels, renderable };
    validateTexture(handle, this.limits);
    return this.#add({ kind: 'texture', handle });
  }

  /** By default it writes the whole of level 0. */
  writeTexture(texture: TextureHandle, data: Texels, level = 0, region?: Rectangle): void {
    const backend = this.#live();
    this.#table.get('texture', texture);
    region ??= { x: 0, y: 0, ...levelSize(texture, level) };
    validateTexels(texture, level, region, data);
    if (data.length) backend?.writeTexture(texture, level, region, data);
  }

  /** Returns false if the backend has no `MipWriter`, or none for this texture. The caller then writes each level. */
  writeMips(texture: TextureHandle, data: Uint8Array | PendingRows): boolean {
    const backend: (Backend & Partial<MipWriter>) | undefined = this.#live();
    this.#table.get('texture', texture);
    if (ArrayBuffer.isView(data)) validateTexels(texture, 0, { x: 0, y: 0, ...levelSize(texture, 0) }, data);
    return backend?.writeMips?.(texture, data) ?? false;
  }

  /** The description's parts are kept, and must not be changed afterwards. */
  createPipeline(description: PipelineDescription): PipelineHandle {
    const spans = validatePipeline(description);
    return this.#add({ kind: 'pipeline', handle: { ...description, id: this.#table.nextId }, spans });
  }

  /** Work that is already submitted is not affected. Releasing twice, or after `dispose`, does nothing. */
  release(resource: BufferHandle | TextureHandle | PipelineHandle): void {
    const slot = this.#table.find(resource);
    if (!slot) return;
    this.#table.remove(slot);
    if (slot.kind === 'buffer') this.#backend?.releaseBuffer(slot.handle);
    else if (slot.kind === 'texture') this.#backend?.releaseTexture(slot.handle);
    else this.#backend?.releasePipeline(slot.handle);
  }

  /** If any of the frame is refused, none of it is drawn. */
  submit(frame: Frame): void {
    const backend = this.#live();
    validateFrame(this.#table, frame);
    backend?.submit(frame);
    for (const { target } of frame.passes) this.#table.get('texture', target).picture = 'drawn';
  }

  /** Shows a renderable `rgba8unorm` texture of premultiplied pixels on the canvas, which takes its size. */
  present(texture: TextureHandle): void {
    const backend = this.#live();
    checkRenderable(this.#table.get('texture', texture).handle);
    checkChoice('The format to show', texture.format, ['rgba8unorm']);
    if (!this.#canvas) fail('invalid-argument', 'There is no canvas to show the picture on. Give one at creation.');
    backend?.present(texture);
  }

  /**
   * Fills `reuse` if it has the right type and length, and else a new array. Rejects with `device-lost` if the backend is
   * lost before it answers, or if a restart or a fault has discarded what was drawn: await `ready()`, draw and read again.
   */
  readPixels(texture: TextureHandle, reuse?: ArrayLike<number>): Promise<Texels> {
    return new Promise((resolve, reject) => {
      const backend = this.#live();
      const { handle, picture } = this.#table.get('texture', texture);
      checkRenderable(handle);
      if (!backend) fail('device-lost', 'The backend is being restarted. Draw again once it is restored.');
      if (picture === 'discarded')
        fail('device-lost', 'This picture was lost when a frame was stopped. Draw it again.');
      const type = texelArrayOf(texture.format);
      const length = texture.width * texture.height * channelsOf(texture.format);
      const texels = reuse instanceof type && reuse.length === length ? (reuse as Texels) : new type(length);
      const read = backend.readPixels(texture, texels);
      this.#reads.add(reject);
      read.then(() => resolve(texels), reject).then(() => this.#reads.delete(reject));
    });
  }

  /** Gives up the backend, with whatever it is drawing, and starts it again as after a loss. */
  restart(reason: string): void {
    this.#discardsPictures = true;
    if (this.#backend) this.#recovery = this.#recover(reason);
  }

  /** Releases everything, and rejects reads that are in flight. */
  dispose(): void {
    this.#ended = new RenderError('disposed', 'This renderer was disposed of. Create another.');
    this.#drop(this.#ended);
    for (const slot of this.#table.slots) if (slot) this.#table.remove(slot);
  }

  #live(): Backend | undefined {
    if (this.#ended) fail(this.#ended.code, this.#ended.message);
    return this.#backend;
  }

  #add<Added extends Slot>(slot: Added): Added['handle'] {
    const backend = this.#live();
    if (backend) create(backend, slot);
    this.#table.add(slot);
    return slot.handle;
  }

  #adopt(backend: Backend): void {
    this.#backend = backend;
    const recover = (reason: string, fault?: RenderError) => {
      if (this.#backend !== backend) return;
      this.#discardsPictures = fault !== undefined;
      this.#recovery = this.#recover(reason, fault);
    };
    backend.lost.then(recover, (fault: RenderError) => recover(fault.message, fault));
  }

  #drop(error: RenderError): void {
    for (const reject of this.#reads) reject(error);
    this.#reads.clear();
    const backend = this.#backend;
    this.#backend = undefined;
    backend?.dispose();
  }

  async #recover(reason: string, fault?: RenderError): Promise<void> {
    this.#drop(
      fault ?? new RenderError('device-lost', `The backend was lost (${reason}). Draw again once it is restored.`),
    );
    // Listeners run once `#recovery` is set, so that they may wait for it.
    await undefined;
    this.#emit('lost', fault ? { reason, fault } : { reason });
    const previous = this.#choice;
    let choice: Choice | undefined;
    try {
      choice = await chooseBackend(this.#factories.slice(this.#factories.indexOf(previous.factory)), this.#canvas);
      if (this.#ended) return choice.backend.dispose();
      for (const slot of this.#table.slots) if (slot) create(choice.backend, slot);
    } catch (cause) {
      choice?.backend.dispose();
      if (this.#ended) return;
      const message = `The backend was lost (${reason}) for good. ${(cause as Error).message}`;
      this.#ended = new RenderError('device-lost', message, { cause });
      return this.#emit('failed', { error: this.#ended });
    }
    for (const slot of this.#table.slots) {
      if (slot?.kind === 'buffer') slot.indices?.clear();
      if (slot?.kind === 'texture' && slot.picture && this.#discardsPictures) slot.picture = 'discarded';
    }
    this.#discardsPictures = false;
    this.#choice = { ...choice, skipped: [...previous.skipped, ...choice.skipped] };
    this.#adopt(choice.backend);
    this.#emit('restored', { reason });
  }

  #emit<Name extends keyof DeviceEvents>(name: Name, event: DeviceEvents[Name]): void {
    for (const listener of [...this.#listeners[name]]) {
      try {
        listener(event);
      } catch (error) {
        // As with DOM events, it is reported as uncaught and stops neither the recovery nor other listeners.
        queueMicrotask(() => {
          throw error;
        });
      }
    }
  }
}

/**
 * Starts the first backend that works.
 *
 * @example
 * const device = await createDevice({ backend: [webgpu(), webgl(), cpu()], canvas });
 * console.log(device.backend, device.skipped);
 */
export async function createDevice({ backend, canvas }: DeviceOptions): Promise<Device> {
  const factories = [backend].flat();
  return new Device(factories, canvas, await chooseBackend(factories, canvas));
}
