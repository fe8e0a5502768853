/**
 * Shorter ways to draw the spans of the commonest 2D shaders. Those for textures work in integers, and blend two channels at
 * a time in 16-bit lanes, as llvmpipe's linear rasteriser does. A byte may then differ by 1 from what `shade` gives, so they
 * draw only over pixels that are at least half opaque: dividing by a lower alpha would magnify the difference.
 */

import { i32, i32x4 } from '@tercet/wasm/internal';
import { FlowWriter } from '../../flow/flow-writer.ts';
import { RGBA8 } from '../../formats/rgba8.ts';
import { THREAD } from '../../layout/records.ts';
import { blendsOver } from '../pipeline/color-output.ts';
import type { BlitKernel, BlitSite } from '../pipeline/program.ts';
import { SHAPE } from '../spans/span-list.ts';
import { drawOfQuad } from '../tiles/shade-quads.ts';
import { imageBlit } from './image-blit.ts';
import { maskBlit } from './mask-blit.ts';
import { PixelGraph } from './pixel-graph.ts';
import { findSampledColors } from './sampled-color.ts';
import type { Blit } from './shapes.ts';
import { solidBlit } from './solid-blit.ts';

/** `blit(thread, shape)` takes the place of `shade`, and calls that for what it cannot draw. */
function defineBlit(site: BlitSite, blit: Blit): void {
  site.module.define('blit', (p, thread, shape) => {
    const fields = [THREAD.scratch, THREAD.color, THREAD.quadsEnd].map((field) => i32.load(thread, field));
    const [draw, scratch, buffer, listEnd] = p.lets([drawOfQuad(shape), ...fields]);
    const triangle = p.body.local('i32');
    site.draw.alias = draw;
    site.triangle.alias = triangle;
    const writer = new FlowWriter(p, { outputs: [blit.fits, ...blit.values], quadInputs: [[triangle]], scratch });
    writer.writeOnce();
    // The shapes from this one up to the present one are for `shade`.
    const waiting = p.let(shape);
    const shadeWaiting = () =>
      p.if(i32.ne(waiting, shape), () => p.do(i32.store(thread, THREAD.quadsEnd, shape), site.shade(thread, waiting)));
    const drawShape = () => {
      const end = p.let(i32.load(shape, SHAPE.end));
      p.set(triangle, i32.load(shape, SHAPE.triangle));
      const [[fits, ...values]] = writer.writeEachQuad();
      p.if(i32x4.bitmask(fits), () => {
        shadeWaiting();
        const leftRows = blit.draw({ p, site, draw, shape, end, buffer, scratch }, values);
        p.set(waiting, leftRows ? i32.select(leftRows, shape, end) : end);
      });
      p.set(shape, end);
    };
    p.repeat(drawShape, i32.ne(shape, listEnd));
    shadeWaiting();
  });
  for (const input of [site.draw, site.triangle, ...site.position]) input.alias = undefined;
}

/** Adds `blit` to a pipeline's module, if its shader and its blending have a form that allows one. */
export function writeBlitKernel(site: BlitSite): BlitKernel | undefined {
  const [target] = site.program.targets;
  if (target.format !== RGBA8 || !blendsOver(target)) return undefined;
  const graph = new PixelGraph(site.color, site.position, site.wanted);
  const colors = findSampledColors(site.color, graph);
  const blit = maskBlit(colors, graph) ?? imageBlit(colors, graph, site) ?? solidBlit(graph, site);
  if (blit) defineBlit(site, blit);
  return blit;
}
