import type { Draw, SampleCount, TargetFormat, VertexBinding } from '@tercet/commands';
import { fail, UniformArena } from '@tercet/commands/internal';
import type { CullingStats } from '@tercet/culling';
import type { Mat4, Rectangle, Vec2 } from '@tercet/math';
import type { Expansion, Program } from '../program/program.ts';
import { type BufferSlice, DataBuffer } from '../resource/data-buffer.ts';
import type { ResourceCache } from '../resource/resource.ts';
import { type RenderTexture, scratchTexture } from '../texture/render-texture.ts';
import type { AnyTexture } from '../texture/sampling.ts';
import { type RecordedPass, unmarkSampled } from './final-passes.ts';
import type { FrameSample } from './frame-sample.ts';
import { TargetPool } from './target-pool.ts';
import { type StreamSlice, VertexStream } from './vertex-stream.ts';
import type { WarmUp } from './warm-up.ts';

/** One draw. `context.draw` reads it at once, so the same object can be filled in again for every draw. */
export interface DrawCall {
  program: Program;
  /** One for each of the program's vertex layouts. */
  vertices?: readonly (DataBuffer | BufferSlice)[];
  /** A buffer that holds a `Uint16Array` or a `Uint32Array`. */
  indices?: DataBuffer;
  /** The first index, or the first vertex where there are no indices. */
  first?: number;
  /** The number of indices, or of vertices if there are no indices. Unless the program has a `topology`, three make a triangle. */
  count: number;
  instances?: number;
  /** An offset in `context.uniforms` for each uniform variable, in the order in which the shader declares them. */
  uniforms?: readonly number[];
  /** One for each texture variable, in the order in which the shader declares them. */
  textures?: readonly AnyTexture[];
  /** Limits the draw to this rectangle, in whole pixels of the target. It may reach beyond the target. */
  scissor?: Rectangle;
  /** For a program that draws points, or lines: their size in CSS pixels. Default 1. */
  pointSize?: number;
  lineWidth?: number;
}

/** What every `Expansion` is. It turns a draw of points or lines into one of triangles. */
export interface DrawRewriter extends Expansion {
  rewrite(context: DrawContext, call: DrawCall): DrawCall;
}

/**
 * The one hook by which anything is drawn. `render` takes one with its camera, and a 3D scene calls its nodes with a
 * `SceneView`.
 *
 * @example
 * const backdrop = { draw: (context) => context.draw({ program, count: 3 }) };
 * renderer.render([{ scene: backdrop }, { scene, camera }]);
 */
export interface Drawable<View = undefined> {
  draw(context: DrawContext, view: View): void;
}

export interface PassOptions {
  /**
   * The premultiplied colour to clear to, which is stored as given. By default the pass draws over what the target
   * holds.
   */
  readonly clear?: readonly [number, number, number, number];
  /** The number of samples in a pixel. By default it is that of the target. */
  readonly samples?: SampleCount;
  /** The part of the target to draw to. By default it is all of it. */
  readonly viewport?: Rectangle;
}

/** What the last call of `render` did. */
export interface FrameStats extends CullingStats {
  /** How many things the nodes asked to have drawn, before batching joined them. */
  commands: number;
  draws: number;
  triangles: number;
  passes: number;
  pooledTargets: number;
}

type Mutable<Type> = { -readonly [Key in keyof Type]: Type[Key] extends readonly (infer Of)[] ? Of[] : Type[Key] };

interface OpenPass {
  readonly target: RenderTexture;
  readonly level: number;
  readonly samples: SampleCount;
  viewport: Rectangle;
  jitter: Vec2 | undefined;
  /** The part of the target that the viewport covers, unless that is all of it. */
  scissor: Rectangle | undefined;
  clear: PassOptions['clear'];
  /** The colour that the viewport is known to hold all over, if any. */
  background: PassOptions['clear'];
  depth: boolean;
  draws: Draw[];
  borrowed: RenderTexture[];
}

