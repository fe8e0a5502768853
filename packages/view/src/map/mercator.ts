/** Web Mercator. The world is a square, with the north-west at (0, 0), as large as one tile. */
import type { Vec2 } from '@tercet/math';

export const WORLD_SIZE = 256;

const RADIANS = Math.PI / 180;

/** Degrees to the map's world. Latitudes beyond about 85.05° go to its edge. */
export function toMercator(longitude: number, latitude: number): Vec2 {
  const north = Math.atanh(Math.sin(latitude * RADIANS)) / (2 * Math.PI);
  return [WORLD_SIZE * (0.5 + longitude / 360), WORLD_SIZE * Math.max(0, Math.min(1, 0.5 - north))];
}

/** A point of the map's world as longitude and latitude, in degrees. */
export function fromMercator(x: number, y: number): Vec2 {
  return [360 * (x / WORLD_SIZE - 0.5), Math.atan(Math.sinh(Math.PI * (1 - (2 * y) / WORLD_SIZE))) / RADIANS];
}
