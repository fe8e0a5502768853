/**
 * Decodes the common kinds of JPEG with WebAssembly SIMD, to the same pixels as libjpeg gives: grey, 4:4:4, 4:2:2 and
 * 4:2:0, baseline or progressive. Pixels come a row of MCUs at a time.
 */
import { type Callable, type Expr, i32, type ModuleBuilder, type Procedure } from '@tercet/wasm/internal';
import { FAILED, FINISHED, type RowProgram } from '../row-program.ts';
import { compiledOnce } from '../rows/compiled-once.ts';
import { defineWritePixels } from './color-kernel.ts';
import { defineTransformRow } from './dct-kernel.ts';
import { planDecode } from './plan.ts';
import { IMAGE, SCAN } from './records.ts';
import { defineScanKernel, SCAN_KINDS, type ScanKind } from './scan-kernels.ts';
import { readStructure } from './structure.ts';

/** A cursor counts bits in 31 of its own. */
const MOST_FILE_BYTES = 2 ** 27;
/** 2 GiB, which keeps every address positive. */
const MOST_PAGES = 2 ** 15;

const field = (offset: number) => i32.load(0, offset);

/** Reads the next row of MCUs of the current scan, and after its last goes on to the next scan. */
function readRow(p: Procedure, scan: Expr, readers: readonly (readonly [ScanKind, Callable])[]): void {
  const row = p.let(i32.load(scan, SCAN.row));
  for (const [kind, read] of readers) {
    p.if(i32.eq(i32.load(scan, SCAN.kind), SCAN_KINDS.indexOf(kind)), () =>
      p.if(i32.eqz(read(scan, row)), () => p.return(FAILED)),
    );
  }
  p.advance(row, 1);
  p.do(i32.store(scan, SCAN.row, row));
  p.if(i32.eq(row, i32.load(scan, SCAN.rows)), () => p.do(i32.store(0, IMAGE.scan, i32.load(scan, SCAN.next))));
}

/** A progressive file has pixels only when all its scans are read. Any other has one scan, which is read as they are made. */
function defineStep(module: ModuleBuilder, progressive: boolean): void {
  const kinds = SCAN_KINDS.filter((kind) => progressive !== (kind === 'readWholeBlock'));
  const readers = kinds.map((kind) => [kind, defineScanKernel(module, kind)] as const);
  const [transformRow, writePixels] = [defineTransformRow(module), defineWritePixels(module)];
  module.define('step', (p) => {
    const [scan, from, height] = p.lets([IMAGE.scan, IMAGE.rowsDone, IMAGE.height].map(field));
    p.if(i32.eq(from, height), () => p.return(FINISHED));
    p.if(scan, () => {
      readRow(p, scan, readers);
      if (progressive) p.return(0);
    });
    const row = p.let(field(IMAGE.mcuRow));
    const bottom = i32.mul(i32.add(row, 1), field(IMAGE.mcuHeight));
    // The last row of pixels needs chroma from the next row of MCUs.
    const to = p.let(i32.select(i32.ltU(bottom, height), i32.sub(bottom, 1), height));
    p.do(transformRow(row), writePixels(from, to));
    p.do(i32.store(0, IMAGE.mcuRow, i32.add(row, 1)), i32.store(0, IMAGE.rowsDone, to));
    p.return(i32.sub(to, from));
  });
}

const sequentialModule = /* @__PURE__ */ compiledOnce((module) => defineStep(module, false));
const progressiveModule = /* @__PURE__ */ compiledOnce((module) => defineStep(module, true));

/** The file's size has been checked. Gives nothing if it is of a rare kind or its headers are not in order. */
export function jpegProgram(bytes: Uint8Array): RowProgram | undefined {
  const jpeg = bytes.length <= MOST_FILE_BYTES ? readStructure(bytes) : undefined;
  const plan = jpeg && planDecode(jpeg);
  if (!plan || plan.pages > MOST_PAGES) return undefined;
  const module = (jpeg.progressive ? progressiveModule : sequentialModule)();
  return module && { ...plan, module, width: jpeg.width, height: jpeg.height, isOpaque: true };
}
