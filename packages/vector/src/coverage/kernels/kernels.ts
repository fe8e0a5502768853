/**
 * The loops of coverage in WebAssembly. Each does exactly the arithmetic of the JavaScript that it stands in for, so the
 * bytes are the same with and without it.
 */
import { doubleLanes, f64x2, ModuleBuilder, v128 } from '@tercet/wasm/internal';
import { defineAddLines, secondLane } from './add-lines.ts';
import { LINE_BYTES, MEMORY } from './memory.ts';
import { defineSweep } from './sweep.ts';

export interface CoverageKernels {
  /** As `measure`. It writes `MEMORY.measures`. */
  measure(lineBytes: number): void;
  /**
   * As `CellGrid.addLines`. `sign` is −1 to negate them. Lines that leave the grid or may be steep are not added, but
   * copied to `MEMORY.leftOver`, and the result is their bytes.
   */
  addLines(lineBytes: number, sign: number, stride: number, tiles: number, bandShift: number): number;
  /** As `BandSweeper.sweep`, from the row `top` on. It gives the row at which it stopped, for lack of room or at the end. */
  sweep(top: number, width: number, height: number, tiles: number, bandShift: number, evenOdd: number): number;
}

function defineMeasure(module: ModuleBuilder): void {
  module.define('measure', (p, lineBytes) => {
    const [low, high, area] = p.lets([Infinity, -Infinity, 0].map((value) => doubleLanes(value)));
    p.for(0, lineBytes, LINE_BYTES, (line) => {
      const [from, to] = p.lets([0, 16].map((offset) => v128.load(line, MEMORY.lines + offset)));
      p.set(low, f64x2.min(low, from));
      p.set(high, f64x2.max(high, from));
      p.set(area, f64x2.add(area, f64x2.mul(f64x2.add(from, to), secondLane(f64x2.sub(from, to)))));
    });
    p.do(...[low, high, area].map((value, i) => v128.store(0, MEMORY.measures + 16 * i, value)));
  });
}

/** Gives nothing where WebAssembly cannot run, as under a content security policy. */
export function startKernels(): { kernels: CoverageKernels; buffer: ArrayBuffer } | undefined {
  const module = new ModuleBuilder();
  defineMeasure(module);
  defineAddLines(module);
  defineSweep(module);
  try {
    const pages = Math.ceil(MEMORY.bytes / 0x1_0000);
    const memory = new WebAssembly.Memory({ initial: pages, maximum: pages });
    const { exports } = new WebAssembly.Instance(module.compile(false), { env: { memory } });
    return { kernels: exports as unknown as CoverageKernels, buffer: memory.buffer };
  } catch {
    return undefined;
  }
}
