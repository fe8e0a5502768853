import { type Color, parseColor } from '@tercet/math';
import { type DrawContext, VisualNode } from '@tercet/scene';
import { COVER, programOf, uniformOf } from './programs.ts';

const FILL = /* wgsl */ `${COVER}
@group(0) @binding(0) var<uniform> color: vec4f;
@fragment fn fill() -> @location(0) vec4f { return vec4f(color.rgb * color.a, color.a); }`;

/** A colour behind all else in a scene. */
export class Backdrop extends VisualNode {
  readonly color: Color;

  constructor(color: Color) {
    super();
    parseColor(color);
    this.color = color;
  }

  localBounds(): undefined {
    return undefined;
  }

  draw(context: DrawContext): void {
    const program = programOf(context, FILL, { depth: { compare: 'greater-equal', write: false }, blend: 'over' });
    context.draw({ program, count: 3, uniforms: [uniformOf(context, parseColor(this.color))] });
  }
}