/** A target with mip levels, which follow each pass that draws to it. */
interface LevelledTarget {
  drawLevels?(context: DrawContext): void;
}

const NONE: readonly never[] = [];

export function emptyStats(): FrameStats {
  return {
    commands: 0,
    draws: 0,
    triangles: 0,
    passes: 0,
    pooledTargets: 0,
    tested: 0,
    culled: 0,
    drawn: 0,
    boxTests: 0,
  };
}

/** All that a scene or a node needs of the renderer while a frame is recorded. */
export class DrawContext {
  /** Seconds, as given to `render`. */
  time = 0;
  /** The number of target pixels in one CSS pixel. */
  pixelRatio = 1;
  /** Nodes add to `commands` and to the culling counts. */
  stats = emptyStats();
  /** @internal How many frames have been begun. */
  frames = 0;
  /** @internal */
  sample: FrameSample | undefined;
  /** @internal Set while a frame is recorded only to compile its pipelines. */
  warmUp: WarmUp | undefined;
  /** @internal The values that `perRenderer` has made for this renderer, by the function that made each. */
  readonly rendererState = new Map<unknown, object>();
  /** @internal Work that must wait until all of this frame is recorded. */
  readonly beforeSubmit: ((cache: ResourceCache) => void)[] = [];
  /** This frame's uniform data. `allocate(bytes)` gives the byte offset of zeros in `floats` and `words`. */
  readonly uniforms: Pick<UniformArena, 'allocate' | 'floats' | 'words'>;
  readonly #cache: ResourceCache;
  readonly #uniforms = new UniformArena();
  readonly #stream = new VertexStream();
  readonly #pool = new TargetPool(scratchTexture);
  /** Records are used again in the next frame, in the same order, so that their lists seldom change length. */
  readonly #records: Mutable<Draw>[] = [];
  readonly #kept: RenderTexture[] = [];
  readonly #picture: RenderTexture;
  #passes: RecordedPass[] = [];
  #open!: OpenPass;

  /** @internal */
  constructor(cache: ResourceCache, picture: RenderTexture) {
    this.#picture = picture;
    this.#cache = cache;
    this.uniforms = this.#uniforms;
  }

  /** What is being drawn to. */
  get target(): RenderTexture {
    return this.#open.target;
  }

  get samples(): SampleCount {
    return this.#open.samples;
  }

  /**
   * What cameras fill, in whole pixels of the target. Draws are cut off at its edges. It reaches beyond the target
   * when that is one tile of a larger picture.
   */
  get viewport(): Rectangle {
    return this.#open.viewport;
  }

  set viewport(viewport: Rectangle) {
    const { x, y, width, height } = viewport;
    if (!([x, y, width, height].every(Number.isInteger) && width > 0 && height > 0)) {
      fail('invalid-argument', `The viewport is ${width}×${height} at (${x}, ${y}). Use whole pixels, and some area.`);
    }
    const pass = this.#open;
    const whole = { x: 0, y: 0, width: pass.target.width, height: pass.target.height };
    const shown = overlap(viewport, whole);
    pass.viewport = viewport;
    pass.scissor = shown.width === whole.width && shown.height === whole.height ? undefined : shown;
  }

  /** @internal The colour that the viewport is known to hold all over: the clear colour, until something is drawn. */
  get background(): PassOptions['clear'] {
    return this.#open.background;
  }

  /** @internal */
  set background(color: PassOptions['clear']) {
    this.#open.background = color;
  }

  /** @internal */
  set jitter(jitter: Vec2 | undefined) {
    this.#open.jitter = jitter;
  }

  /** Turns a projection that fills the viewport, in place, into one for the clip space of the target. */
  placeInViewport(projection: Mat4): Mat4 {
    const { viewport, target, jitter = [0, 0] } = this.#open;
    const shiftX = (2 * (viewport.x + jitter[0]) + viewport.width) / target.width - 1;
    const shiftY = 1 - (2 * (viewport.y + jitter[1]) + viewport.height) / target.height;
    for (let at = 0; at < 16; at += 4) {
      projection[at] = projection[at] * (viewport.width / target.width) + projection[at + 3] * shiftX;
      projection[at + 1] = projection[at + 1] * (viewport.height / target.height) + projection[at + 3] * shiftY;
    }
    return projection;
  }

