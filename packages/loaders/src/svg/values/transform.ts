import type { Affine } from '@tercet/vector';
import { compose, direction, IDENTITY } from '@tercet/vector/internal';
import { type Call, parseCalls } from './functions.ts';
import { type Axis, type Measures, parseAngle, parseFraction, parseLength, splitList } from './numbers.ts';

/** Numbers need no space between them where a sign or a second point starts the next. */
const ARGUMENT = /[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?[a-z%]*|[^\s,]/gi;
const ORIGIN_KEYWORDS = new Map(Object.entries({ left: '0', top: '0', center: '50%', right: '100%', bottom: '100%' }));

export function rotation(angle: number): Affine {
  const [cosine, sine] = direction(angle);
  return { a: cosine, b: sine, c: 0 - sine, d: cosine, x: 0, y: 0 };
}

/** The transform that acts about a point as the given one does about the origin. */
export const about = (transform: Affine, x: number, y: number): Affine =>
  compose({ ...IDENTITY, x, y }, compose(transform, { ...IDENTITY, x: -x, y: -y }));

/** An argument that is missing or malformed leaves NaN in the result. */
function transformOf({ name, body }: Call, measures: Measures): Affine | undefined {
  const words = body.match(ARGUMENT) ?? [];
  const number = (i: number) => parseFraction(words[i]) ?? Number.NaN;
  const length = (i: number, axis: Axis) => parseLength(words[i], axis, measures) ?? Number.NaN;
  const angle = (i: number) => parseAngle(words[i]) ?? Number.NaN;
  const slope = (i: number) => direction(angle(i))[1] / direction(angle(i))[0];
  switch (`${name} ${words.length}`) {
    case 'matrix 6':
      return { a: number(0), b: number(1), c: number(2), d: number(3), x: number(4), y: number(5) };
    case 'translate 1':
    case 'translatex 1':
      return { ...IDENTITY, x: length(0, 'width') };
    case 'translatey 1':
      return { ...IDENTITY, y: length(0, 'height') };
    case 'translate 2':
    case 'translate3d 3':
      return { ...IDENTITY, x: length(0, 'width'), y: length(1, 'height') };
    case 'scale 1':
    case 'scale 2':
      return { ...IDENTITY, a: number(0), d: number(words.length - 1) };
    case 'scalex 1':
      return { ...IDENTITY, a: number(0) };
    case 'scaley 1':
      return { ...IDENTITY, d: number(0) };
    case 'rotate 1':
      return rotation(angle(0));
    case 'rotate 3':
      return about(rotation(angle(0)), number(1), number(2));
    case 'skew 1':
    case 'skewx 1':
      return { ...IDENTITY, c: slope(0) };
    case 'skewy 1':
      return { ...IDENTITY, b: slope(0) };
    case 'skew 2':
      return { ...IDENTITY, b: slope(1), c: slope(0) };
    default:
      return undefined;
  }
}

/** A list of transforms as an attribute or CSS gives it. Gives `undefined` if it is malformed. */
export function parseTransform(text: string, measures: Measures): Affine | undefined {
  const calls = text.trim() === 'none' ? [] : parseCalls(text);
  if (!calls) return undefined;
  let whole: Affine = IDENTITY;
  for (const call of calls) {
    const next = transformOf(call, measures);
    if (!next || Number.isNaN(next.a + next.b + next.c + next.d + next.x + next.y)) return undefined;
    whole = compose(whole, next);
  }
  return whole;
}

export function parseOrigin(text: string, measures: Measures): [x: number, y: number] {
  const [first, second = 'center'] = splitList(text.toLowerCase());
  const isSwapped = first === 'top' || first === 'bottom' || second === 'left' || second === 'right';
  const [x, y] = (isSwapped ? [second, first] : [first, second]).map((word) => ORIGIN_KEYWORDS.get(word) ?? word);
  return [parseLength(x, 'width', measures) ?? 0, parseLength(y, 'height', measures) ?? 0];
}
