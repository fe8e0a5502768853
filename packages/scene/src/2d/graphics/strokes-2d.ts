import type { Program } from '@tercet/renderer';
import { perRenderer } from '@tercet/renderer/internal';
import { type BlendMode, blendState } from '../../color/blend.ts';
import { scaleOf } from '../../plane/affine.ts';
import { startTracing } from '../../strokes/tracer.ts';
import type { WireDrawing } from '../../strokes/wire-drawing.ts';
import { wireProgram, wireUniforms } from '../../strokes/wire-program.ts';
import { writeColor } from '../paint/placement.ts';
import type { Command2D } from '../paint/run.ts';

/** In 2D the viewport may be a filter's or a cache's, so curves are divided by their size in pixels alone. */
const DIVISIONS_PER_PIXEL = 1 / 4;
const MIN_DIVISIONS = 4;

const programsOf = /* @__PURE__ */ perRenderer((): Partial<Record<BlendMode, Program>> => ({}));

/** Draws wire drawings in a 2D scene, all neighbours at once. */
export const STROKES: Command2D<WireDrawing> = {
  draw(context, items) {
    const tracer = startTracing(context);
    const m = tracer.matrix.fill(0);
    tracer.divisionsPerPixel = DIVISIONS_PER_PIXEL;
    tracer.minDivisions = MIN_DIVISIONS;
    m[15] = 1;
    for (let i = 0; i < items.length; i++) {
      const { item, placement } = items[i];
      m[0] = placement.a;
      m[1] = placement.b;
      m[4] = placement.c;
      m[5] = placement.d;
      m[12] = placement.x;
      m[13] = placement.y;
      tracer.unit = scaleOf(placement);
      writeColor(placement, tracer.tint, 0);
      tracer.trace(item);
    }
    const call = tracer.pieces.pack(context);
    if (!call) return;
    const { blend } = items[0].placement;
    const programs = programsOf(context);
    programs[blend] ??= wireProgram(context, { blend: blendState(blend) });
    context.draw({ ...call, program: programs[blend], uniforms: wireUniforms(context) });
  },
};
