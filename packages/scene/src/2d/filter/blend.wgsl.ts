/** The blend functions of the W3C's Compositing and Blending, of the straight colours `back` and `front`. */
export const BLEND_FUNCTIONS: Readonly<Record<MixBlendMode, string>> = {
  multiply: 'back * front',
  screen: 'back + front - back * front',
  overlay: 'hardLight(front, back)',
  darken: 'min(back, front)',
  lighten: 'max(back, front)',
  'color-dodge': 'saturate(back / max(1.0 - front, vec3f(1e-6)))',
  'color-burn': '1.0 - saturate((1.0 - back) / max(front, vec3f(1e-6)))',
  'hard-light': 'hardLight(back, front)',
  'soft-light': 'softLight(back, front)',
  difference: 'abs(back - front)',
  exclusion: 'back + front - 2.0 * back * front',
  hue: 'withLuminosity(withSaturation(front, saturationOf(back)), luminosityOf(back))',
  saturation: 'withLuminosity(withSaturation(back, saturationOf(front)), luminosityOf(back))',
  color: 'withLuminosity(front, luminosityOf(back))',
  luminosity: 'withLuminosity(back, luminosityOf(front))',
};

export type MixBlendMode =
  | 'multiply'
  | 'screen'
  | 'overlay'
  | 'darken'
  | 'lighten'
  | 'color-dodge'
  | 'color-burn'
  | 'hard-light'
  | 'soft-light'
  | 'difference'
  | 'exclusion'
  | 'hue'
  | 'saturation'
  | 'color'
  | 'luminosity';

/** Gives the source the colour with which laying it over the backdrop, in the normal way, has the mode's result. */
export const blendWgsl = (mode: MixBlendMode): string => /* wgsl */ `
// Where the top left pixel lies in each of the two textures.
struct Places { inSource: vec2f, inBackdrop: vec2f }
@group(0) @binding(2) var<uniform> places: Places;
@group(0) @binding(3) var backdrop: texture_2d<f32>;

fn hardLight(back: vec3f, front: vec3f) -> vec3f {
  return select(1.0 - 2.0 * (1.0 - back) * (1.0 - front), 2.0 * back * front, front <= vec3f(0.5));
}

fn softLight(back: vec3f, front: vec3f) -> vec3f {
  let lighter = select(sqrt(back), ((16.0 * back - 12.0) * back + 4.0) * back, back <= vec3f(0.25));
  return back + (2.0 * front - 1.0) * select(lighter - back, back * (1.0 - back), front <= vec3f(0.5));
}

fn lowest(color: vec3f) -> f32 { return min(color.r, min(color.g, color.b)); }
fn highest(color: vec3f) -> f32 { return max(color.r, max(color.g, color.b)); }
fn luminosityOf(color: vec3f) -> f32 { return dot(color, vec3f(0.3, 0.59, 0.11)); }
fn saturationOf(color: vec3f) -> f32 { return highest(color) - lowest(color); }

fn withSaturation(color: vec3f, saturation: f32) -> vec3f {
  return (color - lowest(color)) * saturation / max(saturationOf(color), 1e-4);
}

// The colour is drawn towards grey as far as it must be to stay in range.
fn withLuminosity(color: vec3f, luminosity: f32) -> vec3f {
  let chroma = color - luminosityOf(color);
  let room = min(luminosity / max(-lowest(chroma), 1e-6), (1.0 - luminosity) / max(highest(chroma), 1e-6));
  return luminosity + chroma * min(room, 1.0);
}

fn filtered(point: vec2f) -> vec4f {
  let over = straight(textureLoad(source, vec2i(point + places.inSource), 0));
  let under = straight(textureLoad(backdrop, vec2i(point + places.inBackdrop), 0));
  let front = saturate(over.rgb);
  let back = saturate(under.rgb);
  return vec4f(mix(front, ${BLEND_FUNCTIONS[mode]}, under.a), 1.0) * over.a;
}`;
