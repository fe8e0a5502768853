/**
 * The tests that decide which samples a fragment reaches. The rasteriser and the shading kernel take them as objects, so
 * that a program holds only the tests that it uses. Their data fields tell one compiled rasteriser from another.
 */
import { ALL, type Expr, f32x4, NONE, type Procedure, v128 } from '@tercet/wasm/internal';

/** One sample of each pixel of a quad. */
export interface Samples {
  /** The quad's place in the tile's depth. */
  readonly address: Expr;
  readonly sample: number;
  readonly depth: Expr;
  /** A mask. For a test that does not write, only its sign bits count, and so only those of the result. */
  readonly covered: Expr;
}

export interface TestResult {
  readonly passed: Expr;
  readonly stores: readonly Expr[];
}

export interface SampleTest {
  readonly writes: boolean;
  /** Gives the test for one triangle, which is a lane of a `SETUP`. */
  prepare(p: Procedure, of: { thread: Expr; draw: Expr; triangle: Expr }): (samples: Samples) => TestResult;
}

export interface DepthBias {
  /** Moves the depth planes of four triangles, given the fields of each `VERTEX`. */
  apply(plane: readonly Expr[], vertices: readonly (readonly Expr[])[]): Expr[];
}

/** The tests before and after shading. */
export interface SampleTests {
  readonly early?: SampleTest;
  readonly late?: SampleTest;
}

export const COMPARISONS: Readonly<Record<GPUCompareFunction, (value: Expr, stored: Expr) => Expr>> = {
  never: () => NONE,
  always: () => ALL,
  equal: f32x4.eq,
  'not-equal': f32x4.ne,
  greater: f32x4.gt,
  'greater-equal': f32x4.ge,
  less: f32x4.lt,
  'less-equal': f32x4.le,
};

export function depthTest(compare: GPUCompareFunction, writes: boolean) {
  const run = ({ address, sample, depth, covered }: Samples): TestResult => {
    const stored = v128.load(address, 16 * sample);
    const passed = v128.and(COMPARISONS[compare](depth, stored), covered);
    return { passed, stores: writes ? [v128.store(address, 16 * sample, v128.select(passed, depth, stored))] : [] };
  };
  return { compare, writes, prepare: () => run };
}