  get maxTextureSize(): number {
    return this.#cache.device.limits.maxTextureSize;
  }

  draw(call: DrawCall): void {
    const expansion = call.program.expansion as DrawRewriter | undefined;
    this.#drawTriangles(expansion ? expansion.rewrite(this, call) : call);
  }

  #drawTriangles(call: DrawCall): void {
    const { program, vertices = NONE, indices, uniforms = NONE, textures = NONE, count, instances = 1 } = call;
    if (count === 0 || instances === 0) return;
    const cache = this.#cache;
    const pass = this.#open;
    if (textures.length !== program.textureUses.length) {
      const counts = `${program.textureUses.length} textures, and the draw gives ${textures.length}`;
      fail('invalid-draw', `${program.shader.file} declares ${counts}.`);
    }
    const pipeline = program.resolve(cache, pass.target.format, pass.samples, textures);
    this.#records[this.stats.draws] ??= newRecord(pipeline);
    const draw = this.#records[this.stats.draws++];
    draw.pipeline = pipeline;
    draw.first = call.first ?? 0;
    draw.count = count;
    draw.instances = instances;
    draw.scissor = call.scissor ? overlap(call.scissor, pass.scissor ?? pass.target) : pass.scissor;
    trim(draw.vertexBuffers, vertices.length);
    for (let i = 0; i < vertices.length; i++) {
      const source = vertices[i];
      const whole = source instanceof DataBuffer;
      const buffer = (whole ? source : source.buffer).resolve(cache, 'vertex');
      draw.vertexBuffers[i] ??= { buffer, offset: 0 };
      const binding: Mutable<VertexBinding> = draw.vertexBuffers[i];
      binding.buffer = buffer;
      binding.offset = whole ? 0 : source.offset;
    }
    draw.indices = indices?.indexBinding(cache);
    trim(draw.uniformOffsets, uniforms.length);
    for (let i = 0; i < uniforms.length; i++) draw.uniformOffsets[i] = uniforms[i];
    trim(draw.textures, textures.length);
    for (let i = 0; i < textures.length; i++) draw.textures[i] = textures[i].resolve(cache, program.textureUses[i]);
    if (pipeline.depth) pass.depth = true;
    pass.draws.push(draw);
    pass.background = undefined;
    this.stats.triangles += (count / 3) * instances;
  }

  /** Room for this frame's vertices or instances. It may be filled in until the frame ends. */
  stream(bytes: number): StreamSlice {
    return this.#stream.allocate(bytes);
  }

  /**
   * Opens a pass on another target, and calls `record` to draw to it. That pass runs before the one that is open now.
   */
  pass(target: RenderTexture, options: PassOptions, record: () => void): void {
    this.passToLevel(target, 0, options, record);
    (target as LevelledTarget).drawLevels?.(this);
  }

  /** @internal */
  passToLevel(target: RenderTexture, level: number, options: PassOptions, record: () => void): void {
    const { width, height } = target;
    const { clear, samples = target.samples, viewport = { x: 0, y: 0, width, height } } = options;
    const outer = this.#open;
    this.#open = {
      target,
      level,
      samples,
      viewport,
      jitter: undefined,
      scissor: undefined,
      clear,
      background: clear,
      depth: false,
      draws: [],
      borrowed: [],
    };
    try {
      this.viewport = viewport;
      record();
      this.split();
    } finally {
      this.#open = outer;
    }
  }

  /** Lends a target until the open pass ends. Its sides are rounded up to powers of two, and it is not cleared. */
  borrowTarget(width: number, height: number, format: TargetFormat = this.target.format): RenderTexture {
    return this.borrow(width, height, format);
  }

  /** @internal */
  borrow(width: number, height: number, format: TargetFormat, roundUp?: (side: number) => number): RenderTexture {
    const target = this.#pool.acquire(width, height, format, roundUp);
    this.#open.borrowed.push(target);
    return target;
  }

  /** Makes later draws ignore the depth of earlier ones. It costs nothing if those had none. */
  clearDepth(): void {
    if (this.#open.depth) this.split();
  }

  /** Ends the open pass and goes on in a new one: depth starts afresh, and borrowed targets go back to the pool. */
  split(): void {
    this.endPass();
    for (const target of this.#open.borrowed.splice(0)) this.#pool.release(target);
  }

  /** @internal */
  endPass(): void {
    const pass = this.#open;
    const { target, level, samples, depth, clear, draws } = pass;
    if (clear || draws.length) {
      // A user's own render texture may be sampled in any later frame.
      const final = target === this.#picture || target.scratch;
      this.#passes.push({ target: target.resolve(this.#cache), level, samples, depth, clear, draws, final });
    }
    pass.clear = undefined;
    pass.depth = false;
    pass.draws = [];
  }

  /** @internal Whether a target still holds the pixels of the frame that last called `keep` for it. */
  holds(target: RenderTexture): boolean {
    const copy = target.findCopy(this.#cache, 0);
    return copy !== undefined && (!copy.stale || this.#kept.includes(target));
  }

  /** @internal Says that this frame has drawn all of a target. It counts only if the frame is submitted. */
  keep(target: RenderTexture): void {
    this.#kept.push(target);
  }

  /** @internal Submits the passes of `record`, or nothing if it throws. */
  frame(time: number, pixelRatio: number, record: () => void): void {
    this.#cache.beginFrame();
    this.frames++;
    this.time = time;
    this.pixelRatio = pixelRatio;
    this.stats = emptyStats();
    try {
      record();
      this.#stream.upload(this.#cache);
      for (const work of this.beforeSubmit) work(this.#cache);
      unmarkSampled(this.#passes);
      const passes = this.warmUp?.shrink(this.#passes) ?? this.#passes;
      this.#cache.device.submit({ passes, uniforms: this.#uniforms.bytes });
      if (this.warmUp) return;
      for (const target of this.#kept) {
        const copy = target.findCopy(this.#cache, 0);
        if (copy) copy.stale = undefined;
      }
    } finally {
      this.#kept.length = 0;
      this.beforeSubmit.length = 0;
      this.#pool.endFrame();
      this.stats.passes = this.#passes.length;
      this.stats.pooledTargets = this.#pool.size;
      this.#passes = [];
      this.#uniforms.reset();
      this.#stream.reset();
      this.#cache.endFrame();
    }
  }
}

/**
 * Scales a rectangle to whole pixels. The edges are rounded, and not the sizes, so that neighbouring rectangles still
 * meet.
 */
export function toPixels({ x, y, width, height }: Rectangle, ratio: number): Rectangle {
  const [left, top, right, bottom] = [x, y, x + width, y + height].map((edge) => Math.round(edge * ratio));
  return { x: left, y: top, width: right - left, height: bottom - top };
}

function newRecord(pipeline: Draw['pipeline']): Mutable<Draw> {
  const lists = { vertexBuffers: [], uniformOffsets: [], textures: [] };
  return { pipeline, first: 0, count: 0, instances: 0, indices: undefined, scissor: undefined, ...lists };
}

function trim(list: unknown[], length: number): void {
  while (list.length > length) list.pop();
}

/** The part of `a` that lies in `b`, which starts at the origin unless it says otherwise. */
function overlap(a: Rectangle, b: Partial<Rectangle> & { width: number; height: number }): Rectangle {
  const { x: left = 0, y: top = 0 } = b;
  const clampX = (x: number) => Math.min(left + b.width, Math.max(left, x));
  const clampY = (y: number) => Math.min(top + b.height, Math.max(top, y));
  const [x, y] = [clampX(a.x), clampY(a.y)];
  return { x, y, width: clampX(a.x + a.width) - x, height: clampY(a.y + a.height) - y };
}
