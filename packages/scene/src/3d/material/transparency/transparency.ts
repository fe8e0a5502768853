import { fail } from '@tercet/commands/internal';
import type { Mesh } from '../../mesh/mesh.ts';
import type { Placement } from '../../mesh/placement.ts';
import type { TransparencyMethod } from '../../mesh/transparency-method.ts';
import type { SceneView } from '../../scene/scene-view.ts';
import { textureOf } from '../shading/texture-map.ts';
import type { SurfaceMaterial } from '../surface-material.ts';
import { rangeOfTexture, solidShare } from './alpha-range.ts';
import { blendedPartsOf } from './blended-parts.ts';
import { solidStage } from './slabs.ts';
import { type Stage, standIn } from './stand-in.ts';
import { thinDetailStage } from './thin-detail.ts';

export type TransparencyOptions = Partial<Pick<Transparency, 'layers'>>;

const MOST_LAYERS = 32;

const opaqueStage: Stage = (material, snapshot, view) => material.list(snapshot, view, 'opaque');

/** Whether a mask's map has holes, and mip levels in which they could swallow detail. */
function mayLoseDetail({ map }: SurfaceMaterial): boolean {
  const texture = map && textureOf(map);
  return !!texture?.sampler && texture.sampler.mipFilter !== 'none' && rangeOfTexture(texture).least < 1;
}

/**
 * Draws a material's alpha with care. Blended surfaces are put in order at each pixel, even where they are nested,
 * cross, or belong to one mesh, and masks keep their thin detail from afar. The materials of a loaded model have it.
 * It does nothing for a material that sets `layer`, `depthTest` or `depthWrite`.
 *
 * @example
 * const smoke = new PbrMaterial({ opacity: 0.5, doubleSided: true, transparency: new Transparency() });
 */
export class Transparency implements TransparencyMethod {
  /** How many of the nearest surfaces at a pixel are put in order, from 1 to 32. Default 8. */
  layers: number;

  constructor(options: TransparencyOptions = {}) {
    this.layers = options.layers ?? 8;
  }

  /** @internal */
  enqueue(
    view: SceneView,
    mesh: Mesh,
    placement: Placement,
    mirrored: boolean,
    material: SurfaceMaterial,
    group: number,
  ): boolean {
    const alphaMode = material.alphaMode ?? material.usualAlphaMode();
    if (alphaMode !== 'blend' && alphaMode !== 'mask') return false;
    const isShadowMap = view.purpose === 'shadow' && view.main === view;
    if (isShadowMap || (material.layer ?? material.depthTest ?? material.depthWrite) !== undefined) return false;
    const geometry = mesh.morphed();
    // A wireframe has an alpha of its own making.
    if (material.shape(geometry) !== geometry) return false;

    if (alphaMode === 'mask') {
      if (view.purpose === 'color' && mayLoseDetail(material)) {
        mesh.enqueuePart(view, placement, mirrored, standIn(material, thinDetailStage), group);
      }
      return false;
    }
    const solid = solidShare(material, geometry, placement);
    if (solid === 'all') mesh.enqueuePart(view, placement, mirrored, standIn(material, opaqueStage), group);
    else if (view.purpose === 'shadow') {
      if (solid === 'some') mesh.enqueuePart(view, placement, mirrored, standIn(material, solidStage), group);
    } else if (material.drawLayer(view) && view.accepts?.('transparent', view.distanceTo(mesh.center)) !== false) {
      blendedPartsOf(view).add(mesh, placement, mirrored, material, group, this.#checkedLayers());
    }
    return true;
  }

  #checkedLayers(): number {
    const { layers } = this;
    if (Number.isInteger(layers) && layers >= 1 && layers <= MOST_LAYERS) return layers;
    return fail('invalid-argument', `Transparency has ${layers} layers. Use a whole number from 1 to ${MOST_LAYERS}.`);
  }
}
