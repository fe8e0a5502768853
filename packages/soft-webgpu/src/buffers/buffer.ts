import type { Span } from '@tercet/cpu-engine/internal';
import { requireWithinLimit } from '../capabilities/limits.ts';
import type { Device } from '../device/device.ts';
import { label, Resource } from '../device/device-object.ts';
import type { Block } from '../device/queue-timeline.ts';
import { refuse, requireMultiple } from '../errors/fault.ts';
import { operationError } from '../errors/gpu-error.ts';
import { dictionary } from '../idl/collections.ts';
import { boolean, type Converted, uint32, uint64 } from '../idl/converters.ts';
import { flagNames, GPUBufferUsage, GPUMapMode, hasUnknownFlags } from '../idl/flags.ts';
import { Mapping } from './mapping.ts';

export const bufferDescriptor = dictionary('GPUBufferDescriptor', {
  label,
  size: uint64,
  usage: uint32,
  mappedAtCreation: boolean,
});

const { MAP_READ, MAP_WRITE, COPY_SRC, COPY_DST } = GPUBufferUsage;

function validateUsage(usage: number): void {
  if (usage === 0 || hasUnknownFlags(GPUBufferUsage, usage)) {
    refuse(`usage must be one or more flags of GPUBufferUsage, but is ${usage}.`);
  }
  if (usage & MAP_READ && usage & ~(MAP_READ | COPY_DST)) {
    refuse('MAP_READ can be combined only with COPY_DST. To read a buffer of another kind, copy it to such a one.');
  }
  if (usage & MAP_WRITE && usage & ~(MAP_WRITE | COPY_SRC)) {
    refuse('MAP_WRITE can be combined only with COPY_SRC. Fill other buffers with writeBuffer or mappedAtCreation.');
  }
}

const aborted = (why: string) => new DOMException(`mapAsync: ${why} before it could be mapped.`, 'AbortError');

export class Buffer extends Resource<Block> {
  readonly size: number;
  readonly usage: number;
  mapping?: Mapping;
  /** Rejects the promise of the `mapAsync` that is under way. */
  pendingMap?: (reason: DOMException) => void;
  /** The buffer is mapped, or a valid `mapAsync` is under way. */
  #unavailable = false;

  constructor(device: Device, { label, size, usage, mappedAtCreation }: Converted<typeof bufferDescriptor>) {
    super(device, 'buffer', label);
    this.size = size;
    this.usage = usage;
    if (mappedAtCreation) {
      if (size % 4 !== 0) throw new RangeError(`With mappedAtCreation, size must be a multiple of 4, but is ${size}.`);
      this.mapping = new Mapping(0, new ArrayBuffer(size), true);
      this.#unavailable = true;
      device.mapped.add(this);
    }
    device.validate('createBuffer', () => this.#allocate(), label);
  }

  #allocate(): void {
    validateUsage(this.usage);
    requireWithinLimit(this.device.limits, 'maxBufferSize', this.size, 'size');
    this.own(() => this.device.timeline.allocate(this.size));
  }

  requireUsage(flag: number): void {
    if (!(this.usage & flag)) refuse(`${this} lacks the usage ${flagNames(GPUBufferUsage, flag)}.`);
  }

  /** Refuses a range that is not inside the buffer. With no `size` it reaches to the end. */
  span(offset: number, size = Math.max(0, this.size - offset)): Span {
    if (offset + size > this.size)
      refuse(`${size} bytes at offset ${offset} do not fit in ${this} of ${this.size} bytes.`);
    return { address: this.memory.address + offset, size };
  }

  override requireAvailable(): void {
    super.requireAvailable();
    if (this.#unavailable) refuse(`${this} is mapped, or is being mapped: call unmap first.`);
  }

  map(mode: number, offset: number, size = Math.max(0, this.size - offset)): Promise<undefined> {
    if (this.pendingMap) throw operationError(`mapAsync: ${this} is already being mapped.`);
    const { device } = this;
    const { timeline } = device;
    const span = device.validate('mapAsync', () => this.#validateMap(mode, offset, size));
    if (span) this.#unavailable = true;
    device.mapped.add(this);
    return new Promise((resolve, reject) => {
      this.pendingMap = reject;
      const settle = () => {
        if (this.pendingMap !== reject) return;
        this.pendingMap = undefined;
        if (timeline.isLost) return reject(aborted(`the device of ${this} was lost`));
        if (!span) return reject(operationError(`mapAsync: ${this} cannot be mapped. A validation error says why.`));
        try {
          this.mapping = new Mapping(offset, timeline.copyOf(span), mode === GPUMapMode.WRITE);
          resolve(undefined);
        } catch (outOfMemory) {
          this.#unavailable = false;
          reject(outOfMemory);
        }
      };
      if (span) timeline.afterWork(settle);
      else timeline.later(settle);
    });
  }

  #validateMap(mode: number, offset: number, size: number): Span {
    this.device.use(this).requireAvailable();
    requireMultiple('offset', offset, 8);
    requireMultiple('size', size, 4);
    if (mode !== GPUMapMode.READ && mode !== GPUMapMode.WRITE) refuse('mode must be GPUMapMode.READ or WRITE.');
    this.requireUsage(mode === GPUMapMode.READ ? MAP_READ : MAP_WRITE);
    return this.span(offset, size);
  }

  unmap(): void {
    this.pendingMap?.(aborted(`${this} was unmapped or destroyed`));
    // No queued work uses a mapped buffer, so its memory may be written while the threads are busy.
    const { timeline } = this.device;
    const freed = this.mapping?.close(
      this.invalid ? undefined : timeline.engine.heap.bytes.subarray(this.memory.address),
    );
    if (freed) timeline.recycle(freed);
    this.pendingMap = undefined;
    this.mapping = undefined;
    this.#unavailable = false;
  }

  override destroy(): void {
    this.unmap();
    super.destroy();
  }
}
