import { compileShader } from '@tercet/shader';
import type { Device } from '../device.ts';
import { type Draw, type Pass, UNIFORM_ALIGNMENT, type VertexBinding } from '../frame.ts';
import type { PipelineDescription, PipelineHandle, TargetFormat, TextureHandle } from '../resources.ts';
import { type Expected, expectTexels } from './expect.ts';

export type Color = readonly [number, number, number, number];
/** Pixels from the top left, then depth, then the w of clip space. */
export type Point = readonly [x: number, y: number, depth?: number, w?: number];
export type State = Partial<PipelineDescription> & { readonly overrides?: Record<string, number> };
type Options = Partial<Pick<Pass, 'target' | 'level' | 'samples' | 'depth' | 'clear'>> & {
  readonly format?: TargetFormat;
};

export const NONE: Color = [0, 0, 0, 0];
export const RED: Color = [1, 0, 0, 1];
export const GREEN: Color = [0, 1, 0, 1];
export const BLUE: Color = [0, 0, 1, 1];
export const ADD = { color: { src: 'one', dst: 'one' }, alpha: { src: 'one', dst: 'one' } } as const;

/** A vertex stage for one triangle over the whole target. */
export const COVER = /* wgsl */ `
@vertex fn cover(@builtin(vertex_index) i: u32) -> @builtin(position) vec4f {
  return vec4f(f32(i & 1) * 4 - 1, f32(i >> 1) * 4 - 1, 0.5, 1);
}`;

/** A vertex stage that passes on a position and a colour, and a fragment stage with the given body. */
export const painter = (body = 'return v.color;', interpolation = 'perspective'): string => /* wgsl */ `
struct Varyings { @builtin(position) position: vec4f, @location(0) @interpolate(${interpolation}) color: vec4f }
@vertex fn place(@location(0) position: vec4f, @location(1) color: vec4f) -> Varyings {
  return Varyings(position, color);
}
@fragment fn shade(v: Varyings, @builtin(front_facing) front: bool) -> @location(0) vec4f { ${body} }`;

/** The six corners of the two triangles of a rectangle. */
export function rectangle(left: number, top: number, right: number, bottom: number, depth = 0.5): Point[] {
  return [0, 1, 2, 2, 1, 3].map((corner) => [corner & 2 ? right : left, corner & 1 ? bottom : top, depth]);
}

export function upload(device: Device, data: ArrayBufferView, usage: 'vertex' | 'index' = 'vertex'): VertexBinding {
  const buffer = device.createBuffer({ usage, size: data.byteLength });
  device.writeBuffer(buffer, data);
  return { buffer, offset: 0 };
}

/** One pass as a check builds it. By default it clears a new `rgba8unorm` target to zeros. */
export class Sheet implements Pass {
  readonly target: TextureHandle;
  readonly level?: number;
  readonly samples: Pass['samples'];
  readonly depth: boolean;
  readonly clear?: Color;
  readonly draws: Draw[] = [];
  uniforms = new Uint8Array(0);
  readonly #device: Device;
  readonly #pipelines = new Map<string, PipelineHandle>();

  constructor(device: Device, width: number, height: number, options: Options = {}) {
    const { format = 'rgba8unorm', samples = 1, depth = false } = options;
    this.#device = device;
    this.target = options.target ?? device.createTexture({ width, height, format, renderable: true });
    this.level = options.level;
    this.samples = samples;
    this.depth = depth;
    this.clear = options.clear ?? (options.target ? undefined : NONE);
  }

  /** Another pass over the same target, which is not cleared unless the options say so. */
  again(options: Options = {}): Sheet {
    return new Sheet(this.#device, 0, 0, { target: this.target, ...options });
  }

  /** Adds a block of uniforms and returns its offset. */
  uniform(data: ArrayBufferView): number {
    const offset = Math.ceil(this.uniforms.length / UNIFORM_ALIGNMENT) * UNIFORM_ALIGNMENT;
    const grown = new Uint8Array(offset + data.byteLength);
    grown.set(this.uniforms);
    grown.set(new Uint8Array(data.buffer, data.byteOffset, data.byteLength), offset);
    this.uniforms = grown;
    return offset;
  }

  /** `source` has a vertex stage and then a fragment stage. By default the draw is of three vertices. */
  draw(source: string, state: State = {}, draw: Partial<Draw> = {}): this {
    const key = source + JSON.stringify(state);
    const pipeline = this.#pipelines.get(key) ?? this.#createPipeline(source, state);
    this.#pipelines.set(key, pipeline);
    const unbound = { vertexBuffers: [], uniformOffsets: [], textures: [] };
    this.draws.push({ pipeline, first: 0, count: 3, instances: 1, ...unbound, ...draw });
    return this;
  }

  /** Runs `body`, which sees the pixel's position `p`, over the whole target. */
  cover(declarations: string, body: string, state?: State, draw?: Partial<Draw>): this {
    const fragment = `@fragment fn shade(@builtin(position) p: vec4f) -> @location(0) vec4f { ${body} }`;
    return this.draw(`${COVER}\n${declarations}\n${fragment}`, state, draw);
  }

  /** The vertex data that `painter` takes. */
  vertices(points: readonly Point[], color: Color | ((vertex: number) => Color)): Float32Array {
    const { width, height } = this.target;
    const values = points.flatMap(([x, y, depth = 0.5, w = 1], i) => [
      ...[(2 * x) / width - 1, 1 - (2 * y) / height, depth, 1].map((value) => value * w),
      ...(typeof color === 'function' ? color(i) : color),
    ]);
    return new Float32Array(values);
  }

  /** Draws triangles, with `painter` unless the state has another source. */
  paint(
    points: readonly Point[],
    color: Color | ((vertex: number) => Color),
    { source = painter(), ...state }: State & { readonly source?: string } = {},
    draw?: Partial<Draw>,
  ): this {
    const attributes = [0, 1].map((location) => ({ location, format: 'float32x4', offset: 16 * location }) as const);
    const vertexLayouts = [{ stride: 32, step: 'vertex', attributes }] as const;
    const vertexBuffers = draw?.vertexBuffers ?? [upload(this.#device, this.vertices(points, color))];
    return this.draw(source, { vertexLayouts, ...state }, { count: points.length, ...draw, vertexBuffers });
  }

  submit(): this {
    this.#device.submit({ passes: [this], uniforms: this.uniforms });
    return this;
  }

  /** Checks what the target holds. */
  async holds(expected: Expected, tolerance?: number): Promise<void> {
    expectTexels(this.target, await this.#device.readPixels(this.target), expected, tolerance);
  }

  /** Submits the pass and checks the result. */
  gives(expected: Expected, tolerance?: number): Promise<void> {
    return this.submit().holds(expected, tolerance);
  }

  /** The same, against rows of `r`, `g`, `b` and `.` for untouched. */
  shows(...rows: string[]): Promise<void> {
    return this.gives((x, y) => ({ r: RED, g: GREEN, b: BLUE })[rows[y][x]] ?? NONE);
  }

  #createPipeline(source: string, { overrides, ...state }: State): PipelineHandle {
    const shader = compileShader(source, { file: 'conformance.wgsl', overrides });
    const [vertex, fragment] = shader.entryPoints;
    const plain = { vertexLayouts: [], samplers: [], frontFace: 'ccw', cull: 'none' } as const;
    const pass = { format: this.target.format as TargetFormat, samples: this.samples };
    return this.#device.createPipeline({ shader, vertex, fragment, ...plain, ...pass, ...state });
  }
}
