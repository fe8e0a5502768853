/** The properties that children inherit. Lengths stay as text until the viewport that they are used in is known. */
import type { Rgba } from '@tercet/math';
import type { Reading } from '../../reading/reading.ts';
import type { Element } from '../document/element.ts';
import { parseLength, parseOpacity, parseQuantity } from '../values/numbers.ts';
import { type PaintValue, parseColorValue, parsePaint } from '../values/paint.ts';

/** `parse` gives `undefined` for a value that is not valid, which leaves the inherited one. */
const property = <Value>(initial: Value, parse: (text: string, inherited: Value) => Value | undefined) => ({
  initial,
  parse,
});
const text = (initial: string) => property(initial, (value) => value);
const length = (initial: string) => property(initial, (value) => parseQuantity(value) && value);
const keyword = <const Word extends string>(...words: Word[]) =>
  property<Word>(words[0], (value) => words.find((word) => word.toLowerCase() === value.toLowerCase()));

const BLACK: Rgba = [0, 0, 0, 1];
const FONT_SIZES = new Map(
  Object.entries({
    ...{ 'xx-small': '9', 'x-small': '10', small: '13', medium: '16', large: '18', 'x-large': '24', 'xx-large': '32' },
    ...{ smaller: '83.3%', larger: '120%' },
  }),
);

function parseFontSize(value: string, inherited: number): number | undefined {
  const measures = { viewport: { width: inherited, height: inherited }, fontSize: inherited, rootFontSize: 16 };
  const size = parseLength(FONT_SIZES.get(value) ?? value, 'width', measures);
  return size && Math.max(0, size);
}

function parseWeight(value: string, inherited: number): number | undefined {
  if (value === 'bolder') return inherited < 350 ? 400 : inherited < 550 ? 700 : 900;
  if (value === 'lighter') return inherited < 550 ? 100 : inherited < 750 ? 400 : 700;
  return value === 'normal' ? 400 : value === 'bold' ? 700 : parseQuantity(value)?.value;
}

const PROPERTIES = {
  color: property(BLACK, (value, inherited) => {
    const color = parseColorValue(value);
    return color === 'currentcolor' ? inherited : color;
  }),
  fill: property<PaintValue>(BLACK, parsePaint),
  'fill-opacity': property(1, parseOpacity),
  'fill-rule': keyword('nonzero', 'evenodd'),
  'clip-rule': keyword('nonzero', 'evenodd'),
  stroke: property<PaintValue>('none', parsePaint),
  'stroke-opacity': property(1, parseOpacity),
  'stroke-width': length('1'),
  'stroke-linecap': keyword('butt', 'round', 'square'),
  'stroke-linejoin': keyword('miter', 'round', 'bevel'),
  'stroke-miterlimit': property(4, (value) => (Number(value) >= 1 ? parseQuantity(value)?.value : undefined)),
  'stroke-dasharray': text('none'),
  'stroke-dashoffset': length('0'),
  'paint-order': text('normal'),
  'marker-start': text('none'),
  'marker-mid': text('none'),
  'marker-end': text('none'),
  visibility: keyword('visible', 'hidden', 'collapse'),
  'image-rendering': text('auto'),
  'color-interpolation-filters': keyword('linearRGB', 'sRGB', 'auto'),
  'font-family': text('sans-serif'),
  'font-size': property(16, parseFontSize),
  'font-weight': property(400, parseWeight),
  'font-style': keyword('normal', 'italic', 'oblique'),
  'letter-spacing': text('normal'),
  'word-spacing': text('normal'),
  'text-anchor': keyword('start', 'middle', 'end'),
  'text-decoration': text('none'),
  'dominant-baseline': text('auto'),
  direction: keyword('ltr', 'rtl'),
  'white-space': text('normal'),
  'xml:space': keyword('default', 'preserve'),
};

export type Style = { readonly [Name in keyof typeof PROPERTIES]: (typeof PROPERTIES)[Name]['initial'] };

const BY_NAME = new Map(Object.entries(PROPERTIES)) as Map<string, ReturnType<typeof property<unknown>>>;

export const INITIAL_STYLE = Object.fromEntries([...BY_NAME].map(([name, { initial }]) => [name, initial])) as Style;

/** Properties that would change the picture and are not applied, each with the values that change nothing. */
const UNSUPPORTED = new Map(
  Object.entries({
    'writing-mode': /^(lr|rl|horizontal)/,
    'font-variant': /^normal/,
    'text-transform': /^none/,
    'text-shadow': /^none/,
    'inline-size': /^(0|auto)/,
    'shape-inside': /^(none|auto)/,
    'color-interpolation': /^(sRGB|auto)/i,
    'backdrop-filter': /^none/,
    'mask-image': /^none/,
    clip: /^auto/,
    textLength: /^$/,
    rotate: /^(0|none|auto.*)$/,
  }),
);

export function inheritStyle(inherited: Style, { properties }: Element, reading: Reading): Style {
  let style: Record<string, unknown> | undefined;
  for (const name in properties) {
    const known = BY_NAME.get(name);
    if (!known && !UNSUPPORTED.has(name)) continue;
    const value = properties[name]?.trim();
    if (!value || value === 'inherit' || value === 'unset') continue;
    if (!known) {
      if (!UNSUPPORTED.get(name)?.test(value)) reading.warn('unsupported-style', `"${name}" is not applied`);
      continue;
    }
    const parsed = value === 'initial' ? known.initial : known.parse(value, inherited[name as keyof Style]);
    style ??= { ...inherited };
    if (parsed !== undefined) style[name] = parsed;
    else reading.warn('unsupported-style', `${name}="${value}" is not understood, and is ignored`);
  }
  return (style as Style | undefined) ?? inherited;
}
