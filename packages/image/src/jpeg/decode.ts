/**
 * Decodes the common kinds of JPEG with WebAssembly SIMD, to the same pixels as libjpeg gives: grey, 4:4:4, 4:2:2 and
 * 4:2:0, baseline or progressive. Pixels leave the kernels' memory a row of MCUs at a time.
 */
import { ModuleBuilder } from '@tercet/wasm/internal';
import type { ImageFile } from '../header.ts';
import type { Pixmap } from '../pixmap.ts';
import { type SharedTaskScope, shareOut } from '../workers/share-out.ts';
import { defineWritePixels } from './color-kernel.ts';
import { defineTransformRow } from './dct-kernel.ts';
import { type Plan, planDecode } from './plan.ts';
import { defineScanKernel, type ScanKind } from './scan-kernels.ts';
import { readStructure } from './structure.ts';

/** A cursor counts bits in 31 of its own. */
const MOST_FILE_BYTES = 2 ** 27;
/** 2 GiB, which keeps every address positive. */
const MOST_PAGES = 2 ** 15;

type Kernels = Record<ScanKind | 'transformRow' | 'writePixels', (a: number, b?: number) => number>;

interface Request {
  readonly plan: Plan;
  /** The kernels for the kinds of scan that it has, and those for pixels. */
  readonly modules: readonly WebAssembly.Module[];
}

const compiled = /* @__PURE__ */ new Map<string, WebAssembly.Module>();

function moduleFor(kind: ScanKind | 'pixels'): WebAssembly.Module {
  const known = compiled.get(kind);
  if (known) return known;
  const builder = new ModuleBuilder();
  if (kind === 'pixels') for (const define of [defineTransformRow, defineWritePixels]) define(builder);
  else defineScanKernel(builder, kind);
  const module = builder.compile(false);
  compiled.set(kind, module);
  return module;
}

/** A task. It gives no data if a scan is not in order. */
async function runKernels({ plan, modules }: Request, { pause }: SharedTaskScope): Promise<{ data?: Uint8Array }> {
  const { width, height, progressive, scans, mcuHeight, pixels } = plan;
  const env = { memory: new WebAssembly.Memory({ initial: plan.pages, maximum: plan.pages }) };
  const memory = new Uint8Array(env.memory.buffer);
  const kernels = {} as Kernels;
  for (const module of modules) Object.assign(kernels, new WebAssembly.Instance(module, { env }).exports);
  for (const { address, bytes } of plan.pieces) memory.set(bytes, address);
  for (const { kind, address, rows } of progressive ? scans : []) {
    for (let row = 0; row < rows; row++) {
      if (!kernels[kind](address, row)) return {};
      if (row % 16 === 0) await pause?.();
    }
  }
  const data = new Uint8Array(4 * width * height);
  for (let row = 0, from = 0; from < height; row++) {
    if (!progressive && !kernels.readWholeBlock(scans[0].address, row)) return {};
    kernels.transformRow(row);
    // The last row of pixels needs chroma from the next row of MCUs.
    const to = (row + 1) * mcuHeight < height ? (row + 1) * mcuHeight - 1 : height;
    kernels.writePixels(from, to);
    data.set(memory.subarray(pixels, pixels + 4 * width * (to - from)), 4 * width * from);
    from = to;
    if (row % 8 === 0) await pause?.();
  }
  return { data };
}

/** The file's size has been checked. Gives nothing if it is of a rare kind or damaged, or if WebAssembly is refused. */
export async function decodeCommonJpeg({ bytes, signal }: ImageFile): Promise<Pixmap | undefined> {
  const jpeg = bytes.length <= MOST_FILE_BYTES ? readStructure(bytes) : undefined;
  const plan = jpeg && planDecode(jpeg);
  if (!plan || plan.pages > MOST_PAGES) return undefined;
  const { width, height } = plan;
  try {
    const modules = [...new Set(plan.scans.map(({ kind }) => kind)), 'pixels' as const].map(moduleFor);
    const { data } = await shareOut(runKernels, { plan, modules }, width * height, signal);
    return data && { width, height, data };
  } catch {
    signal?.throwIfAborted();
    return undefined;
  }
}
