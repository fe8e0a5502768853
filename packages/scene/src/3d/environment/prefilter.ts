/**
 * Blurs a panorama by the GGX lobes of six roughnesses, as in Karis's split sum. Each result is an octahedral map whose
 * outer texels lie on its very edges, so that it has no seams. The roughest lobe is a cosine, so the last map is also
 * the diffuse light.
 */
import { createImage, type Pixmap } from '@tercet/image';
import { type Vec3, vec3 } from '@tercet/math';
import { addLight, type Panorama } from './panorama.ts';

/** The first map fills a square of this side. The others, halving down to `SMALLEST`, are stacked to its right. */
export const LARGEST = 512;
export const SMALLEST = 32;
export const LAST_LEVEL = 5;
/** Rays for each texel of the maps whose lobes are narrow. The wider ones are summed over the whole sphere. */
const RAYS = [1, 12, 48];
const SPHERE_ROWS = 32;

/** Fills `sum`, which starts as zeros, with the weighted light from around a direction, and then the weights. */
type Gatherer = (sum: Float64Array, direction: Vec3) => void;

/** The GGX lobe, up to a constant factor. `cosine` is that of the angle between the lobe's axis and the light. */
function lobe(cosine: number, alpha: number): number {
  const spread = ((1 + cosine) / 2) * (alpha * alpha - 1) + 1;
  return 1 / (spread * spread);
}

/** Importance sampling, each ray reading a level as coarse as its share of the lobe (Křivánek and Colbert). */
function byRays(panorama: Panorama, alpha: number, count: number, size: number): Gatherer {
  const rays = Array.from({ length: count }, (_, i) => {
    const share = (i + 0.5) / count;
    const cosine = (2 * (1 - share)) / (1 + (alpha * alpha - 1) * share) - 1;
    const sine = Math.sqrt(Math.max(0, 1 - cosine * cosine));
    const turn = i * Math.PI * (3 - Math.sqrt(5));
    const solidAngle = alpha && (4 * Math.PI) / (count * alpha * alpha * lobe(cosine, alpha));
    const level = panorama.level(Math.min(size * 1.5, (0.6 * Math.PI) / Math.sqrt(solidAngle)));
    return { x: sine * Math.cos(turn), y: sine * Math.sin(turn), z: cosine, level };
  }).filter(({ z }) => z > 0);
  const across: Vec3 = [0.5, 0, 0];
  const above: Vec3 = [0.5, 0, 0];
  const ray: Vec3 = [0.5, 0, 0];
  return (sum, axis) => {
    vec3.normalize(
      Math.abs(axis[1]) < 0.999 ? vec3.set(axis[2], 0, -axis[0], across) : vec3.set(0, -axis[2], axis[1], across),
      across,
    );
    vec3.cross(axis, across, above);
    for (const { x, y, z, level } of rays) {
      for (let i = 0; i < 3; i++) ray[i] = across[i] * x + above[i] * y + axis[i] * z;
      addLight(sum, level, ray, z);
      sum[3] += z;
    }
  };
}

/** Seven numbers for each cell of a grid over the sphere: its direction, its light times its area, and its area. */
function sphereCells(panorama: Panorama): Float64Array {
  const cells = new Float64Array(7 * 2 * SPHERE_ROWS ** 2);
  const level = panorama.level(2 * SPHERE_ROWS);
  const fine = 4;
  for (let row = 0; row < SPHERE_ROWS * fine; row++) {
    for (let column = 0; column < 2 * SPHERE_ROWS * fine; column++) {
      const [down, round] = [row, column].map((place) => ((place + 0.5) * Math.PI) / (SPHERE_ROWS * fine));
      const area = Math.sin(down);
      const direction = [area * Math.cos(round), Math.cos(down), area * Math.sin(round)] as const;
      const cell = cells.subarray(7 * (Math.floor(row / fine) * 2 * SPHERE_ROWS + Math.floor(column / fine)));
      for (let i = 0; i < 3; i++) cell[i] += direction[i] / fine ** 2;
      addLight(cell.subarray(3), level, direction, area);
      cell[6] += area;
    }
  }
  return cells;
}

function overSphere(cells: Float64Array, alpha: number): Gatherer {
  return (sum, axis) => {
    const [x, y, z] = axis;
    let [red, green, blue, total] = [0, 0, 0, 0];
    for (let at = 0; at < cells.length; at += 7) {
      const cosine = cells[at] * x + cells[at + 1] * y + cells[at + 2] * z;
      if (cosine <= 0) continue;
      const weight = cosine * lobe(cosine, alpha);
      red += cells[at + 3] * weight;
      green += cells[at + 4] * weight;
      blue += cells[at + 5] * weight;
      total += cells[at + 6] * weight;
    }
    sum.set([red, green, blue, total]);
  };
}

/**
 * Turns a point of the square from -1 to 1 into a direction. The centre is straight up, and the corners are straight
 * down.
 */
function unfold(u: number, v: number, out: Vec3): Vec3 {
  const y = 1 - Math.abs(u) - Math.abs(v);
  const fold = Math.max(0, -y);
  return vec3.normalize(vec3.set(u - Math.sign(u) * fold, y, v - Math.sign(v) * fold, out), out);
}

export function prefilter(panorama: Panorama): Pixmap<Float32Array> {
  const atlas = createImage(1.5 * LARGEST, LARGEST, { depth: 'float' });
  const cells = sphereCells(panorama);
  const sum = new Float64Array(4);
  const direction: Vec3 = [0.5, 0, 0];
  for (let level = 0; level <= LAST_LEVEL; level++) {
    const size = Math.max(SMALLEST, LARGEST >> level);
    const [left, top] = level ? [LARGEST, LARGEST - (LARGEST >> (level - 1))] : [0, 0];
    // The shader picks the level by the inverse of this, which gives more of them to sharp reflections.
    const alpha = (1 - Math.sqrt(1 - level / LAST_LEVEL)) ** 2;
    const gather = RAYS[level] ? byRays(panorama, alpha, RAYS[level], size) : overSphere(cells, alpha);
    for (let y = 0; y < size; y++) {
      for (let x = 0; x < size; x++) {
        gather(sum.fill(0), unfold((2 * x) / (size - 1) - 1, (2 * y) / (size - 1) - 1, direction));
        for (let i = 0; i < 4; i++) atlas.data[4 * ((top + y) * atlas.width + left + x) + i] = sum[i] / sum[3];
      }
    }
  }
  return atlas;
}
