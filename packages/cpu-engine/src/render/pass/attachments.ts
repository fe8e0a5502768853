/** Turns the attachments of a pass into the steps of its tiles, leaving out the loads and stores that it can. */
import { bitsOfFloat } from '@tercet/wasm/internal';
import { texelFormatOf } from '../../formats/texture-formats.ts';
import type { FunctionTable } from '../../host/function-table.ts';
import { fillKernel } from '../../kernels/attachments/fill-kernel.ts';
import { texelLayoutOf } from '../../kernels/attachments/narrow-layouts.ts';
import { planesOf } from '../../kernels/attachments/texel-layout.ts';
import { FINE_GRID_BITS, PLANE_BYTES, type SampleCount } from '../../layout/records.ts';
import type { Surface } from '../../textures/mip-chain.ts';
import type { TextureView } from '../../textures/texture.ts';
import { surfaceOf, viewWritten } from '../../textures/views.ts';
import { attachmentKey, attachmentSlots, type PassTargets, type TileSteps } from '../frame/write-pass.ts';
import { USES } from '../pipeline/render-pipeline.ts';
import type { RenderPass } from './render-pass.ts';

const ZEROS = [0, 0, 0, 0];

/** In the order in which they follow the colours in a tile. Both have a place there, even if the format lacks one. */
const ASPECTS = [
  { name: 'depth', aspect: 'depth-only', used: USES.depth, drawn: USES.depthWrites },
  { name: 'stencil', aspect: 'stencil-only', used: USES.stencil, drawn: USES.stencilWrites },
] as const;

/** One aspect of an attachment. */
interface Image {
  readonly view: TextureView;
  readonly aspect: GPUTextureAspect;
  readonly slice: number;
  readonly resolve?: TextureView;
  /** Where it starts in a tile. */
  readonly offset: number;
  readonly clear?: readonly number[];
  readonly store: boolean;
  /** Whether any draw reads it, and whether any writes it. */
  readonly isUsed: boolean;
  readonly isDrawn: boolean;
}

export interface Attachments {
  readonly targets: PassTargets;
  /** Tells the textures that the pass has changed them. */
  written(): void;
}

/** The field of `STEP`. */
function clearWords(kind: string, channels: readonly number[]): number[] {
  if (!kind.endsWith('int')) return channels.map(bitsOfFloat);
  const [least, greatest] = kind === 'uint' ? [0, 2 ** 32 - 1] : [-(2 ** 31), 2 ** 31 - 1];
  return channels.map((value) => Math.min(Math.max(value, least), greatest));
}

function addSteps(table: FunctionTable, [open, close, untouched]: TileSteps, samples: SampleCount, image: Image): void {
  const { view, aspect, slice, resolve, offset, store } = image;
  const format = texelFormatOf(view.format, aspect);
  const texels = texelLayoutOf(format.bytes);
  const own = surfaceOf(view, aspect, slice);
  const sampleBytes = samples > 1 ? surfaceOf(view, aspect, 1).origin - own.origin : 0;
  const step = (slot: number, surface: Surface, clear?: readonly number[]) => ({
    slot,
    surface,
    offset,
    sampleBytes,
    clear,
  });
  const fill = (surface: Surface, count: SampleCount, clear: readonly number[]) => {
    const traits = { format, texels, samples: count };
    return step(table.fixed(fillKernel, traits, ['fillSurface'], attachmentKey(traits))[0], surface, clear);
  };
  const [clearTile, loadTile, storeTile] = attachmentSlots(table, { format, texels, samples });
  const clear = image.clear && clearWords(format.kind, image.clear);

  const begin = step(clear ? clearTile : loadTile, own, clear);
  if (image.isUsed) open.push(begin);
  if (resolve) {
    const resolved = surfaceOf(resolve, 'all');
    const end = step(attachmentSlots(table, { format, texels, samples, resolves: true })[2], resolved);
    close.push(end);
    if (clear) untouched.push(fill(resolved, 1, clear));
    else untouched.push(begin, end);
  }
  // What the attachment holds afterwards where nothing is drawn, if that is not what it held before.
  const left = store ? clear : ZEROS;
  if (left) untouched.push(fill(own, samples, left));
  if (store && image.isDrawn) close.push(step(storeTile, own));
  else if (left) close.push(fill(own, samples, left));
}

/** `uses` has the bits of `USES` of all the pass's draws. */
export function attachmentsOf(table: FunctionTable, pass: RenderPass, uses: number): Attachments {
  const { width, height, samples, depthStencil } = pass;
  const planeBytes = PLANE_BYTES * samples;
  const images: Image[] = [];
  let colorBytes = 0;
  for (const color of pass.colors) {
    if (!color) continue;
    const { view, slice, resolve, clear, store } = color;
    images.push({ view, aspect: 'all', slice, resolve, clear, store, offset: colorBytes, isUsed: true, isDrawn: true });
    colorBytes += planeBytes * planesOf(texelFormatOf(view.format));
  }

  let tileBytes = colorBytes;
  if (depthStencil) {
    const { view } = depthStencil;
    for (const { name, aspect, used, drawn } of ASPECTS) {
      // An aspect that is read-only is loaded, and no draw writes it.
      const { clear: value, store = true } = depthStencil[name] ?? {};
      const clear = value === undefined ? undefined : [name === 'depth' ? value : value & 255, 0, 0, 0];
      const [isUsed, isDrawn] = [(uses & used) !== 0, (uses & drawn) !== 0];
      if (view.format.includes(name))
        images.push({ view, aspect, slice: 0, clear, store, offset: tileBytes, isUsed, isDrawn });
      tileBytes += planeBytes;
    }
  }

  const steps: TileSteps = [[], [], [], []];
  for (const image of images) addSteps(table, steps, samples, image);
  const written = () => {
    for (const { view, aspect, slice, resolve, clear, store, isDrawn } of images) {
      if (isDrawn || clear || !store) viewWritten(view, aspect, slice);
      if (resolve) viewWritten(resolve);
    }
  };
  return { targets: { width, height, samples, gridBits: FINE_GRID_BITS, colorBytes, tileBytes, steps }, written };
}
