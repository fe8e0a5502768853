import { RenderError } from '@tercet/commands';
import { Fault, refuse } from '../errors/fault.ts';
import { dictionary } from '../idl/collections.ts';
import { optional, usvString } from '../idl/converters.ts';
import type { Device } from './device.ts';
import type { Memory } from './queue-timeline.ts';

/** The member that every descriptor has. */
export const label = optional(usvString, '');
export const objectDescriptor = dictionary('GPUObjectDescriptorBase', { label });

/** What the specification calls an internal object: the state behind an interface. */
export class DeviceObject {
  readonly device: Device;
  readonly kind: string;
  label: string;
  invalid = false;

  constructor(device: Device, kind: string, label: string) {
    this.device = device;
    this.kind = kind;
    this.label = label;
  }

  /** Refuses an object that the queue may not use now, because it or a resource in it is destroyed or mapped. */
  requireAvailable(): void {}

  /** How messages name it. */
  toString(): string {
    return this.label ? `the ${this.kind} "${this.label}"` : `the ${this.kind}`;
  }
}

/** What a call returns in place of an object that it could not make. */
export class InvalidObject extends DeviceObject {
  override readonly invalid = true;
}

/** An object that owns memory: a buffer, a texture or a query set. It is invalid until it has that. */
export class Resource<M extends Memory> extends DeviceObject {
  override invalid = true;
  destroyed = false;
  /** An invalid resource has none, and nothing asks for it. */
  memory!: M;

  protected own(allocate: () => M): void {
    try {
      this.memory = allocate();
    } catch (error) {
      if (!(error instanceof RenderError && error.code === 'limit-exceeded')) throw error;
      const advice = 'A device has at most 4 GiB: destroy the buffers and textures that are no longer used.';
      throw new Fault('out-of-memory', `there is no memory for ${this}. ${advice}`);
    }
    this.invalid = false;
    this.device.timeline.freeWith(this, this.memory);
  }

  override requireAvailable(): void {
    if (this.destroyed) refuse(`${this} has been destroyed.`);
  }

  destroy(): void {
    if (!this.invalid && !this.destroyed) this.device.timeline.free(this, this.memory);
    this.destroyed = true;
  }
}
