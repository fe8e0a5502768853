import type { Limits } from '../capabilities/limits.ts';
import { ErrorScopes } from '../errors/error-scopes.ts';
import { asFault, type Fault, refuse } from '../errors/fault.ts';
import { type DeviceObject, InvalidObject } from './device-object.ts';
import type { QueueTimeline } from './queue-timeline.ts';
import { WeakCollection } from './weak-collection.ts';

/** What a `GPUDevice` stands for. Its timeline is the caller's own: each call is validated before it returns. */
export class Device {
  readonly features: ReadonlySet<string>;
  readonly limits: Limits;
  readonly timeline: QueueTimeline;
  readonly errors = new ErrorScopes();
  /** The buffers that have ever been mapped. */
  readonly mapped = new WeakCollection<{ unmap(): void }>();

  constructor(features: ReadonlySet<string>, limits: Limits, timeline: QueueTimeline) {
    this.features = features;
    this.limits = limits;
    this.timeline = timeline;
    timeline.stopWith(this);
  }

  /** Generates an error. A lost device has none. */
  report(call: string, { filter, message }: Pick<Fault, 'filter' | 'message'>, label = ''): void {
    if (!this.timeline.isLost) this.errors.dispatch(filter, `${call}${label && ` "${label}"`}: ${message}`);
  }

  /** Runs the steps of a call. If they break a rule, or the device is lost, the result is undefined. */
  validate<T>(call: string, steps: () => T, label = ''): T | undefined {
    if (this.timeline.isLost) return undefined;
    try {
      return steps();
    } catch (thrown) {
      this.report(call, asFault(thrown), label);
      return undefined;
    }
  }

  /** Makes an object, or an invalid one in its place. `kind` is its name in messages. */
  create<T>(call: string, kind: string, label: string, steps: () => T): T | InvalidObject {
    return this.validate(call, steps, label) ?? new InvalidObject(this, kind, label);
  }

  /** Refuses an object that is not "valid to use with" this device. */
  use<T extends DeviceObject>(object: T | InvalidObject): T {
    if (object.invalid) refuse(`${object} is invalid, because of an earlier error.`);
    if (object.device !== this) refuse(`${object} belongs to another device.`);
    return object as T;
  }

  destroy(): void {
    for (const buffer of this.mapped.list()) buffer.unmap();
    this.timeline.lose({ reason: 'destroyed', message: 'The device was destroyed.' });
  }
}
