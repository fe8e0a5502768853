import { named } from '@tercet/files/internal';
import type { Model } from '@tercet/loaders';
import type { PictureSettings } from '../options/settings.ts';

export interface Animation {
  /** In seconds, or 0 for a model that stands still. */
  readonly duration: number;
  pose(time: number): void;
}

export const STILL: Animation = { duration: 0, pose() {} };

/** The animation that the settings choose. `none` is the rest pose, unless the file has an animation of that name. */
export function chooseAnimation(model: Model, { animation }: PictureSettings, file: string): Animation {
  const { animations } = model;
  if (animation === undefined) return { duration: model.duration, pose: (time) => model.animate(time) };
  if (animation === 'none' && !animations.some(({ name }) => name === 'none')) return STILL;
  const clip = named(animations, animation, 'animation', file);
  return { duration: clip.duration, pose: (time) => model.animate(time, animations.indexOf(clip)) };
}
