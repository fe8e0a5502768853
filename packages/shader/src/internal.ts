export { BREAK, behaviorOf, blockBehavior, CONTINUE, NEXT, RETURN } from './behavior.ts';
export { typeName } from './check/checked-type.ts';
export { fromHalfBits, toHalfBits } from './half.ts';
export * from './ir.ts';
export { alignOf, columnStride, memberStart, type ScalarSlot, scalarCount, scalarSlots, sizeOf } from './layout.ts';
export type * from './shader.ts';
export type * from './types.ts';
export { childrenOf, type Usage, usageOf } from './usage.ts';
export { writeUniform } from './write-uniform.ts';
