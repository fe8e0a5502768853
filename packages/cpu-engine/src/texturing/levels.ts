import { constantInt, type Expr, i32x4, v128 } from '@tercet/wasm/internal';
import { gather } from '../flow/graph.ts';
import type { SampledFormat } from '../formats/texel-format.ts';
import { LEVEL, TEXTURE } from '../layout/texture-layout.ts';

/** What a kernel is specialised on for one texture. */
export interface TextureTraits {
  readonly format: SampledFormat;
  /** Whether it has more than one level. */
  readonly mipped: boolean;
  /** The first binding of the same size and levels. Samples at one place then share their addresses and weights. */
  readonly shapedLike: number;
}

export interface TextureSource extends Omit<TextureTraits, 'shapedLike'> {
  /** The address of a header with this texture's sizes, and that of its own texels. */
  readonly shape: Expr;
  readonly texels: Expr;
}

/** The fields of `LEVEL`, for each lane. */
export interface Level {
  readonly size: readonly Expr[];
  readonly last: readonly Expr[];
  readonly pitch: Expr;
  readonly origin: Expr;
  readonly biasedOrigin: Expr;
  /** Loads any other. */
  field(offset: number): Expr;
}

/**
 * Loads the fields of level `index + beyond`. Only the low bits of `index` count, so it may still include `ROUNDER`.
 */
export function levelAt({ shape }: TextureSource, index: Expr, beyond = 0): Level {
  const field = (offset: number) => {
    const at = TEXTURE.levels + beyond * LEVEL.bytes + offset;
    if (constantInt(index) === 0) return v128.loadSplat(shape, at);
    return gather(shape, i32x4.shl(v128.and(index, 15), Math.log2(LEVEL.bytes)), at);
  };
  return {
    size: [field(LEVEL.size), field(LEVEL.size + 4)],
    last: [field(LEVEL.last), field(LEVEL.last + 4)],
    pitch: field(LEVEL.pitch),
    origin: field(LEVEL.origin),
    biasedOrigin: field(LEVEL.biasedOrigin),
    field,
  };
}
