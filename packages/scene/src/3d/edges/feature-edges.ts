import { fail } from '@tercet/commands/internal';
import { box, type Color, mat4, type Numbers, parseColor, vec3 } from '@tercet/math';
import { type DrawContext, Program } from '@tercet/renderer';
import { perRenderer, quadIndices } from '@tercet/renderer/internal';
import { checkLength } from '../../strokes/wire-drawing.ts';
import { Mesh } from '../mesh/mesh.ts';
import type { NodeOptions } from '../node/node.ts';
import type { SceneView } from '../scene/scene-view.ts';
import { type NodeBatch, VisualNode } from '../scene/visual-node.ts';
import { namedUniforms } from '../screen/named-uniforms.ts';
import { liftOf } from '../wires/screen-size.ts';
import { EdgeCache } from './edge-cache.ts';
import { type EdgeSet, SEGMENT_FLOATS } from './edge-set.ts';
import { EDGES } from './feature-edges.wgsl.ts';

export type FeatureEdgesOptions = Pick<NodeOptions, 'name' | 'visible'> &
  Partial<Pick<FeatureEdges, 'angle' | 'silhouettes' | 'width' | 'color'>>;

/** Sorts edges over a shadow catcher, and under all else that blends. */
const SORT_DISTANCE = 1e30;
/** CSS pixels by which a line moves towards the eye beyond its radius. With more, it would show through thin walls. */
const CLEARANCE = 1.25;

const programOf = /* @__PURE__ */ perRenderer(() => {
  const attributes = [0, 1].map((location) => ({ location, format: 'float32x3', offset: 12 * location }) as const);
  return new Program({
    shader: EDGES,
    vertexLayouts: [{ stride: 4 * SEGMENT_FLOATS, step: 'instance', attributes }],
    depth: { compare: 'greater-equal', write: false },
    blend: 'over',
  });
});

function silhouettesOf(edges: EdgeSet, matrix: Numbers, { eye, forward, projectionMatrix }: SceneView): number[] {
  const toLocal = mat4.invert(matrix);
  if (!toLocal) return [];
  return projectionMatrix[15] === 0
    ? edges.silhouettes(vec3.transformPoint(eye, toLocal), 1)
    : edges.silhouettes(vec3.transformDirection(vec3.scale(forward, -1), toLocal), 0);
}

/**
 * Outlines every mesh under its parent, as in a technical drawing: creases, open borders and silhouettes.
 *
 * @example
 * part.add(new FeatureEdges({ color: '#222' }));
 */
export class FeatureEdges extends VisualNode {
  /** An edge is a crease where the surface turns by more than this, in radians. Default π/6. */
  angle: number;
  /** Whether it also draws where a curved surface turns away from the camera. Default `true`. */
  silhouettes: boolean;
  /** CSS pixels. Default 1. */
  width: number;
  /** Default black. */
  color: Color;
  readonly #cache = new EdgeCache();
  readonly #batch: NodeBatch = { run: 0, draw: (context, view) => this.draw(context, view) };

  constructor(options: FeatureEdgesOptions = {}) {
    super(options);
    this.angle = options.angle ?? Math.PI / 6;
    this.silhouettes = options.silhouettes ?? true;
    this.width = options.width ?? 1;
    this.color = options.color ?? 'black';
  }

  localBounds(): undefined {
    return undefined;
  }

  override enqueue(view: SceneView): void {
    checkLength('The width of edges', this.width);
    if (!(this.angle >= 0 && this.angle <= Math.PI)) {
      fail('invalid-argument', `The angle of a crease is ${this.angle}. Use radians, from 0 to π.`);
    }
    if (view.purpose === 'color' && this.width > 0) view.queue(this, this.#batch, 'transparent', SORT_DISTANCE);
  }

  draw(context: DrawContext, view: SceneView): void {
    const { target, pixelRatio } = context;
    const program = programOf(context);
    const call = { program, indices: quadIndices(context), count: 6 };
    const radius = (this.width * pixelRatio) / 2;
    const [red, green, blue, alpha] = parseColor(this.color);
    const style = {
      color: [red * alpha, green * alpha, blue * alpha, alpha],
      scale: [2 / target.width, -2 / target.height],
      lift: liftOf(view, context).map((step) => step * (radius + CLEARANCE * pixelRatio)),
      radius,
    };
    for (const mesh of this.#meshesIn(view)) {
      mesh.visitCopies(
        (shape, matrix) => {
          const { edges, creases } = this.#cache.get(mesh.geometry, shape, this.angle);
          const toClip = mat4.multiply(view.viewProjectionMatrix, matrix);
          const uniforms = [namedUniforms(context, program, { ...style, toClip })];
          context.draw({ ...call, uniforms, vertices: [creases], instances: edges.creases.length });
          const sides = this.silhouettes ? silhouettesOf(edges, matrix, view) : [];
          if (sides.length === 0) return;
          const slice = context.stream(4 * SEGMENT_FLOATS * sides.length);
          edges.writeSegments(sides, slice.floats, slice.offset / 4);
          context.draw({ ...call, uniforms, vertices: [slice], instances: sides.length });
        },
        undefined,
        view,
      );
    }
  }

  override dispose(): void {
    this.parent?.traverse((node) => {
      if (node instanceof Mesh) this.#cache.release(node.geometry);
    });
    super.dispose();
  }

  /** The visible meshes under its parent whose edges may reach into the view. */
  #meshesIn(view: SceneView): Mesh[] {
    const meshes: Mesh[] = [];
    const bounds = box.empty();
    this.parent?.traverse((node) => {
      if (!(node instanceof Mesh && node.sceneIndex === this.sceneIndex) || node.geometry.topology) return;
      const { min, max } = node.worldBounds(bounds);
      const margin = (this.width + 2) * view.pixelSize(node.center, vec3.distance(min, max) / 2);
      const padded = { min: vec3.addScaled(min, [1, 1, 1], -margin), max: vec3.addScaled(max, [1, 1, 1], margin) };
      if (view.frustum.intersectsBox(padded)) meshes.push(node);
    });
    return meshes;
  }
}
