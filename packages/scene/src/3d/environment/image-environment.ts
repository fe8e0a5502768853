import type { FileSource, ReadOptions } from '@tercet/files';
import { loadImage, type Pixmap } from '@tercet/image';
import { Texture } from '@tercet/renderer';
import type { Environment } from './environment.ts';
import { Panorama } from './panorama.ts';
import { LARGEST, LAST_LEVEL, prefilter, SMALLEST } from './prefilter.ts';

const wgsl = () => /* wgsl */ `
// The cosine and sine of its rotation. A struct inside a uniform must be aligned to 16 bytes, as a vec3f is.
struct Environment { turn: vec3f, intensity: f32 }

@group(0) @binding(2) var environmentMap: texture_2d<f32>;
@group(0) @binding(3) var environmentSampler: sampler;

// Where a direction lies on an octahedron that is unfolded to a square, from 0 to 1.
fn octahedral(direction: vec3f) -> vec2f {
  let turn = lighting.environment.turn;
  let level = direction.xz * turn.x + vec2f(-direction.z, direction.x) * turn.y;
  let upper = level / (abs(level.x) + abs(level.y) + abs(direction.y) + 1e-20);
  let lower = (1 - abs(upper.yx)) * select(vec2f(-1), vec2f(1), upper >= vec2f());
  return select(lower, upper, direction.y >= 0) * 0.5 + 0.5;
}

fn blurred(place: vec2f, level: u32) -> vec3f {
  let halved = f32(${LARGEST}u >> level);
  let corner = select(vec2f(${LARGEST}, ${LARGEST} - 2 * halved), vec2f(), level == 0);
  let texel = corner + 0.5 + place * (max(halved, ${SMALLEST}) - 1);
  return textureSampleLevel(environmentMap, environmentSampler, texel * (1 / vec2f(${1.5 * LARGEST}, ${LARGEST})), 0).rgb;
}

fn environmentLight(normal: vec3f) -> vec3f {
  return blurred(octahedral(normal), ${LAST_LEVEL}) * lighting.environment.intensity;
}

fn environmentReflection(direction: vec3f, roughness: f32) -> vec3f {
  let place = octahedral(direction);
  let level = ${LAST_LEVEL} * roughness * (2 - roughness);
  let sharper = min(u32(level), ${LAST_LEVEL - 1});
  return mix(blurred(place, sharper), blurred(place, sharper + 1), level - f32(sharper)) * lighting.environment.intensity;
}`;

/** The light of an equirectangular picture, with +X at its centre. Floats are linear light, and all else is sRGB. */
export function imageEnvironment(image: Pixmap): Environment {
  const texture = new Texture(prefilter(new Panorama(image)), { mipFilter: 'none', wrap: 'clamp' });
  return {
    kind: 'image',
    wgsl: wgsl(),
    textures: [texture],
    dispose: () => texture.dispose(),
    write(floats, at, intensity, rotation) {
      floats.set([Math.cos(rotation), Math.sin(rotation)], at.turn);
      floats[at.intensity] = intensity;
    },
  };
}

/**
 * The light of an equirectangular picture in a file, such as a Radiance `.hdr`.
 *
 * @example
 * scene.environment = await loadEnvironment('sunset.hdr');
 */
export async function loadEnvironment(source: FileSource, options?: ReadOptions): Promise<Environment> {
  return imageEnvironment(await loadImage(source, options));
}
