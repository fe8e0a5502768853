import { type Dispatch, launchDispatches } from '../compute/dispatch.ts';
import type { Extent, ImageLayout, Span } from '../descriptions/resources.ts';
import type { Engine, Launch } from '../host/engine.ts';
import { launchRenderPass } from '../render/pass/launch-pass.ts';
import type { RenderPass } from '../render/pass/render-pass.ts';
import {
  type BufferPlace,
  copyBufferToTexture,
  copyTexture,
  copyTextureToBuffer,
  uploadTexture,
} from '../textures/bands.ts';
import type { TexturePlace } from '../textures/copies.ts';

/** What a queue can do. A command owns its `bytes`: the caller must not change them. */
export type Command =
  | { readonly kind: 'writeBuffer'; readonly to: number; readonly bytes: Uint8Array }
  | { readonly kind: 'clearBuffer'; readonly span: Span }
  /** It also resolves queries, since a query set is a buffer of 64-bit counts. */
  | { readonly kind: 'copyBuffer'; readonly from: Span; readonly to: number }
  | {
      readonly kind: 'writeTexture';
      readonly bytes: Uint8Array;
      readonly layout: ImageLayout;
      readonly to: TexturePlace;
      readonly size: Extent;
    }
  | {
      readonly kind: 'copyBufferToTexture';
      readonly from: BufferPlace;
      readonly to: TexturePlace;
      readonly size: Extent;
    }
  | {
      readonly kind: 'copyTextureToBuffer';
      readonly from: TexturePlace;
      readonly to: BufferPlace;
      readonly size: Extent;
    }
  | { readonly kind: 'copyTexture'; readonly from: TexturePlace; readonly to: TexturePlace; readonly size: Extent }
  | { readonly kind: 'computePass'; readonly dispatches: readonly Dispatch[] }
  | { readonly kind: 'renderPass'; readonly pass: RenderPass }
  /** Calls back when all earlier commands are done: to read a buffer, to free memory or to settle a promise. */
  | { readonly kind: 'call'; readonly callback: () => void };

/**
 * Does what the host can do at once, and returns the steps that remain: launches for the threads, and `undefined` for a
 * part that the host has done. The threads are idle when it is called, and at each step.
 */
export function begin(engine: Engine, command: Command): Iterable<Launch | undefined> | undefined {
  const { bytes } = engine.heap;
  switch (command.kind) {
    case 'computePass':
      return launchDispatches(engine, command.dispatches);
    case 'renderPass':
      return launchRenderPass(engine, command.pass);
    case 'writeBuffer':
      bytes.set(command.bytes, command.to);
      break;
    case 'clearBuffer':
      bytes.fill(0, command.span.address, command.span.address + command.span.size);
      break;
    case 'copyBuffer':
      bytes.copyWithin(command.to, command.from.address, command.from.address + command.from.size);
      break;
    case 'writeTexture':
      return uploadTexture(engine.heap, command.bytes, command.layout, command.to, command.size);
    case 'copyBufferToTexture':
      return copyBufferToTexture(engine.heap, command.from, command.to, command.size);
    case 'copyTextureToBuffer':
      return copyTextureToBuffer(engine.heap, command.from, command.to, command.size);
    case 'copyTexture':
      return copyTexture(engine.heap, command.from, command.to, command.size);
    case 'call':
      command.callback();
  }
  return undefined;
}
