import { FileError } from '@tercet/files';
import type { Model } from '@tercet/loaders';
import type { PictureSettings } from '../options/settings.ts';

export interface Animation {
  /** In seconds, or 0 for a model that stands still. */
  readonly duration: number;
  pose(time: number): void;
}

export const STILL: Animation = { duration: 0, pose() {} };

/** The item that a setting names, by its name or else by its index. */
export function named<Item extends { name: string }>(
  items: readonly Item[],
  key: string | number,
  what: string,
  file: string,
): Item {
  const found = items.find(({ name }) => name === key) ?? (/^\d+$/.test(`${key}`) ? items[+key] : undefined);
  if (found) return found;
  const choices = items.map(({ name }, index) => (name ? `${index} "${name}"` : index)).join(', ');
  throw new FileError('not-found', file, `has no ${what} "${key}"; it has ${choices || 'none'}`);
}

/** The animation that the settings choose. `none` is the rest pose, unless the file has an animation of that name. */
export function chooseAnimation(model: Model, { animation }: PictureSettings, file: string): Animation {
  const { animations } = model;
  if (animation === undefined) return { duration: model.duration, pose: (time) => model.animate(time) };
  if (animation === 'none' && !animations.some(({ name }) => name === 'none')) return STILL;
  const clip = named(animations, animation, 'animation', file);
  return { duration: clip.duration, pose: (time) => model.animate(time, animations.indexOf(clip)) };
}
