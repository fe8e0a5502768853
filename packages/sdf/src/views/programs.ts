import { fail } from '@tercet/commands/internal';
import { perRenderer } from '@tercet/renderer/internal';
import { type DrawContext, Program, type ProgramOptions } from '@tercet/scene';
import { compileShader } from '@tercet/shader';
import { compileField } from '../field/compile.ts';
import type { Field } from '../field/field.ts';
import { RecentlyUsed } from '../field/recently-used.ts';

/** Every backend takes eight uniform bindings, and the view's own settings need one of them. */
const MAX_UNIFORMS = 7;

const programsOf = /* @__PURE__ */ perRenderer(() => new RecentlyUsed<Program>());

/** One triangle that covers the target. */
export const COVER = /* wgsl */ `
@vertex fn cover(@builtin(vertex_index) index: u32) -> @builtin(position) vec4f {
  return vec4f(select(vec2f(-1), vec2f(3), vec2u(index) == vec2u(1, 2)), 0, 1);
}`;

/** One of the six corners of the two triangles of a rectangle, which is given as its least x and y and its greatest. */
export const QUAD_CORNER = /* wgsl */ `
fn quadCorner(index: u32, extent: vec4f) -> vec4f {
  let far = ((vec2u(0x32, 0x2c) >> vec2u(index)) & vec2u(1)) != vec2u();
  return vec4f(select(extent.xy, extent.zw, far), 0, 1);
}`;

/** A renderer makes one program for each source and state, however many nodes use it. */
export function programOf(context: DrawContext, source: string, state: Omit<ProgramOptions, 'shader'>): Program {
  const make = () => new Program({ shader: compileShader(source, { file: 'shape.wgsl' }), ...state });
  return programsOf(context).get(`${JSON.stringify(state)} ${source}`, make);
}

/** Stores numbers as one of this frame's uniforms, and returns its offset. */
export function uniformOf({ uniforms }: DrawContext, floats: ArrayLike<number>, bytes = 4 * floats.length): number {
  const at = uniforms.allocate(bytes);
  uniforms.floats.set(floats, at / 4);
  return at;
}

/**
 * Draws a field with a view's WGSL, whose one uniform is at binding 0. It keeps its program until the field's WGSL
 * changes.
 */
export class FieldPass {
  readonly #wgsl: string;
  readonly #state: Omit<ProgramOptions, 'shader'>;
  #kept: { wgsl: string; program: Program } | undefined;

  constructor(wgsl: string, state: Omit<ProgramOptions, 'shader'>) {
    this.#wgsl = wgsl;
    this.#state = state;
  }

  draw(context: DrawContext, field: Field, count: number, view: readonly number[]): void {
    const { wgsl, uniforms } = compileField(field);
    if (uniforms.length > MAX_UNIFORMS) {
      fail(
        'limit-exceeded',
        'The shape has too many numbers to draw: about 6000 edges or 3000 curves fit. Mesh it instead.',
      );
    }
    if (this.#kept?.wgsl !== wgsl)
      this.#kept = { wgsl, program: programOf(context, `${this.#wgsl}\n${wgsl}`, this.#state) };
    const offsets = [
      uniformOf(context, view),
      ...uniforms.map(({ floats, bytes }) => uniformOf(context, floats, bytes)),
    ];
    context.draw({ program: this.#kept.program, count, uniforms: offsets });
  }
}
