import type { AnyTexture, DrawContext } from '@tercet/renderer';
import { Extent } from '../../plane/extent.ts';
import { drawQuads } from './draw-quads.ts';
import { Placement } from './placement.ts';
import { PAGE_SHIFT, QUAD_WORDS, TINT_WORD } from './quad.wgsl.ts';
import { type Command2D, compareRuns, type PlacedItem, Run, type RunKind } from './run.ts';
import type { TextureRegion } from './texture-region.ts';

export interface Anchor {
  readonly anchorX: number;
  readonly anchorY: number;
}

export const TOP_LEFT: Anchor = { anchorX: 0, anchorY: 0 };

const UNIT = { x: 0, y: 0, width: 1, height: 1 };

function refill(to: Run[], from: readonly Run[], start: number, end: number): Run[] {
  for (let i = start; i < end; i++) to[i - start] = from[i];
  to.length = end - start;
  return to;
}

/**
 * What a tree asks to have drawn to one target. Quads go straight into one typed array as the instances that the
 * shader reads, and only a change of order, blend or sampler starts a new run, so it is runs that are sorted.
 */
export class PaintList {
  /** Quads outside it are dropped. */
  readonly view = new Extent();
  batching = true;
  /** The number of entries that were culled, and the number of commands that the list holds. */
  culled = 0;
  commands = 0;
  #floats = new Float32Array(64 * QUAD_WORDS);
  #words = new Uint32Array(this.#floats.buffer);
  #quads = 0;
  readonly #pool: Run[] = [];
  #runCount = 0;
  /** Working arrays for `batches`, which are kept so that it allocates nothing. */
  readonly #sorted: Run[] = [];
  readonly #batches: Run[][] = [];
  #inOrder = true;
  /**
   * The run that the next quad may join, the texture of the last quad, and that texture's page number shifted into
   * place.
   */
  #open: Run | undefined;
  #texture: AnyTexture | undefined;
  #page = 0;
  #space: Placement | undefined;
  readonly #scratch = new Placement();

