import type { AnyTexture, BufferSlice, DrawCall, DrawContext, Program } from '@tercet/renderer';
import { quadIndices } from '@tercet/renderer/internal';
import { compileTrusted } from '@tercet/shader/internal';
import { type BlendMode, programsByBlend } from '../../../color/blend.ts';
import { type Affine, multiply } from '../../../plane/affine.ts';
import { invert, Placement } from '../../paint/placement.ts';
import type { Shape } from '../shape/shape.ts';
import { gradientWgsl, writeGradient } from './gradient-shader.ts';
import { PATTERN_WGSL, writePattern } from './pattern-shader.ts';
import { INSTANCE_LAYOUT, stripsWgsl } from './strips.wgsl.ts';

const PLAIN_WGSL = 'fn sourceAt(pixel: vec2f) -> vec4f { return vec4f(1.0); }';

/** The programs for one kind of paint, and a draw call that is filled in again for each use. */
interface Shading {
  readonly programFor: (blend: BlendMode) => Program;
  readonly call: DrawCall & { vertices: BufferSlice[]; uniforms: number[]; textures: AnyTexture[] };
}

/** Draws instances with a paint and a blend mode. */
export class StripDraws {
  readonly #context: DrawContext;
  /** By the WGSL of the paint: the shadings that colour the target, and those that erase it. */
  readonly #coloring = new Map<string, Shading>();
  readonly #erasing = new Map<string, Shading>();
  readonly #fromPixels = new Placement();
  /** The paint in use. One that is not a plain colour has uniforms, and a pattern has a texture. */
  #wgsl = PLAIN_WGSL;
  #uniforms = 0;
  #texture: AnyTexture | undefined;

  constructor(context: DrawContext) {
    this.#context = context;
  }

  get isPlain(): boolean {
    return this.#wgsl === PLAIN_WGSL;
  }

  usePlainColors(): void {
    this.#wgsl = PLAIN_WGSL;
    this.#texture = undefined;
  }

  /** `toPixels` is the transform of the shape's node. Gives false if the paint is flattened, and so draws nothing. */
  usePaintOf({ paint: { source }, transform }: Shape, toPixels: Affine): boolean {
    this.usePlainColors();
    if (!source) return true;
    const m = this.#fromPixels;
    const placed = transform ? multiply(toPixels, transform, m) : toPixels;
    if (source.type === 'pattern') invert(multiply(placed, source.transform, m), m);
    else multiply(source.toUnit, invert(placed, m), m);
    if (!Number.isFinite(m.a + m.b + m.c + m.d + m.x + m.y)) return false;
    if (source.type === 'pattern') {
      this.#wgsl = PATTERN_WGSL;
      this.#uniforms = writePattern(this.#context, source, m);
      this.#texture = source.texture;
    } else {
      this.#wgsl = gradientWgsl(source);
      this.#uniforms = writeGradient(this.#context, source, m);
    }
    return true;
  }

  draw(instances: BufferSlice, count: number, page: AnyTexture, blend: BlendMode): void {
    // These two modes must act on a pixel only as far as it is covered, which no blend factors can do by themselves.
    if (blend === 'mask' || blend === 'copy') this.#submit(instances, count, page, 'erase', blend);
    if (blend !== 'mask') this.#submit(instances, count, page, blend === 'copy' ? 'add' : blend);
  }

  /** `erasesFor` is the mode whose share of the target is to be taken away. */
  #submit(instances: BufferSlice, count: number, page: AnyTexture, blend: BlendMode, erasesFor?: BlendMode): void {
    const context = this.#context;
    const view = context.uniforms.allocate(16);
    const { floats } = context.uniforms;
    floats[view / 4] = 2 / context.target.width;
    floats[view / 4 + 1] = -2 / context.target.height;
    floats[view / 4 + 2] = erasesFor === 'mask' ? 1 : 0;
    const known = erasesFor ? this.#erasing : this.#coloring;
    if (!known.has(this.#wgsl)) known.set(this.#wgsl, shadingOf(context, stripsWgsl(this.#wgsl, !!erasesFor), blend));
    const { programFor, call } = known.get(this.#wgsl) as Shading;
    call.program = programFor(blend);
    call.instances = count;
    call.vertices[0] = instances;
    call.uniforms[0] = view;
    call.textures[0] = page;
    if (!this.isPlain) call.uniforms[1] = this.#uniforms;
    if (this.#texture) call.textures[1] = this.#texture;
    context.draw(call);
    // The call must not keep a user's texture alive.
    if (this.#texture) call.textures[1] = page;
  }
}

function shadingOf(context: DrawContext, wgsl: string, blend: BlendMode): Shading {
  const options = { vertexLayouts: [INSTANCE_LAYOUT], textureUse: { image: 'premultiplied' } } as const;
  const programFor = programsByBlend(() => compileTrusted(wgsl), options);
  const lists = { vertices: [], uniforms: [], textures: [] };
  return {
    programFor,
    call: { program: programFor(blend), indices: quadIndices(context), count: 6, instances: 0, ...lists },
  };
}
