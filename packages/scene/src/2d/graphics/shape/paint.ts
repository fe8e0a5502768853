import { fail } from '@tercet/commands/internal';
import { type Color, parseColor, type Rgba } from '@tercet/math';
import type { AnyTexture } from '@tercet/renderer';
import type { Affine, Gradient } from '@tercet/vector';
import { checkedAffine, IDENTITY, type ResolvedGradient, resolveGradient } from '@tercet/vector/internal';

/** A texture as a paint. Beyond its edges it repeats, mirrors or clamps, as the texture's own `wrap` says. */
export interface Pattern {
  readonly type: 'pattern';
  readonly texture: AnyTexture;
  /** The size of one copy, whose top left is at the origin. By default a texel is a unit. */
  readonly width?: number;
  readonly height?: number;
  /** From the pattern's own space to that of the shape. */
  readonly transform?: Affine;
  /** Default 1. */
  readonly alpha?: number;
}

/** What a fill or a stroke is painted with. A texture by itself is a pattern with the default settings. */
export type Paint = Color | Gradient | Pattern | AnyTexture;

export type ResolvedPattern = Pattern & { readonly transform: Affine };

/** A paint that has been checked and copied. */
export interface ResolvedPaint {
  /** Premultiplied. It multiplies the source, if there is one. */
  readonly color: Readonly<Rgba>;
  readonly source: ResolvedGradient | ResolvedPattern | undefined;
}

const saturate = (value: number) => Math.min(1, Math.max(0, value));

function resolvePattern(pattern: Pattern): ResolvedPaint {
  const { texture, width = 1, height = 1, transform = IDENTITY, alpha = 1 } = pattern;
  if (!texture?.sampler) fail('invalid-argument', `The texture of a pattern is ${texture}. Use a Texture.`);
  if (!(Math.min(width, height) > 0 && Number.isFinite(width + height + alpha))) {
    fail(
      'invalid-argument',
      `A pattern is ${width}×${height}, with alpha ${alpha}. Use finite numbers, and some area.`,
    );
  }
  const level = saturate(alpha);
  return { color: [level, level, level, level], source: { ...pattern, transform: checkedAffine(transform) } };
}

/** Unless it is `clamped`, a plain colour may be brighter than white, which a target of floats keeps. */
export function resolvePaint(paint: Paint, clamped: boolean): ResolvedPaint {
  if (typeof paint === 'object' && paint !== null) {
    if ('sampler' in paint) return resolvePattern({ type: 'pattern', texture: paint });
    if (!('length' in paint)) {
      if (!paint.type)
        fail('invalid-argument', 'A paint is a colour, a texture, or a gradient or pattern with a `type`.');
      return paint.type === 'pattern' ? resolvePattern(paint) : { color: [1, 1, 1, 1], source: resolveGradient(paint) };
    }
  }
  const color = parseColor(paint);
  for (let i = 0; clamped && i < 4; i++) color[i] = saturate(color[i]);
  for (let i = 0; i < 3; i++) color[i] *= color[3];
  return { color, source: undefined };
}
