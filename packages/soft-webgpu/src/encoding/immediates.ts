import type { BindGroup, BoundGroup } from '@tercet/cpu-engine/internal';
import { ADAPTER_LIMITS } from '../capabilities/limits.ts';
import type { Device } from '../device/device.ts';
import { Resource } from '../device/device-object.ts';
import type { Block } from '../device/queue-timeline.ts';
import { refuse } from '../errors/fault.ts';
import type { Pipeline } from '../pipelines/pipeline.ts';
import type { Encoder } from './encoder.ts';

const IMMEDIATE_BYTES = ADAPTER_LIMITS.maxImmediateSize;
const PAGE_BYTES = 64 * IMMEDIATE_BYTES;

/** Copies of the immediate data, one for each time that it changed. A dynamic offset chooses among them. */
class Page extends Resource<Block> {
  readonly #group: BindGroup;
  #used = 0;

  constructor(device: Device) {
    super(device, 'immediate data', '');
    this.own(() => device.timeline.allocate(PAGE_BYTES));
    const span = { address: this.memory.address, size: IMMEDIATE_BYTES };
    this.#group = new Map([[0, { kind: 'buffer', span, dynamic: 0 }]]);
  }

  get full(): boolean {
    return this.#used === PAGE_BYTES;
  }

  /** No queued work uses a page that is still being filled, so it may be written while the threads are busy. */
  add(bytes: Uint8Array): BoundGroup {
    const offset = this.#used;
    this.#used += IMMEDIATE_BYTES;
    this.device.timeline.engine.heap.bytes.set(bytes, this.memory.address + offset);
    return { group: this.#group, offsets: [offset] };
  }
}

/** What `setImmediates` has set in one encoder. */
export class Immediates {
  readonly #bytes = new Uint8Array(IMMEDIATE_BYTES);
  /** One bit for each word that has been set. */
  #words = 0;
  #page?: Page;
  #bound?: BoundGroup;

  set(offset: number, bytes: Uint8Array): void {
    this.#bytes.set(bytes, offset);
    this.#words |= ((1 << (bytes.length / 4)) - 1) << (offset / 4);
    this.#bound = undefined;
  }

  /** Checks that all is set that `pipeline` reads, and returns the data as the engine takes it. */
  bind(encoder: Encoder, pipeline: Pipeline): BoundGroup {
    const missing = pipeline.immediateWords & ~this.#words;
    if (missing) {
      const offset = 4 * (31 - Math.clz32(missing & -missing));
      refuse(`${pipeline} reads immediate data at offset ${offset}. Call setImmediates.`);
    }
    if (this.#bound) return this.#bound;
    if (!this.#page || this.#page.full) this.#page = encoder.use(new Page(encoder.device));
    this.#bound = this.#page.add(this.#bytes);
    return this.#bound;
  }
}
