// The moving cones of `submit3d`, as numbers that each side turns into its own objects.
import { ConeGeometry } from 'three';
import type { Settings } from '../workload.ts';
import { noise } from './paint.ts';

const COLORS = [0xe6194b, 0x3cb44b, 0xffe119, 0x4363d8, 0xf58231, 0x911eb4, 0x46f0f0, 0xf032e6, 0xbcf60c, 0xfabebe];
const SHAPES = 10;

export type Place = (member: number, x: number, y: number, z: number, roll: number) => void;

/** Member `i` has the shape `i % shapes.length`, and the colour `colors[colorOf(i)]`. */
export function swarm({ amount }: Settings) {
  const count = SHAPES * Math.round((10_000 * amount) / SHAPES);
  const radius = 3.5 / Math.sqrt(count);
  // Few triangles, so that a software driver does not hold up the thread that is timed.
  const shapes = Array.from(
    { length: SHAPES },
    (_, i) => new ConeGeometry(radius, radius * (1.5 + i / 10), 3 + (i % 4)),
  );
  const homes = Float32Array.from({ length: count * 3 }, (_, i) => noise(i, 0) - 0.5);
  const mover = (place: Place) => (frame: number) => {
    for (let i = 0; i < count; i++) {
      const angle = i + 0.05 * frame;
      place(i, 5 * homes[3 * i] + 0.1 * Math.sin(angle), 2.8 * homes[3 * i + 1], homes[3 * i + 2], angle);
    }
  };
  return { count, shapes, colors: COLORS, colorOf: (i: number) => Math.floor(noise(i, 3) * COLORS.length), mover };
}