  addQuad(at: Placement, region: TextureRegion, anchor: Anchor): void {
    const { content, frame } = region;
    const left = content.x - anchor.anchorX * region.width;
    const top = content.y - anchor.anchorY * region.height;
    let x = at.a * left + at.c * top + at.x;
    let y = at.b * left + at.d * top + at.y;
    let a = at.a * content.width;
    let b = at.b * content.width;
    let c = at.c * content.height;
    let d = at.d * content.height;
    if (this.#space === undefined) {
      // These are twice the quad's centre and twice its half-size. The test is written so that NaN fails it.
      const { view } = this;
      const middleX = 2 * x + a + c;
      const middleY = 2 * y + b + d;
      const reachX = Math.abs(a) + Math.abs(c);
      const reachY = Math.abs(b) + Math.abs(d);
      const acrossView = middleX + reachX > 2 * view.left && middleX - reachX < 2 * view.right;
      if (!(acrossView && middleY + reachY > 2 * view.top && middleY - reachY < 2 * view.bottom)) {
        this.culled++;
        return;
      }
    }
    if (region.rotated) {
      const acrossX = a;
      const acrossY = b;
      x += c;
      y += d;
      a = -c;
      b = -d;
      c = acrossX;
      d = acrossY;
    }
    let run = this.#open;
    if (
      run === undefined ||
      region.texture !== this.#texture ||
      at.blend !== run.blend ||
      at.layer !== run.layer ||
      at.order !== run.order
    ) {
      run = this.#runFor(at, region.texture);
    }
    run.count++;
    const to = this.#quads++ * QUAD_WORDS;
    if (to === this.#words.length) this.#grow();
    const floats = this.#floats;
    const words = this.#words;
    floats[to] = a;
    floats[to + 1] = b;
    floats[to + 2] = c;
    floats[to + 3] = d;
    floats[to + 4] = x;
    floats[to + 5] = y;
    words[to + 6] = frame.x | (frame.y << 16);
    words[to + 7] = frame.width | (frame.height << 16);
    words[to + TINT_WORD] = at.tint | this.#page;
    floats[to + 9] = at.alpha;
  }

  /**
   * Until it is called again without one, quads are given in this space, are not culled, and are transformed by the
   * shader. Corners that are equal there are then equal on screen, so no seam can open.
   */
  useSpace(space?: Placement): void {
    this.#space = space;
    this.#open = undefined;
  }

  addRun(kind: RunKind, at: Placement): Run {
    this.#pool[this.#runCount] ??= new Run();
    const run = this.#pool[this.#runCount++];
    run.kind = kind;
    run.layer = at.layer;
    run.order = at.order;
    run.blend = at.blend;
    run.start = this.#quads;
    run.count = run.pageCount = 0;
    if (kind !== 'quads') run.placement.copy(at);
    if (this.#runCount > 1 && compareRuns(this.#pool[this.#runCount - 2], run) > 0) this.#inOrder = false;
    this.#open = undefined;
    return run;
  }

  /** The extent of everything in the list. */
  extent(): Extent {
    const extent = new Extent();
    for (let i = 0; i < this.#runCount; i++) {
      const run = this.#pool[i];
      if (run.kind === 'quads' || run.kind === 'local') this.addExtent(run, extent);
      else if (run.bounds) extent.add(run.bounds, run.placement);
      else return extent.copy(this.view);
    }
    return extent;
  }

  addExtent({ kind, start, count, placement }: Run, extent: Extent): void {
    const floats = this.#floats;
    const quad = this.#scratch;
    for (let at = start * QUAD_WORDS, end = at + count * QUAD_WORDS; at < end; at += QUAD_WORDS) {
      quad.a = floats[at];
      quad.b = floats[at + 1];
      quad.c = floats[at + 2];
      quad.d = floats[at + 3];
      quad.x = floats[at + 4];
      quad.y = floats[at + 5];
      extent.add(UNIT, kind === 'local' ? quad.within(placement) : quad);
    }
  }

  /**
   * Sorts the runs, and hands over each stretch that can be one draw. Its first run has the pages of all. With
   * `byOrder`, no stretch crosses from one layer or order to another.
   */
  batches(byOrder: boolean, take: (runs: readonly Run[], quads: number) => void): void {
    const runs = refill(this.#sorted, this.#pool, 0, this.#runCount);
    if (!this.#inOrder) runs.sort(compareRuns);
    for (let start = 0, end = 0, batch = 0; start < runs.length; start = end, batch++) {
      const first = runs[start];
      let quads = first.count;
      for (end++; end < runs.length && this.batching; quads += runs[end++].count) {
        const next = runs[end];
        if (next.kind !== first.kind || next.blend !== first.blend || (byOrder && compareRuns(first, next))) break;
        if (!first.join(next)) break;
      }
      this.#batches[batch] ??= [];
      take(refill(this.#batches[batch], runs, start, end), quads);
    }
  }

  copyQuads(runs: readonly Run[], to: Uint32Array, start: number): void {
    for (let i = 0, at = start; i < runs.length; at += runs[i++].count * QUAD_WORDS) {
      runs[i].copyQuads(this.#words, runs[0], to, at);
    }
  }

  /** Draws it all to the open pass, whose top left is at (`left`, `top`) of the list's space. */
  draw(context: DrawContext, left: number, top: number): void {
    this.batches(false, (runs, count) => {
      const [first] = runs;
      if (first.kind === 'command') {
        for (let i = 0; i < runs.length; i++) {
          runs[i].placement.x -= left;
          runs[i].placement.y -= top;
        }
        (first.command as Command2D<unknown>).draw(context, runs as readonly PlacedItem<unknown>[]);
        return;
      }
      const space = first.kind === 'quads' ? this.#scratch.reset() : first.placement;
      space.x -= left;
      space.y -= top;
      let { slice } = first;
      if (!slice) {
        const room = context.stream(4 * QUAD_WORDS * count);
        this.copyQuads(runs, room.words, room.offset / 4);
        slice = room;
      }
      const pages = first.pages.slice(0, first.pageCount);
      drawQuads(context, { count, blend: first.blend, pages }, slice, space);
    });
    const { stats } = context;
    const drawn = this.commands + this.#quads;
    stats.commands += drawn;
    stats.drawn += drawn;
    stats.culled += this.culled;
    stats.tested += drawn + this.culled;
  }

  /** Empties it, and lets go of nodes and commands. */
  reset(): void {
    for (let i = 0; i < this.#runCount; i++) {
      const run = this.#pool[i];
      run.slice = run.command = run.item = run.bounds = undefined;
      run.pages.fill(undefined as never);
    }
    this.#runCount = this.#quads = this.culled = this.commands = 0;
    this.#inOrder = true;
    this.#open = this.#texture = this.#space = undefined;
  }

  #runFor(at: Placement, texture: AnyTexture): Run {
    let run = this.#open;
    const joins = run !== undefined && at.blend === run.blend && at.layer === run.layer && at.order === run.order;
    let page = joins ? (run as Run).pageOf(texture) : -1;
    if (run === undefined || page < 0) {
      run = this.#space ? this.addRun('local', this.#space) : this.addRun('quads', at);
      page = run.pageOf(texture);
    }
    this.#open = this.batching ? run : undefined;
    this.#texture = texture;
    this.#page = page << PAGE_SHIFT;
    return run;
  }

  #grow(): void {
    const words = new Uint32Array(2 * this.#words.length);
    words.set(this.#words);
    this.#words = words;
    this.#floats = new Float32Array(words.buffer);
  }
}
