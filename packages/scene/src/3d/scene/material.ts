import type { DepthState } from '@tercet/commands';
import { checkChoice } from '@tercet/commands/internal';
import type { DrawContext, Layer, ProgramOptions } from '@tercet/renderer';
import type { Geometry } from '../geometry/geometry.ts';
import type { SceneView } from './scene-view.ts';
import type { NodeBatch, VisualNode } from './visual-node.ts';

/** As in glTF: alpha is ignored, cuts holes, or lets what is behind show through. */
export type AlphaMode = 'opaque' | 'mask' | 'blend';

export type MaterialOptions = Partial<
  Pick<Material, 'name' | 'doubleSided' | 'alphaMode' | 'layer' | 'depthTest' | 'depthWrite'>
>;

/** The bits of `Material.state`. */
export const BLENDS = 1;
export const MASKS = 2;
export const DOUBLE_SIDED = 4;
const TESTS_DEPTH = 8;
const WRITES_DEPTH = 16;
export const FIRST_FREE_BIT = 32;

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
  #layer: Layer = 'opaque';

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

  /** @internal The geometry that it really draws. */
  shape(geometry: Geometry): Geometry {
    return geometry;
  }

  /** @internal */
  usualAlphaMode(): AlphaMode {
    return 'opaque';
  }

  /** @internal It is asked for each mesh, and worked out once for each view. */
  drawLayer(view: SceneView): Layer {
    if (this.#view !== view.id) {
      const alphaMode = this.alphaMode ?? this.usualAlphaMode();
      checkChoice('alphaMode', alphaMode, ALPHA_MODES);
      this.#layer = this.layer ?? (alphaMode === 'blend' ? 'transparent' : 'opaque');
      checkChoice('A layer', this.#layer, LAYERS);
      this.#view = view.id;
    }
    return this.#layer;
  }

  /** @internal In a shadow map, what blends casts a shadow where it is more than half opaque. */
  state(view: SceneView): number {
    const alphaMode = this.alphaMode ?? this.usualAlphaMode();
    const layer = this.drawLayer(view);
    if (view.purpose === 'shadow')
      return (alphaMode === 'opaque' ? 0 : MASKS) | DOUBLE_SIDED | TESTS_DEPTH | WRITES_DEPTH;
    return (
      (alphaMode === 'blend' ? BLENDS : alphaMode === 'mask' ? MASKS : 0) |
      (this.doubleSided ? DOUBLE_SIDED : 0) |
      ((this.depthTest ?? layer !== 'overlay') ? TESTS_DEPTH : 0) |
      ((this.depthWrite ?? layer === 'opaque') ? WRITES_DEPTH : 0)
    );
  }
}

const ALPHA_MODES = ['opaque', 'mask', 'blend'];
const LAYERS = ['opaque', 'transparent', 'overlay'];

/** One state for each time that a mesh is drawn. What blends and has two sides draws its backs first. */
export function drawStates(
  state: number,
  mirrored: boolean,
): Pick<ProgramOptions, 'cull' | 'frontFace' | 'depth' | 'blend'>[] {
  const depth: DepthState | undefined =
    state & (TESTS_DEPTH | WRITES_DEPTH)
      ? { compare: state & TESTS_DEPTH ? 'greater-equal' : 'always', write: (state & WRITES_DEPTH) !== 0 }
      : undefined;
  const culls = !(state & DOUBLE_SIDED)
    ? (['back'] as const)
    : state & BLENDS
      ? (['front', 'back'] as const)
      : (['none'] as const);
  return culls.map((cull) => ({
    cull,
    frontFace: mirrored ? 'cw' : 'ccw',
    depth,
    blend: state & BLENDS ? 'over' : undefined,
  }));
}
