// Files give their lights in units that assume an exposure which they do not record. So the light is metered here.
import { colorToLinear, type Numbers, vec3 } from '@tercet/math';
import { AmbientLight, type Light, PointLight, SpotLight, studioEnvironment } from '@tercet/scene';
import { visitElements } from '../measuring/elements.ts';
import { quantile, type Weighted } from '../measuring/quantiles.ts';
import type { PhotoSet } from './set.ts';

// Levels of light are such that at 1 a matt surface shows its own colour.
const BLEACHED = 1.5;
const BLACK = 0.05;
/** The level that the file's lights are turned down to, which leaves room for the studio's light beside them. */
const KEY = 0.7;
/** The share of the studio's light that is added where the file's lights reach the key level. */
const FILL = 0.5;
/** This share of the surface may be brighter than the level that is metered, and this share darker. */
const HIGHLIGHTS = 0.05;
const SHADOWS = 0.1;
const SAMPLE_SIZE = 2000;

const saturate = (value: number) => Math.min(1, Math.max(0, value));

/** The level of one light on a surface, with the falloffs of `KHR_lights_punctual`. */
function levelOf(light: Light, point: Numbers, normal: Numbers): number {
  const level = (light.intensity * Math.max(...colorToLinear(light.color).slice(0, 3))) / Math.PI;
  if (light instanceof AmbientLight) return level;
  const back = vec3.normalize(light.worldMatrix.slice(8, 11));
  if (!(light instanceof PointLight)) return level * saturate(vec3.dot(normal, back));
  const offset = vec3.subtract(light.worldMatrix.slice(12, 15), point);
  const [distance, toLight] = [vec3.length(offset), vec3.normalize(offset)];
  const falloff = saturate(1 - (distance / light.range) ** 4) / distance ** 2;
  const unshaded = level * falloff * saturate(vec3.dot(normal, toLight)) || 0;
  if (!(light instanceof SpotLight)) return unshaded;
  const [inner, outer] = [Math.cos(light.innerAngle), Math.cos(light.outerAngle)];
  return unshaded * saturate((vec3.dot(back, toLight) - outer) / Math.max(0.001, inner - outer)) ** 2;
}

/** The levels on a sample of triangles, each weighted by how large it looks from each of some directions. */
function meter({ parts }: PhotoSet, lights: readonly Light[], directions: readonly Numbers[]): Weighted[] {
  const readings: Weighted[] = [];
  visitElements(
    parts,
    ({ kind, corners, normal, area, count }) => {
      if (kind !== 'triangle' || area === 0) return;
      const middle = [0, 1, 2].map((i) => (corners[i] + corners[3 + i] + corners[6 + i]) / 3);
      for (const direction of directions) {
        // Windings cannot be trusted, so each triangle is metered on the side that is turned to the camera.
        const facing = vec3.dot(normal, direction);
        const seen = vec3.scale(normal, Math.sign(facing));
        const value = lights.reduce((sum, light) => sum + levelOf(light, middle, seen), 0);
        readings.push({ value, weight: area * count * Math.abs(facing) });
      }
    },
    // The work grows with the number of lights, of which a file may have hundreds.
    SAMPLE_SIZE / Math.sqrt(lights.length * directions.length),
  );
  return readings;
}

/**
 * Lights a model with its own lights. If they would bleach it they are turned down together, and if they would leave
 * it partly black the studio's light fills in. `directions` lead from the model to wherever it is seen from.
 */
export function balanceLights(set: PhotoSet, lights: readonly Light[], directions: readonly Numbers[]): void {
  const { scene, changes } = set;
  const readings = meter(set, lights, directions);
  if (readings.length === 0) return;
  const [bright, dark] = [quantile(readings, 1 - HIGHLIGHTS), quantile(readings, SHADOWS)];
  if (bright <= BLEACHED && (dark >= BLACK || scene.environment)) return;
  const gain = Math.min(1, KEY / bright);
  for (const light of lights) changes.keep(light, () => ({ intensity: light.intensity * gain }));
  if (scene.environment) return;
  scene.environment = studioEnvironment();
  scene.environmentIntensity = 1 - ((1 - FILL) * bright * gain) / KEY;
}
