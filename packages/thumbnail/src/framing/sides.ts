import { type PictureSettings, SIDES, type Side } from '../options/settings.ts';

/** Degrees. `auto` leaves the angles to the settings and the model's shape. */
export const ANGLES: Readonly<Record<Side, Pick<PictureSettings, 'yaw' | 'pitch'>>> = {
  auto: {},
  front: { yaw: 0, pitch: 0 },
  right: { yaw: 90, pitch: 0 },
  top: { yaw: 0, pitch: 90 },
  back: { yaw: 180, pitch: 0 },
  left: { yaw: -90, pitch: 0 },
  bottom: { yaw: 0, pitch: -90 },
};

/** The sides that a picture shows, in order. */
export function sidesOf({ views = 1 }: PictureSettings): readonly Side[] {
  return typeof views === 'number' ? SIDES.slice(0, views) : views;
}
