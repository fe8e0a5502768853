/**
 * Moves pixels between a target, which is in rows, and a tile, which is in quads. For each quad and sample a tile holds
 * one vector of 32-bit texels, or one vector for each channel of float texels.
 */
import type { SampleCount, TargetFormat } from '@tercet/commands';
import { TARGET_FORMATS } from '../../formats/backend-formats.ts';
import { PASS, SURFACE, THREAD, TILE_SIZE } from '../../layout/records.ts';
import type { Expr } from '../../wasm/expression.ts';
import { f32x4, i8x16, i32, v128 } from '../../wasm/instructions.ts';
import { interleave, roundToHalf, times, transpose } from '../../wasm/lanes.ts';
import { ModuleBuilder } from '../../wasm/module-builder.ts';
import type { Procedure } from '../../wasm/procedure.ts';

export interface TargetTraits {
  readonly format: TargetFormat;
  readonly samples: SampleCount;
}

export const planesOf = (format: TargetFormat): number => TARGET_FORMATS[format].bytes / 4;

/** Visits the part of the tile that is in the target, two quads at a time. The target's rows have room for that. */
function eachQuadPair(
  p: Procedure,
  thread: Expr,
  traits: TargetTraits,
  visit: (quads: Expr, rows: Expr[]) => void,
): void {
  const texelBytes = 4 * planesOf(traits.format);
  const quadBytes = 4 * texelBytes * traits.samples;
  const target = (field: number) => i32.load(i32.load(thread, THREAD.pass), PASS.target + field);
  const [x, y] = [0, 4].map((axis) => i32.load(thread, THREAD.tile + axis));
  const pitch = p.let(target(SURFACE.pitchBytes));
  const rowBytes = p.let(i32.mul(i32.minU(i32.sub(target(SURFACE.width), x), TILE_SIZE), texelBytes));
  const row = p.let(i32.add(target(SURFACE.origin), i32.add(i32.mul(y, pitch), i32.mul(x, texelBytes))));
  p.for(0, i32.minU(i32.sub(target(SURFACE.height), y), TILE_SIZE), 2, (down) => {
    const quads = p.let(i32.add(i32.load(thread, THREAD.color), i32.mul(down, (TILE_SIZE / 4) * quadBytes)));
    p.for(row, i32.add(row, rowBytes), 4 * texelBytes, (upper) => {
      visit(quads, [upper, i32.add(upper, pitch)]);
      p.advance(quads, 2 * quadBytes);
    });
    p.advance(row, i32.add(pitch, pitch));
  });
}

/** Turns two rows of four 32-bit texels into two quads, and back. */
const swapHalves = ([a, b]: readonly Expr[]): Expr[] => [interleave(a, b, 8, 0), interleave(a, b, 8, 1)];

function mean(samples: readonly Expr[], format: TargetFormat): Expr {
  if (samples.length === 1) return samples[0];
  const [a, b, c, d] = samples;
  if (format !== 'rgba8unorm') return roundToHalf(f32x4.mul(f32x4.add(f32x4.add(a, b), f32x4.add(c, d)), 0.25));
  // Samples are averaged in pairs, as SwiftShader does. At an edge, dividing by alpha would magnify any difference in
  // rounding.
  return i8x16.averageU(i8x16.averageU(a, b), i8x16.averageU(c, d));
}

/** `beginTile(thread)` clears the tile's colour or loads it. `endTile(thread)` stores the mean of its samples. */
export function targetKernel(traits: TargetTraits): ModuleBuilder {
  const { format, samples } = traits;
  const planes = planesOf(format);
  const offsetOf = (quad: number, sample: number, plane: number) => 16 * ((quad * samples + sample) * planes + plane);
  /** The address and the offset of a float texel. */
  const texelAt = (rows: readonly Expr[], quad: number, lane: number) =>
    [rows[lane >> 1], 16 * (2 * quad + (lane & 1))] as const;
  const module = new ModuleBuilder();

  module.define('beginTile', (p, thread) => {
    const pass = p.let(i32.load(thread, THREAD.pass));
    const fill = (quads: Expr, values: readonly (readonly Expr[])[]) =>
      p.do(
        ...values.flatMap((vectors, quad) =>
          times(samples, (sample) =>
            vectors.map((each, plane) => v128.store(quads, offsetOf(quad, sample, plane), each)),
          ).flat(),
        ),
      );
    const load = (rows: readonly Expr[]) =>
      planes === 1
        ? swapHalves(rows.map((row) => v128.load(row))).map((quad) => [quad])
        : times(2, (quad) => transpose(times(4, (lane) => v128.load(...texelAt(rows, quad, lane)))));
    const clear = p.lets(times(planes, (plane) => v128.loadSplat(pass, PASS.clear + 4 * plane)));
    p.if(
      i32.load(pass, PASS.clears),
      () => eachQuadPair(p, thread, traits, (quads) => fill(quads, [clear, clear])),
      () => eachQuadPair(p, thread, traits, (quads, rows) => fill(quads, load(rows))),
    );
  });

  module.define('endTile', (p, thread) =>
    eachQuadPair(p, thread, traits, (quads, rows) => {
      const resolve = (quad: number, plane: number) =>
        mean(
          times(samples, (sample) => v128.load(quads, offsetOf(quad, sample, plane))),
          format,
        );
      const storeFloats = (quad: number) =>
        transpose(times(4, (plane) => resolve(quad, plane))).map((texel, lane) =>
          v128.store(...texelAt(rows, quad, lane), texel),
        );
      if (planes > 1) p.do(...times(2, storeFloats).flat());
      else p.do(...swapHalves([resolve(0, 0), resolve(1, 0)]).map((texels, row) => v128.store(rows[row], 0, texels)));
    }),
  );
  return module;
}
