import type { Color } from '@tercet/math';
import { LinearColor } from '../../../color/linear-color.ts';
import type { Feature } from '../shading/feature.ts';
import type { TextureMap } from '../shading/texture-map.ts';
import { Extension } from './extension.ts';

const REFRACTION = /* wgsl */ `
// The light from where a ray leaves the volume, less what Beer and Lambert's law takes from it on the way.
fn lookThrough(surface: Surface, ior: f32, thickness: vec3f, blur: f32) -> Behind {
  let path = unit(refract(-surface.toEye, surface.normal, 1 / ior)) * thickness;
  let kept = exp(-material.absorption * length(path));
  let behind = lookBehind(surface.position + path, blur);
  return Behind(behind.light * kept, behind.open * kept);
}`;

/** Stands in for 0 in a colour, whose logarithm is needed. */
const DARKEST = 1e-9;

const VOLUME: Feature<{ readonly volume: Volume }> = {
  name: 'volume',
  uniforms: ['absorption: vec3f', 'thickness: f32'],
  write(floats, at, { volume }) {
    const color = volume.linearColor.of(volume.attenuationColor);
    const distance = Math.max(volume.attenuationDistance, DARKEST);
    for (let i = 0; i < 3; i++)
      floats[at.absorption + i] = -Math.log(Math.min(1, Math.max(color[i], DARKEST))) / distance;
    floats[at.thickness] = volume.thickness;
  },
  maps: [{ name: 'thicknessMap', holds: 'g', of: ({ volume }) => volume.thicknessMap }],
  wgsl: () => ({
    declarations: [REFRACTION],
    varyings: ['scale: vec3f'],
    vertex: 'out.scale = sqrt((model[0] * model[0] + model[1] * model[1] + model[2] * model[2]).xyz);',
    surface: /* wgsl */ `let thickness = in.scale * (material.thickness * thicknessMap.g);
  behind = lookThrough(surface, material.refractiveIndex, thickness, blur);`,
  }),
};

export type VolumeOptions = Partial<
  Pick<Volume, 'thickness' | 'thicknessMap' | 'attenuationColor' | 'attenuationDistance'>
>;

/**
 * `KHR_materials_volume`: makes a material with `Transmission` a solid, which bends light and absorbs it.
 *
 * @example
 * const jade = new PbrMaterial({
 *   transmission: new Transmission(),
 *   volume: new Volume({ thickness: 1, attenuationColor: 'seagreen', attenuationDistance: 0.5 }),
 * });
 */
export class Volume extends Extension {
  /** How far light travels inside, in the units of the geometry. Default 1. */
  thickness: number;
  /** Its green channel multiplies `thickness`. */
  thicknessMap: TextureMap | undefined;
  /** What white light turns into over `attenuationDistance`. Default white. */
  attenuationColor: Color;
  /** In the units of the world. The default, `Infinity`, absorbs nothing. */
  attenuationDistance: number;
  /** @internal */
  readonly feature: Feature = VOLUME;
  /** @internal */
  override readonly requires = ['transmission'] as const;
  /** @internal */
  readonly linearColor: LinearColor;

  constructor(options: VolumeOptions = {}) {
    super();
    this.thickness = options.thickness ?? 1;
    this.thicknessMap = options.thicknessMap;
    this.attenuationColor = options.attenuationColor ?? 0xffffff;
    this.attenuationDistance = options.attenuationDistance ?? Infinity;
    this.linearColor = new LinearColor(this.attenuationColor);
  }
}
