/** All that WebGPU does to a sample before blending: the sample mask, stencil, depth and the occlusion query. */
import { ALL, clamp, type Expr, f32x4, i32, i32x4, NONE, roundToInt, v128 } from '@tercet/wasm/internal';
import { DRAW, PLANE_BYTES, type SampleCount, SETUP, STATE, THREAD } from '../../layout/records.ts';
import { COMPARISONS, type SampleTest } from './sample-test.ts';
import { nextStencil, type StencilState, stencilPasses } from './stencil.ts';

const LARGEST_SHORT = 65535;

export interface DepthState {
  readonly compare: GPUCompareFunction;
  readonly writes: boolean;
  /** Whether depth is a 16-bit fraction, and not a float. */
  readonly isShort: boolean;
}

export interface TestState {
  readonly samples: SampleCount;
  readonly sampleMask: number;
  readonly depth?: DepthState;
  /** In a tile, stencil follows depth. */
  readonly stencil?: StencilState;
  /** Whether a sample that passes sets the open occlusion query to 1. */
  readonly counts?: boolean;
}

/** Gives the mask of the lanes that pass, and the words to store. */
function compareDepth({ compare, isShort }: DepthState, depth: Expr, stored: Expr): Expr[] {
  if (!isShort) return [COMPARISONS[compare](depth, stored), depth];
  const short = roundToInt(f32x4.mul(depth, LARGEST_SHORT));
  return [COMPARISONS[compare](f32x4.convertS(short), f32x4.convertS(stored)), short];
}

/** Once the query is set, the store goes elsewhere, so that threads do not fight over its cache line. */
function setQuery(thread: Expr, query: Expr, passed: Expr): Expr {
  const isFirst = i32.and(i32.ne(i32x4.bitmask(passed), 0), i32.eqz(i32.load(query)));
  return i32.store(i32.select(isFirst, query, i32.add(thread, THREAD.ignored)), 0, 1);
}

export function fullTest(state: TestState): SampleTest & TestState {
  const { samples, sampleMask, depth, stencil, counts } = state;
  const prepare: SampleTest['prepare'] = (p, { thread, draw, triangle }) => {
    const shared = p.let(i32.load(draw, DRAW.state));
    const [nearest, farthest] = [0, 4].map((end) => v128.loadSplat(shared, STATE.depthRange + end));
    const reference = v128.loadSplat(shared, STATE.stencilReference);
    const clockwise = v128.loadSplat(triangle, SETUP.clockwise);
    return ({ address, sample, depth: z, covered }) => {
      if (!(sampleMask & (1 << sample))) return { passed: NONE, stores: [] };
      const [depthOffset, stencilOffset] = [16 * sample, 16 * sample + PLANE_BYTES * samples];
      const stored = v128.load(address, depthOffset);
      const inputs = { stored: v128.load(address, stencilOffset), reference, clockwise };
      const [depthPassed, next] = depth ? compareDepth(depth, clamp(z, nearest, farthest), stored) : [ALL];
      const stencilPassed = stencil ? stencilPasses(stencil, inputs) : ALL;
      const passed = v128.and(v128.and(depthPassed, stencilPassed), covered);

      const stores = counts ? [setQuery(thread, i32.load(shared, STATE.query), passed)] : [];
      if (depth?.writes) stores.push(v128.store(address, depthOffset, v128.select(passed, next, stored)));
      if (stencil?.writeMask) {
        const changed = nextStencil(stencil, inputs, stencilPassed, depthPassed);
        stores.push(v128.store(address, stencilOffset, v128.select(covered, changed, inputs.stored)));
      }
      return { passed, stores };
    };
  };
  return { ...state, writes: Boolean(depth?.writes || stencil?.writeMask), prepare };
}
