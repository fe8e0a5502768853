import type { Feature } from '../shading/feature.ts';
import type { TextureMap } from '../shading/texture-map.ts';
import { Extension } from './extension.ts';

/** Belcour and Barla's thin film, with the two orders of interference that the extension's text uses. */
const THIN_FILM = /* wgsl */ `
// The colour of one order of interference. Paths differ by so many nanometres, and are shifted by so many turns.
// The eye's three responses are fitted with four Gaussians in frequency, the first and the last of which make up X.
fn interferenceColor(difference: f32, shift: vec3f) -> vec3f {
  const WEIGHTS = vec4f(0.846591, 1.000219, 1.001121, 0.153869);
  const TURNS_PER_NANOMETRE = vec4f(1.6810e-3, 1.7953e-3, 2.2084e-3, 2.2399e-3);
  const FADES = vec4f(1.70855e-7, 3.67331e-7, 2.61035e-7, 1.78766e-7);
  const XYZ_TO_SRGB = mat3x3f(
    3.2404542, -0.9692660, 0.0556434,
    -1.5371385, 1.8760108, -0.2040259,
    -0.4985314, 0.0415560, 1.0572252);
  // Drivers promise an exact cosine only within half a turn of zero.
  let turns = fract(TURNS_PER_NANOMETRE * difference + shift.xyzx + 0.5) - 0.5;
  let waves = WEIGHTS * cos(6.2831853 * turns) * exp(-FADES * (difference * difference));
  return XYZ_TO_SRGB * vec3f(waves.x + waves.w, waves.yz);
}

// The reflectance of a film in air over a base whose own reflectance head on is f0.
fn thinFilm(ior: f32, thickness: f32, facing: f32, f0: vec3f) -> vec3f {
  let film = mix(1, max(ior, 1), smoothstep(0, 0.03, thickness));
  let inside = sqrt(max(1 - (1 - facing * facing) / (film * film), 0));
  let topRatio = (film - 1) / (film + 1);
  let top = mix(topRatio * topRatio, 1, schlickWeight(facing));
  let root = sqrt(clamp(f0, vec3f(), vec3f(0.9999)));
  let baseIor = (1 + root) / (1 - root);
  let bottomRatio = (baseIor - film) / (baseIor + film);
  let bottom = mix(bottomRatio * bottomRatio, vec3f(1), schlickWeight(inside));
  // A reflection off a thinner medium is half a turn out of step with one off a denser medium.
  let shift = select(vec3f(0.5), vec3f(), baseIor < vec3f(film));
  let difference = 2 * film * thickness * inside;
  let roundTrip = clamp(top * bottom, vec3f(1e-5), vec3f(0.9999));
  let returned = (1 - top) * (1 - top) * bottom / (1 - roundTrip);
  let first = 2 * (returned - (1 - top)) * sqrt(roundTrip);
  let orders = interferenceColor(difference, shift) + sqrt(roundTrip) * interferenceColor(2 * difference, 2 * shift);
  return max(top + returned + first * orders, vec3f());
}

// The reflectance head on for which Schlick's formula gives the film's reflectance at this angle.
fn filmF0(thickness: f32, facing: f32, f0: vec3f) -> vec3f {
  let weight = min(schlickWeight(facing), 0.999);
  return saturate((thinFilm(material.filmIor, thickness, facing, f0) - weight) / (1 - weight));
}`;

/** The film is worked out once, at the angle to the eye, and then acts through the reflectance of the surface. */
const SURFACE = /* wgsl */ `let filmThickness = mix(material.filmThickness.x, material.filmThickness.y, iridescenceThicknessMap.g);
  let filmShare = select(0, saturate(material.iridescence * iridescenceMap.r), filmThickness > 0);
  let filmFacing = saturate(dot(surface.normal, surface.toEye));
  var metalF0 = base.rgb;
  if (surface.metallic > 0) { metalF0 = mix(metalF0, filmF0(filmThickness, filmFacing, metalF0), filmShare); }
  if (surface.metallic < 1) {
    surface.dielectricF0 = mix(surface.dielectricF0, filmF0(filmThickness, filmFacing, surface.dielectricF0), filmShare);
  }
  surface.f0 = mix(surface.dielectricF0, metalF0, surface.metallic);`;

const IRIDESCENCE: Feature<{ readonly iridescence: Iridescence }> = {
  name: 'iridescence',
  uniforms: ['filmThickness: vec2f', 'iridescence: f32', 'filmIor: f32'],
  write(floats, at, { iridescence }) {
    floats[at.iridescence] = iridescence.strength;
    floats[at.filmIor] = iridescence.ior;
    floats[at.filmThickness] = iridescence.minThickness;
    floats[at.filmThickness + 1] = iridescence.thickness;
  },
  maps: [
    { name: 'iridescenceMap', holds: 'r', of: ({ iridescence }) => iridescence.map },
    { name: 'iridescenceThicknessMap', holds: 'g', of: ({ iridescence }) => iridescence.thicknessMap },
  ],
  wgsl: () => ({ declarations: [THIN_FILM], surface: SURFACE }),
};

export type IridescenceOptions = Partial<
  Pick<Iridescence, 'strength' | 'map' | 'ior' | 'thickness' | 'minThickness' | 'thicknessMap'>
>;

/**
 * `KHR_materials_iridescence`: a thin film whose colour changes with the angle, as on a soap bubble.
 *
 * @example
 * const titanium = new PbrMaterial({ metallic: 1, roughness: 0.2, iridescence: new Iridescence({ ior: 2.2 }) });
 */
export class Iridescence extends Extension {
  /** From 0 to 1, the default. */
  strength: number;
  /** Its red channel multiplies `strength`. */
  map: TextureMap | undefined;
  /** The film's index of refraction. Default 1.3. */
  ior: number;
  /** Nanometres. Default 400. */
  thickness: number;
  /** Nanometres, where `thicknessMap` is 0. Default 100. */
  minThickness: number;
  /** Its green channel runs from `minThickness` to `thickness`. */
  thicknessMap: TextureMap | undefined;
  /** @internal */
  readonly feature: Feature = IRIDESCENCE;

  constructor(options: IridescenceOptions = {}) {
    super();
    this.strength = options.strength ?? 1;
    this.map = options.map;
    this.ior = options.ior ?? 1.3;
    this.thickness = options.thickness ?? 400;
    this.minThickness = options.minThickness ?? 100;
    this.thicknessMap = options.thicknessMap;
  }
}
