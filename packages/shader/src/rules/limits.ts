/** Bounds on a shader, so that none can hang a compiler or overflow its stack. Past one is a `limit` error. */
export interface ShaderLimits {
  /** Characters of source. */
  readonly sourceLength: number;
  /** Levels of brackets, blocks and types. Browsers stop at about the default, so more works only on the CPU. */
  readonly nesting: number;
  /** Levels of statements and expressions once every call is inlined. */
  readonly inlinedDepth: number;
  /** Scalar operations once every call is inlined, with each loop counted once. */
  readonly inlinedSize: number;
}

export const DEFAULT_LIMITS: ShaderLimits = {
  sourceLength: 2 ** 20,
  nesting: 120,
  inlinedDepth: 1024,
  inlinedSize: 2 ** 20,
};

export const MAX_PARAMETERS = 255;
/** What a branch and a loop add to `inlinedSize` for each scalar that variables hold. */
export const BRANCH_COST = 1 / 64;
export const LOOP_COST = 1 / 2;
/** How much deeper than `nesting` the tree of an expression may be: `a + b + c` is deep without brackets. */
export const EXPRESSION_DEPTH_FACTOR = 4;
