import type { BufferHandle, PipelineHandle, TextureHandle } from '@tercet/commands';
import type { Device } from '@tercet/commands/internal';
import { fail } from '@tercet/commands/internal';

type Handle = BufferHandle | TextureHandle | PipelineHandle;

/** The part of a copy that is out of date, in texels or, for a buffer, in bytes along x. */
export interface Staleness {
  left: number;
  top: number;
  right: number;
  bottom: number;
}

/** One renderer's copy of a resource on its device. It does not keep the resource alive. */
export interface Copy<Held extends Handle = Handle> {
  readonly cache: ResourceCache;
  readonly handle: Held;
  /** Tells apart the copies that one renderer has of one resource. */
  readonly key: number;
  readonly siblings: Copy<Held>[];
  /** Only for render textures. Making a `WeakRef` keeps its target alive until the event loop turns, which may be long. */
  readonly owner: WeakRef<object> | undefined;
  stale: Staleness | undefined;
}

const everything = (): Staleness => ({ left: 0, top: 0, right: Infinity, bottom: Infinity });

/**
 * A buffer, texture or program. Any number of renderers may use it, and each keeps its own copy on its device. A copy
 * is freed when the resource or the renderer is disposed of, or some time after the resource becomes garbage.
 */
export abstract class Resource<Held extends Handle> {
  /** @internal */
  readonly copies: Copy<Held>[] = [];
  /** @internal How often it has been marked as stale. */
  edits = 0;
  #disposed = false;

  /** Frees the renderers' copies at once. Drawing with it afterwards is an error. */
  dispose(): void {
    this.#disposed = true;
    this.dropCopies();
  }

  /** @internal */
  dropCopies(): void {
    for (const copy of [...this.copies]) copy.cache.release(copy);
  }

  /** @internal */
  markStale(left = 0, right = Infinity, top = 0, bottom = Infinity): void {
    this.edits++;
    for (const copy of this.copies) {
      copy.stale ??= { left, top, right, bottom };
      const { stale } = copy;
      stale.left = Math.min(stale.left, left);
      stale.top = Math.min(stale.top, top);
      stale.right = Math.max(stale.right, right);
      stale.bottom = Math.max(stale.bottom, bottom);
    }
  }

  /** @internal */
  findCopy(cache: ResourceCache, key: number): Copy<Held> | undefined {
    const { copies } = this;
    for (let i = 0; i < copies.length; i++) if (copies[i].cache === cache && copies[i].key === key) return copies[i];
    return undefined;
  }

  /** @internal */
  checkLive(kind: string): void {
    if (this.#disposed) failReleased(kind);
  }
}

/** Frees the renderers' copies of a resource, which stays usable: its next draw uploads it again. */
export function releaseCopies(resource: Resource<Handle>): void {
  resource.dropCopies();
}

/** A number that changes whenever the contents of a resource do. */
export const editCount = (resource: Resource<Handle>): number => resource.edits;

export function failReleased(kind: string): never {
  fail('released-resource', `A ${kind} was used after dispose(). Make a new one, or dispose of it later.`);
}

/** The buffers, textures and pipelines that one renderer has made on its device for the resources that it drew. */
export class ResourceCache {
  readonly device: Device;
  readonly copies = new Set<Copy>();
  readonly #garbage = new FinalizationRegistry<Copy>((copy) => this.release(copy));
  /** Handles that were released while a frame was being recorded. Its draws may still use them, so they wait for its end. */
  #postponed: Handle[] | undefined;

  constructor(device: Device) {
    this.device = device;
  }

  add<Held extends Handle>(resource: Resource<Held>, key: number, handle: Held): Copy<Held> {
    const owner = 'renderable' in handle && handle.renderable ? new WeakRef(resource) : undefined;
    const copy = { cache: this, handle, key, siblings: resource.copies, owner, stale: everything() };
    resource.copies.push(copy);
    this.copies.add(copy);
    this.#garbage.register(resource, copy, copy);
    return copy;
  }

  release(copy: Copy): void {
    if (!this.copies.delete(copy)) return;
    this.#garbage.unregister(copy);
    copy.siblings.splice(copy.siblings.indexOf(copy), 1);
    if (this.#postponed) this.#postponed.push(copy.handle);
    else this.device.release(copy.handle);
  }

  beginFrame(): void {
    if (this.#postponed) fail('invalid-argument', 'render() was called while drawing. Use context.pass() there.');
    this.#postponed = [];
  }

  endFrame(): void {
    for (const handle of this.#postponed ?? []) this.device.release(handle);
    this.#postponed = undefined;
  }

  markAllStale(): void {
    for (const copy of this.copies) copy.stale = everything();
  }

  dispose(): void {
    this.device.dispose();
    for (const copy of this.copies) this.release(copy);
  }
}
