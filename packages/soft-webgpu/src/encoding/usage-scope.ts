import type { BindGroup } from '../bindings/bind-group.ts';
import { isWritable, type LayoutEntry } from '../bindings/layout-entry.ts';
import type { Buffer } from '../buffers/buffer.ts';
import { refuse } from '../errors/fault.ts';
import type { Aspect } from '../formats/texture-formats.ts';
import type { Texture } from '../textures/texture.ts';
import type { TextureView } from '../textures/texture-view.ts';

/** The classes of the specification's internal usages. Those of one class may be combined, and no others. */
export type Usage = 'read' | 'writable storage' | 'write-only storage' | 'an attachment';

function usageOf(entry: LayoutEntry): Usage {
  if (!isWritable(entry)) return 'read';
  return entry.kind === 'storageTexture' && entry.access === 'write-only' ? 'write-only storage' : 'writable storage';
}

interface ViewUsage {
  readonly view: TextureView;
  readonly aspects: readonly Aspect[];
  readonly usage: Usage;
}

/** How the resources of one render pass, or of one dispatch, are used. It refuses a conflict as soon as it arises. */
export class UsageScope {
  readonly #buffers = new Map<Buffer, Usage>();
  readonly #textures = new Map<Texture, ViewUsage[]>();
  readonly #groups = new Set<BindGroup>();

  addBuffer(buffer: Buffer, usage: Usage): void {
    const earlier = this.#buffers.get(buffer);
    if (earlier === undefined) this.#buffers.set(buffer, usage);
    else if (earlier !== usage) conflict(buffer, earlier, usage);
  }

  addView(view: TextureView, usage: Usage, aspects = view.format.aspects): void {
    const usages = this.#textures.get(view.texture) ?? [];
    let known = false;
    for (const earlier of usages) {
      if (!earlier.view.overlaps(view) || !aspects.some((aspect) => earlier.aspects.includes(aspect))) continue;
      if (earlier.usage !== usage) conflict(view.texture, earlier.usage, usage);
      known ||= earlier.aspects === aspects && earlier.view.covers(view);
    }
    // Programs make many equal views of a texture. Keeping them all would make each look-up slower than the last.
    if (!known) usages.push({ view, aspects, usage });
    this.#textures.set(view.texture, usages);
  }

  addGroup(group: BindGroup): void {
    if (this.#groups.has(group)) return;
    this.#groups.add(group);
    for (const { entry, buffer } of group.buffers) this.addBuffer(buffer, usageOf(entry));
    for (const { entry, view } of group.views) this.addView(view, usageOf(entry));
  }

  merge(other: UsageScope): void {
    for (const [buffer, usage] of other.#buffers) this.addBuffer(buffer, usage);
    for (const usages of other.#textures.values()) {
      for (const { view, usage, aspects } of usages) this.addView(view, usage, aspects);
    }
  }
}

function conflict(resource: Buffer | Texture, first: Usage, second: Usage): never {
  return refuse(`${resource} cannot be both ${first} and ${second} in one render pass or one dispatch.`);
}
