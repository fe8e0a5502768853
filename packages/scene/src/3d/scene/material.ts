import { checkChoice } from '@tercet/commands/internal';
import type { DrawContext, Layer } from '@tercet/renderer';
import type { Geometry } from '../geometry/geometry.ts';
import {
  BLENDS,
  DOUBLE_SIDED,
  HIDDEN,
  layerOf,
  MASKS,
  OCCLUDES,
  OVERLAY_LAYER,
  TESTS_DEPTH,
  TRANSPARENT_LAYER,
  WRITES_DEPTH,
} from './draw-state.ts';
import type { SceneView } from './scene-view.ts';
import type { NodeBatch, VisualNode } from './visual-node.ts';

/** As in glTF: alpha is ignored, cuts holes, or lets what is behind show through. */
export type AlphaMode = 'opaque' | 'mask' | 'blend';

export type MaterialOptions = Partial<
  Pick<Material, 'name' | 'doubleSided' | 'alphaMode' | 'layer' | 'depthTest' | 'depthWrite'>
>;

/** How a mesh looks. Any number of meshes may share one, and its properties may change at any time. */
export abstract class Material {
  name: string;
  /** Draws the backs of triangles too. */
  doubleSided: boolean;
  /** Left unset it is `'opaque'`, or `'blend'` for a colour or an opacity that is translucent. */
  alphaMode: AlphaMode | undefined;
  /** When it is drawn. Left unset it is `'transparent'` if it blends, and else `'opaque'`. */
  layer: Layer | undefined;
  /** Left unset, every layer but the overlay is hidden by what is nearer. */
  depthTest: boolean | undefined;
  /** Left unset, only the opaque layer hides what is drawn later. */
  depthWrite: boolean | undefined;
  #view = -1;
  #layer: Layer | undefined;

  constructor(options: MaterialOptions = {}) {
    this.name = options.name ?? '';
    this.doubleSided = options.doubleSided ?? false;
    this.alphaMode = options.alphaMode;
    this.layer = options.layer;
    this.depthTest = options.depthTest;
    this.depthWrite = options.depthWrite;
  }

  /** Frees at once the renderers' copies of its textures, other than render textures, and of any shader of its own. */
  abstract dispose(): void;

  /** @internal */
  abstract draw(
    context: DrawContext,
    view: SceneView,
    batch: NodeBatch,
    meshes: readonly VisualNode[],
    start: number,
    end: number,
  ): void;

  /** @internal Whether it can draw a geometry of points or lines. */
  drawsAnyTopology(): boolean {
    return false;
  }

  /** @internal The geometry that it really draws. */
  shape(geometry: Geometry): Geometry {
    return geometry;
  }

  /** @internal */
  usualAlphaMode(): AlphaMode {
    return 'opaque';
  }

  /** @internal Whether what is behind it shows through, as through glass, though it does not blend. */
  transmits(): boolean {
    return false;
  }

  /** @internal It is asked for each mesh, and worked out once for each view. There is none if the view hides it. */
  drawLayer(view: SceneView): Layer | undefined {
    if (this.#view !== view.id) {
      this.#layer = layerOf(this.state(view));
      this.#view = view.id;
    }
    return this.#layer;
  }

  /** @internal The bits of `draw-state.ts`. In a shadow map, what blends casts a shadow where it is over half opaque. */
  state(view: SceneView, alphaMode = this.alphaMode ?? this.usualAlphaMode()): number {
    const layer = this.layer ?? (alphaMode === 'blend' ? 'transparent' : 'opaque');
    checkChoice('alphaMode', alphaMode, ALPHA_MODES);
    checkChoice('A layer', layer, LAYERS);
    const layerBit = layer === 'overlay' ? OVERLAY_LAYER : layer === 'transparent' ? TRANSPARENT_LAYER : 0;
    const isDepth = view.purpose === 'shadow';
    if (isDepth && view.main === view) {
      return layerBit | (alphaMode === 'opaque' ? 0 : MASKS) | DOUBLE_SIDED | TESTS_DEPTH | WRITES_DEPTH;
    }
    const state =
      layerBit |
      (alphaMode === 'blend' ? BLENDS : alphaMode === 'mask' ? MASKS : 0) |
      (this.doubleSided ? DOUBLE_SIDED : 0) |
      ((this.depthTest ?? layer !== 'overlay') ? TESTS_DEPTH : 0) |
      ((this.depthWrite ?? layer === 'opaque') ? WRITES_DEPTH : 0);
    if ((state & (BLENDS | WRITES_DEPTH)) === WRITES_DEPTH && !this.transmits()) return state | OCCLUDES;
    // The depth that the main camera sees is that of what occludes.
    return isDepth ? HIDDEN : state;
  }
}

const ALPHA_MODES = ['opaque', 'mask', 'blend'];
const LAYERS = ['opaque', 'transparent', 'overlay'];
