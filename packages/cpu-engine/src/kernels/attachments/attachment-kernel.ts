/** The kernels of a `STEP` that clear one attachment of a tile, and move it to and from its surface. */

import { type Expr, f32x4, i8x16, i32, ModuleBuilder, type Procedure, times, v128 } from '@tercet/wasm/internal';
import { encodeTexel, type TexelFormat } from '../../formats/texel-format.ts';
import { PASS, type SampleCount, STEP, SURFACE, THREAD, TILE_SIZE } from '../../layout/records.ts';
import { loadSamples, planesOf, samplesDiffer, type TexelLayout } from './texel-layout.ts';

export interface AttachmentTraits {
  readonly format: TexelFormat;
  readonly texels: TexelLayout;
  /** Those of the tile. */
  readonly samples: SampleCount;
  /** If true, the surface has one sample. It is loaded into each of the tile's, and their mean is stored. */
  readonly resolves?: boolean;
}

/** Takes the address of two quads in the tile, and a function that gives the addresses of a sample's two rows. */
type Visit = (quads: Expr, rowsOf: (sample: number) => Expr[]) => void;

/**
 * Visits the part of the tile that is in the target, two quads at a time, in a kernel that takes `(step, thread)`. The
 * surface's rows have room for that.
 */
export function eachQuadPair(p: Procedure, { texels, samples }: AttachmentTraits, visit: Visit): void {
  const [step, thread] = p.body.parameters;
  const quadBytes = 16 * planesOf(texels) * samples;
  const pass = i32.load(thread, THREAD.pass);
  const [x, y] = [0, 4].map((axis) => i32.load(thread, THREAD.tile + axis));
  const [pitch, sampleBytes, rowBytes, tile] = p.lets([
    i32.load(step, SURFACE.pitchBytes),
    i32.load(step, STEP.sampleBytes),
    i32.mul(i32.minU(i32.sub(i32.load(pass, PASS.width), x), TILE_SIZE), texels.bytes),
    i32.add(i32.load(thread, THREAD.color), i32.load(step, STEP.offset)),
  ]);
  const row = p.let(i32.add(i32.load(step, SURFACE.origin), i32.add(i32.mul(y, pitch), i32.mul(x, texels.bytes))));
  p.for(0, i32.minU(i32.sub(i32.add(i32.load(pass, PASS.bottom), 1), y), TILE_SIZE), 2, (down) => {
    const quads = p.let(i32.add(tile, i32.mul(down, (TILE_SIZE / 4) * quadBytes)));
    p.for(row, i32.add(row, rowBytes), 4 * texels.bytes, (first) => {
      visit(quads, (sample) => {
        const upper = i32.add(first, i32.mul(sampleBytes, sample));
        return [upper, i32.add(upper, pitch)];
      });
      p.advance(quads, 2 * quadBytes);
    });
    p.advance(row, i32.add(pitch, pitch));
  });
}

export const clearPlanes = (p: Procedure, step: Expr, format: TexelFormat): Expr[] =>
  p.lets(
    encodeTexel(
      format,
      times(4, (channel) => v128.loadSplat(step, STEP.clear + 4 * channel)),
    ),
  );

/** From the planes of four samples to those of their pixel. */
function resolve(samples: readonly (readonly Expr[])[], format: TexelFormat): Expr[] {
  // Bytes are averaged in pairs, as SwiftShader does. At an edge, dividing by alpha would magnify any difference in
  // rounding.
  const isBytes = format.one === 255;
  const pair = isBytes ? i8x16.averageU : f32x4.add;
  const [a, b, c, d] = isBytes ? samples : samples.map(format.unpack);
  const all = a.map((_, i) => pair(pair(a[i], b[i]), pair(c[i], d[i])));
  return isBytes ? all : format.pack(all.map((sum) => f32x4.mul(sum, 0.25)));
}

/** Exports `clearTile`, `loadTile` and `storeTile`. */
export function attachmentKernel(traits: AttachmentTraits): ModuleBuilder {
  const { format, texels, samples, resolves } = traits;
  const offsetOf = (quad: number, sample: number, plane: number) =>
    16 * ((quad * samples + sample) * planesOf(texels) + plane);
  const fill = (p: Procedure, quads: Expr, valuesOf: (sample: number) => readonly (readonly Expr[])[]) =>
    p.do(
      ...times(samples, (sample) =>
        valuesOf(sample).map((planes, quad) =>
          planes.map((each, i) => v128.store(quads, offsetOf(quad, sample, i), each)),
        ),
      ).flat(2),
    );
  const module = new ModuleBuilder();

  module.define('clearTile', (p, step, _thread) => {
    const clear = clearPlanes(p, step, format);
    eachQuadPair(p, traits, (quads) => fill(p, quads, () => [clear, clear]));
  });
  module.define('loadTile', (p, _step, _thread) =>
    eachQuadPair(p, traits, (quads, rowsOf) => fill(p, quads, (sample) => texels.load(rowsOf(resolves ? 0 : sample)))),
  );
  module.define('storeTile', (p, _step, _thread) =>
    eachQuadPair(p, traits, (quads, rowsOf) => {
      const held = times(2, (quad) => loadSamples(quads, samples, planesOf(texels), offsetOf(quad, 0, 0)));
      const store = ([left, right]: readonly (readonly Expr[])[][]) =>
        p.do(...left.flatMap((planes, sample) => texels.store(rowsOf(sample), [planes, right[sample]])));
      const storeMeans = () => store(held.map((each) => [resolve(each, format)]));
      if (!resolves) store(held);
      else if (format.one === 255) storeMeans();
      else
        p.if(i32.or(samplesDiffer(held[0]), samplesDiffer(held[1])), storeMeans, () =>
          store(held.map(([first]) => [first])),
        );
    }),
  );
  return module;
}
