import { linearToSrgb, srgbToLinear } from './srgb.ts';

const saturate = (value: number) => Math.min(1, Math.max(0, value));

/** A matrix, row by row, times three numbers. */
const times = (m: readonly number[], [x, y, z]: readonly number[]) =>
  [0, 3, 6].map((row) => m[row] * x + m[row + 1] * y + m[row + 2] * z);

/** These lead to linear sRGB: from Oklab's cone responses, from XYZ over the D50 white, and from linear Display P3. */
const FROM_CONES = [4.07674, -3.30771, 0.23097, -1.26844, 2.60976, -0.34132, -0.0042, -0.70342, 1.70762];
const FROM_D50 = [3.02223, -1.61739, -0.40484, -0.94385, 1.91625, 0.0276, 0.06939, -0.22898, 1.15959];
const FROM_P3 = [1.22494, -0.22494, 0, -0.04206, 1.04206, 0, -0.01964, -0.07864, 1.09828];

/** Ottosson's Oklab, to linear sRGB. */
function fromOklab(lightness: number, a: number, b: number): number[] {
  const roots = times([1, 0.39634, 0.2158, 1, -0.10556, -0.06385, 1, -0.08948, -1.29149], [lightness, a, b]);
  return times(
    FROM_CONES,
    roots.map((root) => root ** 3),
  );
}

/** CIE Lab, with a lightness from 0 to 1, to linear sRGB. */
function fromLab(lightness: number, a: number, b: number): number[] {
  const middle = (100 * lightness + 16) / 116;
  const roots = [middle + a / 500, middle, middle - b / 200];
  return times(
    FROM_D50,
    roots.map((root) => (root > 6 / 29 ? root ** 3 : (116 * root - 16) / 903.3)),
  );
}

function fromHsl(turns: number, saturation: number, lightness: number): number[] {
  const chroma = 2 * saturation * Math.min(lightness, 1 - lightness);
  return [0, 1 / 3, 2 / 3].map((primary) => {
    const away = Math.abs(turns - primary - Math.round(turns - primary));
    return lightness + chroma * (saturate(2 - 6 * away) - 0.5);
  });
}

/** A number, or a percentage of `whole`. */
const amount = (part = '', whole = 1) =>
  part.endsWith('%') ? (Number(part.slice(0, -1) || NaN) / 100) * whole : Number(part || NaN);

/** The same as a share of `whole`, from 0 to 1. */
const share = (part = '', whole = 1) => saturate(part.endsWith('%') ? amount(part) : amount(part) / whole);

function turnsOf(angle = ''): number {
  const [, size, unit = 'deg'] = /^(.+?)(deg|grad|rad|turn)?$/.exec(angle) ?? [];
  return Number(size) / ({ deg: 360, grad: 400, rad: 2 * Math.PI }[unit] ?? 1);
}

function channelsOf(name: string, [first, second, third]: readonly string[]): number[] | undefined {
  if (/^rgba?$/.test(name)) return [first, second, third].map((part) => share(part, 255));
  if (/^hsla?$/.test(name)) return fromHsl(turnsOf(first), share(second, 100), share(third, 100));
  if (name === 'hwb') {
    const [white, black] = [share(second, 100), share(third, 100)];
    const sum = Math.max(1, white + black);
    return fromHsl(turnsOf(first), 1, 0.5).map((pure) => (pure * (sum - white - black) + white) / sum);
  }
  let linear = [first, second, third].map((part) => amount(part));
  if (name === 'color srgb') return linear.map(saturate);
  if (name === 'color display-p3') linear = times(FROM_P3, linear.map(srgbToLinear));
  else if (/^(ok)?l(ab|ch)$/.test(name)) {
    const [ok, polar] = [name.startsWith('ok'), name.endsWith('ch')];
    const whole = ok ? 0.4 : polar ? 150 : 125;
    const [chroma, hue] = [Math.max(0, amount(second, whole)), 2 * Math.PI * turnsOf(third)];
    const [a, b] = polar
      ? [chroma * Math.cos(hue), chroma * Math.sin(hue)]
      : [amount(second, whole), amount(third, whole)];
    linear = ok ? fromOklab(share(first), a, b) : fromLab(share(first, 100), a, b);
  } else if (name !== 'color srgb-linear') return undefined;
  return linear.map((value) => linearToSrgb(saturate(value)));
}

/**
 * The sRGB-encoded channels of one of CSS's colour functions, in lower case. What sRGB cannot show is clipped, as
 * browsers do. A part that is no number gives NaN.
 */
export function parseColorFunction(text: string): number[] | undefined {
  const [, name, list = ''] = /^(\w+)\((.*)\)$/s.exec(text) ?? [];
  const parts = list
    .replace(/\bnone\b/g, '0')
    .trim()
    .split(/[\s,/]+/);
  const channels = channelsOf(name === 'color' ? `color ${parts.shift()}` : name, parts);
  return channels && [...channels, ...parts.slice(3).map((part) => share(part))];
}
