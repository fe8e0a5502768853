import type { Rectangle } from '@tercet/math';
import type { AnyTexture } from '@tercet/renderer';
import { type BufferSlice, DataBuffer } from '@tercet/renderer';
import { Extent } from '../../plane/extent.ts';
import { Placement } from '../paint/placement.ts';
import { QUAD_WORDS } from '../paint/quad.wgsl.ts';
import { type Cache2D, everywhere, watch } from './cache-2d.ts';
import type { Node2D } from './node-2d.ts';
import { type Painter, REVISIT } from './painter.ts';

interface KeptQuads {
  readonly placement: Placement;
  readonly slice: BufferSlice;
  readonly count: number;
  readonly pages: readonly AnyTexture[];
  /** The width and height that each page had. */
  readonly sizes: readonly number[];
  readonly bounds: Rectangle;
}

/** A node that depends on the view or the time, or has commands of its own. Only its place is kept. */
interface LiveNode {
  readonly placement: Placement;
  readonly node: Node2D;
  readonly withSubtree: boolean;
}

/** Keeps the quads of a subtree in the space of its root, sorted and batched, in buffers that the backend holds. */
export class CommandCache implements Cache2D {
  readonly mode = 'commands';
  stale = true;
  #entries: (KeptQuads | LiveNode)[] = [];
  /** The placement that the root had inherited when the cache was filled. */
  readonly #root = new Placement();
  readonly #at = new Placement();

  paint(painter: Painter, root: Node2D, at: Placement): void {
    const known = this.#root;
    const inherited = at.blend === known.blend && at.layer === known.layer && at.order === known.order;
    if (this.stale || !inherited || this.#entries.some(wasResized)) this.#fill(painter, root, at);
    const { list } = painter;
    for (const entry of this.#entries) {
      const placement = this.#at.copy(entry.placement).within(at);
      if ('node' in entry) {
        if (entry.withSubtree) painter.visit(entry.node, placement);
        else painter.paintContent(entry.node, placement);
      } else if (painter.sees(entry.bounds, placement)) {
        const run = list.addRun('kept', placement);
        for (const page of entry.pages) run.pageOf(page);
        run.slice = entry.slice;
        run.count = entry.count;
        run.bounds = entry.bounds;
        list.commands += entry.count;
      } else list.culled += entry.count;
    }
  }

  dispose(): void {
    for (const entry of this.#entries.splice(0)) if ('slice' in entry) entry.slice.buffer.dispose();
    this.stale = true;
  }

  #fill(outer: Painter, root: Node2D, at: Placement): void {
    this.dispose();
    const origin = Object.assign(this.#root.copy(at).reset(), { blend: at.blend });
    outer.nested(everywhere(), (painter) => {
      const { list } = painter;
      painter.recording = true;
      painter.paintSubtree(root, origin);
      list.batches(true, (runs, count) => {
        const [{ kind, command, blend, layer, order, pages: slots, pageCount }] = runs;
        if (kind === 'command') {
          for (const { item, placement } of runs) {
            const withSubtree = command === REVISIT;
            this.#entries.push({ placement: new Placement().copy(placement), node: item as Node2D, withSubtree });
          }
          return;
        }
        const words = new Uint32Array(count * QUAD_WORDS);
        list.copyQuads(runs, words, 0);
        const extent = new Extent();
        for (const run of runs) list.addExtent(run, extent);
        const pages = slots.slice(0, pageCount);
        this.#entries.push({
          placement: Object.assign(new Placement(), { blend, layer, order }),
          slice: { buffer: new DataBuffer(words), offset: 0 },
          count,
          pages,
          sizes: pages.flatMap(({ width, height }) => [width, height]),
          bounds: extent.rectangle,
        });
      });
    });
    watch(root);
    this.stale = false;
  }
}

function wasResized(entry: KeptQuads | LiveNode): boolean {
  if ('node' in entry) return false;
  return entry.pages.some(({ width, height }, i) => width !== entry.sizes[2 * i] || height !== entry.sizes[2 * i + 1]);
}
