/** The built-in functions on every type of texture. */
import type { AnyBuiltinName, TextureType } from '@tercet/shader/internal';
import type { SamplerTraits, ViewTraits } from '../../layout/binding-layout.ts';
import type { Expr } from '../../wasm/expression.ts';
import type { Typed } from '../values/operators.ts';
import type { Scalars } from '../values/outcomes.ts';

export interface BoundTexture {
  readonly type: TextureType;
  readonly traits: ViewTraits;
  /** The address of what `writeViewHeader` wrote. */
  readonly header: Expr;
}

/** Loads and stores that keep the order of the program. */
export interface OrderedMemory {
  /** Gives what `load` builds. Each of its loads must take its address from the `base` that it is given. */
  read(base: Expr, load: (base: Expr) => Scalars): Scalars;
  /**
   * Runs the stores that `store` builds for each lane, whose address is `base` plus that lane of `offsets`. They may
   * reach 64 bytes past it. Nothing is written for a lane that is not in `mask`, or whose effects do not count.
   */
  scatter(base: Expr, offsets: Expr, mask: Expr, store: (address: Expr, lane: number) => readonly Expr[]): void;
}

export interface TextureCall {
  readonly name: AnyBuiltinName;
  readonly texture: BoundTexture;
  readonly sampler?: SamplerTraits;
  /** The arguments that are neither the texture nor the sampler, in order. */
  readonly args: readonly Typed[];
  /** The lanes that need a result. The others may hold anything, and must not make a load leave the texture. */
  readonly active: Expr;
  /** For `textureStore`, and for `textureLoad` on a `read_write` texture. */
  readonly memory: OrderedMemory;
}

/** `textureStore` gives no scalars. */
export function callTextureBuiltin({ name }: TextureCall): Scalars {
  throw new Error(`${name} is not built yet.`);
}
