const NUMBER = String.raw`[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?`;
const NEXT_NUMBER = new RegExp(String.raw`[\s,]*(${NUMBER})`, 'iy');
const QUANTITY = new RegExp(String.raw`^\s*(${NUMBER})([a-z]*|%)\s*$`, 'i');

/** A larger number counts as a mistake, so that no product of a few of them overflows. */
const LARGEST_NUMBER = 1e20;
/** CSS pixels in each absolute unit. */
const PIXELS = new Map(
  Object.entries({ '': 1, px: 1, in: 96, cm: 96 / 2.54, mm: 96 / 25.4, q: 96 / 101.6, pt: 96 / 72, pc: 16 }),
);
const DEGREES = new Map(Object.entries({ '': 1, deg: 1, grad: 0.9, rad: 180 / Math.PI, turn: 360 }));

export interface Size {
  readonly width: number;
  readonly height: number;
}

/** What relative units are measured against. */
export interface Measures {
  readonly viewport: Size;
  readonly fontSize: number;
  readonly rootFontSize: number;
}

/** Which side of the viewport a percentage is of. */
export type Axis = 'width' | 'height' | 'diagonal';

export function parseQuantity(text: string | undefined): { value: number; unit: string } | undefined {
  const match = text === undefined ? null : QUANTITY.exec(text);
  if (!match) return undefined;
  const value = Number(match[1]);
  return Math.abs(value) <= LARGEST_NUMBER ? { value, unit: match[2].toLowerCase() } : undefined;
}

/** The numbers of a list, up to its first mistake. */
export function parseNumbers(text = ''): number[] {
  const numbers: number[] = [];
  NEXT_NUMBER.lastIndex = 0;
  for (let match = NEXT_NUMBER.exec(text); match; match = NEXT_NUMBER.exec(text)) {
    if (!(Math.abs(Number(match[1])) <= LARGEST_NUMBER)) break;
    numbers.push(Number(match[1]));
  }
  return numbers;
}

export const splitList = (text = ''): string[] => text.match(/[^\s,]+/g) ?? [];

/** A number, or a percentage of 1. */
export function parseFraction(text: string | undefined): number | undefined {
  const quantity = parseQuantity(text);
  return quantity?.unit === '%' ? quantity.value / 100 : quantity?.unit === '' ? quantity.value : undefined;
}

/** A fraction that is held between 0 and 1. */
export function parseOpacity(text: string | undefined): number | undefined {
  const fraction = parseFraction(text);
  return fraction && Math.min(1, Math.max(0, fraction));
}

/** Gives radians. */
export function parseAngle(text: string | undefined): number | undefined {
  const quantity = parseQuantity(text);
  const degrees = quantity && DEGREES.get(quantity.unit);
  return quantity && degrees && (quantity.value * degrees * Math.PI) / 180;
}

function relativeUnit(unit: string, axis: Axis, { viewport, fontSize, rootFontSize }: Measures): number | undefined {
  const { width, height } = viewport;
  switch (unit) {
    case '%':
      return (axis === 'diagonal' ? Math.sqrt((width * width + height * height) / 2) : viewport[axis]) / 100;
    case 'em':
      return fontSize;
    case 'ex':
    case 'ch':
      return fontSize / 2;
    case 'rem':
      return rootFontSize;
    case 'vw':
      return width / 100;
    case 'vh':
      return height / 100;
    case 'vmin':
      return Math.min(width, height) / 100;
    case 'vmax':
      return Math.max(width, height) / 100;
    default:
      return undefined;
  }
}

/** Gives user units. */
export function parseLength(text: string | undefined, axis: Axis, measures: Measures): number | undefined {
  const quantity = parseQuantity(text);
  if (!quantity) return undefined;
  const length =
    quantity.value * (PIXELS.get(quantity.unit) ?? relativeUnit(quantity.unit, axis, measures) ?? Number.NaN);
  return Math.abs(length) <= LARGEST_NUMBER ? length : undefined;
}
