import { checkChoice } from '@tercet/commands/internal';
import { type Box, box, mat4, type Numbers, type Ray, ray, type Vec3, vec3 } from '@tercet/math';
import type { DrawContext } from '@tercet/renderer';
import type { TextContent, TextSize, TextStyle } from '@tercet/text';
import { GlyphBatch } from '../../glyphs/glyph-batch.ts';
import { TextBlock } from '../../glyphs/text-block.ts';
import type { SizeUnits } from '../../strokes/wire-drawing.ts';
import { cornersOf } from '../node/corners.ts';
import { boundsFacingAnywhere, faceCamera, faceRay } from '../node/facing.ts';
import type { NodeOptions, PointVisitor } from '../node/node.ts';
import type { SceneView } from '../scene/scene-view.ts';
import { type Hit, type NodeBatch, VisualNode } from '../scene/visual-node.ts';
import { projectPlane } from './project-plane.ts';

export type LabelOptions = NodeOptions &
  TextStyle &
  Partial<Pick<Label, 'facing' | 'units' | 'anchorX' | 'anchorY' | 'depthTest' | 'opacity'>>;

const drawLabels: NodeBatch<Label>['draw'] = (context, view, labels, start, end) => {
  const batch = GlyphBatch.begin(context, labels[start].depthTest ? 'tested' : 'untested', 'normal');
  const { plane, tint } = batch;
  for (let i = start; i < end; i++) {
    const label = labels[i];
    const { facing, worldMatrix, block } = label;
    const matrix = facing === 'fixed' ? worldMatrix : faceCamera(worldMatrix, facing === 'upright', view.viewMatrix);
    if (!projectPlane(context, view, matrix, label.units, plane)) continue;
    plane.moveOrigin(label, block.layout);
    for (let channel = 0; channel < 4; channel++) tint[channel] = Math.min(1, label.opacity);
    batch.add(block);
  }
  batch.flush();
};

const AMONG_OTHERS: NodeBatch<Label> = { run: 0, draw: drawLabels };
const OVER_OTHERS: NodeBatch<Label> = { run: 0, draw: drawLabels };

/**
 * A block of text in a 3D scene. By default it faces the camera and keeps its size on screen. It is not lit, and casts
 * no shadow.
 *
 * @example
 * robot.add(new Label('R2', { font, size: 14, position: [0, 2, 0], anchorY: 1, outline: { width: 2 } }));
 * wall.add(new Label('EXIT', { font, size: 0.3, units: 'world', facing: 'fixed', position: [0, 0, 0.01] }));
 */
export class Label extends VisualNode {
  /** `'camera'`, the default, and `'upright'` turn as a `Billboard` does. `'fixed'` lies in its own XY plane. */
  readonly facing: 'camera' | 'upright' | 'fixed';
  /** Those of its style. Default `'pixels'`. */
  readonly units: SizeUnits;
  /** The point of the block that lies at its origin, from 0 at the left or top to 1. Default 0.5. */
  readonly anchorX: number;
  readonly anchorY: number;
  /** With `false`, nothing hides it. */
  depthTest: boolean;
  opacity: number;
  /** @internal */
  block: TextBlock;

  constructor(text: TextContent, options: LabelOptions) {
    super(options);
    this.block = new TextBlock(text, options);
    this.facing = options.facing ?? 'camera';
    this.units = options.units ?? 'pixels';
    this.anchorX = options.anchorX ?? 0.5;
    this.anchorY = options.anchorY ?? 0.5;
    this.depthTest = options.depthTest ?? true;
    this.opacity = options.opacity ?? 1;
    checkChoice('facing', this.facing, ['camera', 'upright', 'fixed']);
    checkChoice('units', this.units, ['pixels', 'world']);
  }

  get text(): TextContent {
    return this.block.text;
  }

  set text(text: TextContent) {
    if (text !== this.text) this.#show(new TextBlock(text, this.style));
  }

  /** It is frozen. To change a part, set a new one: `label.style = { ...label.style, color: 'red' }`. */
  get style(): TextStyle {
    return this.block.style;
  }

  set style(style: TextStyle) {
    if (style !== this.style) this.#show(new TextBlock(this.text, style));
  }

  /** What `measureText` gives for it. */
  get layout(): TextSize {
    return this.block.size;
  }

  /** A label that is measured in pixels has no bounds, so it is neither framed nor picked. */
  localBounds(): Box | undefined {
    return this.units === 'world' ? this.#inOwnSpace(this.block.ink) : undefined;
  }

  draw(context: DrawContext, view: SceneView): void {
    drawLabels(context, view, [this], 0, 1);
  }

  override enqueue(view: SceneView): void {
    if (view.purpose === 'shadow' || !(this.opacity > 0)) return;
    if (this.depthTest) view.queue(this, AMONG_OTHERS, 'transparent');
    else view.queue(this, OVER_OTHERS, 'overlay');
  }

  override intersect(along: Ray): Hit[] {
    const { facing, worldMatrix } = this;
    const matrix = facing === 'fixed' ? worldMatrix : faceRay(worldMatrix, facing === 'upright', along.direction);
    const inverse = this.units === 'world' && mat4.invert(matrix);
    const distance = inverse ? ray.hitBox(ray.transform(along, inverse), this.#inOwnSpace(this.block.box)) : undefined;
    return distance === undefined
      ? []
      : [{ node: this, distance, point: ray.at(along, distance), normal: frontOf(matrix) }];
  }

  /** @internal */
  override worldBounds(out: Box): Box | undefined {
    const bounds = this.facing !== 'fixed' && this.localBounds();
    return bounds ? boundsFacingAnywhere(bounds, this.worldMatrix, out) : super.worldBounds(out);
  }

  /** @internal */
  override visitOwnPoints(visit: PointVisitor): void {
    const bounds = this.facing !== 'fixed' && this.worldBounds(box.empty());
    if (bounds) visit(cornersOf(bounds), mat4.identity());
    else super.visitOwnPoints(visit);
  }

  #show(block: TextBlock): void {
    this.block = block;
    this.boundsChanged();
  }

  #inOwnSpace({ x, y, width, height }: TextBlock['box']): Box {
    const { layout } = this.block;
    const [left, top] = [x - this.anchorX * layout.boxWidth, this.anchorY * layout.height - y];
    return { min: [left, top - height, 0], max: [left + width, top, 0] };
  }
}

function frontOf(m: Numbers): Vec3 {
  return vec3.normalize(vec3.cross([m[0], m[1], m[2]], [m[4], m[5], m[6]]));
}
