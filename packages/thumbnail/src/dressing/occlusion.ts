import { AmbientOcclusion } from '@tercet/scene';
import type { PhotoSet } from './set.ts';

/** Darkens creases and pockets, except in a draft. */
export function addOcclusion({ scene, settings }: PhotoSet): void {
  if (settings.quality !== 'draft') scene.ambientOcclusion = new AmbientOcclusion();
}
