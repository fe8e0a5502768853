import { fail } from '@tercet/commands/internal';
import { type Box, box, mat4 } from '@tercet/math';
import type { DrawContext, Program } from '@tercet/renderer';
import { perRenderer } from '@tercet/renderer/internal';
import { startTracing } from '../../strokes/tracer.ts';
import { CURVE_SIZE, checkLength, FLAGS, STRAIGHT, WireDrawing } from '../../strokes/wire-drawing.ts';
import { wireProgram, wireUniforms } from '../../strokes/wire-program.ts';
import { scalesOf } from '../node/facing.ts';
import type { NodeOptions, PointVisitor } from '../node/node.ts';
import type { SceneView } from '../scene/scene-view.ts';
import { type NodeBatch, VisualNode } from '../scene/visual-node.ts';
import { CLEARANCE, focalLength, liftOf, locate } from './screen-size.ts';

export type WiresOptions = NodeOptions &
  Partial<Pick<Wires, 'opacity' | 'density' | 'minDivisions' | 'depthTest' | 'debug'>>;

/** Points along a curve by which a camera frames it. */
const FRAMING_STEPS = 8;

/** Draws all the wires that have the same `depthTest` and `debug` settings. */
class WireBatch implements NodeBatch<Wires> {
  run = 0;
  readonly #paint: Program;
  readonly #occlude: Program | undefined;

  constructor(context: DrawContext, depthTest: boolean, debug: boolean) {
    const program = (fragment: string, write: boolean) =>
      wireProgram(context, {
        fragment,
        blend: 'over',
        depth: depthTest ? { compare: 'greater-equal', write } : undefined,
      });
    this.#paint = program(debug ? 'showTriangles' : 'paint', false);
    this.#occlude = depthTest && !debug ? program('occlude', true) : undefined;
  }

  draw(context: DrawContext, view: SceneView, nodes: readonly Wires[], start: number, end: number): void {
    const tracer = startTracing(context);
    const [across, down] = [context.target.width / 2, context.target.height / 2];
    const fromClip = mat4.compose([across, down, 0], [0, 0, 0, 1], [across, -down, 1]);
    const toPixels = mat4.multiply(fromClip, view.viewProjectionMatrix);
    const focal = focalLength(view, context);
    for (let i = start; i < end; i++) {
      const { drawing, worldMatrix, density, minDivisions, opacity } = nodes[i];
      checkLength('density', density);
      checkLength('minDivisions', minDivisions);
      mat4.multiply(toPixels, worldMatrix, tracer.matrix);
      const scales = scalesOf(worldMatrix);
      tracer.unit = focal * ((scales[0] + scales[1] + scales[2]) / 3);
      tracer.divisionsPerPixel = density / context.viewport.height;
      tracer.minDivisions = minDivisions;
      for (let channel = 0; channel < 4; channel++) tracer.tint[channel] = Math.min(1, Math.max(0, opacity));
      tracer.trace(drawing);
    }
    const call = tracer.pieces.pack(context);
    if (!call) return;
    const lift = liftOf(view, context);
    // Smooth edges must blend, and so cannot write depth. The opaque middles of the wires write their depth first.
    if (this.#occlude && tracer.pieces.occludes) {
      context.draw({ ...call, program: this.#occlude, uniforms: wireUniforms(context, lift, CLEARANCE.occlude) });
    }
    context.draw({ ...call, program: this.#paint, uniforms: wireUniforms(context, lift, CLEARANCE.paint) });
  }
}

const batchesOf = /* @__PURE__ */ perRenderer((): WireBatch[] => []);

/**
 * Shows a drawing in a 3D scene, unlit and smooth. All the wires of a scene are drawn together, each under the
 * transform of its own node.
 *
 * @example
 * const spoke = new WireDrawing({ width: 2 }).line([0, 0, 0], [1, 0, 0]);
 * for (let i = 0; i < 12; i++) wheel.add(Object.assign(new Wires(spoke), { roll: (i * Math.PI) / 6 }));
 */
export class Wires extends VisualNode {
  drawing: WireDrawing;
  /** Multiplies the alpha of its colours. Default 1. */
  opacity: number;
  /** The number of divisions for a curve as tall as the picture. Default 125. */
  density: number;
  /** The fewest that a curve gets, as long as it has a pixel for each. Default 4. */
  minDivisions: number;
  /** With `false` it is drawn above everything else. */
  depthTest: boolean;
  /** Shows its triangles, each in a colour of its own. */
  debug: boolean;

  constructor(drawing = new WireDrawing(), options: WiresOptions = {}) {
    super(options);
    if (!(drawing instanceof WireDrawing)) fail('invalid-argument', 'Wires need a WireDrawing to show.');
    this.drawing = drawing;
    this.opacity = options.opacity ?? 1;
    this.density = options.density ?? 125;
    this.minDivisions = options.minDivisions ?? 4;
    this.depthTest = options.depthTest ?? true;
    this.debug = options.debug ?? false;
  }

  localBounds(): Box {
    return this.drawing.bounds;
  }

  /** Draws it by itself, out of turn. A scene uses `enqueue`. */
  draw(context: DrawContext, view: SceneView): void {
    if (!view?.drawQueued) fail('invalid-argument', 'Give render() a scene. Add other nodes to one.');
    view.drawQueued(context, () => this.enqueue(view));
  }

  override enqueue(view: SceneView): void {
    const { depthTest, debug } = this;
    if (view.purpose !== 'color' || !locate(this, this.localBounds(), this.drawing.reach, view)) return;
    const kind = (depthTest ? 1 : 0) + (debug ? 2 : 0);
    const batches = batchesOf(view.context);
    batches[kind] ??= new WireBatch(view.context, depthTest, debug);
    view.queue<Wires>(this, batches[kind], depthTest ? 'transparent' : 'overlay');
  }

  /**
   * @internal It has no bounds in the scene's index, because its size depends on the camera. It culls itself in
   * `enqueue`.
   */
  override worldBounds(): undefined {
    return undefined;
  }

  /** @internal */
  override visitOwnPoints(visit: PointVisitor): void {
    if (box.isEmpty(this.localBounds())) return;
    const { curves, count } = this.drawing;
    const points: number[] = [];
    for (let at = 0; at < CURVE_SIZE * count; at += CURVE_SIZE) {
      const steps = curves[at + FLAGS] & STRAIGHT ? 1 : FRAMING_STEPS;
      for (let t = 0; t <= 1; t += 1 / steps) {
        for (let i = at; i < at + 3; i++) {
          points.push((1 - t) * (1 - t) * curves[i] + 2 * t * (1 - t) * curves[i + 3] + t * t * curves[i + 6]);
        }
      }
    }
    visit(points, this.worldMatrix);
  }
}
