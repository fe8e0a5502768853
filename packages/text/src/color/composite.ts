/** Porter and Duff's operators and the blend modes, as "Compositing and Blending Level 1" of the W3C defines them. */

type Rgb = readonly number[];
type Blend = (backdrop: Rgb, source: Rgb) => Rgb;
/** From the alphas of the source and the backdrop, what each of the two is multiplied by. */
type Operator = (source: number, backdrop: number) => readonly [number, number];

const OPERATORS = {
  clear: () => [0, 0],
  copy: () => [1, 0],
  destination: () => [0, 1],
  'source-over': (s) => [1, 1 - s],
  'destination-over': (_, b) => [1 - b, 1],
  'source-in': (_, b) => [b, 0],
  'destination-in': (s) => [0, s],
  'source-out': (_, b) => [1 - b, 0],
  'destination-out': (s) => [0, 1 - s],
  'source-atop': (s, b) => [b, 1 - s],
  'destination-atop': (s, b) => [1 - b, s],
  xor: (s, b) => [1 - b, 1 - s],
  plus: () => [1, 1],
} satisfies Record<string, Operator>;

const separable =
  (mix: (backdrop: number, source: number) => number): Blend =>
  (b, s) => [mix(b[0], s[0]), mix(b[1], s[1]), mix(b[2], s[2])];

const screen = (b: number, s: number) => b + s - b * s;
const hardLight = (b: number, s: number) => (s <= 0.5 ? 2 * b * s : screen(b, 2 * s - 1));

function softLight(b: number, s: number): number {
  if (s <= 0.5) return b - (1 - 2 * s) * b * (1 - b);
  return b + (2 * s - 1) * ((b <= 0.25 ? ((16 * b - 12) * b + 4) * b : Math.sqrt(b)) - b);
}

const luminosity = (color: Rgb) => 0.3 * color[0] + 0.59 * color[1] + 0.11 * color[2];
const saturation = (color: Rgb) => Math.max(...color) - Math.min(...color);

/** A colour that leaves the gamut is drawn towards the grey of the same luminosity. */
function withLuminosity(color: Rgb, wanted: number): Rgb {
  const offsets = color.map((value) => value - luminosity(color));
  const [low, high] = [Math.min(...offsets), Math.max(...offsets)];
  const scale = Math.min(1, low < 0 ? -wanted / low : 1, high > 0 ? (1 - wanted) / high : 1);
  return offsets.map((offset) => wanted + offset * scale);
}

function withSaturation(color: Rgb, wanted: number): Rgb {
  const [low, range] = [Math.min(...color), saturation(color)];
  return color.map((value) => (range > 0 ? ((value - low) * wanted) / range : 0));
}

const BLENDS = {
  screen: separable(screen),
  overlay: separable((b, s) => hardLight(s, b)),
  darken: separable(Math.min),
  lighten: separable(Math.max),
  'color-dodge': separable((b, s) => (b <= 0 ? 0 : s >= 1 ? 1 : Math.min(1, b / (1 - s)))),
  'color-burn': separable((b, s) => (b >= 1 ? 1 : s <= 0 ? 0 : 1 - Math.min(1, (1 - b) / s))),
  'hard-light': separable(hardLight),
  'soft-light': separable(softLight),
  difference: separable((b, s) => Math.abs(b - s)),
  exclusion: separable((b, s) => b + s - 2 * b * s),
  multiply: separable((b, s) => b * s),
  hue: (b, s) => withLuminosity(withSaturation(s, saturation(b)), luminosity(b)),
  saturation: (b, s) => withLuminosity(withSaturation(b, saturation(s)), luminosity(b)),
  color: (b, s) => withLuminosity(s, luminosity(b)),
  luminosity: (b, s) => withLuminosity(b, luminosity(s)),
} satisfies Record<string, Blend>;

export type CompositeMode = keyof typeof OPERATORS | keyof typeof BLENDS;

/** In the order in which the COLR table numbers them. */
export const COMPOSITE_MODES = [...Object.keys(OPERATORS), ...Object.keys(BLENDS)] as CompositeMode[];

const straight = (color: Rgb): Rgb => [0, 1, 2].map((i) => Math.min(1, color[i] / color[3]));

/** Gives a function that composites a source with a backdrop, in the source's place. Both are premultiplied RGBA. */
export function compositor(mode: CompositeMode): (source: number[], backdrop: Rgb) => void {
  const blend = (BLENDS as Partial<Record<CompositeMode, Blend>>)[mode];
  const operator: Operator = OPERATORS[blend ? 'source-over' : (mode as keyof typeof OPERATORS)];
  return (source, backdrop) => {
    if (blend && source[3] > 0 && backdrop[3] > 0) {
      const blended = blend(straight(backdrop), straight(source));
      for (let i = 0; i < 3; i++) source[i] += backdrop[3] * (source[3] * blended[i] - source[i]);
    }
    const factors = operator(source[3], backdrop[3]);
    for (let i = 0; i < 4; i++) source[i] = Math.min(1, source[i] * factors[0] + backdrop[i] * factors[1]);
  };
}
