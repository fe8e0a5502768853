import type { VertexFormat, VertexLayout } from '@tercet/commands';
import { type DrawContext, Program } from '@tercet/renderer';
import { perRenderer } from '@tercet/renderer/internal';
import type { SceneView } from '../scene/scene-view.ts';
import { CLEARANCE, liftOf } from '../wires/screen-size.ts';
import { CLOUD, POINT_UNIFORM_BYTES, type PointVariant, pointsWgsl } from './points.wgsl.ts';

const ADD = { src: 'one', dst: 'one' } as const;
/** `solid` is for squares that hide all that is behind them, which take one pass. `depth` is for `shading`. */
const PASSES = {
  solid: { fragment: 'paint', blend: undefined },
  depth: { fragment: 'depthOnly', blend: undefined },
  occlude: { fragment: 'occlude', blend: 'over' },
  normal: { fragment: 'paint', blend: 'over' },
  add: { fragment: 'paint', blend: { color: ADD, alpha: { src: 'one', dst: 'one-minus-src-alpha' } } },
} as const;

export type PointPass = keyof typeof PASSES;

/** The ways to draw dots, each as the passes that it takes. */
export const METHODS = {
  solid: ['solid'],
  depth: ['depth'],
  occluding: ['occlude', 'normal'],
  normal: ['normal'],
  add: ['add'],
} as const satisfies Record<string, readonly PointPass[]>;

export type PointMethod = keyof typeof METHODS;

/** `components` has the floats of a position, a size and a colour. A batch has them in one buffer, and a node in three. */
function layoutsOf(components: readonly number[], areInterleaved: boolean): VertexLayout[] {
  const floatsBefore = (location: number) => components.slice(0, location).reduce((sum, count) => sum + count, 0);
  const attributes = components.flatMap((count, location) => {
    const format = `float32${count > 1 ? `x${count}` : ''}` as VertexFormat;
    return count ? [{ location, format, offset: areInterleaved ? 4 * floatsBefore(location) : 0 }] : [];
  });
  if (areInterleaved) return [{ stride: 4 * floatsBefore(components.length), step: 'instance', attributes }];
  return attributes.map((each) => ({ stride: 4 * components[each.location], step: 'instance', attributes: [each] }));
}

const programsOf = /* @__PURE__ */ perRenderer(() => new Map<string, Program>());

export function pointProgram(
  context: DrawContext,
  variant: PointVariant,
  components: readonly number[],
  pass: PointPass,
): Program {
  const programs = programsOf(context);
  const key = `${Object.values(variant)} ${components} ${pass}`;
  const program =
    programs.get(key) ??
    new Program({
      ...PASSES[pass],
      shader: pointsWgsl(variant),
      vertexLayouts: layoutsOf(components, variant.projected),
      textureUse: { map: 'premultiplied' },
      depth: { compare: 'greater-equal', write: pass !== 'normal' && pass !== 'add' },
    });
  programs.set(key, program);
  return program;
}

/** Allocates a `Cloud`, and writes the members that do not depend on the node. Gives its offset. */
export function viewUniforms(context: DrawContext, view: SceneView, pass: PointPass): number {
  const { target, pixelRatio, uniforms } = context;
  const offset = uniforms.allocate(POINT_UNIFORM_BYTES);
  const clearance = pass === 'occlude' ? CLEARANCE.occlude : CLEARANCE.paint;
  uniforms.floats.set([2 / target.width, -2 / target.height], offset / 4 + CLOUD.scale);
  uniforms.floats.set([...liftOf(view, context), clearance * pixelRatio], offset / 4 + CLOUD.lift);
  return offset;
}
