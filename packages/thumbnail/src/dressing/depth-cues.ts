import { AmbientOcclusion, DepthShading, Points } from '@tercet/scene';
import type { PhotoSet } from './set.ts';

/** A cloud with fewer points than this is a set of marks, and has no surface to shade. */
const LEAST_CLOUD = 100;

/** Darkens creases and pockets, and shades point clouds by their depth. A draft goes without. */
export function addDepthCues({ scene, parts, settings, changes }: PhotoSet): void {
  if (settings.quality === 'draft') return;
  scene.ambientOcclusion = new AmbientOcclusion();
  const shading = new DepthShading();
  for (const part of parts) {
    if (part instanceof Points && part.count >= LEAST_CLOUD && !part.shading) changes.set(part, { shading });
  }
}
