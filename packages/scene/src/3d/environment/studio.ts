import { quat, vec3 } from '@tercet/math';
import type { Environment } from './environment.ts';

/**
 * The studio's round lamps. Each has the direction towards it, and the brightness that it gives a white surface that
 * faces it.
 */
const LAMPS = [
  { name: 'key', direction: [-0.3, 0.68, 0.72], power: 0.76 },
  { name: 'fill', direction: [0.9, 0.05, 0.45], power: 0.2 },
  { name: 'rim', direction: [0.1, 0.45, -0.85], power: 0.42 },
  { name: 'side', direction: [-0.9, 0, -0.3], power: 0.24 },
];
/** The walls' brightness at the horizon, its step from floor to sky, and its further rise to the zenith. */
const WALLS = [0.25, 0.085, 0.035];

/**
 * The studio is a formula, so it takes no time to start and reads no texture. It is grey, so that colours stay true.
 */
const WGSL = /* wgsl */ `
struct Environment { toLamps: mat3x4f, powers: vec4f, walls: vec3f }

fn environmentLight(normal: vec3f) -> vec3f {
  let studio = lighting.environment;
  // The lamps are wide, so they reach a little way round.
  let facing = max(studio.toLamps * normal + 0.1, vec4f()) / 1.1;
  return vec3f(dot(facing, studio.powers) + studio.walls.x + (studio.walls.y + studio.walls.z * 2 / 3) * normal.y);
}

// Sizes are one minus the cosine of a radius. Roughness widens a lamp and softens its edge, and keeps its power.
fn environmentReflection(direction: vec3f, roughness: f32) -> vec3f {
  const LAMP_SIZE = 0.07;
  const LAMP_EDGE = 0.025;
  // Walls dim enough to give matt shapes form would leave metal dull, so they reflect brighter than they light.
  const WALL_GLOW = 2.1;
  let studio = lighting.environment;
  let blur = roughness * roughness * min(roughness, 0.5);
  let size = LAMP_SIZE + blur;
  let sharpness = 1 / (LAMP_EDGE + 2 * blur);
  let inside = saturate((studio.toLamps * direction + (size - 1)) * sharpness + 0.5);
  let lamps = dot(inside * inside * (3 - 2 * inside), studio.powers) / (2 * size);
  let walls = studio.walls.x + studio.walls.y * clamp(direction.y * sharpness, -1, 1) + studio.walls.z * direction.y;
  return vec3f(lamps + walls * WALL_GLOW);
}`;

const STUDIO: Environment = {
  kind: 'studio',
  wgsl: WGSL,
  textures: [],
  dispose() {},
  write(floats, at, intensity, rotation) {
    const turn = quat.fromAxisAngle([0, 1, 0], rotation);
    LAMPS.forEach(({ direction, power }, lamp) => {
      const way = vec3.rotate(vec3.normalize(direction), turn);
      for (let axis = 0; axis < 3; axis++) floats[at.toLamps + 4 * axis + lamp] = way[axis];
      floats[at.powers + lamp] = power * intensity;
    });
    floats.set(vec3.scale(WALLS, intensity), at.walls);
  },
};

/**
 * A neutral room with four soft lamps. It is the default environment. Set it explicitly to keep its light beside your
 * own lights.
 */
export function studioEnvironment(): Environment {
  return STUDIO;
}
