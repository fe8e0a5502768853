/** Finds texels by their indices, which count from `TextureSource.texels`. */
import { type Expr, i32, i32x4, LANES, loadLanePairs, loadLanes, transpose, v128 } from '@tercet/wasm/internal';
import { laneOf } from '../flow/graph.ts';
import type { BilinearFilter, Rows } from '../formats/texel-format.ts';
import type { TextureSource } from './levels.ts';

const byteOffset = ({ format }: TextureSource, texels: Expr): Expr => i32.shl(texels, Math.log2(format.bytes));

function addressesOf(texture: TextureSource, index: Expr): Expr[] {
  return LANES.map((lane) => i32.add(texture.texels, byteOffset(texture, i32x4.lane(index, lane))));
}

/** The words of one texel for each lane. */
export function loadWords(texture: TextureSource, index: Expr): Expr[] {
  const addresses = addressesOf(texture, index);
  const { bytes } = texture.format;
  if (bytes === 16) return transpose(addresses.map((address) => v128.load(address)));
  return bytes === 8 ? loadLanePairs(addresses) : [loadLanes(addresses)];
}

export interface Footprint {
  /** Of the top left texel. */
  readonly index: Expr;
  readonly pitch: Expr;
  /** How far towards the right texels, and the lower ones, from 0 to 1. */
  readonly fractions: readonly Expr[];
}

export function bilinear(texture: TextureSource, { index, pitch, fractions }: Footprint): Expr[] {
  const upper = addressesOf(texture, index);
  const rows: Rows = [upper, upper.map((at, lane) => i32.add(at, byteOffset(texture, laneOf(pitch, lane))))];
  return (texture.format.filter as BilinearFilter).mix(rows, fractions);
}
