/** Turns the attachments of a pass into the steps of its tiles, leaving out the loads and stores that it can. */
import { texelFormatOf } from '../../formats/texture-formats.ts';
import type { FunctionTable } from '../../host/function-table.ts';
import { fillKernel } from '../../kernels/attachments/fill-kernel.ts';
import { texelLayoutOf } from '../../kernels/attachments/narrow-layouts.ts';
import { planesOf } from '../../kernels/attachments/texel-layout.ts';
import { FINE_GRID_BITS, PLANE_BYTES, type SampleCount } from '../../layout/records.ts';
import type { TextureView } from '../../textures/texture.ts';
import { surfaceOf, viewWritten } from '../../textures/views.ts';
import { attachmentSlots, type PassTargets, type TileSteps } from '../frame/write-pass.ts';
import { USES } from '../pipeline/render-pipeline.ts';
import type { RenderPass } from './render-pass.ts';

const ZEROS = [0, 0, 0, 0];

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
function clearWords(kind: string, channels: readonly number[]): Uint32Array {
  if (!kind.endsWith('int')) return new Uint32Array(Float32Array.from(channels).buffer);
  const [least, greatest] = kind === 'uint' ? [0, 2 ** 32 - 1] : [-(2 ** 31), 2 ** 31 - 1];
  return Uint32Array.from(channels, (value) => Math.min(Math.max(value, least), greatest));
}

function addSteps(
  table: FunctionTable,
  { open, close, untouched }: TileSteps,
  samples: SampleCount,
  image: Image,
): void {
  const { view, aspect, slice, resolve, offset, store } = image;
  const format = texelFormatOf(view.format, aspect);
  const traits = { format, texels: texelLayoutOf(format.bytes), samples };
  const clear = image.clear && clearWords(format.kind, image.clear);
  const surface = surfaceOf(view, aspect, slice);
  const own = { offset, surface, sampleBytes: samples > 1 ? surfaceOf(view, aspect, 1).origin - surface.origin : 0 };
  const fillSlot = (count: SampleCount) => table.fixed(fillKernel, { ...traits, samples: count }, ['fillSurface'])[0];
  const [clearTile, loadTile, storeTile] = attachmentSlots(table, traits);

  const begin = { ...own, slot: clear ? clearTile : loadTile, clear };
  if (image.isUsed || resolve) open.push(begin);
  if (resolve) {
    const resolved = { offset, surface: surfaceOf(resolve, 'all') };
    const end = { ...resolved, slot: attachmentSlots(table, { ...traits, resolves: true })[2] };
    close.push(end);
    untouched.push(...(clear ? [{ ...resolved, slot: fillSlot(1), clear }] : [begin, end]));
  }
  const left = store ? clear : ZEROS;
  const fill = left ? [{ ...own, slot: fillSlot(samples), clear: left }] : [];
  close.push(...(store && image.isDrawn ? [{ ...own, slot: storeTile }] : fill));
  untouched.push(...fill);
}

/** `uses` has the bits of `USES` of all the pass's draws. */
export function attachmentsOf(table: FunctionTable, pass: RenderPass, uses: number): Attachments {
  const { width, height, samples, depthStencil } = pass;
  const planeBytes = PLANE_BYTES * samples;
  const images: Image[] = [];
  let colorBytes = 0;
  for (const color of pass.colors) {
    if (!color) continue;
    images.push({ ...color, aspect: 'all', offset: colorBytes, isUsed: true, isDrawn: true });
    colorBytes += planeBytes * planesOf(texelFormatOf(color.view.format));
  }

  let tileBytes = colorBytes;
  if (depthStencil) {
    const { view } = depthStencil;
    for (const name of ['depth', 'stencil'] as const) {
      // An aspect that is read-only is loaded, and no draw writes it.
      const { clear, store = true } = depthStencil[name] ?? {};
      const [isUsed, isDrawn] = [USES[name], USES[`${name}Writes`]].map((bit) => (uses & bit) !== 0);
      const place = { view, aspect: `${name}-only`, slice: 0, offset: tileBytes } as const;
      const channels = clear === undefined ? undefined : [name === 'depth' ? clear : clear & 255, 0, 0, 0];
      if (view.format.includes(name)) images.push({ ...place, clear: channels, store, isUsed, isDrawn });
      tileBytes += planeBytes;
    }
  }

  const steps = { open: [], close: [], untouched: [], finish: [] };
  for (const image of images) addSteps(table, steps, samples, image);
  const written = () => {
    for (const { view, aspect, slice, resolve, clear, store, isDrawn } of images) {
      if (isDrawn || clear || !store) viewWritten(view, aspect, slice);
      if (resolve) viewWritten(resolve);
    }
  };
  return { targets: { width, height, samples, gridBits: FINE_GRID_BITS, colorBytes, tileBytes, steps }, written };
}
